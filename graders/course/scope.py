"""A task's scope: the problems that students were told to expect."""

import re
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from problem_bank import Problem
from problem_bank.generators import Recipe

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
}


class Scope(Struct, frozen=True):
    """Each key narrows the problems, as they are handed to the student."""

    integer_data: bool = False
    nonnegative_b: bool = False
    has_optimum: bool = False
    full_row_rank: bool = False
    nondegenerate: bool = False
    max_variables: Count | None = None
    max_rows: Count | None = None

    def admits(self, problem: Problem) -> bool:
        if self == Scope():
            return True
        from problem_bank.facts import holds

        lp = problem.lp
        return not (
            lp.n > (self.max_variables or lp.n)
            or lp.m > (self.max_rows or lp.m)
            or (self.nonnegative_b and any(b < 0 for b in lp.b))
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
        if self.max_variables and not (recipe.cols or kind.size):
            recipe = replace(recipe, cols=self.max_variables)
        return recipe

    def promises(self) -> list[str]:
        """The scope in words, for the handout."""
        words = {
            "all data are whole numbers": self.integer_data,
            "b >= 0": self.nonnegative_b,
            "there is an optimum": self.has_optimum,
            "the rows of A are independent": self.full_row_rank,
            "no optimal vertex is degenerate": self.nondegenerate,
            f"there are at most {self.max_variables} variables": self.max_variables,
            f"there are at most {self.max_rows} rows": self.max_rows,
        }
        return [text for text, promised in words.items() if promised]


def scope_keys(given: object) -> dict[str, object]:
    """Turn a scope such as [b >= 0, at most 2 variables] into the keys of `Scope`."""
    keys: dict[str, object] = {}
    for entry in given if isinstance(given, list) else [given or {}]:
        if isinstance(entry, dict):
            keys |= entry
        elif most := re.fullmatch(r"(?i)at most (\d+) (variable|row)s?", str(entry)):
            keys[f"max_{most[2]}s"] = most[1]
        else:
            keys[str(entry)] = "yes"
    return {_PHRASES.get(re.sub(r"[\s_-]", "", k.lower()), k): x for k, x in keys.items()}
