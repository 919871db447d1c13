"""The class page, and the two pages about each student."""

import re
from typing import Any

from graders.results import Results, SubmissionResult
from reports.marks import OUTCOMES, all_warnings, look, name_of
from reports.rendering import render
from reports.site import adjustments, findings
from reports.site.grid import Grid
from reports.site.views import Catalogue, TaskView, first_to_fix

MOST_GROUPS = 60
TEMPLATES = ("base.html", *(f"site/{x}.html" for x in ("class", "cases", "student", "review")))
_PLACE = re.compile(r'([^\s"/\\]{1,100})"?, line (\d{1,9})')


class Site:
    """The pages of a run. `pages` has a file name for each submission."""

    def __init__(self, results: Results, pages: list[str]) -> None:
        self._results, self._pages = results, pages
        self._catalogue = Catalogue(results)
        self._title = results.title or "Results"
        self._entries = adjustments.entries(results.overrides)

    def class_page(self, stamp: str) -> bytes:
        grid = Grid(self._results, self._pages, self._catalogue)
        mistakes = findings.shared_mistakes(grid)
        for number, mistake in enumerate(mistakes[:MOST_GROUPS]):
            for row in mistake.rows:
                row.groups.append(number)
        return render(
            "site/class.html",
            stamp=stamp,
            title=self._title,
            grid=grid,
            tasks=list(grid.tasks) if len(grid.tasks) > 1 else [],
            summary=findings.summary(grid.rows),
            distribution=findings.distribution(grid.rows),
            flagged=[row for row in grid.rows if row.flags],
            missing=[row for row in grid.rows if row.result.origin.missing],
            adjusted=[(row, steps) for row in grid.rows if (steps := _own_steps(row.result))],
            dropped=self._results.overrides.dropped,
            warnings=all_warnings(self._results),
            mistakes=mistakes[:MOST_GROUPS],
            unlisted=len(mistakes[MOST_GROUPS:]),
            hard=findings.nearly_all_fail(grid),
            script_data=_script_data(grid),
        )

    def student_page(self, index: int, stamp: str) -> bytes:
        student = self._results.submissions[index]
        tasks = [self._catalogue.for_student(task) for task in student.tasks]
        return render("site/student.html", stamp=stamp, **self._marks(student, tasks))

    def review_page(self, index: int, stamp: str) -> bytes:
        student = self._results.submissions[index]
        tasks = [self._catalogue.for_instructor(task) for task in student.tasks]
        errors = {task.error for task in tasks}
        return render(
            "site/review.html",
            stamp=stamp,
            page=self._pages[index],
            previous=self._pages[index - 1] if index else "",
            following=self._pages[index + 1] if index + 1 < len(self._pages) else "",
            flags=[flag for flag in student.flags if flag not in errors],
            sources=_sources(student),
            name=name_of(student),
            origin=student.origin,
            entries=self._entries,
            form_data=adjustments.form_data(student),
            **self._marks(student, tasks),
        )

    def _marks(self, student: SubmissionResult, tasks: list[TaskView]) -> dict[str, Any]:
        first, lead = first_to_fix(tasks)
        return {
            "title": self._title,
            "student": student.id,
            "score": student.score,
            "max_score": student.max_score,
            "notes": student.notes,
            "steps": adjustments.steps(student),
            "missing": student.origin.missing,
            "tasks": tasks,
            "first": first,
            "lead": lead,
        }


def _own_steps(student: SubmissionResult) -> list[adjustments.Step]:
    """A dropped problem is everyone's, so the class page lists it once."""
    return adjustments.steps(student, apart_from="dropped")


def _script_data(grid: Grid) -> dict[str, object]:
    """What the script needs to draw the cells. All 100,000 of a large class would fill 10 MB."""
    return {
        "outcomes": [[*look(name), OUTCOMES.get(name, name)] for name in grid.outcomes],
        "columns": [
            {
                "label": f"{column.number}. {column.problem_id}",
                "name": column.rate.name + " · hidden" * column.hidden,
                "task": column.task,
                "anchor": column.anchor,
                "tags": column.tags,
                "rate": column.rate.percent,
            }
            for column in grid.columns
        ],
    }


def _sources(student: SubmissionResult) -> list[tuple[str, str, list[int]]]:
    """Each file's name and text, and the lines at which an error was raised."""
    traces = {case.traceback for task in student.tasks for case in task.cases}
    traces.update(task.error for task in student.tasks)
    places = {found[-1] for trace in traces if (found := _PLACE.findall(trace))}
    return [
        (name, text, sorted(int(line) for file, line in places if file == name.split("/")[-1]))
        for name, text in student.sources.items()
    ]
