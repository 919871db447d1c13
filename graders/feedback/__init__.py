"""Explaining lost points: counterexamples, diagnoses, lines and fixes. See docs/feedback.md."""
