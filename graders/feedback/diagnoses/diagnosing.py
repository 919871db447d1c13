"""Telling the faults apart. Each takes the failures that it explains, and leaves the rest."""

from collections.abc import Callable, Iterator
from functools import partial

from graders.feedback.diagnoses import method_faults, patterns
from graders.feedback.diagnoses.answer_faults import FIELD_FAULTS, whole_answer_fault
from graders.feedback.diagnoses.evidence import (
    Evidence,
    Fault,
    Test,
    count_public,
    how_many,
    lost,
    true_status,
)
from graders.feedback.diagnoses.experiments import only_certificate_lost
from graders.feedback.diagnoses.general_faults import (
    commonest_exception,
    faults_on_every_problem,
    separate_exception,
)
from graders.feedback.diagnoses.number_faults import has_many_digits, no_epsilon, scale_fault
from graders.kinds.judges.solve import SolveJudge
from graders.marking.mark_case import CaseRun
from graders.results import Diagnosis

Rule = Callable[[Evidence], Fault | None]
_FOR_SOME: tuple[Rule, ...] = (
    method_faults.guessed_basis,
    *FIELD_FAULTS,
    patterns.cycling,
)
"""Each of these can tell its own failures from others."""
_FOR_ALL: tuple[Rule, ...] = (
    patterns.unbounded,
    patterns.infeasible,
    no_epsilon,
    method_faults.start_at_zero,
    method_faults.artificial_left,
    method_faults.guessed_start,
    method_faults.parallel_rows,
    patterns.phase_one,
    patterns.degenerate,
)
"""Each of these must explain all the failures that are left. The first that does is taken."""


def diagnose(evidence: Evidence, saw_hidden: bool) -> list[Fault]:
    """The faults, starting with the one that cost most points."""
    if found := next(faults_on_every_problem(evidence, saw_hidden), None):
        return [found]
    if not isinstance(evidence.task.kind, SolveJudge):
        return []
    if found := whole_answer_fault(evidence):
        return [found]
    faults: list[Fault] = []
    for rule in _FOR_SOME:
        if found := rule(evidence.without(faults)):
            faults.append(found)
    rest = evidence.without(faults)
    # If plain numbers fail too, one cause for all the failures is likelier than their scale.
    found = None if all(map(has_many_digits, rest.failures)) else _one_fault(rest)
    if not found and (scale := scale_fault(rest)):
        faults.append(scale)
        rest = evidence.without(faults)
    if found := found or _one_fault(rest):
        faults.append(found)
    elif pair := next(_two_faults(rest, saw_hidden), None):
        faults += pair
    elif faults:
        faults += _unnamed_faults(rest, faults, saw_hidden)

    def points_lost(fault: Fault) -> float:
        return sum(x.result.max_score - x.result.score for x in evidence.among_graded(fault.runs))

    return sorted(faults, key=points_lost, reverse=True)


def _one_fault(evidence: Evidence) -> Fault | None:
    if not evidence.among_graded(evidence.failures):
        return None
    return next(filter(None, (rule(evidence) for rule in _FOR_ALL)), None)


def _two_faults(evidence: Evidence, saw_hidden: bool) -> Iterator[tuple[Fault, Fault]]:
    """Each of the two must hold on the problems on which the other cannot occur."""
    splits: list[tuple[Test | None, Rule]] = [
        (partial(patterns.has_status, "unbounded"), patterns.unbounded),
        (partial(patterns.has_status, "infeasible"), patterns.infeasible),
        (commonest_exception(evidence), partial(separate_exception, saw_hidden=saw_hidden)),
    ]
    for has, rule in splits:
        if not (has and any(map(has, evidence.failures))):
            continue
        second = _one_fault(evidence.outside(has))
        if second and (first := rule(evidence.outside(second.may_occur))):
            yield first, second


def _unnamed_faults(rest: Evidence, named: list[Fault], saw_hidden: bool) -> list[Fault]:
    """Failures with no known cause, if the named faults clearly cannot lead to them."""
    for fault in named:
        if not fault.part:
            rest = rest.outside(fault.may_occur)
    found = list(filter(None, [separate_exception(rest, saw_hidden)]))
    parts = {fault.part for fault in named}

    def is_separate(run: CaseRun) -> bool:
        if only_certificate_lost(run):
            return ("ray" if true_status(run) == "unbounded" else "y") not in parts
        return lost(run, "status") or lost(run, "solution")

    runs = list(filter(is_separate, rest.failures))
    # A fault in the method's steps, or in x, can lead to a wrong answer of any sort.
    if parts <= {"y", "ray"} and rest.among_graded(runs) and count_public(runs):
        diagnosis = Diagnosis(
            "other-fault",
            "Another part of the answer is wrong",
            f"On {how_many(runs)}, your answer is wrong in a way that no other cause explains.",
            "This is a separate fault. Work the problem below by hand, and compare each step.",
        )
        found.append(Fault(diagnosis, runs, is_separate, lambda _: False))
    return found


def tests_for_example(fault: Fault, faults: list[Fault]) -> Iterator[Test]:
    """Tests that a run shows this fault and no other, the stricter one first."""
    others = [other for other in faults if other is not fault]

    def others_cannot_occur(run: CaseRun) -> bool:
        return not any(other.may_occur(run) for other in others) and fault.shows(run)

    def others_are_not_seen(run: CaseRun) -> bool:
        # With a wrong status or no answer, no other field is judged.
        is_cut_short = lost(run, "status") or run.reply.outcome != "returned"
        hides_others = is_cut_short and all(x.part or not x.may_occur(run) for x in others)
        return bool(fault.part or hides_others) and fault.shows(run)

    yield others_cannot_occur
    if others:
        yield others_are_not_seen
