"""The table of the kinds of problem that can be generated."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import problem_bank.generators.planted as planted
from problem_bank.generators.builder import LPBuilder
from problem_bank.generators.models import MODEL_SPECS, ModelInstance, model_lp
from problem_bank.generators.pivot_paths import cube_size, cycling_lp, klee_minty_lp
from problem_bank.generators.polygon import polygon_lp, polygon_size
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError
from reference.errors import suggest


class ProblemKind(NamedTuple):
    """How to build one kind. `options` says which of small, pivots and origin_feasible it takes."""

    build: Callable[[Recipe, SeededRandom], tuple[LP, Answer] | ModelInstance]
    options: tuple[str, ...] = ()
    size: Callable[[Recipe], tuple[int | None, int | None]] | None = None


def _planted(plant: Callable[[LPBuilder], bool], *options: str, limit: int = 9) -> ProblemKind:
    return ProblemKind(partial(planted.build, plant, limit=limit), ("pivots", *options))


def _cycle_size(recipe: Recipe) -> tuple[int, int]:
    rows = recipe.rows or 3
    return rows, recipe.cols or 4 + (rows if recipe.form == "standard" else 0)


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
    "badly-scaled": ProblemKind(planted.badly_scaled, ("origin_feasible",)),
    "cycling": ProblemKind(cycling_lp, ("origin_feasible",), _cycle_size),
    "klee-minty": ProblemKind(klee_minty_lp, ("origin_feasible",), cube_size),
    "polygon": ProblemKind(polygon_lp, size=polygon_size),
    **dict.fromkeys(MODEL_SPECS, ProblemKind(model_lp, size=lambda r: (r.rows, r.cols))),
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
