"""Submissions as they arrive: who handed in what, and which file to run."""
