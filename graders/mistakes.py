"""The known mistakes, under their public import path."""

from graders.feedback.mistakes import MISTAKES, Mistake, source

__all__ = ["MISTAKES", "Mistake", "source"]
