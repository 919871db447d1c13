"""Diagnoses of one step of a method, from the problems that fail and from changed copies."""

from functools import partial

from graders.feedback.diagnoses import shapes
from graders.feedback.diagnoses.evidence import (
    MAX_CHANCE,
    Evidence,
    Fault,
    Test,
    count_public,
    how_many,
    lost,
    true_status,
    vector_of,
)
from graders.feedback.diagnoses.experiments import mends
from graders.feedback.diagnoses.patterns import is_degenerate, needs_tie
from graders.marking.mark_case import CaseRun
from graders.results import Diagnosis

MAX_CHANCE_IF_CONFIRMED = 0.05
"""For a pattern that an experiment, or the answers themselves, also support."""


def artificial_left(evidence: Evidence) -> Fault | None:
    """Failures need both phase 1 and a tie. With only one of the two, the code is right."""

    def has(run: CaseRun) -> bool:
        return shapes.needs_phase_one(run) and true_status(run) != "infeasible"

    def fits(run: CaseRun) -> bool:
        # A wrong "infeasible" comes from the test of phase 1, and a timeout from its pivots.
        return (
            has(run)
            and evidence.claimed_status(run) != "infeasible"
            and run.result.outcome != "timeout"
        )

    def shows(run: CaseRun) -> bool:
        return fits(run) and needs_tie(evidence, run)

    failures = evidence.failures
    if evidence.method not in ("simplex", "unknown") or not evidence.explains(failures, fits, 2):
        return None
    tied = [
        x for x in evidence.runs if not shapes.needs_phase_one(x) and is_degenerate(evidence, x)
    ]
    examined = evidence.examined(failures)
    if count_public(tied) < 5 or not all(map(shows, examined)):
        return None
    is_simplex = evidence.method == "simplex"
    diagnosis = Diagnosis(
        "artificial-left",
        "An artificial variable stays basic, or is driven out wrongly"
        if is_simplex
        else "A tie at the first feasible point is handled wrongly",
        f"Your code fails {how_many(examined)} where the origin is not feasible, and solves each "
        f"once b is changed by about 0.0001. It handles the ties of {how_many(tied)} where the "
        "origin is feasible.",
        "After a tie, phase 1 can end with an artificial variable that is basic at 0. Before phase "
        "2, pivot it out on a nonzero entry of its row, of either sign. If there is none, drop the "
        "row."
        if is_simplex
        else "Look at the step from finding a feasible point to optimising. After a tie, a "
        "variable that you added may be 0 and still in use.",
    )
    return Fault(diagnosis, failures, shows, has)


def guessed_basis(evidence: Evidence) -> Fault | None:
    """Only x is wrong, and it is right once no column can look like a unit column by accident."""

    def only_x_is_wrong(run: CaseRun) -> bool:
        right = {name: x for name, x in run.case.expected.items() if name in ("x", "value")}
        return bool(vector_of(run, "x")) and "x" in right and evidence.passes_with(run, **right)

    runs = [run for run in evidence.failures if only_x_is_wrong(run)]
    advice = (
        "Keep a list of the basic variables, and read x from it. A column can look like a unit "
    )
    advice += "column without being basic."
    return _unit_columns(evidence, runs, only_x_is_wrong, advice, part="x")


def guessed_start(evidence: Evidence) -> Fault | None:
    """All failures have a unit column in A, and pass without it."""
    has = shapes.has_unit_column
    if not all(map(has, evidence.failures)) or evidence.chance(has) > MAX_CHANCE_IF_CONFIRMED:
        return None
    advice = (
        "Keep a list of the basic variables from the start. A column of A can look like a unit "
    )
    advice += "column without being basic."
    return _unit_columns(evidence, evidence.failures, has, advice)


def _unit_columns(
    evidence: Evidence, runs: list[CaseRun], fits: Test, advice: str, part: str = ""
) -> Fault | None:
    def shows(run: CaseRun) -> bool:
        experiments = evidence.experiments
        if not (fits(run) and mends(run, experiments.with_unequal_columns(run))):
            return False
        return not needs_tie(evidence, run) or part == "x"

    if evidence.method not in ("simplex", "unknown") or not evidence.among_graded(runs):
        return None
    examined = evidence.examined(runs)
    if len(examined) < 3 or not all(map(shows, examined)):
        return None
    # Rounding errors and ties also come and go with the factors.
    if all(needs_tie(evidence, run) for run in examined):
        return None
    found = (
        f"Your code fails {how_many(examined)} that it solves once each column is multiplied by "
    )
    found += "a number near 1, so that none looks like a unit column by accident."
    diagnosis = Diagnosis("guessed-basis", "The basis is guessed from unit columns", found, advice)
    return Fault(diagnosis, runs, shows, shapes.has_unit_column, part)


def parallel_rows(evidence: Evidence) -> Fault | None:
    """The failures are compared only with problems of their own sizes and statuses."""
    experiments, explained = evidence.experiments, evidence.failures
    if evidence.method == "seidel":  # In space, any two rows can be parallel on a third's boundary.
        evidence = evidence.outside(lambda x: x.case.problem.lp.n > 2 and not _parallel_or_zero(x))
    failures = evidence.failures
    # Only a method that intersects rows treats the bounds as rows too.
    along_bounds = evidence.method not in ("simplex", "interior")
    along_bounds &= not all(map(_parallel_or_zero, failures))

    def has(run: CaseRun) -> bool:
        return _parallel_or_zero(run) or (along_bounds and shapes.has_row_along_bound(run))

    def is_confirmed(run: CaseRun) -> bool:
        return mends(run, experiments.with_unequal_rows(run)) or mends(run, experiments.tilted(run))

    if not evidence.explains(failures, has):
        return None
    alike, examined = evidence.outside(partial(_is_unlike, failures)), evidence.examined(failures)
    chance = alike.chance(has)
    if chance > MAX_CHANCE_IF_CONFIRMED or all(needs_tie(evidence, run) for run in examined):
        return None
    if chance > MAX_CHANCE and not all(map(is_confirmed, examined)):
        return None
    # Many slips in phase 1 show only on opposite rows. Unlike a test for equal rows, they survive
    # when the rows are scaled.
    if evidence.method != "seidel" and all(map(shapes.needs_phase_one, failures)):
        copies = ((run, experiments.with_unequal_rows(run)) for run in examined)
        if not all(mends(run, copy) for run, copy in copies):
            return None
    words = "have parallel rows" + (" or bounds" if along_bounds else "")
    advice = evidence.advice(
        "Two rows with the same or opposite left sides may both matter, or contradict each other. "
        "Look at where you drop, merge or intersect rows.",
        seidel="On the boundary of one, the other reads 0 <= a number: test that number, and do "
        "not divide by the 0.",
    )
    found = alike.counts(has, words)
    diagnosis = Diagnosis("parallel-rows", "Repeated or parallel rows fail", found, advice)
    is_plain = any(shapes.has_parallel_rows(run) for run in failures if not run.case.hidden)
    return Fault(diagnosis, explained, shapes.has_parallel_rows if is_plain else has, has)


def _parallel_or_zero(run: CaseRun) -> bool:
    return shapes.has_parallel_rows(run) or shapes.has_zero_row(run)


def _is_unlike(failures: list[CaseRun], run: CaseRun) -> bool:
    """Whether no failure is as small as this problem and of the same sort."""
    lp = run.case.problem.lp
    return not any(
        lp.m >= x.case.problem.lp.m
        and lp.n >= x.case.problem.lp.n
        and true_status(x) == true_status(run)
        and shapes.needs_phase_one(x) <= shapes.needs_phase_one(run)
        for x in failures
    )


def start_at_zero(evidence: Evidence) -> Fault | None:
    """The usual start is not positive wherever the code fails, and a zero is seen to stay."""

    def has(run: CaseRun) -> bool:
        return min(shapes.shortest_solution(run)) <= 0

    def shows(run: CaseRun) -> bool:
        if x := vector_of(run, "x"):  # From a positive start, no entry ever becomes exactly 0.
            return any(start <= 0 == end for start, end in zip(shapes.shortest_solution(run), x))
        # With one row, the normal equations are singular only if x has a zero.
        broke_down = run.result.outcome == "error" or "nan" in repr(run.reply.fields)
        return broke_down and run.case.problem.lp.m == 1 and 0 in shapes.shortest_solution(run)

    failures = evidence.failures
    if evidence.method != "interior" or not evidence.explains(failures, has):
        return None
    with_x = [run for run in failures if vector_of(run, "x")]
    if not (all(map(shows, with_x)) and any(map(shows, failures))):
        return None
    stuck = list(filter(_is_zero_where_optimum_is_not, with_x))
    if count_public(stuck) < 2 and evidence.chance(has) > MAX_CHANCE_IF_CONFIRMED:
        return None
    diagnosis = Diagnosis(
        "start-at-zero",
        "The start is not strictly positive",
        evidence.counts(has, "have an entry of 0 or less in the shortest solution of Ax = b"),
        "An entry of x or s that starts at 0 cannot move. Start with every entry well above 0: the "
        "start need not meet Ax = b.",
    )
    return Fault(diagnosis, failures, shows, has)


def _is_zero_where_optimum_is_not(run: CaseRun) -> bool:
    entries = zip(
        shapes.shortest_solution(run), vector_of(run, "x"), run.case.expected.get("x", ())
    )
    return lost(run, "solution") and any(start <= 0 == end < best for start, end, best in entries)
