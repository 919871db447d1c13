"""Many more problems than a task has, which can prove an edit of its solution wrong."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from graders.course.simplicity import size
from graders.course.sweeps import has_facts
from graders.course.task import Task
from graders.feedback.problems.candidates import Candidates
from graders.kinds.base import Case
from graders.kinds.seeds import derive_seed
from graders.kinds.settings import Sweep
from problem_bank import Problem, load_bank
from reference.errors import LpgradeError

PLAIN_COUNT = 1000
"""The instances for a task without sweeps."""


def large_sweep(task: Task, purpose: str, times: int, least: int = 0) -> list[tuple[Problem, Case]]:
    """Each case with the problem that gives it, smallest first.

    Each of the task's own sweeps is drawn again, with so many `times` its instances. Other
    problems are added, until `least` have been drawn in all.
    """
    own, seed = task.sweeps.values(), derive_seed(purpose, task.seed, task.settings.id)
    drawn: list[tuple[Problem, Case]] = []
    for name, sweep in task.sweeps.items():
        drawn += islice(task.tiny_problems(sweep, derive_seed(seed, name)), times * sweep.count)
    # These show what the task's own sweeps leave out, such as a status or a size.
    count = max(len(drawn) // 4, least - len(drawn)) or PLAIN_COUNT
    scales = not own or any(sweep.scales for sweep in own)
    models = sorted({case.problem.model for case in task.cases})
    for model in models:
        sweep = Sweep(kind=model or None, rows=5, cols=5, scales=scales)
        drawn += _fair(task, islice(task.tiny_problems(sweep, seed), count // len(models)))
    return _by_size(drawn)


def bank_cases(task: Task) -> list[tuple[Problem, Case]]:
    return _by_size(_fair(task, _from_bank(task)))


def _fair(task: Task, pairs: Iterable[tuple[Problem, Case]]) -> list[tuple[Problem, Case]]:
    candidates, own = Candidates(task), task.sweeps.values()
    # What all of the task's sweeps ask for is taken to be needed for fairness.
    facts = {fact for sweep in own for fact in sweep.only if all(fact in x.only for x in own)}
    return [(x, case) for x, case in pairs if candidates.suits(case) and has_facts(case, facts)]


def _from_bank(task: Task) -> Iterator[tuple[Problem, Case]]:
    for problem in load_bank():
        with suppress(LpgradeError):  # It has numbers that the task cannot hand over.
            for case in task.cases_of(problem):
                task.check_numbers(case)
                yield problem, task.seeded(case)


def _by_size(pairs: list[tuple[Problem, Case]]) -> list[tuple[Problem, Case]]:
    return sorted(pairs, key=lambda pair: size(pair[1].problem.lp))
