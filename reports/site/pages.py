"""The HTML pages."""

from collections.abc import Sequence
from statistics import fmean, median

from graders.results import Results, SubmissionResult
from reports.output.gradebook import task_ids
from reports.rendering import render
from reports.site.views import Catalogue, StudentRow


def class_page(results: Results, links: Sequence[str], stamp: str) -> bytes:
    rows = [StudentRow(student, link) for student, link in zip(results.submissions, links)]
    scores = [student.score for student in results.submissions] or [0.0]
    tasks = task_ids(results)
    return render(
        "class.html",
        stamp=stamp,
        title=results.title or "Results",
        rows=rows,
        tasks=tasks if len(tasks) > 1 else [],
        summary={
            "Students": len(rows),
            "Mean": fmean(scores),
            "Median": median(scores),
            "Lowest": min(scores),
            "Full marks": sum(row.result.score >= row.result.max_score for row in rows),
            "Could not load": sum(bool(row.errors) for row in rows),
        },
    )


def student_page(title: str, student: SubmissionResult, catalogue: Catalogue, stamp: str) -> bytes:
    return render(
        "student.html",
        stamp=stamp,
        title=title or "Results",
        student=student.id,
        score=student.score,
        max_score=student.max_score,
        notes=student.notes,
        tasks=[catalogue.for_student(task) for task in student.tasks],
    )
