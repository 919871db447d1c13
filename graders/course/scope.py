"""A task's scope: the problems that students were told to expect."""

import dataclasses
import re
from fractions import Fraction
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators import Recipe
from reference import LP
from reference.rationals import ZERO

Count = Annotated[int, Meta(ge=1)]
_PHRASES = {
    "integer": "integer_data",
    "integers": "integer_data",
    "b>=0": "nonnegative_b",
    "b≥0": "nonnegative_b",
    "bnonnegative": "nonnegative_b",
    "originfeasible": "nonnegative_b",
    "hasanoptimum": "has_optimum",
    "optimal": "has_optimum",
    "feasible": "has_optimum",
    "fullrank": "full_row_rank",
    "dualfeasible": "dual_feasible",
    "dualfeasiblestart": "dual_feasible",
    "adualfeasiblestart": "dual_feasible",
}
_PLAIN_TAGS = {"generated", "feasible", "infeasible", "ties"}
"""These stay true of a problem when its costs are made dual feasible."""
_NUMBERS = {"one": "1", "two": "2", "three": "3", "four": "4"}


class Scope(Struct, frozen=True):
    """Each key narrows the problems, as they are handed to the student."""

    integer_data: bool = False
    nonnegative_b: bool = False
    has_optimum: bool = False
    full_row_rank: bool = False
    nondegenerate: bool = False
    max_variables: Count | None = None
    max_rows: Count | None = None
    variables: Count | None = None
    dual_feasible: bool = False

    def __post_init__(self) -> None:
        if self.variables and self.variables > (self.max_variables or self.variables):
            raise ValueError("the scope has two numbers of variables that conflict. Keep one.")

    @property
    def most_variables(self) -> int | None:
        return self.variables or self.max_variables

    def admits_variables(self, n: int) -> bool:
        return n == self.variables if self.variables else n <= (self.max_variables or n)

    def admits(self, problem: Problem) -> bool:
        if self == Scope():
            return True
        from problem_bank.facts import holds

        lp = problem.lp
        return not (
            not self.admits_variables(lp.n)
            or lp.m > (self.max_rows or lp.m)
            or (self.nonnegative_b and any(b < 0 for b in lp.b))
            or (self.dual_feasible and not _starts_dual_feasible(lp))
            or (self.integer_data and not holds("integer-data", lp))
            or (self.full_row_rank and holds("dependent-rows", lp))
            or (self.has_optimum and problem.answer.status != "optimal")
            or (self.nondegenerate and holds("degenerate", lp, problem.answer))
        )

    def fit(self, recipe: Recipe) -> Recipe:
        """Set the recipe's unset options so that its problems stay in the scope."""
        from problem_bank.generators.kinds import KINDS, kind_name

        kind = KINDS[kind_name(recipe.kind)]
        if self.nonnegative_b and recipe.form == "canonical" and "origin_feasible" in kind.options:
            recipe = replace(recipe, origin_feasible=True)
        if self.most_variables and not (recipe.cols or kind.size):
            recipe = replace(recipe, cols=self.most_variables)
        return recipe

    def adapted(self, problem: Problem) -> Problem:
        """A generated problem, with the signs of its costs changed if the scope needs that."""
        if not self.dual_feasible or problem.model or not _PLAIN_TAGS.issuperset(problem.tags):
            return problem
        lp = problem.lp
        costs = [
            next(x for x in (c, -c, ZERO) if _is_limited(lp, x, j)) for j, c in enumerate(lp.c)
        ]
        return dataclasses.replace(problem, lp=lp.replace(c=costs), expected=None)

    def fit_sweep(self, sweep: Sweep) -> Sweep:
        cols = self.variables or min(sweep.cols, self.max_variables or sweep.cols)
        return replace(sweep, rows=min(sweep.rows, self.max_rows or sweep.rows), cols=cols)

    def promises(self) -> list[str]:
        """The scope in words, for the handout."""
        words = {
            "all data are whole numbers": self.integer_data,
            "b >= 0": self.nonnegative_b,
            "y = 0 is feasible for the dual, so the dual simplex method can start at once": (
                self.dual_feasible
            ),
            "there is an optimum": self.has_optimum,
            "the rows of A are independent": self.full_row_rank,
            "no optimal vertex is degenerate": self.nondegenerate,
            f"there are at most {self.max_variables} variables": self.max_variables,
            f"there are exactly {self.variables} variables": self.variables,
            f"there are at most {self.max_rows} rows": self.max_rows,
        }
        return [text for text, promised in words.items() if promised]


def _starts_dual_feasible(lp: LP) -> bool:
    """Whether the bounds alone limit the objective. In canonical form, this means c <= 0."""
    return all(_is_limited(lp, cost, j) for j, cost in enumerate(lp.c))


def _is_limited(lp: LP, cost: Fraction, j: int) -> bool:
    """Whether a bound stops variable j in the direction in which this cost would improve."""
    return not cost or lp.bounds[j].end(lp.sign * cost) is not None


def scope_keys(given: object) -> dict[str, object]:
    """Turn a scope such as [b >= 0, at most 2 variables] into the keys of `Scope`."""
    keys: dict[str, object] = {}
    for entry in given if isinstance(given, list) else [given or {}]:
        if isinstance(entry, dict):
            keys |= entry
        elif most := re.fullmatch(r"at most (\w+) (variable|row)s?", str(entry).lower()):
            keys[f"max_{most[2]}s"] = _NUMBERS.get(most[1], most[1])
        elif exact := re.fullmatch(r"(?:exactly )?(\w+) variables?", str(entry).lower()):
            keys["variables"] = _NUMBERS.get(exact[1], exact[1])
        else:
            keys[str(entry)] = "yes"
    return {_PHRASES.get(re.sub(r"[\s_-]", "", k.lower()), k): x for k, x in keys.items()}
