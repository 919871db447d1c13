"""Explaining lost points: a small counterexample, and a diagnosis. See docs/reports.md."""
