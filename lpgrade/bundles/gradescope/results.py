"""One student's marks as Gradescope's results.json.

Every word comes from the views of the student's own page, which hold nothing of a hidden case.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from graders.adjusting.late import Lateness
from graders.results import Diagnosis, Results, SubmissionResult
from reports.marks import OUTCOMES, SWEEP_WORDS
from reports.site.views import CaseView, TaskView, ViewBuilder, first_to_fix
from reports.suspects import describe_suspects

MAX_SUMMARY, MAX_CASE, MAX_CASES = 12_000, 3_000, 200_000
"""Characters of output: at the top, for one case, and for all cases before they get one line."""
MAX_FURTHER = 1_500
"""Characters for the example of each fault after a task's first."""
MAX_LINE = 200
PLACES = 4
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def bare_results(output: str) -> dict[str, Any]:
    formats = dict.fromkeys(("output_format", "test_output_format", "test_name_format"), "text")
    shown = {"visibility": "visible", "stdout_visibility": "hidden"}
    return {"score": 0, "output": capped(output, MAX_SUMMARY), "tests": [], **formats, **shown}


class ResultsWriter:
    def __init__(self, described: Results, total_points: float | None, late: Lateness) -> None:
        """`described` has the records of the tasks, with this student's own problems."""
        self._catalogue = ViewBuilder(described)
        self._total, self._late = total_points, late
        self._public = {
            task.id: {x.id for x in task.problems if not x.hidden} for task in described.tasks
        }

    def results(self, result: SubmissionResult, notes: Sequence[str] = ()) -> dict[str, Any]:
        views = [self._catalogue.for_student(task) for task in result.tasks]
        scale = self._total / result.max_score if self._total and result.max_score else 1.0
        summary = "\n\n".join(
            filter(None, [*notes, self._late.note, *result.notes, *_advice(views)])
        )
        tests = list(self._tests(result, views, scale))
        score = round(result.score * scale * float(1 - self._late.lost), PLACES)
        return bare_results(summary) | {"score": score, "tests": tests}

    def _tests(
        self, result: SubmissionResult, views: list[TaskView], scale: float
    ) -> Iterator[dict[str, Any]]:
        room, running = MAX_CASES, 0.0
        for number, (task, view) in enumerate(zip(result.tasks, views), 1):
            for case in sorted(_cases(view), key=lambda case: case.number):
                mark = case.result
                # Rounding the running total keeps the tests' sum at the assignment's points.
                before, running = running, running + mark.max_score * scale
                most = round(round(running, PLACES) - round(before, PLACES), PLACES)
                public = mark.problem in self._public[task.id]
                output = capped(_explanation(case), MAX_CASE if room > 0 else MAX_LINE)
                room -= len(output)
                names = task.id, mark.skill, case.name
                yield {
                    "name": capped(": ".join(filter(None, names)), MAX_LINE),
                    "number": f"{number}.{case.number}",
                    "score": round(most * mark.score / (mark.max_score or 1), PLACES),
                    "max_score": most,
                    "status": "passed" if mark.outcome == "passed" else "failed",
                    "output": output,
                    "visibility": "visible" if public else "after_published",
                }


def _cases(task: TaskView) -> list[CaseView]:
    return [*task.failed, *task.hidden, *task.not_run, *task.passed]


def _advice(tasks: list[TaskView]) -> Iterator[str]:
    first, lead = first_to_fix(tasks)
    if first and (first.error or first.explained or lead or first.review):
        yield f"{'THIS MARK NEEDS CHECKING' if first.review else 'FIX THIS FIRST'}: {first.id}"
        yield from _task_advice(first, lead)
    for task in tasks:
        if task is not first and (task.error or task.explained or task.review):
            yield f"THEN: {task.id}"
            yield from _task_advice(task, task.example)
    public = [case for task in tasks for case in _cases(task) if case.problem]
    if public and all(case.result.outcome == "passed" for case in public):
        yield "Every public case passed."
    if hidden := sum(len(_cases(task)) for task in tasks) - len(public):
        yield f"Hidden cases: {hidden}. Their marks are shown when grades are published."


def _task_advice(task: TaskView, case: CaseView | None) -> Iterator[str]:
    if task.review:
        yield f"The lost points may be the grader's fault, so tell your instructor. {task.review}"
    if task.error:
        yield task.error
    yield from (_cause("Likely cause", found) for found in task.diagnoses)
    if case:
        yield from _example(case, 2 * MAX_CASE)
    yield capped(describe_suspects(task.suspects), MAX_CASE)
    for found, own in task.further:
        yield _cause("Another likely fault", found)
        if own:
            yield from _example(own, MAX_FURTHER)


def _cause(title: str, found: Diagnosis) -> str:
    return f"{title}: {found.title}\n{found.evidence}\n{found.advice}"


def _example(case: CaseView, limit: int) -> Iterator[str]:
    yield case.name or "A small problem that shows it (it does not count towards the mark):"
    yield capped(_explanation(case), limit)


def _explanation(case: CaseView) -> str:
    result = case.result
    verdict = f"{OUTCOMES.get(result.outcome, result.outcome).capitalize()}. {result.message}"
    if result.own_score is not None:
        verdict = f'{verdict.strip()} Another case of the skill "{result.skill}" lowers this mark.'
    if result.instance:
        verdict += f"\n{SWEEP_WORDS}"
    if result.outcome in ("passed", "not-run") or not case.problem:
        return verdict.strip()
    given = [f"{name} = {value}" for name, value in case.problem.record.given.items()]
    lp = case.problem.lp
    stated = str(lp) if lp.m * lp.n <= 400 else f"{lp.m} rows and {lp.n} variables"
    checks = (f"{x.subject} needs {x.needs}; {x.found}" for x in result.checks if not x.holds)
    sections = {
        "The problem": "\n".join([stated, *given]),
        "Your answer": "\n".join(f"{name} = {x}" for name, x, _ in case.answers if x),
        "One right answer": "\n".join(f"{name} = {x}" for name, _, x in case.answers if x),
        "Checks that fail": "\n".join(checks),
        "Traceback": result.traceback,
        "To see it happen, paste this under your code": case.reproduce,
        "What your code printed": result.output,
    }
    parts = (f"{title}:\n{text.rstrip()}" for title, text in sections.items() if text.strip())
    return "\n\n".join([verdict.strip(), *parts])


def capped(text: str, limit: int) -> str:
    """The text without control characters, cut at the limit."""
    text = _CONTROL.sub("?", text.replace("\r\n", "\n"))
    return text if len(text) <= limit else text[: limit - 6] + " [cut]"
