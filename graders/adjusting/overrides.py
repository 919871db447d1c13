"""Reading overrides.yaml, and checking it against the class."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from graders.platforms import times
from graders.results import Change, Overrides, Results, StudentChange
from problem_bank.documents import Document, Key, quote
from problem_bank.files import FilePath, read_text
from reference.errors import suggest

if TYPE_CHECKING:
    from graders.course.assignment import Assignment
    from graders.intake.submission import Submission

FORMAT = 1


class Names(NamedTuple):
    """The students, tasks and problems that an overrides file may name.

    Example:
        names = Names.of_results(results)  # Or, before grading: Names.of_class(...)
    """

    students: Collection[str]
    points: dict[str, float]
    problems: dict[str, Collection[str]]

    @classmethod
    def of_class(cls, assignment: "Assignment", submissions: Sequence["Submission"]) -> "Names":
        tasks = {task.settings.id: task for task in assignment.tasks}
        return cls(
            dict.fromkeys(each.id for each in submissions),
            {name: task.settings.points for name, task in tasks.items()},
            {name: [case.problem.id for case in task.cases] for name, task in tasks.items()},
        )

    @classmethod
    def of_results(cls, results: Results) -> "Names":
        tasks = [task for student in results.submissions for task in student.tasks]
        problems: dict[str, dict[str, None]] = {task.id: {} for task in tasks}
        for task in tasks:
            problems[task.id].update(dict.fromkeys(case.problem for case in task.cases))
        students = dict.fromkeys(each.id for each in results.submissions)
        return cls(students, {task.id: task.max_score for task in tasks}, dict(problems))


def read_overrides(path: FilePath, names: Names) -> Overrides:
    """Read an overrides file. An unknown name or an impossible score raises InputError.

    Example:
        overrides = read_overrides("overrides.yaml", Names.of_results(results))
    """
    text = read_text(path)
    if all(line.strip()[:1] in ("", "#") for line in text.splitlines()):
        return Overrides()
    document = Document.parse(text, path)
    overrides = document.record(Overrides)
    if overrides.format != FORMAT:
        message = f"this lpgrade reads format {FORMAT}, not {overrides.format}. Upgrade lpgrade."
        raise document.error(message, "format")
    for student, change in overrides.students.items():
        _check_name(document, "student", names.students, "students", student)
        _check_student(document, change, names, "students", student)
    for task, problems in overrides.dropped.items():
        _check_name(document, "task", names.points, "dropped", task)
        for problem in problems:
            _check_name(document, "problem", names.problems[task], "dropped", task, problem)
        if len(problems) == len(names.problems[task]):
            message = f"this drops every problem of {quote(task)}. Keep one, or remove the task."
            raise document.error(message, "dropped", task)
    return overrides


def _check_student(document: Document, change: StudentChange, names: Names, *place: Key) -> None:
    _check_score(document, change, sum(names.points.values()), *place)
    with document.at(*place, "extension"):
        times.read_deadline(change.extension)
    if change.submitted:
        with document.at(*place, "submitted"):
            times.read_time(change.submitted)
    for task, part in change.tasks.items():
        _check_name(document, "task", names.points, *place, "tasks", task)
        _check_score(document, part, names.points[task], *place, "tasks", task)


def _check_name(document: Document, what: str, known: Collection[str], *place: Key) -> None:
    if (name := str(place[-1])) not in known:
        raise document.error(f"unknown {what} {quote(name)}. {suggest(name, known)}", *place)


def _check_score(document: Document, change: Change, most: float, *place: Key) -> None:
    if change.score is None:
        return
    if not 0 <= change.score <= round(most, 9):
        message = f"the score is {change.score:g}. Give one from 0 to {most:g}."
        raise document.error(message, *place, "score")
    if not change.reason.strip():
        raise document.error('a changed score needs a "reason". Add one.', *place, "score")
