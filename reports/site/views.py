"""What each page may show. Templates see these views, so they cannot leak what is left out here."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from graders.results import CaseResult, ProblemRecord, Results, SubmissionResult, TaskResult
from reference import LP
from reports.marks import count_outcomes
from reports.typeset import typeset


@dataclass
class ProblemView:
    record: ProblemRecord

    @cached_property
    def mathematics(self) -> Markup:
        return typeset(LP(**self.record.lp))


@dataclass
class CaseView:
    number: int
    name: str
    result: CaseResult
    problem: ProblemView | None = None

    @property
    def answers(self) -> list[tuple[str, str, str]]:
        """Each field, with the student's value and a right one."""
        given = self.result.answer
        right = self.problem.record.expected if self.problem else {}
        return [(name, given.get(name, ""), right.get(name, "")) for name in {**right, **given}]


@dataclass
class TaskView:
    id: str
    score: float
    max_score: float
    error: str
    counts: list[tuple[str, int]]
    failed: list[CaseView]
    """Public cases that lost points, each explained in full."""
    hidden: list[CaseView]
    """Hidden cases that lost points."""
    not_run: list[CaseView]
    passed: list[CaseView]


class Catalogue:
    """The public problems of a run. Each is typeset at most once for the whole class."""

    def __init__(self, results: Results) -> None:
        records = [((task.id, each.id), each) for task in results.tasks for each in task.problems]
        hidden = {key for key, record in records if record.hidden}
        self._public = {key: ProblemView(record) for key, record in records if key not in hidden}
        self._described = bool(results.tasks)

    def for_student(self, task: TaskResult) -> TaskView:
        """A task with nothing of its hidden cases but their outcomes and marks."""
        counts = count_outcomes(task.cases)
        view = TaskView(task.id, task.score, task.max_score, task.error, counts, [], [], [], [])
        own = {record.id: ProblemView(record) for record in task.problems if not record.hidden}
        for number, case in enumerate(task.cases, 1):
            problem = own.get(case.problem) or self._public.get((task.id, case.problem))
            # Where the problems are described, one that is not known to be public is hidden.
            if self._described and problem is None:
                mark = CaseResult("", case.outcome, case.score, case.max_score, "")
                shown, group = CaseView(number, "Hidden case", mark), view.hidden
            else:
                title = problem.record.title if problem else ""
                name = f"{title} ({case.problem})" if title else case.problem
                shown, group = CaseView(number, name, case, problem), view.failed
            if case.outcome == "passed":
                group = view.passed
            elif case.outcome == "not-run" and task.error:
                group = view.not_run
            group.append(shown)
        return view


@dataclass
class StudentRow:
    """A line of the class page."""

    result: SubmissionResult
    link: str

    @property
    def scores(self) -> dict[str, float]:
        return {task.id: task.score for task in self.result.tasks}

    @property
    def counts(self) -> list[tuple[str, int]]:
        return count_outcomes(case for task in self.result.tasks for case in task.cases)

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(task.error for task in self.result.tasks if task.error))
