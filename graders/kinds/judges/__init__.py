"""How each kind's answers are judged.

These files go into the student's kit. So none of them makes a problem, and each works from the
key that its case carries wherever it can.
"""
