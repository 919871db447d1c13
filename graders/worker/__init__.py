"""The process that runs student code.

It is self-contained (the standard library and numpy) and never holds an answer key. It is started
by path and imported under another name, so its modules import each other relatively, and a
student can import their own `reference.py` or `graders.py`.
"""
