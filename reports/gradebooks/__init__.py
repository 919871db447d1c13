"""Marks and feedback pages in the form that a course platform takes them back."""
