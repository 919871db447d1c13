"""Telling the faults apart. Each takes the failures that it explains, and leaves the rest."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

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
from graders.feedback.diagnoses.general_faults import (
    commonest_exception,
    faults_on_every_problem,
    separate_exception,
    too_slow,
)
from graders.feedback.diagnoses.number_faults import has_many_digits, no_epsilon, scale_fault
from graders.kinds.judges.solve import SolveJudge
from graders.marking.mark_case import CaseRun, only_certificate_lost
from graders.results import Diagnosis

Rule = Callable[[Evidence], Fault | None]
_FOR_SOME: tuple[Rule, ...] = (
    method_faults.guessed_basis,
    *FIELD_FAULTS,
    patterns.cycling,
)
"""Each of these can tell its own failures from others."""
_NARROW: tuple[Rule, ...] = (
    patterns.unbounded,
    patterns.infeasible,
    no_epsilon,
    method_faults.start_at_zero,
    method_faults.artificial_left,
    method_faults.guessed_start,
    method_faults.parallel_rows,
)
"""Each of these must explain all the failures that are left. The first that does is taken."""
_WIDE: tuple[Rule, ...] = (patterns.phase_one, patterns.degenerate)
"""So must these. Their classes are so wide that one may hold two faults."""


def diagnose(evidence: Evidence, saw_hidden: bool) -> list[Fault]:
    """The faults, starting with the one that cost most points."""
    if fault := next(faults_on_every_problem(evidence, saw_hidden), None):
        return [fault]
    slow = list(filter(None, [too_slow(evidence)]))
    rest = evidence.without(slow)
    is_solve = isinstance(evidence.task.kind, SolveJudge)
    faults = slow + (_faults_in_solving(rest, saw_hidden) if is_solve and rest.failures else [])

    def points_lost(fault: Fault) -> float:
        return sum(x.result.max_score - x.result.score for x in evidence.among_graded(fault.runs))

    return sorted(faults, key=points_lost, reverse=True)


def _faults_in_solving(evidence: Evidence, saw_hidden: bool) -> list[Fault]:
    if fault := whole_answer_fault(evidence):
        return [fault]
    faults: list[Fault] = []
    for rule in _FOR_SOME:
        if fault := rule(evidence.without(faults)):
            faults.append(fault)
    rest = evidence.without(faults)
    # If plain numbers fail too, one cause for all the failures is likelier than their scale.
    found = [] if all(map(has_many_digits, rest.failures)) else _causes_of_all(rest, saw_hidden)
    if not found and (scale := scale_fault(rest)):
        faults.append(scale)
        rest = evidence.without(faults)
    found = found or _causes_of_all(rest, saw_hidden)
    return faults + (found or _unnamed_faults(rest, faults, saw_hidden))


def _causes_of_all(evidence: Evidence, saw_hidden: bool) -> list[Fault]:
    """One or two faults that explain every failure, or none."""
    exception = partial(separate_exception, saw_hidden=saw_hidden)
    return (
        _one_fault(evidence, _NARROW)
        or _two_faults(evidence, partial(patterns.has_status, "unbounded"), patterns.unbounded)
        or _two_faults(evidence, partial(patterns.has_status, "infeasible"), patterns.infeasible)
        or _one_fault(evidence, _WIDE)
        or _two_faults(evidence, commonest_exception(evidence), exception)
    )


def _one_fault(evidence: Evidence, rules: tuple[Rule, ...]) -> list[Fault]:
    found = (rule(evidence) for rule in rules if evidence.among_graded(evidence.failures))
    return list(islice(filter(None, found), 1))


def _two_faults(evidence: Evidence, has: Test | None, rule: Rule) -> list[Fault]:
    """The rule's fault, in runs that fit `has`, and another. Each must be seen by itself."""
    if has and any(map(has, evidence.failures)):
        for second in _one_fault(evidence.outside(has), _NARROW + _WIDE):
            if first := rule(evidence.outside(second.may_occur)):
                return [first, second]
    return []


def _unnamed_faults(rest: Evidence, named: list[Fault], saw_hidden: bool) -> list[Fault]:
    """Failures with no known cause, if the named faults clearly cannot lead to them."""
    if not named:
        return []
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
            "Work this problem by hand, and compare each step with your code's.",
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
