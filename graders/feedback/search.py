"""From a failed task to its counterexample and diagnoses."""

from collections.abc import Iterable
from dataclasses import dataclass

from graders.course.task import Task
from graders.feedback.candidates import Candidates, hallmarks
from graders.feedback.diagnosing import diagnose
from graders.feedback.examples import example, sealed
from graders.feedback.shrinking import bare, excess, simpler, size
from graders.feedback.trials import BUDGET, Candidate, Prober, cost
from graders.marking.mark_case import Trial
from graders.results import Diagnosis, Example
from graders.sandbox.session import Session
from reference import LP

MAX_SHRUNK = 30
"""The `cost` of the largest LP that is worth shrinking."""
RESERVED = 150
"""Calls that looking for a failure leaves for shrinking it."""


@dataclass
class Search:
    task: Task
    candidates: Candidates
    session: Session
    graded: list[Trial]
    """The task's cases so far. Some have failed."""
    exposed: bool
    """Whether the code has met a hidden problem, of any task, and so may repeat it."""

    def __post_init__(self) -> None:
        self._prober = Prober(self.task, self.session, self.graded)
        hidden = (case.problem.lp for case in self.task.cases if case.hidden)
        self._secrets = {mark for lp in hidden for mark in hallmarks(lp, self.exposed)}
        failed = (trial for trial in self.graded if trial.failed)
        self._lost = sorted(failed, key=lambda trial: size(trial.case.problem.lp))
        self._public = next((trial for trial in self._lost if not trial.case.hidden), None)

    def run(self) -> tuple[Example | None, list[Diagnosis]]:
        prober = self._prober
        for candidate in self.candidates.survey:
            if prober.left > BUDGET // 2:
                self._try([candidate])
        # What shrinking tries is all alike, so it is no fair sample to count on.
        probes = list(prober.trials)
        self._look_further()
        if best := self._best():
            self._shrink(best.source, size(best.case.problem.lp))
        found = self._public
        if (best := self._best()) and not (found and _size(found) <= size(best.case.problem.lp)):
            if (trial := prober.confirm(best.case)).failed:
                found = trial
                probes += [trial] * all(trial.case is not other.case for other in probes)
            else:  # The code is slow or keeps state, so the probes say nothing of its marks.
                probes = []
        diagnoses = diagnose(self.task, self.graded, probes, self.exposed)
        if found is None:
            return None, diagnoses
        shown = example(self.task, found, self.session.program, seeded=found is not self._public)
        # A confined worker can be left nothing by an earlier one.
        leaky = self.exposed and self.session.gaps
        return sealed(shown, found) if leaky else shown, diagnoses

    def _look_further(self) -> None:
        """Until there is a failure that can be done by hand."""
        loops = all(trial.result.outcome == "timeout" for trial in self._lost)
        if not self._small() and any(x.result.outcome in ("timeout", "error") for x in self._lost):
            self._try(self.candidates.cycling())
        if self._public and not self._small() and not (loops and self._best()):
            lp = self._public.case.problem.lp
            self._shrink(bare(lp), size(lp), keep=BUDGET // 2)
        # A rule cycles on next to no LP that is drawn at random.
        if self.candidates.survey and not self._small() and not loops:
            for lp in self.candidates.reserve():
                if self._prober.left <= (RESERVED if self._public else BUDGET // 2):
                    break
                if self._try(self._priced(lp)):
                    break
        for trial in self._lost[:3]:
            if not self._best() and (trial.case.hidden or trial.case.problem.model):
                self._try(self.candidates.like(trial.case.problem))

    def _shrink(self, lp: LP, bound: tuple[int, ...], keep: int = 0) -> None:
        """Take the first simpler LP that still fails, for as long as there is one."""
        seen, steps = {lp}, simpler(lp)
        while cost(lp) <= MAX_SHRUNK and self._prober.left > keep and (step := next(steps, None)):
            if step in seen or size(step) >= size(lp):
                continue
            seen.add(step)
            smaller = (x for x in self._priced(step) if size(x.case.problem.lp) < bound)
            if found := self._try(smaller):
                lp, bound, steps = step, size(found.case.problem.lp), simpler(step)

    def _priced(self, lp: LP) -> list[Candidate]:
        """Making cases takes time even if there are none to run."""
        found = self.candidates.of(lp)
        self._prober.left -= 0 if found else cost(lp)
        return found

    def _try(self, candidates: Iterable[Candidate]) -> Candidate | None:
        for candidate in candidates:
            if self._prober.left <= 0:
                break
            echoes = self._secrets & hallmarks(candidate.case.problem.lp, self.exposed)
            if not echoes and self._prober.fails(candidate):
                return candidate
        return None

    def _small(self) -> bool:
        return (best := self._best()) is not None and not excess(best.case.problem.lp)

    def _best(self) -> Candidate | None:
        """The simplest failure, and if possible one of a sort that cost points."""
        sorts = {_sort(trial) for trial in self._lost}

        def rank(failure: tuple[Candidate, Trial]) -> tuple[int, ...]:
            trial = failure[1]
            return excess(trial.case.problem.lp), _sort(trial) not in sorts, *_size(trial)

        failures = self._prober.failures
        return min(failures, key=rank)[0] if failures else None


def _size(trial: Trial) -> tuple[int, ...]:
    return size(trial.case.problem.lp)


def _sort(trial: Trial) -> object:
    return trial.result.outcome, tuple(trial.result.parts.items())
