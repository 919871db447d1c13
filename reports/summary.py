"""The closing summary of a run, as text."""

from statistics import fmean

from graders.results import Results
from reports.marks import OUTCOMES, count_outcomes, points

MOST_ROWS = 40


def summary_rows(results: Results) -> list[list[str]]:
    """A row per student; for a large class, only those whose file could not be run."""
    rows = []
    for student in results.submissions:
        error = next((task.error for task in student.tasks if task.error), "")
        counts = count_outcomes(case for task in student.tasks for case in task.cases)
        outcomes = ", ".join(f"{count} {OUTCOMES.get(name, name)}" for name, count in counts)
        mark = f"{points(student.score, student.max_score):>6} / {points(student.max_score)}"
        if error or len(results.submissions) <= MOST_ROWS:
            rows.append([student.id, mark, error[:200] or outcomes])
    return rows[:MOST_ROWS]


def closing_line(results: Results) -> str:
    students = results.submissions
    full = sum(student.score >= student.max_score for student in students)
    mean = points(fmean([student.score for student in students] or [0]))
    return f"Graded {len(students)}: mean {mean}, {full} with full marks."
