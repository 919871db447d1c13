"""Marks and outcomes in words."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from markupsafe import Markup

from graders.results import CaseResult, Results, SubmissionResult
from graders.sandbox.policy import gap_words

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
# These say nothing of whether the code can solve the problem.
UNTRIED = ("not-run", "unjudged")
_LOOKS = {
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
def mark(score: float, out_of: float) -> str:
    most = points(out_of)
    if score < out_of and points(score) == most:
        most = f"{out_of:.12g}"
    return f"{points(score, out_of)} / {most}"


def name_of(student: SubmissionResult) -> str:
    """The name, where it is known and says more than the id."""
    return student.origin.name if student.origin.name != student.id else ""


def look(outcome: str) -> tuple[str, str]:
    """A style, and a sign that tells outcomes apart without colour."""
    return _LOOKS.get(outcome, ("bad", "✗"))


@lru_cache(maxsize=1024)
def badge(outcome: str, count: int | None = None) -> Markup:
    style, sign = look(outcome)
    words = OUTCOMES.get(outcome, outcome)
    text = words if count is None else f"{count} {words}"
    return Markup('<span class="badge {}"><b>{}</b> {}</span>').format(style, sign, text)


def count_outcomes(cases: Iterable[CaseResult]) -> list[tuple[str, int]]:
    """The outcomes that occur, best first, with how often."""
    counts = Counter(case.outcome for case in cases)
    return [(name, counts[name]) for name in {**OUTCOMES, **counts} if counts[name]]


def all_warnings(results: Results) -> list[str]:
    return [gap_words(results.unenforced)] * bool(results.unenforced) + results.warnings
