"""Marks and outcomes in words. A student's kit has this file, so it uses no template library."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from graders.results import CaseResult, SubmissionResult

OUTCOMES = {
    "passed": "passed",
    "partial": "partly right",
    "wrong": "wrong",
    "malformed": "unreadable answer",
    "error": "error",
    "timeout": "out of time",
    "memory": "out of memory",
    "crash": "crashed",
    "not-run": "not run",
    "unjudged": "not judged",
}
# In these kinds of task the student solves the LP, so simplex steps explain the right answer.
SOLVING_KINDS = ("solve", "written")
SCORING_WORDS = {
    "share": "Each case earns an equal share",
    "all-or-nothing": "All or nothing: every case must be fully right",
    "worst-case": "Every case earns the share that the worst one earns",
}
SWEEP_WORDS = "A sweep earns what its worst problem earns. This is the smallest such problem."
_STYLES = {
    "passed": ("good", "✓"),
    "partial": ("part", "◐"),
    "malformed": ("bad", "?"),
    "error": ("bad", "!"),
    "timeout": ("bad", "T"),
    "memory": ("bad", "M"),
    "crash": ("bad", "C"),
    "not-run": ("idle", "–"),
    "unjudged": ("idle", "○"),
}


@lru_cache(maxsize=4096)
def points(score: float, out_of: float = 0) -> str:
    """A mark to two places, or to more where a loss would look like full marks."""
    if score < out_of and round(score, 2) >= round(out_of, 2):
        return f"{score:.12g}"
    return f"{score:.2f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=4096)
def score_out_of(score: float, out_of: float) -> str:
    """Such as "7.5 / 10"."""
    most = points(out_of)
    if score < out_of and points(score) == most:
        most = f"{out_of:.12g}"
    return f"{points(score, out_of)} / {most}"


def percent(share: float) -> str:
    """Rounded, but to 0% or 100% only if it is exactly that."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def failure_type(result: CaseResult) -> tuple[object, ...]:
    """It is equal for cases that fail in the same way."""
    lost = tuple(part for part, earned in result.parts.items() if not earned)
    exception = result.traceback.strip().rpartition("\n")[2].partition(":")[0]
    return result.outcome, lost, exception if result.outcome == "error" else ""


def name_of(student: SubmissionResult) -> str:
    """The student's name, or "" if it is unknown or the same as the id."""
    return student.origin.name if student.origin.name != student.id else ""


def reasons_to_look(student: SubmissionResult) -> list[str]:
    """Why the submission needs a human, if it does."""
    errors = [task.error for task in student.tasks if task.error]
    if student.origin.missing:  # These have a list of their own.
        return [flag for flag in student.flags if flag not in errors]
    return list(dict.fromkeys(student.flags + errors))


def outcome_style(outcome: str) -> tuple[str, str]:
    """A CSS class, and a sign that tells outcomes apart without colour."""
    return _STYLES.get(outcome, ("bad", "✗"))


def count_outcomes(cases: Iterable[CaseResult]) -> list[tuple[str, int]]:
    """The outcomes that occur, best first, with how often."""
    counts = Counter(case.outcome for case in cases)
    return [(name, counts[name]) for name in {**OUTCOMES, **counts} if counts[name]]
