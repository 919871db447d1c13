"""Property-testing a solver: strategies for LPs, and an assertion. See docs/python.md."""

from problem_bank.testing.assertion import assert_solves
from problem_bank.testing.strategies import arrays, lps

__all__ = ["arrays", "assert_solves", "lps"]
