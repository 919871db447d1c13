"""From a counterexample to the suspect lines, and to the edits that make the failures pass."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.course.simplicity import size
from graders.feedback.lines.coverage import Coverage
from graders.feedback.lines.edits import Edit, as_edit
from graders.feedback.lines.effects import try_changes
from graders.feedback.lines.ranking import Ranking
from graders.feedback.lines.source import Source
from graders.feedback.lines.suspects import SuspectWriter
from graders.feedback.lines.trials import Trials
from graders.feedback.search import Found
from graders.feedback.shrinking import cost
from graders.marking.mark_case import CaseRun
from graders.results import Suspect
from graders.sandbox.session import Session

MOST_FAILING, MOST_PASSING = 10, 40
_MAX_COST = 10
"""The `cost` of the largest counterexample that is worth watching."""


class Located(NamedTuple):
    suspects: list[Suspect]
    repairs: list[Edit]
    """Each makes all the problems tried here pass. Likeliest first, and not for the student."""


def locate(
    task: RunnableTask, session: Session, found: Found, graded: Sequence[CaseRun], values: bool
) -> Located:
    """No hidden problem is used. Without `values`, nothing that the code computed is quoted."""
    shown, codes = found.shown, [diagnosis.code for diagnosis in found.diagnoses]
    if shown is None or "unwritten" in codes:
        return Located([], [])
    program = session.program
    own = {name: text for name, text in program.files.items() if text not in task.provided.values()}
    source = Source({program.main: own[program.main]} | own if program.main in own else own)
    failed, passed = _chosen(shown, [x for x in graded if not x.case.hidden], found.probes)
    trials = Trials(task, session, source)
    if not (failed and source.statements and trials.load([])):
        return Located([], [])
    coverage = Coverage(task, trials, source, failed, passed)
    if not coverage.failing:
        return Located([], [])
    ranking = Ranking(coverage, task.names, codes)
    effects = try_changes(trials, coverage, ranking.chances())
    ranking.add(effects)
    example = next((x for x in coverage.failing if x.run is shown and values), None)
    chances = ranking.chances()
    repairs = [x for x in effects if x.repairs(coverage)]
    repairs.sort(key=lambda x: -chances[x.statement])
    return Located(
        SuspectWriter(program, trials, ranking, example).suspects(),
        [as_edit(x.statement.file, own[x.statement.file], x.change) for x in repairs],
    )


def _chosen(
    shown: CaseRun, public: list[CaseRun], probes: list[CaseRun]
) -> tuple[list[CaseRun], list[CaseRun]]:
    """The failed runs to watch, and the passed ones: tiny problems, of all their sizes."""
    public, probes = (
        _tiny(x for x in runs if x.case is not shown.case) for runs in (public, probes)
    )
    failed = _spread(_tiny(x for x in public + probes if x.failed), MOST_FAILING - 1)
    # The task's own cases were chosen to be tricky, so they show up many bad changes.
    passed = _spread([x for x in public if x.result.outcome == "passed"], MOST_PASSING // 2)
    passed += _spread(
        [x for x in probes if x.result.outcome == "passed"], MOST_PASSING - len(passed)
    )
    # On a larger problem, a loop that makes many rounds may only be slow.
    most = 2 if shown.result.outcome == "timeout" else _MAX_COST
    if cost(shown.case.problem.lp) <= most:
        failed.insert(0, shown)
    return failed, passed


def _tiny(runs: Iterable[CaseRun]) -> list[CaseRun]:
    tiny = (run for run in runs if cost(run.case.problem.lp) == 1)
    return sorted(tiny, key=lambda run: size(run.case.problem.lp))


def _spread(runs: list[CaseRun], count: int) -> list[CaseRun]:
    if len(runs) <= count:
        return runs
    return [runs[k * (len(runs) - 1) // (count - 1)] for k in range(count)]
