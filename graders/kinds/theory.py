"""Tasks on systems and forms: `feasibility`, `equations`, `eliminate`, `convert` and `dual`."""

import dataclasses
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from graders.kinds.arguments import lp_arguments
from graders.kinds.base import FORM_WORDS, Case, Key, Kind
from graders.kinds.judges.eliminate import EliminateJudge, EliminateSettings
from graders.kinds.judges.equivalent_lp import ConvertJudge, DualJudge, EquivalenceSettings
from graders.kinds.judges.feasibility import (
    EquationsJudge,
    EquationsSettings,
    FeasibilityJudge,
    FeasibilitySettings,
)
from graders.kinds.judges.normal_form import known_form
from graders.kinds.judges.pairing import same
from graders.kinds.judges.returned_lp import LP_FIELDS
from graders.kinds.seeds import Choices
from graders.kinds.settings import Sweep
from graders.kinds.tiny_systems import (
    tiny_general,
    with_asked_conflict,
    with_asked_status,
    with_more_zeros,
)
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference import LP, Answer, InputError, solve
from reference.algebra.gauss import null_space, rank, solve_equations
from reference.duality import dual, with_sign_bounds_only
from reference.forms import convert
from reference.geometry.fourier_motzkin import eliminate
from reference.rationals import ZERO, dot, negated, vector
from reference.tolerance import Checker

MAX_STEP_ROWS = 150
MAX_SIZE = 24
"""The most rows, or variables, of a problem for `convert` or `dual`."""
RESULT_WORDS = 'Return `("feasible", x)` or `("infeasible", y)`. y has one entry for each row.'
_STATEMENTS = {
    ("inequality", "<="): ("Ax <= b, with x free", "y >= 0, y'A = 0 and y'b < 0"),
    ("inequality", ">="): ("Ax >= b, with x free", "y >= 0, y'A = 0 and y'b > 0"),
    ("canonical", "<="): ("Ax <= b, x >= 0", "y >= 0, y'A >= 0 and y'b < 0"),
    ("canonical", ">="): ("Ax >= b, x >= 0", "y >= 0, y'A <= 0 and y'b > 0"),
    ("standard", "<="): ("Ax = b, x >= 0", "y'A >= 0 and y'b < 0"),
    ("general", "<="): (
        "`A[i].x relations[i] b[i]` within `bounds`, a (lower, upper) pair per variable with None "
        "for no limit",
        "y >= 0 on <= rows, y <= 0 on >= rows, and y'Ax > y'b for every x within the bounds",
    ),
}


class Feasibility(FeasibilityJudge, Kind[Checker]):
    call = "feasible(A, b)"

    def __init__(self, settings: FeasibilitySettings) -> None:
        super().__init__(settings)
        if (self.form, settings.relation) not in _STATEMENTS:
            raise InputError('the relation ">=" needs the form "inequality" or "canonical".')
        if self.form == "general":
            self.call = "feasible(A, b, relations, bounds)"

    def describe(self) -> str:
        system, proof = _STATEMENTS[self.form, self.settings.relation]
        text = f"Find an x with {system}. If there is none, prove that by a y with {proof}."
        if self.settings.few_rows:
            text += " With n variables, at most n + 1 entries of y may be nonzero. That earns"
            text += ' the marks for "support".'
        return f"{text}\n\n{RESULT_WORDS}"

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return with_asked_conflict(super().tiny_problem(sweep, rng), sweep, rng)

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        problem = self.handed(problem)
        system = lp = problem.lp.replace(c=[0] * problem.lp.n)
        key = problem.answer
        if self.settings.few_rows and key.status == "infeasible":
            key = _on_few_rows(lp, key)
        if self.settings.relation == ">=":
            system = lp.replace(A=map(negated, lp.A), b=negated(lp.b), relations=">=")
        yield _system_case(problem, system, key, self.tolerance, lp)


class Equations(EquationsJudge, Kind[Checker]):
    call = "solve_equations(A, b)"
    method = "Gaussian elimination"

    def __init__(self, settings: EquationsSettings) -> None:
        super().__init__(settings)
        if settings.form:
            raise InputError('this kind reads every row as an equation. Leave "form" out.')

    def describe(self) -> str:
        return (
            "Find an x with Ax = b. If there is none, prove that by a y with y'A = 0 and y'b != 0. "
            f"A may have any shape and any rank, and x any signs.\n\n{RESULT_WORDS}"
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return with_more_zeros(super().tiny_problem(sweep, rng), rng)

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        lp = problem.lp
        if not (lp.m and lp.n):
            return
        system = LP(sense="min", c=[0] * lp.n, A=lp.rows, relations="=", b=lp.b, bounds="free")
        systems = dict(zip(("-a", "-b"), _twins(system))) if self.settings.twins else {"": system}
        if self.settings.independent_rows and rank(system.A) == system.m:
            systems[""] = system
        for suffix, each in systems.items():
            x, y = solve_equations(each.A, each.b)
            key = Answer("optimal", x=x) if y is None else Answer("infeasible", y=negated(y))
            named = dataclasses.replace(problem, id=problem.id + suffix)
            yield _system_case(named, each, key, self.tolerance)


def _system_case(
    problem: Problem, system: LP, key: Answer, tolerance: Fraction, judged: LP | None = None
) -> Case[Checker]:
    """`judged` is the system that `key` answers, if it differs from the one handed over."""
    expected: dict[str, Any] = {"status": "infeasible", "y": key.y}
    if key.status != "infeasible":
        expected = {"status": "feasible", "x": key.x}
        key = Answer("optimal", x=key.x, y=(ZERO,) * system.m)
    problem = dataclasses.replace(problem, lp=system, expected=None)
    checker = Checker(judged or system, key, tolerance)
    return Case(problem, lp_arguments(system), expected, checker)


def _on_few_rows(lp: LP, key: Answer) -> Answer:
    """Leave out each row that the proof does not need. By Helly's theorem, n + 1 remain."""
    y = key.y or ()
    for dropped in range(lp.m):
        if y[dropped] and sum(map(bool, y)) > lp.n + 1:
            kept = [i != dropped and bool(entry) for i, entry in enumerate(y)]
            rows = [row if keep else {} for row, keep in zip(lp.rows, kept)]
            rights = [b if keep else ZERO for b, keep in zip(lp.b, kept)]
            found = solve(lp.replace(A=rows, b=rights))
            if found.status == "infeasible":
                y = tuple(entry if keep else ZERO for entry, keep in zip(found.y or (), kept))
    return Answer("infeasible", y=y)


def _twins(lp: LP) -> list[LP]:
    """One matrix with dependent rows, and a right side of each outcome, in random order."""
    choices = Choices(lp)
    if not null_space(list(zip(*lp.A)), lp.m):
        weights = vector((-2, -1, 1, 2, 3)[choices.below(5)] for _ in lp.rows)
        row = [dot(column, weights) for column in lp.columns]
        right = dot(lp.b, weights)
        lp = lp.replace(A=[*lp.A, row], b=[*lp.b, right], relations="=", row_names=None)
    if solve_equations(lp.A, lp.b).x is None:
        point = vector((-3, -2, -1, 1, 2, 3)[choices.below(6)] for _ in lp.c)
        b = [dot(row, point) for row in lp.rows]
    else:
        dependence = null_space(list(zip(*lp.A)), lp.m)[0]
        moved = next(i for i in choices.order(lp.m) if dependence[i])
        b = list(lp.b)
        b[moved] += 1
    pair = [lp, lp.replace(b=b)]
    return [pair[k] for k in choices.order(2)]


class Eliminate(EliminateJudge, Kind[LP]):
    call = "eliminate(A, b, k)"
    method = "one step of Fourier-Motzkin elimination"

    def __init__(self, settings: EliminateSettings) -> None:
        super().__init__(settings)
        if self.form != "inequality":
            raise InputError('this kind works on Ax <= b with x free. Leave "form" out.')

    def describe(self) -> str:
        which = self.settings.variable
        column = "column `k`, counted from 0" if which == "any" else f"the {which} column, `k`"
        return (
            f"You are given a system Ax <= b, with x free. Eliminate the variable in {column}. "
            "Return `(A, b)` for a new system Ax <= b in the other variables. They must meet it "
            "exactly when some value of the eliminated variable completes them to a solution.\n\n"
            "Remove the column, or leave it as zeros. Rows may come in any order and at any "
            "positive scale, and may be redundant. A system with no rows allows every point. A "
            "system with a row such as 0 <= -1 allows none."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return with_asked_conflict(super().tiny_problem(sweep, rng), sweep, rng)

    def cases(self, problem: Problem) -> Iterator[Case[LP]]:
        lp = self.handed(problem).lp
        lp = lp.replace(c=[0] * lp.n)
        choices = {"first": [0], "last": [lp.n - 1]}.get(self.settings.variable)
        order = choices or Choices(lp).order(lp.n)
        columns = [j for j in order if lp.columns[j] or self.settings.zero_columns]
        if lp.n < 2 or not (lp.m and columns):
            return
        k = columns[0]
        uppers = sum(entry > 0 for entry in lp.columns[k].values())
        lowers = len(lp.columns[k]) - uppers
        if lp.m - uppers - lowers + uppers * lowers <= MAX_STEP_ROWS:
            step = eliminate(lp, k).lp
            yield Case(
                dataclasses.replace(problem, lp=lp, expected=None),
                lp_arguments(lp) | {"k": k},
                {"A": step.A, "b": step.b},
                step,
                {"k": f"{k}, the column of {lp.variables[k]}"},
            )


def _equivalence_words(settings: EquivalenceSettings) -> str:
    bounds = " Keep each bound, even if the rows imply it." if settings.strict_bounds else ""
    return (
        "Any equivalent LP is right: you may reorder, scale or substitute variables, and reorder, "
        f"scale or combine rows.{bounds} An LP that only has the same optimum is wrong."
    )


class _Rewriting(Kind[Key]):
    """A kind whose answer is an LP that is made from the problem."""

    def _given_words(self) -> str:
        if self.form != "general":
            return f"You are given the LP {self.form_words()}."
        goal = f"{self.sense} c.x" if self.sense else 'c.x, and `sense` is "max" or "min"'
        return (
            f"You are given an LP. Its objective is {goal}. Row i is `A[i].x relations[i] b[i]`, "
            'where the relation is "<=", ">=" or "=". `bounds[j]` is the pair (lower, upper) for '
            "variable j, with None for no limit."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        is_general = self.form == "general" and not sweep.kind
        draw = partial(tiny_general, self.sense) if is_general else super().tiny_problem
        return with_asked_status(draw, sweep, rng)


class Convert(ConvertJudge, _Rewriting[None]):
    call = "convert(c, A, b, relations, bounds, sense)"
    method = "the rules for converting between forms"

    def describe(self) -> str:
        return (
            f"{self._given_words()}\n\nWrite it in {self.settings.to} form: "
            f"{FORM_WORDS[self.settings.to].format(self.target_sense)}. "
            "Return the new `(c, A, b)`. Drop any constant in the objective.\n\n"
            f"{_equivalence_words(self.settings)}"
        )

    def cases(self, problem: Problem) -> Iterator[Case[None]]:
        problem = self.handed(problem)
        lp = problem.lp
        if max(lp.m, lp.n) > MAX_SIZE or known_form(lp, self.tolerance).trivial:
            return
        target = convert(lp, self.settings.to, self.target_sense).lp
        split = convert(convert(lp, "inequality").lp, self.settings.to, self.target_sense).lp
        untouched = LP(c=lp.c, A=lp.rows, b=lp.b, **self.fixed_fields(lp.n))
        # A problem suits if it needs work, and if shifting and splitting are both recognised.
        verdicts = [same(lp, x, self.tolerance, shifts=True) for x in (target, split, untouched)]
        if verdicts == [True, True, False]:
            yield Case(problem, lp_arguments(lp), {"c": target.c, "A": target.A, "b": target.b})


class Dual(DualJudge, _Rewriting[LP]):
    call = "dual(c, A, b, relations, bounds, sense)"
    method = "the rules for forming the dual"

    def describe(self) -> str:
        signs = " Each variable is >= 0, <= 0 or free." if self.form == "general" else ""
        return (
            f"{self._given_words()}{signs}\n\n"
            "Return its dual as `(c, A, b, relations, bounds, sense)`, or as a dict with these "
            "keys. Write the relations, the bounds and the sense as in the example.\n\n"
            f"{_equivalence_words(self.settings)}"
        )

    def cases(self, problem: Problem) -> Iterator[Case[LP]]:
        # Other bounds than signs have several duals that look nothing alike.
        lp = with_sign_bounds_only(self.handed(problem).lp)
        if max(lp.m, lp.n) > MAX_SIZE:
            return
        wanted = dual(lp).replace(
            variables=[f"y{i + 1}" for i in range(lp.m)],
            row_names=[f"for {name}" for name in lp.variables],
        )
        trivial = known_form(wanted, self.tolerance).trivial
        if not trivial and not same(wanted, lp, self.tolerance, shifts=False):
            expected = {name: getattr(wanted, name) for name in LP_FIELDS}
            problem = dataclasses.replace(problem, lp=lp, expected=None)
            yield Case(problem, lp_arguments(lp), expected, wanted)
