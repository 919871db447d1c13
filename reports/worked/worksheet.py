"""A problem sheet and its key. The answers are not passed to the sheet's templates."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from graders.course.assignment import Assignment
from graders.course.task import Task
from problem_bank import Problem
from reference import LP, InputError
from reference.rationals import exact_text
from reports.marks import SOLVING_KINDS
from reports.output.names import file_stems
from reports.typeset import MOST_COLUMNS, MOST_ROWS
from reports.worked.latex import document
from reports.worked.parts import KeyEntry, Part, Question
from reports.worked.solution import Solution, worked_page

Facts = Mapping[str, object]

_SOLVE = (
    "Solve each LP, and prove your answer. For an optimum, give x, its value and a dual solution "
    "y. If no point is feasible, give multipliers y that add the rows up to a contradiction. If "
    "the objective has no limit, give a feasible x and a ray."
)
_REVEALS_STATUS = re.compile("feasible|bounded|optim|empty|farkas|contradict", re.IGNORECASE)


@dataclass
class Worksheets:
    """Gathers the files to write, and what the instructor should know about them."""

    out: Path
    title: str | None = None
    files: dict[Path, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    _solved: dict[tuple[str, LP], Solution] = field(default_factory=dict)

    def of_problems(self, problems: Sequence[Problem]) -> None:
        part = Part("", _SOLVE)
        for problem in filter(self._fits, problems):
            part.questions.append(Question(f"Problem {len(part.answers) + 1}", problem.lp, []))
            part.answers.append(KeyEntry(_about(problem), [], self._solution(problem)))
        self._add([part], "", "sheet", "key")

    def of_assignment(self, assignment: Assignment, students: Sequence[str] = ()) -> None:
        """Use the public cases of the written tasks, or of all tasks if none is written."""
        self.title = self.title or assignment.title
        self.notes += assignment.warnings + assignment.notes
        tasks = [task for task in assignment.tasks if task.written] or assignment.tasks
        varies = any(not draw.hidden for task in tasks for draw in task.personal)
        if students and not varies:
            raise InputError(
                'every student would get the same sheet. For variants, add "per_student: true" '
                'to a "generate" entry that is not hidden. Or leave out --students.'
            )
        for student, stem in zip(students, file_stems(students)):
            parts = [self._part(task.for_student(student), len(tasks) > 1) for task in tasks]
            self._add(parts, f"For {student}", f"sheets/{stem}", f"keys/{stem}")
        if not students:
            sample = "A sample: each student is graded on a sheet of their own." if varies else ""
            if sample:
                self.notes.append(f"{sample} Make those with --students.")
            self._add([self._part(task, len(tasks) > 1) for task in tasks], sample, "sheet", "key")

    def _part(self, task: Task, titled: bool) -> Part:
        solves = task.settings.kind.strip().lower() in SOLVING_KINDS
        instructions = _SOLVE if solves and not task.written else task.kind.describe()
        part = Part(task.settings.id if titled else "", instructions)
        shown = (case for case in task.cases if not (case.hidden or case.instances))
        for number, case in enumerate(shown, 1):
            if self._fits(case.problem):
                part.questions.append(self._question(task, case.problem, case.given, number))
                part.answers.append(self._key(case.problem, case.expected, solves))
        return part

    def _question(self, task: Task, problem: Problem, given: Facts, number: int) -> Question:
        """The problem's id may reveal its status, so it is shown only for written answers."""
        name = problem.id
        if task.written and _REVEALS_STATUS.search(name):
            self.notes.append(
                f'The name "{name}" hints at the answer, but answers are graded under it. '
                "Copy the problem to a file, and give it a neutral id."
            )
        heading = f"Problem {number}: {name}" if task.written else f"Problem {number}"
        lp_is_the_answer = task.settings.kind.lower() == "model"
        return Question(heading, None if lp_is_the_answer else problem.lp, _facts(given))

    def _key(self, problem: Problem, expected: Facts, solves: bool) -> KeyEntry:
        if not solves:
            return KeyEntry(_about(problem), _facts(expected), None)
        y = expected.get("y")
        signed = {"With the signs that this task asks for, y": y} if y != problem.answer.y else {}
        return KeyEntry(_about(problem), _facts(signed), self._solution(problem))

    def _solution(self, problem: Problem) -> Solution:
        if (key := (problem.id, problem.lp)) not in self._solved:
            self._solved[key] = Solution.by_simplex(problem)
        return self._solved[key]

    def _fits(self, problem: Problem) -> bool:
        if not (fits := problem.lp.m <= MOST_ROWS and problem.lp.n <= MOST_COLUMNS):
            limit = f"{MOST_ROWS} rows and {MOST_COLUMNS} variables"
            self.notes.append(f'"{problem.id}" is left out: a sheet has room for {limit}.')
        return fits

    def _add(self, parts: list[Part], subtitle: str, sheet: str, key: str) -> None:
        if not (parts := [part for part in parts if part.questions]):
            reasons = "".join(f"\n{note}" for note in self.notes)
            raise InputError(f"no problem is left for a sheet. Name small, public ones.{reasons}")
        title = self.title or "Worksheet"
        bare = [Part(part.heading, part.instructions, part.questions) for part in parts]
        for stem, heading, shown in (sheet, title, bare), (key, f"Key: {title}", parts):
            page = {"title": heading, "subtitle": subtitle, "parts": shown}
            self.files[self.out / f"{stem}.html"] = worked_page("sheet", **page)
            self.files[self.out / f"{stem}.tex"] = document(heading, subtitle, shown)


def _about(problem: Problem) -> str:
    return f"{problem.title} ({problem.id})" if problem.title else problem.id


def _facts(facts: Facts) -> list[str]:
    return [f"{name} = {_in_full(value)}" for name, value in facts.items() if value is not None]


def _in_full(value: object) -> str:
    """Nothing is rounded or cut short, as a student has to compute with it."""
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{name}: {_in_full(x)}' for name, x in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_in_full, value))})"
    return exact_text(value) if isinstance(value, Fraction) else str(value)
