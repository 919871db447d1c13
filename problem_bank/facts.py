"""Facts about an LP, such as "degenerate", computed exactly. Integrality is ignored."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import product

from problem_bank.documents import fold
from reference import LP, Answer, InputError, convert, dual, solve
from reference.algebra.gauss import rank, solve_equations
from reference.errors import suggest
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import is_vertex, move_to_vertex, step_limits, tight_rows
from reference.lp import FREE, SIGN
from reference.rationals import ZERO, Vector
from reference.simplex.rules import ENTERING, LEAVING, Cycling

__all__ = ["FACTS", "SWEEP_FACTS", "facts", "holds"]

MAX_VERTICES = 500
"""The search for a degenerate vertex stops after visiting this many optimal vertices."""


def facts(lp: LP, answer: Answer | None = None) -> frozenset[str]:
    """The names of all facts that hold. Pass a proven `answer` to avoid solving the LP again.

    >>> sorted(facts(LP(sense="max", c=[1, 1], A=[[1, 1]], b=[1])))
    ['feasible', 'integer-data', 'several-optima']
    """
    analysis = _Analysis(lp, answer)
    return frozenset(fact for fact in FACTS if _TESTS[fact](analysis))


def holds(fact: str, lp: LP, answer: Answer | None = None) -> bool:
    """Whether one fact holds. This is quicker than computing them all with `facts`.

    >>> holds("unbounded", LP(sense="max", c=[1], A=[[-1]], b=[1]))
    True
    """
    if fact not in _TESTS:
        raise InputError(f'unknown fact "{fact[:80]}". {suggest(fact, FACTS)}')
    return _TESTS[fact](_Analysis(lp, answer))


def fact_named(tag: str) -> str | None:
    """The fact that the tag names, ignoring letter case and separators, or None."""
    return next((fact for fact in FACTS if fold(fact) == fold(tag)), None)


def rule_cycles(lp: LP, rule: str, slacks_first: bool = False) -> bool:
    try:
        solve(lp, "simplex", rule=rule, slacks_first=slacks_first)
    except Cycling:
        return True
    return False


class _Analysis:
    """One LP and the results that several tests need. `system` has the bounds as rows."""

    def __init__(self, lp: LP, answer: Answer | None) -> None:
        self.lp, self._given = lp, answer

    @cached_property
    def answer(self) -> Answer:
        return self._given or solve(self.lp)

    @cached_property
    def system(self) -> LP:
        return bounds_as_rows(self.lp)

    @property
    def optimal(self) -> bool:
        return self.answer.status == "optimal"

    @property
    def x(self) -> Vector:
        return self.answer.x or ()


def _can_move(system: LP, x: Vector, level: Vector) -> bool:
    """Whether some feasible point p other than x has level.p = level.x."""
    tight = tight_rows(system, x)
    rows = [*(system.A[i] for i in tight), level]
    relations = [*(system.relations[i] for i in tight), "="]
    if rank(rows) < system.n:
        return True
    # At full rank, every direction that the tight rows allow gives one of them some slack.
    signs = [SIGN[relation] for relation in relations]
    pressure = [sum(s * a for s, a in zip(signs, column)) for column in zip(*rows)]
    zeros = [0] * len(rows)
    cone = LP(sense="min", c=pressure, A=rows, relations=relations, b=zeros, bounds="free")
    return solve(cone).status == "unbounded"


def _optimal_neighbours(system: LP, x: Vector, tight: list[int]) -> Iterator[Vector]:
    """The optimal vertices next to x. Each is reached by leaving a row whose price is 0."""
    rows = [system.A[i] for i in tight]
    prices = solve_equations(list(zip(*rows)), system.c, system.n).x or ()
    for leaving, price in zip(tight, prices):
        if not price and (sign := SIGN[system.relations[leaving]]):
            edge = solve_equations(rows, [-sign if i == leaving else 0 for i in tight]).x
            if edge and (limits := step_limits(system, x, edge)):
                length = min(limits.values())
                yield tuple(start + length * step for start, step in zip(x, edge))


def _degenerate(analysis: _Analysis) -> bool:
    """Whether some optimal vertex is degenerate. Edges connect them all, so any start works."""
    if not analysis.optimal:
        return False
    system = analysis.system
    if FREE not in analysis.lp.bounds and len(tight_rows(system, analysis.x)) > system.n:
        return True  # Those rows stay tight on the way to a vertex.
    start = move_to_vertex(analysis.lp, analysis.x).x
    if not is_vertex(analysis.lp, start):
        return False  # The region holds a line, so it has no vertex.
    seen, waiting = {start}, [start]
    for _ in range(MAX_VERTICES):
        if not waiting:
            break
        if len(tight := tight_rows(system, x := waiting.pop())) > system.n:
            return True
        new = [end for end in _optimal_neighbours(system, x, tight) if end not in seen]
        seen.update(new)
        waiting += new
    return False


def _unique_basis(analysis: _Analysis) -> bool:
    """Whether there is just one optimum, and it is a vertex that is not degenerate."""
    system = analysis.system
    if not analysis.optimal or len(tight := tight_rows(system, analysis.x)) != system.n:
        return False
    if rank(rows := [system.A[i] for i in tight]) < system.n:
        return False
    prices = solve_equations(list(zip(*rows)), system.c, system.n).x or ()
    return all(price or system.relations[i] == "=" for i, price in zip(tight, prices))


def _cycling(analysis: _Analysis) -> bool:
    """Whether simplex cycles under some deterministic rule, with the slacks last or first."""
    entering = [name for name in ENTERING if name not in ("random", "default")]
    leaving = [name for name in LEAVING if name not in ("random", "any", "lexicographic")]
    rules = map("/".join, product(entering, leaving))
    return any(rule_cycles(analysis.lp, rule, first) for rule in rules for first in (False, True))


def _integer_data(analysis: _Analysis) -> bool:
    lp = analysis.lp
    entries = (entry for row in lp.rows for entry in row.values())
    ends = (end for bound in lp.bounds for end in bound if end is not None)
    return all(number.denominator == 1 for number in (*lp.c, *lp.b, lp.offset, *entries, *ends))


_TESTS: dict[str, Callable[[_Analysis], bool]] = {
    "feasible": lambda s: s.optimal,
    "infeasible": lambda s: s.answer.status == "infeasible",
    "unbounded": lambda s: s.answer.status == "unbounded",
    "degenerate": _degenerate,
    "several-optima": lambda s: s.optimal and _can_move(s.system, s.x, s.lp.c),
    "one-point": lambda s: s.optimal and not _can_move(s.system, s.x, (ZERO,) * s.lp.n),
    "both-infeasible": lambda s: s.answer.status == "infeasible" == solve(dual(s.lp)).status,
    "dependent-rows": lambda s: s.lp.m > s.lp.n or rank(s.lp.A) < s.lp.m,
    "needs-phase-1": lambda s: any(b < 0 for b in convert(s.lp, "canonical").lp.b),
    "integer-data": _integer_data,
    "cycling": _cycling,
}
FACTS = tuple(_TESTS)
"""The names of the facts that are also tags. docs/problems.md defines each."""

_TESTS["unique-basis"] = _unique_basis
SWEEP_FACTS = tuple(_TESTS)
"""What a sweep's `only` may name. `holds` knows all of these."""
