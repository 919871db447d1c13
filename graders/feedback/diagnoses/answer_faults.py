"""Diagnoses of `solve` answers that one small change would have made right."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial

from graders.feedback.diagnoses.evidence import (
    Evidence,
    Fault,
    Test,
    how_many,
    lost,
    true_status,
    vector_of,
)
from graders.feedback.diagnoses.patterns import has_status
from graders.marking.mark_case import CaseRun, mark_case, only_certificate_lost
from graders.results import Diagnosis
from graders.worker.wire import Reply
from problem_bank.returned import Malformed, Returned
from reference import LP
from reference.rationals import Vector
from reference.tolerance import Checker

MOST = 0.85
"""A change must mend this share of the answers that are wrong in its field alone."""
_ROWS_NEGATED: tuple[Callable[[LP], list[bool]], ...] = (
    lambda lp: [b < 0 for b in lp.b],
    lambda lp: [relation == ">=" for relation in lp.relations],
    lambda lp: [lp.sense == "min"] * lp.m,
    lambda lp: [True] * lp.m,
)
"""The rows whose signs a solver may have turned."""


def whole_answer_fault(evidence: Evidence) -> Fault | None:
    """A fault that can spoil every field, so that no other could be told from it."""
    wrong = [x for x in evidence.failures if lost(x, "status") or lost(x, "solution")]
    optima = [run for run in evidence.runs if evidence.claimed_status(run) == "optimal"]
    opposite = partial(_solves_opposite, evidence)
    if optima and evidence.explains(wrong + optima, opposite, 8):
        diagnosis = Diagnosis(
            "swapped-sense",
            "Max and min are swapped",
            f"On {how_many(wrong)}, your answer is wrong, but right for the opposite objective.",
            "Look at the sign with which c enters, and at the test for an improving direction.",
        )
        return Fault(
            diagnosis,
            evidence.failures,
            lambda run: not only_certificate_lost(run) and opposite(run),
            lambda _: True,
        )
    if not all(map(_x_is_whole, optima)):
        return None
    fractional = [x for x in evidence.runs if _needs_fractions(x) and vector_of(x, "x")]
    right = [x for x in optima if not x.failed and any(vector_of(x, "x"))]
    if len(right) < 3 or not evidence.explains(fractional, lambda x: x.failed, 5):
        return None
    diagnosis = Diagnosis(
        "whole-numbers",
        "Fractions are lost",
        f"On all {how_many(fractional)} whose optimum needs fractions, your x is whole.",
        evidence.advice(
            "Look for an array of integers, a // or an int().",
            simplex="Build the tableau from floats.",
        ),
    )
    return Fault(diagnosis, evidence.failures, _lost_fractions, _needs_fractions)


def _mended(evidence: Evidence, wrong: list[CaseRun], test: Test, least: int) -> list[CaseRun]:
    """The runs that fit the test, if nearly all do. Another fault may have spoilt a few."""
    runs: list[CaseRun] = []
    for count, run in enumerate(wrong, 1):
        if test(run):
            runs.append(run)
        elif run.case.hidden or count - len(runs) > (1 - MOST) * len(wrong):
            return []
    return runs if evidence.explains(runs, lambda _: True, least) else []


def _wrong_value(evidence: Evidence) -> Fault | None:
    def shows(run: CaseRun) -> bool:
        given = lost(run, "solution") and vector_of(run, "x") and not _absent(run, "value")
        return bool(given) and evidence.passes_with(run, value=run.case.expected["value"])

    wrong = [x for x in evidence.failures if lost(x, "solution") and not lost(x, "certificate")]
    if not (runs := _mended(evidence, wrong, shows, 3)):
        return None
    may_occur: Test = partial(has_status, "optimal")
    if all(_is_optimum(run, -_value(run)) for run in runs):
        code, title, how = "negated-value", "The value is negated", "minus the optimum"
        may_occur = _optimum_is_nonzero
    elif all(_value(run).denominator == 1 and _optimum_is_fraction(run) for run in runs):
        code, title, how = "rounded-value", "The value is cut to a whole number", "rounded"
        may_occur = _optimum_is_fraction
    else:
        code, title, how = "wrong-value", "x is right and the value is not", "not c.x"
    found = f"On {how_many(runs)}, your x is optimal but your value is {how}."
    advice = "Look at the line that works out the value: use c.x."
    return Fault(Diagnosis(code, title, found, advice), runs, shows, may_occur, "value")


def _wrong_x(evidence: Evidence) -> Fault | None:
    def shows(run: CaseRun) -> bool:
        only_solution = lost(run, "solution") and not lost(run, "certificate")
        return only_solution and _is_optimum(run, _value(run))

    wrong = [run for run in evidence.failures if lost(run, "solution")]
    # With a wrong status elsewhere, the method's steps are more likely at fault.
    if any(lost(run, "status") for run in evidence.failures):
        return None
    if not evidence.explains(wrong, lambda run: _is_optimum(run, _value(run))):
        return None
    if not any(map(_optimum_is_nonzero, wrong)):
        return None
    diagnosis = Diagnosis(
        "wrong-x",
        "The value is right and x is not",
        f"On all {how_many(wrong)} where your x is wrong, your value is the optimum.",
        evidence.advice(
            "Look at how you read off x.", simplex="Each row gives the value of its basic variable."
        ),
    )
    return Fault(diagnosis, list(filter(shows, wrong)), shows, partial(has_status, "optimal"), "x")


def _dual(evidence: Evidence) -> Fault | None:
    def fault(code: str, title: str, runs: list[CaseRun], how: str, advice: str) -> Diagnosis:
        found = f"On {how_many(runs)}, your optimum is right and your y {how}."
        return Diagnosis(code, title, found, advice)

    wrong, is_optimal = _failed_certificates(evidence, "optimal"), partial(has_status, "optimal")
    shows = _certificate_test("optimal", lambda run: _absent(run, "y"))
    if runs := _mended(evidence, wrong, shows, 3):
        advice = evidence.advice(
            "Return the dual solution as y.", simplex="At the optimum, it is in the objective row."
        )
        diagnosis = fault("missing-dual", "The dual is missing", runs, "is missing", advice)
        return Fault(diagnosis, runs, shows, is_optimal, "y")
    passed = (run for run in evidence.runs if not run.failed and _optimum_is_nonzero(run))
    shows = _certificate_test("optimal", partial(_right_if_negated, evidence, "y"))
    never_right = not any(any(vector_of(run, "y")) for run in passed)
    if never_right and (runs := _mended(evidence, wrong, shows, 2)):
        advice = "Look at the sign with which you read off y, and at the handout's convention."
        how = "would be right with every sign turned"
        diagnosis = fault("negated-dual", "The dual is right but negated", runs, how, advice)
        return Fault(diagnosis, runs, shows, lambda x: is_optimal(x) and any(_key_y(x)), "y")
    signs = partial(_right_with_some_signs, evidence)
    shows = _certificate_test("optimal", signs)
    if runs := _mended(evidence, wrong, shows, 3):
        advice = "Where you negate a row, or turn min into max, give y its sign back afterwards."
        title, how = "Some entries of the dual are negated", "is right but for some signs"
        diagnosis = fault("dual-signs", title, runs, how, advice)
        # The same slip spoils a Farkas vector.
        runs += filter(signs, _failed_certificates(evidence, "infeasible"))
        return Fault(diagnosis, runs, shows, _has_negated_row, "y")
    return None


def _farkas(evidence: Evidence) -> Fault | None:
    wrong, has = _failed_certificates(evidence, "infeasible"), partial(has_status, "infeasible")
    said = 'you rightly say "infeasible" and your y'
    # A fault in the test for feasibility can leave y at zero.
    others = (run for run in evidence.failures if not only_certificate_lost(run))
    test_is_wrong = any(has(x) or evidence.claimed_status(x) == "infeasible" for x in others)
    shows = _certificate_test(
        "infeasible", lambda x: _absent(x, "y") if test_is_wrong else _absent_or_zero("y", x)
    )
    if runs := _mended(evidence, wrong, shows, 2):
        advice = evidence.advice(
            "Return as y the multipliers with which the rows add up to a contradiction.",
            simplex="They are in the objective row at the end of phase 1.",
        )
        found = f"On {how_many(runs)}, {said} is missing or zero."
        diagnosis = Diagnosis("missing-farkas", "The Farkas vector is missing", found, advice)
        return Fault(diagnosis, runs, shows, has, "y")
    shows = _certificate_test("infeasible", partial(_right_if_negated, evidence, "y"))
    if runs := _mended(evidence, wrong, shows, 2):
        advice = "Look at the sign with which you read off y, and at the handout's convention."
        found = f"On {how_many(runs)}, {said} would prove it with every sign turned."
        diagnosis = Diagnosis("negated-farkas", "The Farkas vector is negated", found, advice)
        return Fault(diagnosis, runs, shows, has, "y")
    return None


def _ray(evidence: Evidence) -> Fault | None:
    def x_is_not_wrong(run: CaseRun) -> bool:
        right_ray = run.case.expected["ray"]
        return _absent(run, "x") or evidence.passes_with(run, ray=right_ray)

    wrong, has = _failed_certificates(evidence, "unbounded"), partial(has_status, "unbounded")
    said = 'you rightly say "unbounded" and your ray'
    missing = _certificate_test("unbounded", partial(_absent_or_zero, "ray"))
    if runs := _mended(evidence, wrong, missing, 2):
        advice = evidence.advice(
            "Return a feasible x, and as the ray a direction in which it improves for ever.",
            simplex="Build it from the column that no row limits.",
        )
        found = f"On {how_many(runs)}, {said} is missing or zero."
        diagnosis = Diagnosis("missing-ray", "The ray is missing", found, advice)
        return Fault(diagnosis, runs, lambda x: missing(x) and x_is_not_wrong(x), has, "ray")
    shows = _certificate_test("unbounded", partial(_right_if_negated, evidence, "ray"))
    if runs := _mended(evidence, wrong, shows, 2):
        advice = evidence.advice(
            "The objective must improve along the ray.",
            simplex="The entering variable grows by 1, and each basic one by minus its entry.",
        )
        found = f"On {how_many(runs)}, {said} points backwards."
        diagnosis = Diagnosis("negated-ray", "The ray is negated", found, advice)
        return Fault(diagnosis, runs, shows, has, "ray")
    return None


FIELD_FAULTS = (_wrong_value, _wrong_x, _dual, _farkas, _ray)


def _certificate_test(status: str, test: Test) -> Test:
    return lambda run: true_status(run) == status and only_certificate_lost(run) and test(run)


def _failed_certificates(evidence: Evidence, status: str) -> list[CaseRun]:
    return list(filter(_certificate_test(status, lambda _: True), evidence.failures))


def _solves_opposite(evidence: Evidence, run: CaseRun) -> bool:
    task, case = evidence.task, evidence.pool.opposite(run.case)
    if case is None:
        return True  # A kit does not hold it for every LP, and such an LP refutes nothing.
    fields = run.reply.fields | ({"value": -_value(run)} if not _absent(run, "value") else {})
    for reply in (run.reply, Reply("returned", fields)):
        result = mark_case(task, case, reply)
        wrong = {part for part, holds in result.parts.items() if not holds}
        if result.outcome == "passed" or wrong == {"certificate"}:
            return True
    return False


def _x_is_whole(run: CaseRun) -> bool:
    return all(entry.denominator == 1 for entry in vector_of(run, "x"))


def _lost_fractions(run: CaseRun) -> bool:
    return _needs_fractions(run) and bool(vector_of(run, "x")) and _x_is_whole(run)


def _needs_fractions(run: CaseRun) -> bool:
    return _optimum_is_fraction(run) and all(x.denominator == 1 for x in run.case.problem.lp.c)


def _optimum_is_fraction(run: CaseRun) -> bool:
    return bool(run.case.expected.get("value", 0).denominator > 1)


def _optimum_is_nonzero(run: CaseRun) -> bool:
    """If the optimum is 0, y and -y may both be right."""
    return bool(run.case.expected.get("value"))


def _is_optimum(run: CaseRun, value: Fraction) -> bool:
    checker: Checker = run.case.key
    return checker.value(value).holds


def _value(run: CaseRun) -> Fraction:
    with suppress(Malformed):
        return Returned(run.reply.fields).number("value")
    return Fraction(10**100)  # Far from any optimum.


def _key_y(run: CaseRun) -> Vector:
    return tuple(run.case.expected.get("y", ()))


def _absent(run: CaseRun, name: str) -> bool:
    return run.reply.fields.get(name) is None


def _absent_or_zero(name: str, run: CaseRun) -> bool:
    return _absent(run, name) or set(vector_of(run, name)) == {0}


def _right_if_negated(evidence: Evidence, name: str, run: CaseRun) -> bool:
    return evidence.passes_with(run, **{name: [-entry for entry in vector_of(run, name)]})


def _right_with_some_signs(evidence: Evidence, run: CaseRun) -> bool:
    lp, y = run.case.problem.lp, vector_of(run, "y")
    turned = (rows for negated in _ROWS_NEGATED if any(rows := negated(lp)))
    changed = ([-entry if turn else entry for entry, turn in zip(y, rows)] for rows in turned)
    return any(evidence.passes_with(run, y=each) for each in changed)


def _has_negated_row(run: CaseRun) -> bool:
    """Whether a row that a solver may negate has a multiplier."""
    lp = run.case.problem.lp
    rows = zip(_key_y(run), lp.b, lp.relations)
    return any(y and (b < 0 or relation == ">=" or lp.sense == "min") for y, b, relation in rows)
