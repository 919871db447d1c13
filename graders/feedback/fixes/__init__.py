"""Edits that would mend a student's code. They are for the instructor, and are in no kit."""
