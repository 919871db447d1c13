"""Judging a point that is found by making rows tight, and the yes/no oracle that it comes from."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import ClassVar

from graders.kinds.base import Case, Finding, Judge, all_hold
from graders.kinds.judges.oracle import EMPTY
from graders.kinds.judges.positions import read_positions
from problem_bank.documents.words import counted
from problem_bank.returned import Call, Returned
from reference import LP, Answer, solve
from reference.algebra.gauss import rank
from reference.rationals import Vector, show_vector
from reference.tolerance import Checker

Rows = frozenset[int]


class TighteningJudge(Judge[Vector | None]):
    """The LP has the equations that only the oracle knows. The key is a point, if there is one."""

    credit: ClassVar = {"point": 100}
    fields = ("x", "status")
    returns = ("x",)
    default_form = "inequality"

    def judge(self, case: Case[Vector | None], answer: Returned) -> dict[str, Finding]:
        if answer.says("x", EMPTY):
            return {"point": _judge_empty(case, answer.calls)}
        lp = case.problem.lp
        x = answer.vector("x", lp.n)
        if case.key is None:
            message = f"You give x = {show_vector(x)}, but the region is empty."
            return {"point": Finding(False, f"{message} Look at the reply to feasible([]).")}
        key, accepted = Answer("optimal", x=case.key), list(_asked(lp, answer.calls, True))
        inside = all_hold("x is not in the region", Checker(lp, key, self.tolerance).feasible(x))
        as_equations = Checker(with_tight(lp, frozenset(range(lp.m))), key, self.tolerance)
        tight = {i for i, row in enumerate(as_equations.feasible(x)) if row.holds}
        if not (flaw := _unjustified(lp, accepted, tight)):
            return {"point": inside}
        if inside.holds:
            inside = Finding(False, f"x = {show_vector(x)} does not follow from the replies.")
        return {"point": inside.with_hint(flaw)}


def can_be_tight(lp: LP, arguments: Returned) -> bool:
    return point_with_tight(lp, _read_rows(arguments, lp.m)) is not None


@lru_cache(maxsize=4096)
def point_with_tight(lp: LP, rows: Rows) -> Vector | None:
    return solve(with_tight(lp, rows), "simplex").x


def with_tight(lp: LP, rows: Rows) -> LP:
    return lp.replace(relations=["=" if i in rows else old for i, old in enumerate(lp.relations)])


def _read_rows(arguments: Returned, m: int) -> Rows:
    return frozenset(read_positions(arguments, "tight", m, "rows"))


def _asked(lp: LP, calls: Sequence[Call], reply: bool) -> Iterator[Rows]:
    return (_read_rows(call.arguments, lp.m) for call in calls if call.result == reply)


def _judge_empty(case: Case[Vector | None], calls: Sequence[Call]) -> Finding:
    lp, said = case.problem.lp, f'You answered "empty" after {counted(len(calls), "call")}'
    if case.key:
        finding = Finding(False, f"{said}, but the region holds {show_vector(case.key)}.")
        if not any(_asked(lp, calls, False)):
            return finding
        return finding.with_hint("A row that cannot be tight does not make the region empty.")
    # In a region that is not empty, some row can be tight.
    refused = set(_asked(lp, calls, False))
    if frozenset() in refused or all(frozenset([i]) in refused for i in range(lp.m)):
        return Finding(True)
    return Finding(False, f"{said}, but the replies do not show that. Ask feasible([]).")


def _unjustified(lp: LP, accepted: list[Rows], tight: set[int]) -> str:
    """Every solution of an accepted set's equations is in the region, if the set has full rank."""
    if not accepted:
        return "The oracle accepted no list of rows. Ask it which rows can be tight."
    needed, ranks = rank(lp.A), {rows: rank([lp.A[i] for i in rows]) for rows in accepted}
    if any(found == needed and rows <= tight for rows, found in ranks.items()):
        return ""
    best = max(ranks, key=lambda rows: (ranks[rows], len(rows)))
    if ranks[best] < needed:
        return (
            f"The best list that the oracle accepted, tight = {sorted(best)}, has rank "
            f"{ranks[best]}, but A has rank {needed}. Try each row together with those kept so far."
        )
    return (
        f"The oracle accepted tight = {sorted(best)}, but x does not make A[i].x = b[i] for i = "
        f"{min(best - tight)}. Look at which rows you keep, and at how you solve them."
    )
