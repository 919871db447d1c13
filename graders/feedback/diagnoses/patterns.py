"""Diagnoses of `solve` from the class of problems that fail."""

from collections.abc import Callable, Iterator
from functools import partial
from math import prod
from typing import NamedTuple

from graders.feedback.diagnoses.evidence import (
    Evidence,
    count_public,
    how_many,
    lost,
    true_status,
)
from graders.feedback.pool import Pool
from graders.marking.mark_case import CaseRun
from graders.results import Diagnosis
from reference.lp import SIGN

MAX_CHANCE = 0.001
"""A pattern is reported only if random failures would give it at most this often."""


class ProblemClass(NamedTuple):
    code: str
    words: str
    has: Callable[[Pool, CaseRun], bool]
    share: float
    """At least this share of the class's problems must fail."""
    advice: str


def _needs_phase_one(run: CaseRun) -> bool:
    lp = run.case.problem.lp
    return any(b and SIGN[relation] * b <= 0 for relation, b in zip(lp.relations, lp.b))


def _degenerate(pool: Pool, run: CaseRun) -> bool:
    """At the start, after the first pivot or at the optimum."""
    problem = run.case.problem
    lp = problem.lp
    for column in lp.columns:
        ratios = sorted(lp.b[i] / entry for i, entry in column.items() if lp.b[i] / entry > 0)
        if len(ratios) > 1 and ratios[0] == ratios[1]:
            return True
    return 0 in lp.b or pool.has_fact("degenerate", problem)


_CLASSES = (
    ProblemClass(
        "unbounded",
        "are unbounded",
        lambda _, run: true_status(run) == "unbounded",
        0.7,
        "Look at what your code does, and returns, when nothing limits an improving direction.",
    ),
    ProblemClass(
        "infeasible",
        "are infeasible",
        lambda _, run: true_status(run) == "infeasible",
        0.7,
        "Look at how you decide that no point is feasible, and at the y that you then return. "
        "In the simplex method, that is the test of phase 1's optimum.",
    ),
    ProblemClass(
        "phase-one",
        "need phase 1",
        lambda _, run: _needs_phase_one(run),
        0.15,
        "On these the origin is not feasible. Look at how you find a first feasible point, and "
        "at what is left of the artificial variables and the objective when phase 2 starts.",
    ),
    ProblemClass(
        "degenerate",
        "are degenerate",
        _degenerate,
        0.1,
        "These have a zero in b, a tie or a degenerate optimum, so look at what your code does "
        "with a zero. In a ratio test, a ratio of zero counts and only positive entries take "
        "part. An interior-point method must start strictly positive.",
    ),
)


def pattern(evidence: Evidence) -> Iterator[Diagnosis]:
    """The first class of problems that holds all the failures, unless that may be chance."""
    failures = [run for run in evidence.failures if not _cycles(evidence, run)]
    runs = [x for x in evidence.runs if not x.case.hidden and not _cycles(evidence, x)]
    for group in _CLASSES:
        if not evidence.explains(failures, partial(group.has, evidence.pool), 4):
            continue
        inside = [run for run in runs if group.has(evidence.pool, run)]
        failed, others = count_public(failures), len(runs) - len(inside)
        chance = prod((len(inside) - k) / (len(runs) - k) for k in range(failed))
        if failed >= group.share * len(inside) and chance <= MAX_CHANCE:
            if _plausible(group, failures):
                title = f"Only problems that {group.words} fail"
                found = f"Your code fails {failed} of the {how_many(inside)} tried"
                found += f" that {group.words}, and none of the other {others}."
                yield Diagnosis(group.code, title, found, group.advice)
            return


def _plausible(group: ProblemClass, failures: list[CaseRun]) -> bool:
    """False if a narrower class fits, or if only certificates fail: the advice would mislead."""
    if group.code in ("unbounded", "infeasible"):
        return True
    if group.code == "degenerate" and all(map(_needs_phase_one, failures)):
        return False
    return not all(lost(x, "certificate") and not lost(x, "solution") for x in failures)


def _cycles(evidence: Evidence, run: CaseRun) -> bool:
    return run.reply.outcome == "timeout" and evidence.pool.has_fact("cycling", run.case.problem)


def cycling(evidence: Evidence) -> Iterator[Diagnosis]:
    endless = [run for run in evidence.failures if run.result.outcome == "timeout"]
    others = [run for run in evidence.runs if run.result.outcome != "timeout"]
    if count_public(others) >= 5 and evidence.explains(endless, partial(_cycles, evidence), 1):
        yield Diagnosis(
            "cycling",
            "The pivot rule cycles",
            f"Your code runs out of time on {how_many(endless)} on which a common pivot rule "
            f"cycles, and finishes on the other {count_public(others)}.",
            "Use Bland's rule: of the candidates to enter, and of the rows that tie to leave, "
            "take the variable with the lowest index. A row's position is not that index.",
        )
