"""Diagnoses of `solve` from the sort of problem on which the failures fall."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from graders.feedback.evidence import Evidence, Test, count, lost, problems, truth
from graders.feedback.trials import cost
from graders.marking.mark_case import Trial
from graders.results import Diagnosis
from problem_bank.facts import holds
from reference import LP
from reference.lp import SIGN

MAX_CHANCE = 0.001
"""How likely it may be that failures which fell at random all fell on one sort of problem."""
MAX_STUDIED = 5
"""The `cost` of the largest LP on which every pivot rule is tried."""


class Sort(NamedTuple):
    code: str
    words: str
    has: Test
    share: float
    """So many of the problems of this sort must fail."""
    advice: str


def _needs_phase_one(trial: Trial) -> bool:
    lp = trial.case.problem.lp
    return any(b and SIGN[relation] * b <= 0 for relation, b in zip(lp.relations, lp.b))


def _degenerate(trial: Trial) -> bool:
    """At the start, after the first pivot or at the optimum."""
    problem = trial.case.problem
    lp = problem.lp
    for column in lp.columns:
        ratios = sorted(lp.b[i] / entry for i, entry in column.items() if lp.b[i] / entry > 0)
        if len(ratios) > 1 and ratios[0] == ratios[1]:
            return True
    return 0 in lp.b or holds("degenerate", lp, problem.answer)


_SORTS = (
    Sort(
        "unbounded",
        "are unbounded",
        lambda trial: truth(trial) == "unbounded",
        0.7,
        "Look at what your code does, and returns, when nothing limits an improving direction.",
    ),
    Sort(
        "infeasible",
        "are infeasible",
        lambda trial: truth(trial) == "infeasible",
        0.7,
        "Look at how you decide that no point is feasible, and at the y that you then return. "
        "In the simplex method, that is the test of phase 1's optimum.",
    ),
    Sort(
        "phase-one",
        "need phase 1",
        _needs_phase_one,
        0.15,
        "On these the origin is not feasible. Look at how you find a first feasible point, and "
        "at what is left of the artificial variables and the objective when phase 2 starts.",
    ),
    Sort(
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
    """The first sort that has all of the failures, if that is no accident."""
    failures = [trial for trial in evidence.failures if not _cycles(trial)]
    trials = [x for x in evidence.trials if not x.case.hidden and not _cycles(x)]
    for sort in _SORTS:
        if not evidence.explains(failures, sort.has, 4):
            continue
        inside = [trial for trial in trials if sort.has(trial)]
        failed, others = count(failures), len(trials) - len(inside)
        if failed >= sort.share * len(inside) and _chance(failed, inside, trials) <= MAX_CHANCE:
            if _plausible(sort, failures):
                found = (
                    f"Your code fails {failed} of the {problems(inside)} tried that {sort.words}"
                )
                title = f"Only problems that {sort.words} fail"
                found += f", and none of the other {others}."
                yield Diagnosis(sort.code, title, found, sort.advice)
            return


def _plausible(sort: Sort, failures: list[Trial]) -> bool:
    """Not if the failures lie within a narrower sort, or spare what the advice is about."""
    if sort.code in ("unbounded", "infeasible"):
        return True
    if sort.code == "degenerate" and all(map(_needs_phase_one, failures)):
        return False
    return not all(lost(x, "certificate") and not lost(x, "solution") for x in failures)


def _chance(failed: int, inside: list[Trial], trials: list[Trial]) -> float:
    chance = 1.0
    for k in range(failed):
        chance *= (len(inside) - k) / (len(trials) - k)
    return chance


def _cycles(trial: Trial) -> bool:
    lp = trial.case.problem.lp
    return trial.reply.outcome == "timeout" and cost(lp) <= MAX_STUDIED and _can_cycle(lp)


@lru_cache(maxsize=256)
def _can_cycle(lp: LP) -> bool:
    return holds("cycling", lp)


def cycling(evidence: Evidence) -> Iterator[Diagnosis]:
    endless = [trial for trial in evidence.failures if trial.result.outcome == "timeout"]
    others = [trial for trial in evidence.trials if trial.result.outcome != "timeout"]
    if count(others) >= 5 and evidence.explains(endless, _cycles, 1):
        yield Diagnosis(
            "cycling",
            "The pivot rule cycles",
            f"Your code runs out of time on {problems(endless)} on which a common pivot rule "
            f"cycles, and finishes on the other {count(others)}.",
            "Use Bland's rule: of the candidates to enter, and of the rows that tie to leave, "
            "take the variable with the lowest index. A row's position is not that index.",
        )
