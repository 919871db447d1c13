"""Diagnoses of `solve` from the class of problems that fail. Each must explain every failure."""

from functools import partial

from graders.feedback.diagnoses import shapes
from graders.feedback.diagnoses.evidence import (
    MAX_CHANCE,
    Evidence,
    Fault,
    Test,
    count_public,
    how_many,
    true_status,
)
from graders.feedback.diagnoses.experiments import mends
from graders.marking.mark_case import CaseRun, only_certificate_lost
from graders.results import Diagnosis


def has_status(status: str, run: CaseRun) -> bool:
    return true_status(run) == status


def is_degenerate(evidence: Evidence, run: CaseRun) -> bool:
    """At the start, after the first pivot or at the optimum."""
    return shapes.starts_with_tie(run) or evidence.pool.has_fact("degenerate", run.case.problem)


def needs_tie(evidence: Evidence, run: CaseRun) -> bool:
    """Whether the failure is gone once the rows are moved a little."""
    return mends(run, evidence.experiments.loosened(run))


def _pattern(
    evidence: Evidence, code: str, words: str, has: Test, share: float, advice: str
) -> Fault | None:
    """All failures are in the class, at least `share` of it fails, and that is not chance."""
    failures = evidence.failures
    if not evidence.explains(failures, has, 4) or evidence.chance(has) > MAX_CHANCE:
        return None
    if count_public(failures) < share * count_public(list(filter(has, evidence.runs))):
        return None
    diagnosis = Diagnosis(code, f"Problems that {words} fail", evidence.counts(has, words), advice)
    # A wrong certificate, or a wrong answer to an infeasible LP, is more often another fault's.
    best = min(_doubts(run) for run in failures if not run.case.hidden)
    return Fault(diagnosis, failures, lambda run: has(run) and _doubts(run) <= best, has)


def _doubts(run: CaseRun) -> tuple[bool, bool]:
    return only_certificate_lost(run), has_status("infeasible", run)


def unbounded(evidence: Evidence) -> Fault | None:
    advice = evidence.advice(
        "Look at what your code does, and returns, when nothing limits an improving direction.",
        simplex="Then no entry of the entering column passes the ratio test.",
        seidel="Then the optimum lies on the box, and improves as the box grows.",
    )
    has = partial(has_status, "unbounded")
    return _pattern(evidence, "unbounded", "are unbounded", has, 0.7, advice)


def infeasible(evidence: Evidence) -> Fault | None:
    advice = evidence.advice(
        "Look at how you decide that no point is feasible, and at what you then return.",
        simplex="That is the test of phase 1's optimum.",
    )
    has = partial(has_status, "infeasible")
    return _pattern(evidence, "infeasible", "are infeasible", has, 0.7, advice)


def phase_one(evidence: Evidence) -> Fault | None:
    # Seidel's algorithm and interior-point methods do not start at the origin.
    if evidence.method in ("seidel", "interior") or _mostly_certificates(evidence):
        return None
    advice = evidence.advice(
        "On these the origin is not feasible. Look at how you find a first feasible point.",
        simplex="Look also at what is left of the artificial variables and the objective when "
        "phase 2 starts.",
    )
    words = "need phase 1" if evidence.method == "simplex" else "exclude the origin"
    return _pattern(evidence, "phase-one", words, shapes.needs_phase_one, 0.15, advice)


def degenerate(evidence: Evidence) -> Fault | None:
    failures, has = evidence.failures, partial(is_degenerate, evidence)
    if _mostly_certificates(evidence) or not evidence.among_graded(failures):
        return None
    if all(map(shapes.needs_phase_one, failures)):  # The advice would be too wide.
        return None
    advice = evidence.advice(
        "Look at what your code does with a zero, and with a tie.",
        simplex="In the ratio test, a ratio of zero counts, and only positive entries take part.",
        seidel="A point on a row's boundary meets that row, and an interval may be one point.",
    )
    examined = evidence.examined(failures)
    if examined and evidence.experiments.loosened(examined[0]) is None:
        return _pattern(evidence, "degenerate", "are degenerate", has, 0.1, advice)
    # A tie on the way to the optimum cannot be seen in the LP, but the experiment finds it.
    shows = partial(needs_tie, evidence)
    if evidence.method == "interior" or len(examined) < 3 or not all(map(shows, examined)):
        return None
    others = evidence.examined([run for run in failures if not has(run)])
    if not all(map(shows, others)):
        return None
    found = f"Your code fails {how_many(examined)} with a zero or a tie, and solves each of them "
    found += "once b is changed by about 0.0001."
    diagnosis = Diagnosis("degenerate", "Problems that are degenerate fail", found, advice)
    return Fault(diagnosis, failures, lambda run: has(run) and shows(run), has)


def _mostly_certificates(evidence: Evidence) -> bool:
    """Then advice about the method's steps would mislead."""
    return 3 * sum(map(only_certificate_lost, evidence.failures)) > 2 * len(evidence.failures)


def cycling(evidence: Evidence) -> Fault | None:
    def may_cycle(run: CaseRun) -> bool:
        return evidence.pool.has_fact("cycling", run.case.problem)

    def cycles(run: CaseRun) -> bool:
        return run.reply.outcome == "timeout" and may_cycle(run)

    endless = [run for run in evidence.failures if run.result.outcome == "timeout"]
    others = [run for run in evidence.runs if run.result.outcome != "timeout"]
    if evidence.method not in ("simplex", "unknown") or count_public(others) < 5:
        return None
    if not evidence.explains(endless, cycles, 1):
        return None
    diagnosis = Diagnosis(
        "cycling",
        "The pivot rule cycles",
        f"Your code runs out of time on {how_many(endless)} on which a common pivot rule "
        f"cycles, and finishes on the other {count_public(others)}.",
        "Use Bland's rule: of the candidates to enter, and of the rows that tie to leave, "
        "take the variable with the lowest index. A row's position is not that index.",
    )
    return Fault(diagnosis, endless, cycles, lambda run: run.reply.outcome == "timeout")
