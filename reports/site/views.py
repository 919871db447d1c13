"""What each page may show. Templates see these views, so they cannot leak what is left out here."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import msgspec
from markupsafe import Markup

from graders.results import (
    CaseResult,
    Diagnosis,
    Example,
    ProblemRecord,
    Results,
    SkillResult,
    SubmissionResult,
    Suspect,
    TaskResult,
)
from reference import LP, Answer
from reports.marks import SOLVING_KINDS, count_outcomes, failure_type, points
from reports.output.grades_csv import task_ids
from reports.output.results_file import lp_fields
from reports.pictures.region import lp_picture
from reports.priority import Failures, choose_first, split_diagnoses
from reports.typeset import typeset

_ADJUSTMENT_TITLES = {
    "dropped": "Problem dropped",
    "score": "Score changed",
    "comment": "Comment",
    "extension": "Extension",
    "late": "Late",
}


@dataclass(eq=False)
class ProblemView:
    record: ProblemRecord

    @property
    def name(self) -> str:
        return f"{self.record.title} ({self.record.id})" if self.record.title else self.record.id

    @cached_property
    def lp(self) -> LP:
        return LP(**self.record.lp)

    @cached_property
    def mathematics(self) -> Markup:
        return typeset(self.lp)

    @cached_property
    def steps(self) -> Markup:
        from reports.worked.html_steps import worked_steps  # It is not in a student's kit.

        return worked_steps(self.lp)

    def picture(self, vectors: dict[str, list[int | str]]) -> Markup:
        """The problem with a student's answer drawn in, if it can be drawn."""
        if not self.record.model and self.lp.n != 2:
            return Markup()
        return _picture(self, msgspec.json.encode(vectors))


@dataclass(eq=False)
class StoredAnswerView(ProblemView):
    """A problem in a student's kit. With no solver, it has no steps and no picture of a graph."""

    answers: Mapping[LP, Answer]

    @cached_property
    def steps(self) -> Markup:
        return Markup()

    def picture(self, vectors: dict[str, list[int | str]]) -> Markup:
        answer = self.answers.get(self.lp) if self.lp.n == 2 else None
        return _region_picture(self.lp, vectors, answer) if answer else Markup()


def shared_view(record: ProblemRecord) -> ProblemView:
    """One view for equal records: students with one mistake often get one counterexample."""
    return _view(msgspec.json.encode(record))


@lru_cache(maxsize=256)
def _view(record: bytes) -> ProblemView:
    return ProblemView(msgspec.json.decode(record, type=ProblemRecord))


@lru_cache(maxsize=256)
def _picture(problem: ProblemView, answer: bytes) -> Markup:
    from reports.pictures.graphs import model_picture  # It is not in a student's kit.

    record, vectors = problem.record, msgspec.json.decode(answer)
    if record.model and (drawn := model_picture(record.model, record.data, vectors)):
        return drawn
    return _region_picture(problem.lp, vectors)


def _region_picture(
    lp: LP, vectors: dict[str, list[int | str]], answer: Answer | None = None
) -> Markup:
    if lp.integer:  # The picture would mark the optimum of the relaxation.
        return Markup()
    in_plane = {name: entries for name, entries in vectors.items() if len(entries) == 2}
    return lp_picture(lp, point=in_plane.get("x"), ray=in_plane.get("ray"), answer=answer)


@dataclass
class AdjustmentView:
    title: str
    task: str
    text: str
    change: str


@dataclass
class CaseView:
    number: int
    name: str
    result: CaseResult
    problem: ProblemView | None = None
    anchor: str = ""
    reproduce: str = ""

    @property
    def answers(self) -> list[tuple[str, str, str]]:
        """Each field, with the student's value and a right one."""
        given = self.result.answer
        right = self.problem.record.expected if self.problem else {}
        return [(name, given.get(name, ""), right.get(name, "")) for name in {**right, **given}]

    @property
    def picture(self) -> Markup:
        return self.problem.picture(self.result.vectors) if self.problem else Markup()


@dataclass
class SkillView:
    result: SkillResult
    passed: int
    cases: int


@dataclass
class TaskView:
    id: str
    score: float
    max_score: float
    error: str
    counts: list[tuple[str, int]]
    solves: bool
    """Whether the task is to solve the LP, so that simplex steps explain the right answer."""
    review: str
    skills: list[SkillView]
    example: CaseView | None = None
    diagnoses: list[Diagnosis] = field(default_factory=list)
    """Those that `example` shows."""
    further: list[tuple[Diagnosis, CaseView | None]] = field(default_factory=list)
    """The other faults, each with its own example."""
    suspects: list[Suspect] = field(default_factory=list)
    failed: list[CaseView] = field(default_factory=list)
    """Cases that lost points, each explained in full."""
    hidden: list[CaseView] = field(default_factory=list)
    """Cases that lost points, of which only the mark may be shown."""
    not_run: list[CaseView] = field(default_factory=list)
    dropped: list[CaseView] = field(default_factory=list)
    passed: list[CaseView] = field(default_factory=list)

    @property
    def explained(self) -> bool:
        return bool(self.example or self.diagnoses or self.further or self.suspects)

    def alike(self, apart_from: CaseView | None = None) -> list[list[CaseView]]:
        """The failed cases, grouped by how they fail."""
        groups: dict[object, list[CaseView]] = {}
        for case in self.failed:
            if case is not apart_from:
                groups.setdefault(failure_type(case.result), []).append(case)
        return list(groups.values())


class ViewBuilder:
    """Knows the tasks and problems of a run, and makes the view of a student's task."""

    def __init__(self, results: Results, answers: Mapping[LP, Answer] | None = None) -> None:
        """If `answers` are given, the views use only those, and solve nothing."""
        self._answers = answers
        self._without_hints = {task.id for task in results.tasks if not task.line_hints}
        self.tasks = {task: number for number, task in enumerate(task_ids(results), 1)}
        self._kinds = {task.id: task.kind for task in results.tasks}
        self._problems: dict[tuple[str, str], ProblemView] = {}
        for task in results.tasks:
            # Of two problems with one id, the hidden one counts.
            for record in sorted(task.problems, key=lambda record: record.hidden):
                self._problems[task.id, record.id] = self._problem(record)

    def anchor(self, task: str, number: int) -> str:
        return f"task-{self.tasks[task]}-case-{number}"

    def problems(self, task: TaskResult) -> list[ProblemView | None]:
        """The problem of each case, where the results describe it."""
        own = {record.id: self._problem(record) for record in task.problems}
        return [
            own.get(case.problem) or self._problems.get((task.id, case.problem))
            for case in task.cases
        ]

    def for_student(self, task: TaskResult) -> TaskView:
        """A task with nothing of its hidden cases but their outcomes and marks."""
        return self._view(task, reveal=False)

    def for_instructor(self, task: TaskResult) -> TaskView:
        return self._view(task, reveal=True)

    def _view(self, task: TaskResult, reveal: bool) -> TaskView:
        counts = count_outcomes(case for case in task.cases if case.problem not in task.dropped)
        head = task.id, task.score, task.max_score, task.error, counts
        solves = self._kinds.get(task.id, "solve") in SOLVING_KINDS
        view = TaskView(*head, solves, task.review, _skills(task))
        if task.dropped and all(outcome == "passed" for outcome, _ in counts):
            view.review = ""
        else:
            self._explain(view, task, reveal)
        for number, (case, problem) in enumerate(zip(task.cases, self.problems(task)), 1):
            anchor = self.anchor(task.id, number)
            # Where the problems are described, one that is not known to be public is hidden.
            hidden = problem.record.hidden if problem else bool(self._kinds)
            if hidden and not reveal:
                bare = CaseResult("", case.outcome, case.score, case.max_score, "")
                bare.skill, bare.own_score = case.skill, case.own_score
                shown, group = CaseView(number, "Hidden case", bare, None, anchor), view.hidden
            else:
                name = problem.name if problem else case.problem
                name += " · hidden" if hidden else ""
                problem = self._shared(case.instance) if case.instance else problem
                shown, group = CaseView(number, name, case, problem, anchor), view.failed
            if case.problem in task.dropped:
                group = view.dropped
            elif case.outcome == "passed":
                group = view.passed
            elif case.outcome == "not-run" and task.error:
                group = view.not_run
            group.append(shown)
        return view

    def _explain(self, view: TaskView, task: TaskResult, reveal: bool) -> None:
        view.example = self._example(task.example)
        if task.counterexample and not task.example:
            problem = self._shared(ProblemRecord("", lp_fields(task.counterexample), {}))
            view.example = CaseView(0, "", CaseResult("", "wrong", 0, 0, ""), problem)
        view.diagnoses, further = split_diagnoses(task.diagnoses, task.example)
        view.further = [(each, self._example(each.example)) for each in further]
        if reveal or task.id not in self._without_hints:
            view.suspects = task.suspects

    def _example(self, example: Example | None) -> CaseView | None:
        if example is None or example.problem.hidden:
            return None
        problem = self._shared(example.problem)
        return CaseView(0, "", example.result, problem, reproduce=example.reproduce)

    def _problem(self, record: ProblemRecord) -> ProblemView:
        if self._answers is None:
            return ProblemView(record)
        return StoredAnswerView(record, self._answers)

    def _shared(self, record: ProblemRecord) -> ProblemView:
        return shared_view(record) if self._answers is None else self._problem(record)


def _skills(task: TaskResult) -> list[SkillView]:
    views = []
    for skill in task.skills:
        own = [x for x in task.cases if x.skill == skill.name and x.problem not in task.dropped]
        views.append(SkillView(skill, sum(x.outcome == "passed" for x in own), len(own)))
    return views


def adjustments(student: SubmissionResult, apart_from: str = "") -> list[AdjustmentView]:
    views = []
    for step in student.adjustments:
        title, old, new = _ADJUSTMENT_TITLES.get(step.kind, step.kind), step.before, step.after
        change = "" if old is None or new is None else f"{points(old)} → {points(new)}"
        if step.text and step.kind != apart_from:
            views.append(AdjustmentView(title, step.task, step.text, change))
    return views


def first_to_fix(tasks: list[TaskView]) -> tuple[TaskView | None, CaseView | None]:
    """The task to begin with, and the smallest problem that shows what is wrong with it."""
    lost = [task for task in tasks if task.error or task.failed or task.hidden or task.explained]
    if not lost:
        return None, None
    failures = []
    for task in lost:
        cases = [(x.result, x.problem.record if x.problem else None) for x in task.failed]
        failures.append(Failures(bool(task.error), task.explained, cases))
    first, smallest = choose_first(failures)
    task = lost[first]
    if task.error:
        return task, None
    return task, task.example or (None if smallest is None else task.failed[smallest])
