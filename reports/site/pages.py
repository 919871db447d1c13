"""The class page, and the two pages about each student."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import msgspec

from graders.results import Results, SubmissionResult
from reports.fixes import fixes_of
from reports.marks import OUTCOMES, name_of, outcome_style
from reports.rendering import render
from reports.site import findings
from reports.site.grid import Grid
from reports.site.views import TaskView, ViewBuilder, adjustments, first_to_fix
from reports.summary import all_warnings

MOST_GROUPS, MOST_FIXES = 60, 40
_PLACE = re.compile(r'(?:(code cell \d+ of ).{0,200}?)?([^\s"/\\]{1,100})"?, line (\d{1,9})')


class Site:
    """The pages of a run. `pages` has a file name for each submission."""

    def __init__(self, results: Results, pages: list[str]) -> None:
        self._results, self._pages = results, pages
        self._views = ViewBuilder(results)
        self._title = results.title or "Results"
        self._entries = list(_leaves(msgspec.to_builtins(results.overrides), []))

    def class_page(self, stamp: str) -> bytes:
        grid = Grid(self._results, self._pages, self._views)
        mistakes = findings.shared_mistakes(grid)
        for number, mistake in enumerate(mistakes[:MOST_GROUPS]):
            for row in mistake.rows:
                row.groups.append(number)
        # A dropped problem applies to everyone, so it is listed once and not for each student.
        own = [(row, adjustments(row.result, apart_from="dropped")) for row in grid.rows]
        helped = sorted((row for row in grid.rows if row.fixes), key=lambda row: -row.fixes[0].gain)
        return render(
            "site/class.html",
            stamp=stamp,
            title=self._title,
            grid=grid,
            tasks=list(grid.tasks) if len(grid.tasks) > 1 else [],
            summary=findings.summary(grid.rows),
            distribution=findings.distribution(grid.rows),
            skills=findings.skill_marks(grid.rows),
            flagged=[row for row in grid.rows if row.flags],
            missing=[row for row in grid.rows if row.result.origin.missing],
            adjusted=[(row, changes) for row, changes in own if changes],
            dropped=self._results.overrides.dropped,
            warnings=all_warnings(self._results),
            mistakes=mistakes[:MOST_GROUPS],
            unlisted=len(mistakes[MOST_GROUPS:]),
            helped=helped,
            most_fixes=MOST_FIXES,
            hard=findings.nearly_all_fail(grid),
            script_data=_script_data(grid),
        )

    def student_page(self, index: int, stamp: str) -> bytes:
        student = self._results.submissions[index]
        tasks = [self._views.for_student(task) for task in student.tasks]
        return render("site/student.html", stamp=stamp, **self._shared_data(student, tasks))

    def review_page(self, index: int, stamp: str) -> bytes:
        student = self._results.submissions[index]
        tasks = [self._views.for_instructor(task) for task in student.tasks]
        data = self._shared_data(student, tasks)
        shown = " ".join(f"{task.error} {task.review}" for task in tasks)
        return render(
            "site/review.html",
            stamp=stamp,
            page=self._pages[index],
            previous=self._pages[index - 1] if index else "",
            following=self._pages[index + 1] if index + 1 < len(self._pages) else "",
            flags=[flag for flag in student.flags if flag not in shown],
            sources=_sources(student),
            fixes=fixes_of(student),
            hints_off={task.id for task in self._results.tasks if not task.line_hints},
            name=name_of(student),
            origin=student.origin,
            entries=self._entries,
            form_data=_form_data(student),
            **data,
        )

    def _shared_data(self, student: SubmissionResult, tasks: list[TaskView]) -> dict[str, object]:
        decided = {step.task for step in student.adjustments if step.kind == "score"}
        for task in tasks:
            if decided & {task.id, ""}:  # The instructor has set this score, or the whole one.
                task.review = ""
        first, lead = first_to_fix(tasks)
        return {
            "title": self._title,
            "student": student.id,
            "score": student.score,
            "max_score": student.max_score,
            "notes": student.notes,
            "steps": adjustments(student),
            "missing": student.origin.missing,
            "tasks": tasks,
            "first": first,
            "lead": lead,
        }


def _script_data(grid: Grid) -> dict[str, object]:
    """The data from which a script draws the cells. As HTML, 100,000 cells would fill 10 MB."""
    return {
        "outcomes": [[*outcome_style(name), OUTCOMES.get(name, name)] for name in grid.outcomes],
        "columns": [
            {
                "label": f"{column.number}. {column.problem_id}",
                "name": column.rate.name + (" · hidden" if column.hidden else ""),
                "task": column.task,
                "anchor": column.anchor,
                "tags": column.tags,
                "rate": column.rate.percent,
            }
            for column in grid.columns
        ],
    }


class _Source(NamedTuple):
    name: str
    text: str
    raised: list[int]
    """The lines at which an error was raised."""
    suspected: list[int]
    likeliest: list[int]


def _sources(student: SubmissionResult) -> list[_Source]:
    traces = {case.traceback for task in student.tasks for case in task.cases}
    traces.update(task.error for task in student.tasks)
    places = {found[-1] for trace in traces if (found := _PLACE.findall(trace))}
    sources = []
    for name, text in student.sources.items():
        suspects = [x for task in student.tasks for x in task.suspects if x.file == name]
        suspected = {k for x in suspects for k in range(x.first, x.first + len(x.source))}
        likeliest = {k for x in suspects for k in x.likeliest}
        raised = sorted(_lines_in(name, text, places))
        sources.append(_Source(name, text, raised, sorted(suspected), sorted(likeliest)))
    return sources


def _lines_in(name: str, text: str, places: set[tuple[str, str, str]]) -> Iterator[int]:
    """In a file that was a notebook, a cell's lines are counted from its heading."""
    for cell, file, line in places:
        if not cell and file == name.split("/")[-1]:
            yield int(line)
        elif cell and (heading := re.search(rf"(?m)^# %% {cell}.*{re.escape(file)}$", text)):
            yield text.count("\n", 0, heading.start()) + 1 + int(line)


def _leaves(data: object, path: list[str]) -> Iterator[tuple[list[str], str]]:
    """Each value in nested dictionaries, as text, with the keys that lead to it."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _leaves(value, [*path, key])
    else:
        yield path, data if isinstance(data, str) else repr(data).removesuffix(".0")


def _form_data(student: SubmissionResult) -> dict[str, object]:
    return {
        "student": student.id,
        "most": float(student.max_score),
        "tasks": [
            {
                "id": task.id,
                "most": float(task.max_score),
                "problems": [x.problem for x in task.cases],
            }
            for task in student.tasks
        ],
    }
