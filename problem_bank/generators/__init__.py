"""Random problems of a chosen kind, each with an answer that has passed the exact check.

>>> [problem] = generate("infeasible", 4, 6, seed=7)
>>> print(problem.id, problem.lp.m, problem.lp.n, problem.expected.status)
infeasible-4x6-canonical-s7-1 4 6 infeasible
"""

from typing import Any

from problem_bank.problem import Problem
from problem_bank.recipe import Recipe

__all__ = ["Recipe", "generate", "model_data", "problems"]


def generate(
    kind: str, rows: int | None = None, cols: int | None = None, **options: Any
) -> list[Problem]:
    """Problems of one kind. The options are the other fields of `Recipe`."""
    return problems(Recipe(kind, rows, cols, **options))


def problems(recipe: Recipe) -> list[Problem]:
    """The recipe's problems. A larger count adds to them and changes none."""
    from problem_bank.generators.series import series

    return series(recipe)


def model_data(name: str, size: int = 5, seed: int = 0) -> dict[str, Any]:
    """Plain data for `MODELS[name].build`, with `size` foods, activities, points, nodes or sets.

    >>> sorted(model_data("diet", 3))
    ['contents', 'costs', 'needs']
    """
    from problem_bank.generators.models import data_of_size

    return data_of_size(name, size, seed)
