"""From the marks that the code earned to the final ones."""

from collections.abc import Collection

from msgspec.structs import replace

from graders.adjusting.late import Lateness, lateness
from graders.results import (
    Adjustment,
    Change,
    Overrides,
    Results,
    StudentChange,
    SubmissionResult,
    TaskResult,
)
from graders.scoring import scored_skills, share_of, total


def adjust(results: Results, overrides: Overrides | None = None) -> Results:
    """Return new results with the late policy and these overrides. Earlier ones are undone.

    The order is: dropped problems, tasks' scores, lateness, and the whole score.

    Example:
        final = adjust(results, read_overrides("overrides.yaml", Names.of_results(results)))
    """
    overrides = overrides or Overrides()
    public = {(task.id, x.id) for task in results.tasks for x in task.problems if not x.hidden}
    students, untimed = [], []
    for student in map(_unadjusted, results.submissions):
        change = overrides.students.get(student.id) or StudentChange()
        origin = replace(student.origin, submitted=change.submitted or student.origin.submitted)
        late = lateness(results.late, origin, change.extension)
        if not late.timed:
            untimed.append(student.id)
        students.append(_Adjuster(student, public).apply(overrides.dropped, change, late))
    warnings = _warnings(results, overrides, untimed)
    return replace(results, submissions=students, overrides=overrides, warnings=warnings)


def _unadjusted(student: SubmissionResult) -> SubmissionResult:
    if student.raw_score is None:
        return student
    tasks = list(map(_unadjusted_task, student.tasks))
    flags = [flag for flag in student.flags if all(flag != x.flag for x in student.adjustments)]
    return replace(
        student, score=student.raw_score, raw_score=None, tasks=tasks, flags=flags, adjustments=[]
    )


def _unadjusted_task(task: TaskResult) -> TaskResult:
    if task.raw_score is None:
        return task
    skills = scored_skills(task.skills, task.cases)
    return replace(task, score=task.raw_score, raw_score=None, dropped=[], skills=skills)


class _Adjuster:
    """Adjusts one student's marks, and records each step."""

    def __init__(self, student: SubmissionResult, public: Collection[tuple[str, str]]) -> None:
        self._student, self._public = student, public
        self._steps: list[Adjustment] = []

    def apply(
        self, dropped: dict[str, dict[str, str]], change: StudentChange, late: Lateness
    ) -> SubmissionResult:
        student = self._student
        tasks = [
            self._task(task, dropped.get(task.id, {}), change.tasks.get(task.id) or Change())
            for task in student.tasks
        ]
        score = total(x.score for x in tasks) if self._steps else student.score
        score = self._changed("", self._late(score, change, late), change)
        if not self._steps:
            return student
        return replace(
            student,
            score=score,
            raw_score=student.score,
            tasks=tasks,
            flags=student.flags + [step.flag for step in self._steps if step.flag],
            adjustments=self._steps,
        )

    def _task(self, task: TaskResult, dropped: dict[str, str], change: Change) -> TaskResult:
        dropped_ids = [case.problem for case in task.cases if case.problem in dropped]
        score, skills = task.score, task.skills
        if dropped_ids:
            skills = scored_skills(skills, task.cases, dropped_ids)
            kept = [case for case in task.cases if case.problem not in dropped_ids]
            score = total(x.score for x in skills) if skills else share_of(task.max_score, kept)
            text = self._describe_dropped(task, dropped)
            self._steps.append(Adjustment("dropped", text, task.id, task.score, score))
        score = self._changed(task.id, score, change)
        if not dropped_ids and change.score is None:
            return task
        return replace(task, score=score, raw_score=task.score, dropped=dropped_ids, skills=skills)

    def _describe_dropped(self, task: TaskResult, dropped: dict[str, str]) -> str:
        """A sentence for each dropped case. The reason is not shown for a hidden problem."""
        public = {x.id for x in task.problems if not x.hidden}
        sentences = []
        for number, case in enumerate(task.cases, 1):
            if (name := case.problem) in dropped:
                shown = name in public or (task.id, name) in self._public
                reason = dropped[name].strip().rstrip(".")
                about = f"Case {number}, {name}," if shown else f"Hidden case {number}"
                sentences.append(f"{about} was dropped{f': {reason}' if shown and reason else ''}.")
        return " ".join([*sentences, "The other cases count for more."])

    def _late(self, score: float, change: StudentChange, late: Lateness) -> float:
        if change.extension:
            reason = f": {change.reason}" if change.reason and change.score is None else ""
            self._steps.append(Adjustment("extension", change.extension + reason))
        # If the instructor has set the score, the time no longer matters.
        flag = late.flag if change.score is None else ""
        if late.lost:
            before, score = score, round(score * (1 - late.lost), 9)
            self._steps.append(Adjustment("late", late.note, "", before, score, flag))
        elif flag:
            self._steps.append(Adjustment("late", "", flag=flag))
        return score

    def _changed(self, task: str, score: float, change: Change) -> float:
        if change.score is not None:
            self._steps.append(Adjustment("score", change.reason, task, score, change.score))
        if change.comment:
            self._steps.append(Adjustment("comment", change.comment, task))
        return score if change.score is None else change.score


def _warnings(results: Results, overrides: Overrides, untimed: list[str]) -> list[str]:
    if untimed:
        more = f" and {len(untimed) - 5} more" if len(untimed) > 5 else ""
        names = ", ".join(untimed[:5]) + more
        cure = 'Give a late one\'s time as "submitted" in overrides.yaml.'
        return [f"No time of submission is known for {names}, so no late penalty applies. {cure}"]
    if not results.late and any(x.extension or x.submitted for x in overrides.students.values()):
        return ['The assignment has no "late" policy, so extensions and times change no mark.']
    return []
