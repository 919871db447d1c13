"""What an instructor should know about the class as a whole."""

from dataclasses import dataclass, field
from statistics import fmean, median

from graders.results import UNTRIED, TaskResult
from reports.marks import percent
from reports.site.grid import CaseColumn, Grid, StudentRow

NEARLY_ALL, FEWEST_TRIES = 0.8, 3
MOST_NAMED = 4


@dataclass
class SharedMistake:
    task: str
    title: str
    detail: str
    diagnosed: bool
    rows: list[StudentRow] = field(default_factory=list)


@dataclass
class SkillMarks:
    """One skill, over the students whose work could be run."""

    task: str
    name: str
    points: float
    scores: list[float] = field(default_factory=list)

    @property
    def students(self) -> int:
        return len(self.scores)

    @property
    def full(self) -> int:
        return sum(score >= self.points for score in self.scores)

    @property
    def share(self) -> float:
        return 1 if self.full == self.students else fmean(self.scores) / self.points

    @property
    def percent(self) -> str:
        return percent(self.share)


def skill_marks(rows: list[StudentRow]) -> list[SkillMarks]:
    """The weakest skill first."""
    found: dict[tuple[str, str], SkillMarks] = {}
    for task in (task for row in rows for task in row.result.tasks if not task.error):
        for skill in task.skills:
            marks = SkillMarks(task.id, skill.name, skill.max_score)
            found.setdefault((task.id, skill.name), marks).scores.append(skill.score)
    return sorted(found.values(), key=lambda marks: marks.share)


def summary(rows: list[StudentRow]) -> dict[str, float]:
    scores = [row.result.score for row in rows] or [0.0]
    return {
        "Students": len(rows),
        "Mean": fmean(scores),
        "Median": median(scores),
        "Full marks": sum(row.share >= 1 for row in rows),
    }


def distribution(rows: list[StudentRow]) -> list[int]:
    """How many are in each tenth of the marks, and then how many have full marks."""
    counts = [0] * 11
    for row in rows:
        # Round first, so that a share of 0.6999999999 counts as 70%.
        tenth = int(round(min(max(row.share, 0), 1) * 10, 9))
        counts[10 if row.share >= 1 else min(tenth, 9)] += 1
    return counts


def nearly_all_fail(grid: Grid) -> list[CaseColumn]:
    hard = [
        column
        for column in grid.columns
        if column.rate.tried >= FEWEST_TRIES
        and column.rate.tried - column.rate.passed >= NEARLY_ALL * column.rate.tried
    ]
    return sorted(hard, key=lambda column: column.rate.share)


def shared_mistakes(grid: Grid) -> list[SharedMistake]:
    """Group students by diagnosis, or else by the cases that they fail. Largest group first."""
    groups: dict[object, SharedMistake] = {}
    for row in grid.rows:
        for task in row.result.tasks:
            for code, found in {each.code: each for each in task.diagnoses}.items():
                mistake = SharedMistake(task.id, found.title, found.advice, diagnosed=True)
                groups.setdefault((task.id, code), mistake).rows.append(row)
            if not task.diagnoses and (failing := _failing(task)):
                if (task.id, failing) not in groups:
                    groups[task.id, failing] = _same_cases(grid.tasks[task.id], failing)
                groups[task.id, failing].rows.append(row)
    shared = [group for group in groups.values() if group.diagnosed or len(group.rows) > 1]
    return sorted(shared, key=lambda group: (-len(group.rows), not group.diagnosed))


def _failing(task: TaskResult) -> tuple[int, ...]:
    fine = ("passed", *UNTRIED)
    return tuple(index for index, case in enumerate(task.cases) if case.outcome not in fine)


def _same_cases(columns: list[CaseColumn], failing: tuple[int, ...]) -> SharedMistake:
    named = [columns[index] for index in failing[:MOST_NAMED]]
    detail = ", ".join(f"{column.number}. {column.problem_id}" for column in named)
    if len(failing) > MOST_NAMED:
        detail += f" and {len(failing) - MOST_NAMED} more"
    cases = "case" if len(failing) == 1 else f"{len(failing)} cases"
    return SharedMistake(
        columns[0].task, f"Lost points on the same {cases}", detail, diagnosed=False
    )
