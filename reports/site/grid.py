"""The class as a table of students by cases."""

from dataclasses import dataclass, field
from functools import cached_property

from graders.results import UNTRIED, Results, SubmissionResult
from reports.fixes import FixView, fixes_of
from reports.marks import OUTCOMES, count_outcomes, name_of, percent, reasons_to_look
from reports.site.views import ProblemView, ViewBuilder


@dataclass
class Rate:
    name: str
    passed: int = 0
    tried: int = 0

    @property
    def share(self) -> float:
        return self.passed / self.tried if self.tried else 0

    @property
    def percent(self) -> str:
        return percent(self.share) if self.tried else "–"


@dataclass
class CaseColumn:
    task: str
    number: int
    anchor: str
    problem_id: str
    problem: ProblemView | None
    rate: Rate
    hidden: bool
    tags: list[str]


@dataclass
class StudentRow:
    result: SubmissionResult
    page: str
    """The name of the student's file, in review/ and in students/."""
    cells: str = ""
    """A letter per column: "a" for the first of the grid's outcomes, and "." for no case."""
    groups: list[int] = field(default_factory=list)

    @property
    def name(self) -> str:
        return name_of(self.result)

    @property
    def scores(self) -> dict[str, float]:
        return {task.id: task.score for task in self.result.tasks}

    @property
    def share(self) -> float:
        return self.result.score / self.result.max_score if self.result.max_score else 1

    @property
    def counts(self) -> list[tuple[str, int]]:
        return count_outcomes(case for task in self.result.tasks for case in task.cases)

    @property
    def flags(self) -> list[str]:
        return reasons_to_look(self.result)

    @cached_property
    def fixes(self) -> list[FixView]:
        return fixes_of(self.result)


class Grid:
    """A column is a position in a task, since each student may have problems of their own."""

    def __init__(self, results: Results, pages: list[str], views: ViewBuilder) -> None:
        self.rows = [StudentRow(student, page) for student, page in zip(results.submissions, pages)]
        self.tasks: dict[str, list[CaseColumn]] = {task: [] for task in views.tasks}
        self._topics: dict[str, Rate] = {}
        seen: set[str] = set()
        for student in results.submissions:
            self._count(student, views)
            seen.update(case.outcome for task in student.tasks for case in task.cases)
        self.columns = [column for columns in self.tasks.values() for column in columns]
        self.outcomes = [name for name in OUTCOMES if name in seen] + sorted(seen - set(OUTCOMES))
        letters = {name: chr(ord("a") + index) for index, name in enumerate(self.outcomes)}
        for row in self.rows:
            cases = {task.id: task.cases for task in row.result.tasks}
            row.cells = "".join(
                "".join(letters[case.outcome] for case in cases.get(task, ())).ljust(len(each), ".")
                for task, each in self.tasks.items()
            )

    @property
    def topics(self) -> list[Rate]:
        """The pass rate of each tag, lowest first."""
        return sorted(self._topics.values(), key=lambda rate: (rate.share, rate.name))

    def _count(self, student: SubmissionResult, views: ViewBuilder) -> None:
        for task in student.tasks:
            columns = self.tasks[task.id]
            for index, (case, problem) in enumerate(zip(task.cases, views.problems(task))):
                tags = problem.record.tags if problem else []
                if index == len(columns):
                    place = task.id, index + 1, views.anchor(task.id, index + 1)
                    rate = Rate(problem.name if problem else case.problem)
                    hidden = bool(problem and problem.record.hidden)
                    columns.append(CaseColumn(*place, case.problem, problem, rate, hidden, tags))
                column = columns[index]
                if column.problem_id != case.problem:
                    column.problem_id = column.rate.name = "varies by student"
                if column.problem is not problem:
                    column.problem = None
                if case.outcome not in UNTRIED:
                    for rate in (column.rate, *map(self._topic, tags)):
                        rate.tried += 1
                        if case.outcome == "passed":
                            rate.passed += 1

    def _topic(self, tag: str) -> Rate:
        return self._topics.get(tag) or self._topics.setdefault(tag, Rate(tag))
