"""From a failed task to its counterexample and diagnoses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from graders.course.runnable import RunnableTask
from graders.course.simplicity import oversize, size
from graders.feedback.diagnoses.diagnosing import diagnose, tests_for_example
from graders.feedback.diagnoses.evidence import Evidence, Fault, Test, run_size
from graders.feedback.diagnoses.experiments import Experiments
from graders.feedback.diagnoses.number_faults import MANY_DIGITS, largest_term
from graders.feedback.examples import example, without_student_text
from graders.feedback.pool import SWEEP_TRIES, Candidate, HiddenProblems, Pool
from graders.feedback.prober import BUDGET, Prober
from graders.feedback.shrinking import cost, without_names
from graders.kinds.judges.solve import SolveJudge
from graders.marking.mark_case import CaseRun
from graders.results import Diagnosis, Example
from graders.sandbox.session import Session

MAX_SHRUNK = 30
"""The `cost` of the largest LP that is worth shrinking."""
SHRINKING_CALLS = 100
"""For each counterexample. An LP that is too large to do by hand gets more."""
FEW_FAILURES, SECOND_SAMPLE = 12, 96
"""If fewer failures than this have no diagnosis, so many more LPs are tried."""


class Shown(NamedTuple):
    """The run that an example shows, and the failed runs that seem to have the same cause."""

    run: CaseRun
    failures: list[CaseRun]


class Found(NamedTuple):
    example: Example | None
    diagnoses: list[Diagnosis]
    shown: list[Shown]
    """One for each diagnosis, or else one for `example` if there is that."""
    probes: list[CaseRun]
    """All the runs on candidates, passed and failed. None is of a hidden problem."""


class NotConfirmed(Exception):
    """The code is slow or keeps state, so its runs on candidates do not explain its marks."""


@dataclass
class FeedbackSearch:
    task: RunnableTask
    candidates: Pool
    session: Session
    graded: list[CaseRun]
    """The task's cases so far. Some have failed."""
    saw_hidden: bool
    """Whether the code has seen a hidden problem, of any task, and so could reveal it."""

    def __post_init__(self) -> None:
        hidden = HiddenProblems(self.task, parts=self.saw_hidden)
        self._prober = Prober(self.task, self.session, self.graded, hidden)
        self._lost = sorted((run for run in self.graded if run.failed), key=run_size)
        self._public = next((run for run in self._lost if not run.case.hidden), None)
        self._may_shrink = True

    def find(self) -> Found:
        self._prober.run_all(self.candidates.sample, keep=BUDGET // 2, until_failure=False)
        self._look_further()
        try:
            return self._found(self._faults(), self._prober.runs)
        except NotConfirmed:
            self._prober.failures, self._may_shrink = [], False
            evidence = Evidence.of(self.task, self.candidates, self.graded, [])
            return self._found(diagnose(evidence, self.saw_hidden), [])

    def _found(self, faults: list[Fault], probes: list[CaseRun]) -> Found:
        runs = (self._run_for(fault, faults) for fault in faults)
        pairs = [(fault, run) for fault, run in zip(faults, runs) if run]
        diagnoses = [replace(x.diagnosis, example=self._example(run)) for x, run in pairs]
        if len(pairs) > 1:
            shown = [Shown(run, fault.runs) for fault, run in pairs]
        elif only := pairs[0][1] if pairs else self._simplest_run():
            shown = [Shown(only, [run for run in (*self._lost, *probes) if run.failed])]
        else:
            return Found(None, [], [], [])
        first = diagnoses[0].example if diagnoses else self._example(shown[0].run)
        return Found(first, diagnoses, shown, probes)

    def _example(self, run: CaseRun) -> Example:
        shown = example(self.task, run, self.session.program, seeded=not self._is_graded(run))
        # Without confinement, an earlier worker could have left a hidden problem for this one.
        if self.saw_hidden and self.session.unenforced:
            return without_student_text(shown, run)
        return shown

    def _faults(self) -> list[Fault]:
        """This comes before any shrinking, whose LPs are too much alike to count as evidence."""
        prober, pool = self._prober, self.candidates
        experiments = Experiments(self.task, prober.experiment if pool.sample else None)

        def evidence() -> Evidence:
            return Evidence.of(self.task, pool, self.graded, prober.runs, experiments)

        faults = diagnose(first := evidence(), self.saw_hidden)
        rest = first.without(faults).failures
        can_tell = isinstance(self.task.kind, SolveJudge) and any(map(self._is_graded, rest))
        if can_tell and len(rest) < FEW_FAILURES and not self._only_loops():
            known = len(prober.runs)
            prober.run_all(islice(pool.extra(), SECOND_SAMPLE), BUDGET // 2, until_failure=False)
            if len(prober.runs) > known:
                return diagnose(evidence(), self.saw_hidden)
        return faults

    def _look_further(self) -> None:
        """Go on searching until there is a failure that is small enough to do by hand."""
        prober, pool = self._prober, self.candidates
        if not (self._found_small() or self._public):
            self._try_extremes(_any_failure)
        if not (self._found_small() or self._public):
            self._try_like_lost_sweep()
        outcomes = {run.result.outcome for run in self._lost}
        tried = {run.result.outcome for _, run in prober.failures}
        if "timeout" in outcomes - tried or ("error" in outcomes and not self._found_small()):
            self._first(pool.cycling(), _any_failure)
        loops = self._only_loops()
        # A pivot rule almost never cycles on a random LP.
        if pool.sample and not (self._found_small() or self._small_public() or loops):
            prober.run_all(pool.extra(), BUDGET // 2, until_failure=True)
        for run in self._lost[:3]:
            if not prober.failures and (run.case.hidden or run.case.problem.model):
                self._first(pool.like(run.case.problem), _any_failure)

    def _try_like_lost_sweep(self) -> None:
        """A hidden sweep's instance cannot be shown, but a sweep from a fixed seed can."""
        prober = self._prober
        if run := next((run for run in self._lost if run.result.instance), None):
            prober.left += SWEEP_TRIES
            prober.run_all(self.candidates.like_sweep(run.case.problem.id), 0, until_failure=True)
            prober.left = min(prober.left, BUDGET // 2) if prober.failures else BUDGET // 2

    def _try_extremes(self, test: Test) -> None:
        """Try numbers that are about as large or small as in a problem that cost points."""
        if (most := max(largest_term(run.case) for run in self._lost)) < MANY_DIGITS:
            return
        for plain, *others in self.candidates.extremes:
            allowed = [each for each in others if largest_term(each.case) <= 10 * most]
            run = self._prober.run(plain)
            if run and not run.failed and self._first(allowed[-1:], test):
                self._first(allowed, test)  # The mildest one that fails makes the best example.
                return

    def _run_for(self, fault: Fault, faults: list[Fault]) -> CaseRun | None:
        """The simplest run that shows this fault and no other."""
        for test in tests_for_example(fault, faults):
            if fault.depends_on_scale:
                self._prober.left = SHRINKING_CALLS
                self._try_extremes(test)
            own = (run for run in fault.runs if not run.case.hidden)
            probes = (run for _, run in self._prober.failures if fault.may_occur(run))
            if start := next(filter(test, sorted([*own, *probes], key=run_size)), None):
                run = self._confirmed(self._shrunk(start, test))
                return run if test(run) else None
        return None

    def _simplest_run(self) -> CaseRun | None:
        """The simplest failure, and if possible of a type that also lost points."""
        types = {_failure_type(run) for run in self._lost}

        def rank(run: CaseRun) -> tuple[int, ...]:
            return oversize(run.case.problem.lp), _failure_type(run) not in types, *run_size(run)

        def failures() -> Iterator[CaseRun]:
            yield from [self._public] if self._public else []
            yield from (run for _, run in self._prober.failures)

        if start := min(failures(), key=rank, default=None):
            self._shrunk(start, _any_failure)
            return self._confirmed(min(failures(), key=rank))
        return None

    def _confirmed(self, run: CaseRun) -> CaseRun:
        if self._is_graded(run):
            return run
        if not (again := self._prober.confirm(run)).failed:
            raise NotConfirmed
        return again

    def _shrunk(self, run: CaseRun, test: Test) -> CaseRun:
        """Take the first simpler LP that still fails the test, for as long as there is one."""
        prober, pool = self._prober, self.candidates
        sources = (each.source for each, own in prober.failures if own is run)
        lp = next(sources, None) or without_names(run.case.problem.lp)
        steps = pool.simpler(lp)
        prober.left = self._calls_for_shrinking(run) if self._may_shrink else 0
        while cost(lp) <= MAX_SHRUNK and prober.left > 0 and (step := next(steps, None)):
            if not (candidates := pool.of(step)):
                prober.left -= cost(step)  # For the attempt to make them.
            bound = run_size(run)
            if found := self._first(
                (x for x in candidates if size(x.case.problem.lp) < bound), test
            ):
                lp, run, steps = step, found, pool.simpler(step)
        return run

    def _calls_for_shrinking(self, run: CaseRun) -> int:
        if not oversize(run.case.problem.lp):
            return SHRINKING_CALLS
        if run.result.outcome != "timeout":
            return 3 * SHRINKING_CALLS
        # The pool's LPs on which a pivot rule cycles are about as small as such an LP can be.
        return BUDGET if self._is_graded(run) else SHRINKING_CALLS

    def _first(self, candidates: Iterable[Candidate], test: Test) -> CaseRun | None:
        """The first failed run that fits the test."""
        for candidate in candidates:
            if self._prober.left <= 0:
                break
            if (run := self._prober.run(candidate)) and run.failed and test(run):
                return run
        return None

    def _found_small(self) -> bool:
        return any(not oversize(run.case.problem.lp) for _, run in self._prober.failures)

    def _small_public(self) -> bool:
        return self._public is not None and not oversize(self._public.case.problem.lp)

    def _only_loops(self) -> bool:
        return all(run.result.outcome == "timeout" for run in self._lost)

    def _is_graded(self, run: CaseRun) -> bool:
        return any(run is other for other in self._lost)


def _any_failure(run: CaseRun) -> bool:
    return run.failed


def _failure_type(run: CaseRun) -> object:
    return run.result.outcome, tuple(run.result.parts.items())
