"""The table of kinds."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from problem_bank.generators import models, paths, planted
from problem_bank.generators.dice import Dice
from problem_bank.generators.draft import Draft
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError
from reference.errors import suggest


class Kind(NamedTuple):
    """`options` are those of small, pivots and origin_feasible that the kind can meet."""

    build: Callable[[Recipe, Dice], tuple[LP, Answer] | models.Instance]
    options: tuple[str, ...] = ()
    size: Callable[[Recipe], tuple[int | None, int | None]] | None = None


def _planted(plant: Callable[[Draft], bool], *options: str, limit: int = 9) -> Kind:
    return Kind(partial(planted.build, plant, limit=limit), ("pivots", *options))


def _cycle_size(recipe: Recipe) -> tuple[int, int]:
    rows = recipe.rows or 3
    return rows, recipe.cols or 4 + rows * (recipe.form == "standard")


KINDS = {
    "feasible": _planted(planted.feasible, "small", "origin_feasible"),
    "infeasible": _planted(planted.infeasible, "small"),
    "unbounded": _planted(planted.unbounded, "small", "origin_feasible"),
    "degenerate": _planted(planted.degenerate, "small", "origin_feasible"),
    "several-optima": _planted(planted.several_optima, "origin_feasible"),
    "dependent-rows": _planted(planted.dependent_rows, "small", "origin_feasible"),
    "one-point": _planted(planted.one_point, "small", "origin_feasible"),
    "both-infeasible": _planted(planted.both_infeasible, "small"),
    "ties": _planted(planted.ties, "origin_feasible", limit=1),
    "badly-scaled": Kind(planted.badly_scaled, ("origin_feasible",)),
    "cycling": Kind(paths.cycling, ("origin_feasible",), _cycle_size),
    "klee-minty": Kind(paths.klee_minty, ("origin_feasible",), paths.cube_size),
    **dict.fromkeys(models.MAKERS, Kind(models.instance, size=lambda r: (r.rows, r.cols))),
}
ALIASES = {
    "optimal": "feasible",
    "multiple-optima": "several-optima",
    "alternative-optima": "several-optima",
    "redundant-rows": "dependent-rows",
    "single-point": "one-point",
    "one-feasible-point": "one-point",
    "primal-and-dual-infeasible": "both-infeasible",
    "primal-dual-infeasible": "both-infeasible",
    "many-ties": "ties",
    "ill-scaled": "badly-scaled",
    "cycle": "cycling",
    "matching": "bipartite-matching",
}


def kind_name(word: str) -> str:
    """The key of KINDS for a name or an alias, in any case, with -, _ or a space between words."""
    name = re.sub(r"[\s_–-]+", "-", word.strip().lower())
    if (name := ALIASES.get(name, name)) not in KINDS:
        raise InputError(f'unknown kind "{word[:80]}". {suggest(name, KINDS)}')
    return name
