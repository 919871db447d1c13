"""Diagnoses of `solve` code whose answer changes when the same LP is given in other units."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from graders.course.simplicity import numbers
from graders.feedback.diagnoses.evidence import (
    Evidence,
    Fault,
    Test,
    how_many,
    true_status,
)
from graders.feedback.diagnoses.experiments import mends
from graders.feedback.diagnoses.shapes import needs_phase_one
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, only_certificate_lost
from graders.results import Diagnosis

MANY_DIGITS = 20
"""An LP's scale can matter only if its `largest_term` is at least this."""
MOST_TESTED = 8
_THOUSAND, _MILLION = Fraction(2**10), Fraction(2**20)
"""Roughly. With a power of 2 the code makes the same rounding errors, so only sizes change."""
_RESIDUE = Fraction(1, 2**46)
"""About 1e-14: the size of a rounding error."""
Scaling = dict[str, Fraction]


class FixedNumber(NamedTuple):
    """A constant in the code that is too small or too large for some LPs."""

    code: str
    title: str
    cures: list[Scaling]
    """One of these mends a failure."""
    words: str
    advice: str


def largest_term(case: Case) -> int:
    """The largest numerator or denominator in the LP and its answer."""
    entries = numbers(case.problem.lp)
    for name in ("x", "y"):
        if isinstance(vector := case.expected.get(name), tuple):
            entries += [entry for entry in vector if isinstance(entry, Fraction)]
    return max((max(abs(x.numerator), x.denominator) for x in entries), default=1)


def has_many_digits(run: CaseRun) -> bool:
    return largest_term(run.case) >= MANY_DIGITS


def scale_fault(evidence: Evidence) -> Fault | None:
    """A constant that even the simplest LPs reveal, and that also explains lost points."""
    failures = list(filter(has_many_digits, evidence.failures))
    # Even a right interior-point method needs more steps, or another start, in other units.
    if evidence.method == "interior" or not evidence.among_graded(failures):
        return None
    public = [run for run in failures if not run.case.hidden]
    hidden = [run for run in failures if run.case.hidden]
    for constant in _fixed_numbers(evidence) if public else ():
        shows = _mended_by(evidence, constant.cures)
        graded = [run for run in evidence.among_graded(public)[:MOST_TESTED] if shows(run)]
        if not (graded or hidden):
            continue
        if mended := [run for run in public[:MOST_TESTED] if shows(run)] or graded:
            found = f"Your code fails {how_many(mended)} that it solves {constant.words}."
            diagnosis = Diagnosis(constant.code, constant.title, found, constant.advice)
            runs = list({id(run): run for run in (*mended, *graded, *hidden)}.values())
            return Fault(diagnosis, runs, shows, has_many_digits, depends_on_scale=True)
    return None


def _mended_by(evidence: Evidence, cures: list[Scaling]) -> Test:
    def shows(run: CaseRun) -> bool:
        # Scaling A may change the order of the steps, which can hide a fault of any other kind.
        usable = (x for x in cures if x.keys() <= {"b", "c"} or _has_uneven_matrix(run))
        copies = (evidence.experiments.scaled(run, **cure) for cure in usable)
        return has_many_digits(run) and any(mends(run, copy) for copy in copies)

    return shows


def _has_uneven_matrix(run: CaseRun) -> bool:
    sizes = [
        Fraction(1),
        *(abs(entry) for row in run.case.problem.lp.rows for entry in row.values()),
    ]
    return max(sizes) >= MANY_DIGITS * min(sizes)


def _fixed_numbers(evidence: Evidence) -> Iterator[FixedNumber]:
    """Those that the code is seen to have, when the simplest LPs that it solves are scaled."""
    huge, tiny, up = _MILLION**2, 1 / _MILLION, (_THOUSAND, _MILLION)
    # Small rows make the shadow prices large, which tells on an M that grows with c.
    if _breaks(evidence, c=huge) or (
        _breaks(evidence, rows=tiny) and not _breaks(evidence, rows=tiny, c=tiny)
    ):
        yield FixedNumber(
            "big-m",
            "The big M is too small" if evidence.method == "simplex" else "Large costs fail",
            [x for k in up for x in ({"c": 1 / k}, {"rows": k})],
            "in units that make the shadow prices smaller",
            evidence.advice(
                "Look for a fixed large number that has to outweigh the costs. For any such "
                "number, some LP needs more.",
                simplex="Keep M symbolic, or use two phases in place of a big M.",
            ),
        )
    if _breaks(evidence, b=huge) or (
        _breaks(evidence, columns=1 / huge) and not _breaks(evidence, rows=1 / huge, c=1 / huge)
    ):
        yield FixedNumber(
            "big-number",
            "The box is too small" if evidence.method == "seidel" else "Large solutions fail",
            [{"b": 1 / k} for k in up] + [{"columns": k} for k in up],
            "in units that make x smaller",
            evidence.advice(
                "Look for a large number that stands for infinity, or that limits x.",
                simplex="Start the search for the least ratio from math.inf, or from None.",
                seidel="Keep the box symbolic, or work out its size from both A and b.",
            ),
        )
    if any(
        _breaks(evidence, **{x: tiny}) and not _breaks(evidence, **{x: Fraction(1, 4)})
        for x in ("c", "rows", "b")
    ):
        yield FixedNumber(
            "large-epsilon",
            "The epsilon is too large",
            [x for k in up for x in ({"c": k}, {"b": k}, {"c": k, "b": k}, {"rows": k})],
            "once c, b or the rows are multiplied by a large number",
            "Small numbers of the problem are taken for 0. Look at the epsilon in your tests, and "
            f"at any rounding between steps. {_epsilon_words(evidence)}",
        )


def _simplest_solved(evidence: Evidence) -> list[CaseRun]:
    """One with a feasible origin, one without, and one that is infeasible. No optimum is 0."""
    failed = set(map(id, evidence.failures))
    solved = (run for run in evidence.runs if not (run.case.hidden or id(run) in failed))
    found: dict[object, CaseRun] = {}
    for run in solved:
        if run.case.expected.get("value") or true_status(run) == "infeasible":
            found.setdefault((true_status(run), needs_phase_one(run)), run)
    return list(found.values())


def _breaks(evidence: Evidence, **scaling: Fraction) -> bool:
    """Whether a simple LP gets a wrong status or x. A rounded answer does not count."""
    for run in _simplest_solved(evidence):
        if scaling.get("b", 1) < 1 and true_status(run) == "optimal":
            continue
        copy = evidence.experiments.scaled(run, **scaling)
        if copy and copy.failed and not only_certificate_lost(copy):
            right = {name: x for name, x in copy.case.expected.items() if name in ("value", "y")}
            if not evidence.passes_with(copy, **right):
                return True
    return False


def _epsilon_words(evidence: Evidence) -> str:
    if safe := evidence.task.settings.epsilon:
        return f"An epsilon from {float(safe[0]):g} to {float(safe[1]):g} suits this task."
    return "An epsilon of about 1e-9 suits most LPs."


def no_epsilon(evidence: Evidence) -> Fault | None:
    """Every failure comes and goes with the rounding errors, which the code takes for real."""
    if evidence.method == "interior" or not evidence.among_graded(evidence.failures):
        return None

    def shows(run: CaseRun) -> bool:
        def any_mends(factors: tuple[int, ...]) -> bool:
            scalings = ({name: k} for name in ("rows", "b") for k in factors)
            return any(mends(run, evidence.experiments.scaled(run, **x)) for x in scalings)

        return any_mends((3, 5, 7, 11, 13)) and not any_mends((2, 16))

    examined = evidence.examined(evidence.failures)
    if not (examined and _keeps_residues(evidence) and all(map(shows, examined))):
        return None
    diagnosis = Diagnosis(
        "no-epsilon",
        "Rounding errors are taken for real numbers",
        f"Your code fails {how_many(examined)} that it solves once b, or every row, is multiplied "
        "by a number such as 3 or 7. That changes only the rounding errors.",
        evidence.advice(
            "A float that should be 0 may come out as 1e-16. Compare with an epsilon in every "
            f"test, and not with 0. {_epsilon_words(evidence)}",
            simplex="That includes the pivot entry, the reduced costs and the end of phase 1.",
        ),
    )
    return Fault(diagnosis, evidence.failures, shows, has_many_digits)


def _keeps_residues(evidence: Evidence) -> bool:
    """Whether one of the code's tests tells a number as small as a rounding error from 0."""
    copies = (
        evidence.experiments.scaled(run, **{name: _RESIDUE})
        for run in _simplest_solved(evidence)
        if not needs_phase_one(run) or true_status(run) == "infeasible"
        for name in (("c", "rows") if true_status(run) == "optimal" else ("b",))
    )
    return any(copy and (not copy.failed or only_certificate_lost(copy)) for copy in copies)
