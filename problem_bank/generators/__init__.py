"""Random problems of a chosen kind, each with an answer that has passed the exact check."""

from problem_bank.generators.models import model_data
from problem_bank.generators.series import generate, problems
from problem_bank.recipe import Recipe

__all__ = ["Recipe", "generate", "model_data", "problems"]
