"""Which of a student's statements run on the problems that fail, and on those that pass."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from graders.course.runnable import RunnableTask
from graders.feedback.lines.source import Source, Statement
from graders.feedback.lines.trials import Outcome, Probe, Trials
from graders.marking.mark_case import CaseRun
from graders.worker.wire import Watch

MAX_ROUNDS = 5000
"""Of a loop, on a problem that is known to pass."""
_LEAST_LIMIT, _LIMIT_IF_NONE_PASS = 50, 300


@dataclass(eq=False)
class Covered:
    """The unchanged code on one problem."""

    run: CaseRun
    probe: Probe
    outcome: Outcome
    max_rounds: int
    statements: set[Statement]
    raised_at: list[Statement]
    stuck_in: Statement | None


class Coverage:
    """`failing` is empty if the watched calls do not show the failures."""

    def __init__(
        self,
        task: RunnableTask,
        trials: Trials,
        source: Source,
        failed: Sequence[CaseRun],
        passed: Sequence[CaseRun],
    ) -> None:
        self._task, self._trials, self.source = task, trials, source
        self.at_load: set[Statement] = set()
        """The statements that act only as the file loads, such as `EPS = 1e-9`."""
        # Under an adapter, the first call may load the file, so it is not recorded.
        trials.run([(Probe(task, (passed or failed)[0].case), Watch(_LIMIT_IF_NONE_PASS))])
        # Code that keeps state fails here what it passes after a fresh start.
        found = self._record(passed, MAX_ROUNDS)
        if not (found and all(x.outcome.passed for x in found)):
            trials.keeps_state = True
            found = self._record(passed, MAX_ROUNDS)
        self.passing = [x for x in found if x.outcome.passed]
        rounds = (min(x.outcome.seen.rounds, MAX_ROUNDS) for x in self.passing)
        self.usual_rounds = max(rounds, default=0)
        limit = max(3 * self.usual_rounds, _LEAST_LIMIT) if self.passing else _LIMIT_IF_NONE_PASS
        for each in self.passing:
            each.max_rounds = limit
        self.failing = [x for x in self._record(failed, limit) if not x.outcome.passed]
        self.failing = [x for x in self.failing if x.statements]

    def _record(self, runs: Sequence[CaseRun], max_rounds: int) -> list[Covered]:
        probes = [Probe(self._task, run.case) for run in runs]
        outcomes = self._trials.run([(x, Watch(max_rounds, lines=True)) for x in probes])
        source, found = self.source, []
        for run, probe, outcome in zip(runs, probes, outcomes):
            seen = outcome.seen
            statements = self._with_constants(source.on_lines(seen.lines))
            raised_at = source.at(*seen.stack[-1]) if seen.stack else []
            stuck_in = dict(enumerate(source.loops, 1)).get(seen.stopped_loop or 0)
            found.append(Covered(run, probe, outcome, max_rounds, statements, raised_at, stuck_in))
        return found

    def _with_constants(self, statements: set[Statement]) -> set[Statement]:
        """Add the constants that the statements name, and the headers of their functions."""
        names = {name.rpartition(".")[2] for x in statements for name in x.variables}
        added = {x for x in self._constants if not names.isdisjoint(x.written)}
        added |= {x.function for x in statements if x.function and x.function.parts}
        self.at_load |= added - statements
        return statements | added

    @cached_property
    def _constants(self) -> list[Statement]:
        outer = (x for x in self.source.statements if not x.function)
        return [x for x in outer if isinstance(x.node, ast.Assign | ast.AnnAssign)]

    def failing_with(self, statement: Statement) -> list[Covered]:
        return [x for x in self.failing if statement in x.statements]

    def passing_with(self, statement: Statement) -> list[Covered]:
        return [x for x in self.passing if statement in x.statements]
