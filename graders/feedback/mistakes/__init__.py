"""The mistakes that students make, as faulty solvers that can be run."""

from graders.feedback.mistakes.in_other_methods import IN_OTHER_METHODS
from graders.feedback.mistakes.in_simplex import IN_SIMPLEX
from graders.feedback.mistakes.mistake import Mistake

__all__ = ["MISTAKES", "Mistake", "source"]

MISTAKES: dict[str, Mistake] = IN_SIMPLEX | IN_OTHER_METHODS


def source(name: str) -> str:
    """A student's file that makes the mistake, for the assignment of the mistake's template."""
    return MISTAKES[name].source()
