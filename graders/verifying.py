"""Checking one written answer, by the rules that homework is marked by."""

from fractions import Fraction

from graders.course.assignment import check_tolerance
from graders.kinds.returned import Returned
from graders.kinds.solve import judge_answer
from problem_bank import Problem
from reference import Answer
from reference.tolerance import DEFAULT_TOLERANCE, Checker


def verify(problem: Problem, answer: Answer, tolerance: Fraction = DEFAULT_TOLERANCE) -> list[str]:
    """What is wrong with the answer: nothing, if it is valid."""
    check_tolerance(tolerance)
    given = {name: value for name, value in vars(answer).items() if value is not None}
    fields = {name: list(x) if isinstance(x, tuple) else x for name, x in given.items()}
    returned = Returned(fields, f"only {', '.join(fields)}")
    findings = judge_answer(Checker(problem.lp, problem.answer, tolerance), returned)
    return [finding.message for finding in findings.values() if not finding.holds]
