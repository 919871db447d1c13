"""Diagnoses of `solve` answers that one small change would have made right."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from graders.feedback.diagnoses.evidence import Evidence, how_many, lost, true_status
from graders.marking.mark_case import CaseRun, mark_case, with_standard_status
from graders.results import Diagnosis
from graders.worker.wire import Reply
from problem_bank.returned import Malformed, Returned
from reference.rationals import Vector
from reference.tolerance import Checker


def answer_faults(evidence: Evidence) -> Iterator[Diagnosis]:
    if found := next(_whole_answer(evidence), None):
        yield found
        return
    for faults in (_solution, _dual, _farkas, _ray):
        if found := next(faults(evidence), None):
            yield found


def _whole_answer(evidence: Evidence) -> Iterator[Diagnosis]:
    wrong = [x for x in evidence.failures if lost(x, "status") or lost(x, "solution")]
    optima = [run for run in evidence.runs if _claimed_status(evidence, run) == "optimal"]
    if optima and evidence.explains(wrong + optima, lambda x: _solves_opposite(evidence, x), 8):
        yield Diagnosis(
            "swapped-sense",
            "Max and min are swapped",
            f"On {how_many(wrong)}, your answer is wrong, but right for the opposite objective.",
            "Look at the sign with which c enters, and at the test for an improving direction.",
        )
    fractional = [x for x in evidence.runs if _needs_fractions(x) and _vector(x, "x")]
    whole = all(entry.denominator == 1 for x in optima for entry in _vector(x, "x"))
    if whole and evidence.explains(fractional, lambda x: x.failed, 5):
        right = [x for x in optima if not x.failed and any(_vector(x, "x"))]
        if len(right) >= 3:
            yield Diagnosis(
                "whole-numbers",
                "Fractions are lost",
                f"On all {how_many(fractional)} whose optimum needs fractions, your x is whole.",
                "Look for an array of integers, a // or an int(). Build the tableau from floats.",
            )


def _solution(evidence: Evidence) -> Iterator[Diagnosis]:
    wrong = [run for run in evidence.failures if lost(run, "solution")]
    if any(lost(run, "status") for run in evidence.failures):
        return
    if evidence.explains(wrong, lambda x: _only_value_is_wrong(evidence, x)):
        if all(_is_optimum(run, -_value(run)) for run in wrong):
            code, title, how = "negated-value", "The value is negated", "minus the optimum"
        elif all(_value(x).denominator == 1 != x.case.expected["value"].denominator for x in wrong):
            code, title, how = "rounded-value", "The value is cut to a whole number", "rounded"
        else:
            code, title, how = "wrong-value", "x is right and the value is not", "not c.x"
        found = f"On {how_many(wrong)}, your x is optimal but your value is {how}."
        yield Diagnosis(code, title, found, "Look at the line that works out the value: use c.x.")
        return
    any_nonzero = any(map(_optimum_is_nonzero, wrong))
    if any_nonzero and evidence.explains(wrong, lambda x: _is_optimum(x, _value(x))):
        yield Diagnosis(
            "wrong-x",
            "The value is right and x is not",
            f"On all {how_many(wrong)} where your x is wrong, your value is the optimum.",
            "Look at how you read off x. Keep a list of the basic variables: "
            "a column can look basic without being so.",
        )


def _dual(evidence: Evidence) -> Iterator[Diagnosis]:
    wrong = _failed_certificates(evidence, "optimal")
    found = f"On {how_many(wrong)}, your optimum is right and your y"
    if evidence.explains(wrong, lambda run: _absent(run, "y")):
        advice = "Return the dual solution as y: at the optimum, it stands in the objective row."
        yield Diagnosis("missing-dual", "The dual is missing", f"{found} is missing.", advice)
    passed = (x for x in evidence.runs if true_status(x) == "optimal" and not x.failed)
    never_right = not any(any(_vector(x, "y")) for x in passed if _optimum_is_nonzero(x))
    if never_right and _right_if_negated(evidence, wrong, "y"):
        advice = "Look at the sign with which you read off y, and at the handout's convention."
        found += " would be right with every sign turned."
        yield Diagnosis("negated-dual", "The dual is right but negated", found, advice)
    if evidence.explains(
        wrong, lambda x: any(evidence.passes_with(x, y=y) for y in _with_row_signs_flipped(x))
    ):
        advice = "Where you negate a row, or turn min into max, give y its sign back afterwards."
        found += " is right but for some signs."
        yield Diagnosis("dual-signs", "Some entries of the dual are negated", found, advice)


def _farkas(evidence: Evidence) -> Iterator[Diagnosis]:
    wrong = _failed_certificates(evidence, "infeasible")
    found = f'On {how_many(wrong)}, you rightly say "infeasible" and your y'
    if evidence.explains(wrong, lambda x: _absent_or_zero(x, "y"), 2):
        advice = "Return as y the multipliers of the rows at the end of phase 1."
        found += " is missing or zero."
        yield Diagnosis("missing-farkas", "The Farkas vector is missing", found, advice)
    if _right_if_negated(evidence, wrong, "y"):
        advice = "Look at the sign with which you read off y at the end of phase 1."
        found += " would prove it with every sign turned."
        yield Diagnosis("negated-farkas", "The Farkas vector is negated", found, advice)


def _ray(evidence: Evidence) -> Iterator[Diagnosis]:
    wrong = _failed_certificates(evidence, "unbounded")
    found = f'On {how_many(wrong)}, you rightly say "unbounded" and your ray'
    if evidence.explains(wrong, lambda x: _absent_or_zero(x, "ray"), 2):
        advice = "Return a feasible x and a ray, built from the column that no row limits."
        yield Diagnosis("missing-ray", "The ray is missing", f"{found} is missing or zero.", advice)
    if _right_if_negated(evidence, wrong, "ray"):
        advice = "The entering variable grows by 1, and each basic one by minus its entry."
        yield Diagnosis("negated-ray", "The ray is negated", f"{found} points backwards.", advice)


def _failed_certificates(evidence: Evidence, status: str) -> list[CaseRun]:
    rest = (x for x in evidence.failures if true_status(x) == status and not lost(x, "solution"))
    return [run for run in rest if lost(run, "certificate")]


def _claimed_status(evidence: Evidence, run: CaseRun) -> object:
    reply = with_standard_status(evidence.task, run.case, run.reply)
    return reply.fields.get("status", "optimal" if reply.fields else None)


def _solves_opposite(evidence: Evidence, run: CaseRun) -> bool:
    task, case = evidence.task, evidence.pool.opposite(run.case)
    if case is None:
        return True  # A kit does not hold it for a large LP, which then refutes nothing.
    fields = run.reply.fields | ({"value": -_value(run)} if not _absent(run, "value") else {})
    for reply in (run.reply, Reply("returned", fields)):
        result = mark_case(task, case, reply)
        wrong = {part for part, holds in result.parts.items() if not holds}
        if result.outcome == "passed" or wrong == {"certificate"}:
            return True
    return False


def _only_value_is_wrong(evidence: Evidence, run: CaseRun) -> bool:
    right = run.case.expected
    given = _vector(run, "x") and not _absent(run, "value")
    return bool(given) and evidence.passes_with(run, value=right["value"], y=list(right["y"]))


def _needs_fractions(run: CaseRun) -> bool:
    value, costs = run.case.expected.get("value", 0), run.case.problem.lp.c
    return value.denominator > 1 and all(entry.denominator == 1 for entry in costs)


def _optimum_is_nonzero(run: CaseRun) -> bool:
    """If the optimum is 0, y and -y may both be right."""
    return bool(run.case.expected["value"])


def _is_optimum(run: CaseRun, value: Fraction) -> bool:
    checker: Checker = run.case.key
    return checker.value(value).holds


def _value(run: CaseRun) -> Fraction:
    with suppress(Malformed):
        return Returned(run.reply.fields).number("value")
    return Fraction(10**100)  # Far from any optimum.


def _vector(run: CaseRun, name: str) -> Vector:
    with suppress(Malformed):
        return Returned(run.reply.fields).vector(name)
    return ()


def _absent(run: CaseRun, name: str) -> bool:
    return run.reply.fields.get(name) is None


def _absent_or_zero(run: CaseRun, name: str) -> bool:
    return _absent(run, name) or set(_vector(run, name)) == {0}


def _right_if_negated(evidence: Evidence, runs: list[CaseRun], name: str) -> bool:
    def passes(run: CaseRun) -> bool:
        return evidence.passes_with(run, **{name: [-entry for entry in _vector(run, name)]})

    return evidence.explains(runs, passes, 2)


def _with_row_signs_flipped(run: CaseRun) -> Iterator[list[Fraction]]:
    """y with the signs flipped on the rows that a solver may have negated."""
    lp, y = run.case.problem.lp, _vector(run, "y")
    for rows in ([b < 0 for b in lp.b], [x == ">=" for x in lp.relations], [True] * lp.m):
        yield [-entry if flip else entry for entry, flip in zip(y, rows)]
