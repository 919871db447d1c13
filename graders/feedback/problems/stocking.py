"""Filling the stock of a student's kit."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from graders.course.task import Task
from graders.feedback.pool import Candidate, HiddenProblems
from graders.feedback.problems.candidates import Candidates
from graders.feedback.shrinking import cost
from graders.feedback.stock import Stock
from graders.kinds.judges.solve import SolveJudge
from reference import LP
from reference.errors import LpgradeError

MOST_EXTRA = 300
MOST_CYCLING = 16
MOST_PER_MODEL = 12


def stock_of(task: Task) -> Stock:
    """Tiny problems with their keys. None shares a rare number or row with a hidden problem."""
    if task.written:
        return Stock()
    pool, hidden = Candidates(task), HiddenProblems(task, parts=True)

    def kept(candidates: Iterable[Candidate], most: int | None = None) -> list[Candidate]:
        safe = (x for x in candidates if not any(map(hidden.revealed_by, _lps(x))))
        return list(map(_with_answer, islice(safe, most)))

    public = [case for case in task.calls() if not case.hidden]
    models = {case.problem.model: case.problem for case in public if case.problem.model}
    stock = Stock(kept(pool.sample), kept(pool.extra(), MOST_EXTRA))
    stock.by_model = {name: kept(pool.like(x), MOST_PER_MODEL) for name, x in models.items()}
    if not isinstance(task.kind, SolveJudge):
        return stock
    stock.cycles = kept(pool.cycling(), MOST_CYCLING)
    stock.series = [kept(series) for series in pool.extremes if kept(series[:1])]
    sampled = [each.case for each in stock.sample]
    others = [each.case for each in (*stock.more, *stock.cycles)]
    problems = [case.problem for case in (*public, *sampled, *others)]
    stock.facts["degenerate"] = {x.lp for x in problems if pool.has_fact("degenerate", x)}
    # The test for cycling is slow, and a sweep's tiny LPs almost never cycle.
    may_cycle = [x.problem for x in task.cases if not (x.hidden or x.instances)]
    may_cycle += [each.case.problem for each in stock.cycles]
    stock.facts["cycling"] = {x.lp for x in may_cycle if pool.has_fact("cycling", x)}
    for case in (*public, *sampled):
        if cost(case.problem.lp) == 1 and (opposite := pool.opposite(case)):
            stock.opposites[case.problem.lp] = opposite
    return stock


def _lps(candidate: Candidate) -> tuple[LP, LP]:
    return candidate.source, candidate.case.problem.lp


def _with_answer(candidate: Candidate) -> Candidate:
    """A judge may ask for the problem's answer, which a kit could not find."""
    with suppress(LpgradeError):
        candidate.case.problem.answer  # noqa: B018 (it is cached)
    return candidate
