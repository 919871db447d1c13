"""Worked solutions: a method's steps, a page for one LP, and worksheets with their keys."""
