"""The known mistakes, under their public import path."""

from graders.feedback.mistakes.known import MISTAKES, Mistake, source

__all__ = ["MISTAKES", "Mistake", "source"]
