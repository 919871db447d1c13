"""Grading again: keeping each run, and knowing when it is out of date."""
