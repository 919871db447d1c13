"""From a counterexample to the suspect lines, and to the edits that make the failures pass."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.course.simplicity import size
from graders.feedback.lines.coverage import Coverage
from graders.feedback.lines.edits import Edit, as_edit
from graders.feedback.lines.effects import try_changes
from graders.feedback.lines.ranking import Ranking
from graders.feedback.lines.source import Source
from graders.feedback.lines.suspects import MAX_SUSPECTS, SuspectWriter
from graders.feedback.lines.trials import Trials
from graders.feedback.search import Found, Shown
from graders.feedback.shrinking import cost
from graders.marking.mark_case import CaseRun
from graders.results import Suspect
from graders.sandbox.session import Session

MOST_FAILING, MOST_PASSING = 10, 32
_MAX_COST = 10
"""The `cost` of the largest counterexample that is worth watching."""


class Located(NamedTuple):
    suspects: list[Suspect]
    repairs: list[Edit]
    """Each makes all the problems tried here pass. Likeliest first, and not for the student."""


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The many nodes of the syntax trees would set it off, though they form no cycles."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def locate(
    task: RunnableTask, session: Session, found: Found, graded: Sequence[CaseRun], values: bool
) -> Located:
    """No hidden problem is used. Without `values`, nothing that the code computed is quoted.

    Of several faults, the first gets the first suspect, and each other one gets one after that.
    """
    codes = [diagnosis.code for diagnosis in found.diagnoses]
    if not found.shown or codes in (["unwritten"], ["slow"]):
        return Located([], [])
    search = _LineSearch(task, session, _passed(graded, found.probes))
    suspects, repairs = search.find(found.shown[0], codes[:1], values)
    others: list[Suspect] = []
    for shown, diagnosis in list(zip(found.shown, found.diagnoses))[1:MAX_SUSPECTS]:
        for other in search.find(shown, [diagnosis.code], values=False).suspects[:1]:
            other.evidence = f'This is for the fault "{diagnosis.title}". {other.evidence}'
            others.append(other)
    return Located([*suspects[:1], *others, *suspects[1:]][:MAX_SUSPECTS], repairs)


class _LineSearch:
    def __init__(self, task: RunnableTask, session: Session, passed: list[CaseRun]) -> None:
        self._task, self._session, self._passed = task, session, passed
        files, provided = session.program.files, task.provided.values()
        names = sorted(files, key=lambda name: name != session.program.main)
        self._source = Source({name: files[name] for name in names if files[name] not in provided})

    def find(self, shown: Shown, codes: list[str], values: bool) -> Located:
        task, source, program = self._task, self._source, self._session.program
        trials, failed = Trials(task, self._session, source), _failed(shown)
        if not (failed and source.statements and trials.load([])):
            return Located([], [])
        coverage = Coverage(task, trials, source, failed, self._passed)
        if not coverage.failing:
            return Located([], [])
        ranking = Ranking(coverage, task.names, codes)
        effects = try_changes(trials, coverage, ranking.chances())
        ranking.add(effects)
        example = next((x for x in coverage.failing if x.run is shown.run and values), None)
        chances = ranking.chances()
        repairs = [x for x in effects if x.repairs(coverage)]
        repairs.sort(key=lambda x: -chances[x.statement])
        files = [x.statement.file for x in repairs]
        return Located(
            SuspectWriter(program, trials, ranking, example).suspects(),
            [as_edit(file, program.files[file], x.change) for file, x in zip(files, repairs)],
        )


def _failed(shown: Shown) -> list[CaseRun]:
    """The counterexample, and tiny problems of all their sizes."""
    others = _tiny(run for run in shown.failures if run.case is not shown.run.case)
    # On a larger problem, a loop that makes many rounds may only be slow.
    most = 2 if shown.run.result.outcome == "timeout" else _MAX_COST
    first = [shown.run] if cost(shown.run.case.problem.lp) <= most else []
    return first + _spread(others, MOST_FAILING - 1)


def _passed(graded: Sequence[CaseRun], probes: Sequence[CaseRun]) -> list[CaseRun]:
    """The task's own cases were chosen to be tricky, so they show up many bad changes."""
    own, drawn = (
        _tiny(x for x in runs if x.result.outcome == "passed") for runs in (graded, probes)
    )
    own = _spread(own, MOST_PASSING // 2)
    return own + _spread(drawn, MOST_PASSING - len(own))


def _tiny(runs: Iterable[CaseRun]) -> list[CaseRun]:
    """Those of tiny problems that are not hidden, simplest first."""
    tiny = (run for run in runs if not run.case.hidden and cost(run.case.problem.lp) == 1)
    return sorted(tiny, key=lambda run: size(run.case.problem.lp))


def _spread(runs: list[CaseRun], count: int) -> list[CaseRun]:
    if len(runs) <= count:
        return runs
    return [runs[k * (len(runs) - 1) // (count - 1)] for k in range(count)]
