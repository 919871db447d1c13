"""Assignments, running student code apart, and marks."""
