"""Worked solutions: a method's steps, a page for one LP, and worksheets with their keys."""

from reports.worked.html_steps import worked_steps

__all__ = ["worked_steps"]
