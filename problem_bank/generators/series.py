"""Making a recipe's problems. They differ from each other, and each has an id and a proof."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import msgspec
from msgspec import structs

from problem_bank.generators.kinds import KINDS, kind_name
from problem_bank.generators.models import MODEL_SPECS, Data, ModelInstance
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.problem import Problem, with_value
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError
from reference.certificate import proven
from reference.rationals import negated
from reference.simplex.klee_minty import count_pivots
from reference.simplex.rules import Cycling, parse_rule

PIVOT_RULE = "largest-coefficient"
REDRAWS = 20
"""How many times a repeated LP is drawn again. Very small sizes have only a few different LPs."""
SEARCH = 40_000
"""The search for a given number of pivots stops after drawing this many entries of A."""


def generate(
    kind: str, rows: int | None = None, cols: int | None = None, **options: Any
) -> list[Problem]:
    """Random problems of one kind. The options are the other fields of `Recipe`.

    >>> [problem] = generate("infeasible", 4, 6, seed=7)
    >>> print(problem.id, problem.lp.m, problem.lp.n, problem.expected.status)
    infeasible-4x6-canonical-s7-1 4 6 infeasible
    """
    return problems(Recipe(kind, rows, cols, **options))


def problems(recipe: Recipe) -> list[Problem]:
    """The recipe's problems. A larger count adds problems at the end and changes no others."""
    recipe = _with_defaults(recipe)
    found: list[Problem] = []
    seen: set[LP] = set()
    for number in range(1, recipe.count + 1):
        rng = SeededRandom(recipe.kind, recipe.rows, recipe.cols, recipe.form, recipe.seed, number)
        for _ in range(REDRAWS):
            lp, answer, data = _draw(recipe, rng)
            if recipe.count == 1 or lp not in seen:
                break
        if number < recipe.count:
            seen.add(lp)
        found.append(_problem(recipe, number, lp, proven(lp, answer), data))
    return found


def _with_defaults(recipe: Recipe) -> Recipe:
    """Check the recipe, and fill in its defaults."""
    try:
        recipe = msgspec.convert(structs.asdict(recipe), Recipe)
    except msgspec.ValidationError as error:
        reason, _, field = str(error).partition(" - at `$.")
        name = field.rstrip("`")
        given = f"{name} cannot be {getattr(recipe, name, None)!r:.40}"
        raise InputError(f"{given}. {reason.replace('`', '')}.") from None
    name = kind_name(recipe.kind)
    form = recipe.form or ("general" if name in MODEL_SPECS else "canonical")
    recipe = structs.replace(recipe, kind=name, form=form, seed=recipe.seed or 0)
    _check_options(recipe)
    rows, cols = (KINDS[name].size or _usual_size)(recipe)
    return structs.replace(recipe, rows=rows, cols=cols)


def _usual_size(recipe: Recipe) -> tuple[int, int]:
    """Fill in missing rows or columns, so that every kind is possible in the recipe's form."""
    wider = {"standard": 2, "inequality": -2}.get(recipe.form or "", 1)
    default = 5 if recipe.form == "inequality" else 3
    rows = recipe.rows or (max(recipe.cols - wider, 2) if recipe.cols else default)
    return rows, recipe.cols or max(rows + wider, 1)


def _check_options(recipe: Recipe) -> None:
    for option in ("small", "pivots", "origin_feasible"):
        if getattr(recipe, option) and option not in KINDS[recipe.kind].options:
            able = ", ".join(name for name, kind in KINDS.items() if option in kind.options)
            raise InputError(
                f'the kind "{recipe.kind}" cannot go with "{option}". '
                f"Leave that out, or use one of: {able}."
            )
    if recipe.origin_feasible and recipe.form != "canonical":
        raise InputError('"origin_feasible" is for the canonical form. Use that, or leave it out.')
    if recipe.rule is not None:
        parse_rule(recipe.rule)
        if not (recipe.pivots or recipe.small or recipe.kind in ("cycling", "klee-minty")):
            raise InputError('"rule" has no effect here. Give "pivots" too, or leave it out.')
    rule = parse_rule(recipe.rule or PIVOT_RULE)
    if recipe.kind == "klee-minty" and rule.entering != PIVOT_RULE:
        raise InputError(f'the cube is the worst case of "{PIVOT_RULE}". Leave "rule" out.')
    if recipe.pivots and "random" in (rule.entering, rule.leaving):
        raise InputError("a random rule has no fixed number of pivots. Use another rule.")


def _draw(recipe: Recipe, rng: SeededRandom) -> ModelInstance:
    counts: set[int] = set()
    rule, budget = recipe.rule or PIVOT_RULE, SEARCH
    while budget > 0:
        drawn = KINDS[recipe.kind].build(recipe, rng)
        lp, answer = _with_sense(recipe, rng, drawn[0], drawn[1])
        with suppress(Cycling):
            if not recipe.pivots or (count := count_pivots(lp, rule)) == recipe.pivots:
                data = drawn.data if isinstance(drawn, ModelInstance) else {}
                return ModelInstance(lp, answer, data)
            counts.add(count)
        budget -= max(lp.m * lp.n, 25) * (1 + lp.m // 10)
    raise InputError(
        f'found no problem of this size on which "{rule}" takes {recipe.pivots} pivots; those '
        f"tried took {min(counts, default=0)} to {max(counts, default=0)}. "
        "Change the pivots or the size."
    )


def _with_sense(recipe: Recipe, rng: SeededRandom, lp: LP, answer: Answer) -> tuple[LP, Answer]:
    if recipe.form == "general":
        usual = lp.sense if recipe.kind in MODEL_SPECS else rng.pick(("max", "min"))
    else:
        usual = "max" if recipe.form == "canonical" else "min"
    if (sense := recipe.sense or usual) != lp.sense:
        lp = lp.replace(sense=sense, c=[-cost for cost in lp.c], offset=-lp.offset)
        if answer.status == "optimal":
            answer = replace(answer, y=negated(answer.y or ()), value=None)
    return lp, with_value(lp, answer)


def _problem(recipe: Recipe, number: int, lp: LP, answer: Answer, data: Data) -> Problem:
    rule = recipe.rule and str(parse_rule(recipe.rule)).replace("/", "-").removesuffix("-any")
    words: list[object] = [recipe.kind, f"{lp.m}x{lp.n}", recipe.form, recipe.sense, rule]
    words += [recipe.small and "small", recipe.origin_feasible and "origin"]
    words += [recipe.pivots and f"p{recipe.pivots}", f"s{recipe.seed}", str(number)]
    status = "feasible" if answer.status == "optimal" else answer.status
    return Problem(
        id="-".join(str(word) for word in words if word),
        lp=lp,
        tags=tuple(dict.fromkeys(("generated", recipe.kind, status))),
        expected=answer,
        model=recipe.kind if data else "",
        data=data,
    )
