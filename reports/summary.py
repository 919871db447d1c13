"""The closing summary of a run, as text."""

import pickle
from statistics import fmean

from msgspec.structs import replace

from graders.results import Results, SubmissionResult, unenforced_words
from reports.fixes import fixes_of
from reports.marks import OUTCOMES, count_outcomes, name_of, points, reasons_to_look, score_out_of

MOST_ROWS, MOST_NAMED = 40, 10


def summary_rows(results: Results) -> list[list[str]]:
    """A row per student; for a large class, only those whose file could not be run."""
    rows = []
    for student in results.submissions:
        error = next((task.error for task in student.tasks if task.error), "")
        counts = count_outcomes(case for task in student.tasks for case in task.cases)
        outcomes = ", ".join(f"{count} {OUTCOMES.get(name, name)}" for name, count in counts)
        score = f"{points(student.score, student.max_score):>6} / {points(student.max_score)}"
        if (error and not student.origin.missing) or len(results.submissions) <= MOST_ROWS:
            adjusted = "" if student.raw_score in (None, student.score) else " (adjusted)"
            ran_some = any(not task.error for task in student.tasks)
            words = f"{outcomes}. {error[:200]}" if error and ran_some else error[:200] or outcomes
            rows.append([_id_and_name(student), score, words + adjusted])
    return rows[:MOST_ROWS]


def closing_line(results: Results) -> str:
    students = results.submissions
    full = sum(student.score >= student.max_score for student in students)
    mean = points(fmean([student.score for student in students] or [0]))
    return f"Graded {len(students)}: mean {mean}, {full} with full marks."


def class_notes(results: Results) -> list[str]:
    """Who needs a human, who handed in nothing, who was late, who has a fix, and the warnings."""
    students = results.submissions
    groups = {
        "Need a human": [x.id for x in students if reasons_to_look(x)],
        "Handed in nothing": [_id_and_name(x) for x in students if x.origin.missing],
        "Late": [x.id for x in students if any(s.kind == "late" and s.text for s in x.adjustments)],
        "Lateness in doubt": [x.id for x in students if any(s.flag for s in x.adjustments)],
    }
    lines = [f"{title} ({len(ids)}): {', '.join(ids)}" for title, ids in groups.items() if ids]
    if helped := [x.id for x in students if fixes_of(x)]:
        named = ", ".join(helped[:MOST_NAMED]) + (", ..." if helped[MOST_NAMED:] else "")
        lines.append(f"One edit would raise the mark ({len(helped)}): {named}")
    return [" ".join(line.split()) for line in lines] + all_warnings(results)


def all_warnings(results: Results) -> list[str]:
    gaps = [unenforced_words(results.unenforced)] if results.unenforced else []
    return gaps + results.warnings


def _id_and_name(student: SubmissionResult) -> str:
    return f"{student.id} ({name})" if (name := name_of(student)) else student.id


def scores_only(results: Results) -> Results:
    """A copy without cases and sources, which can fill hundreds of megabytes. For `moved_lines`."""
    students = [replace(student, tasks=[], sources={}) for student in results.submissions]
    # A deep copy, since the original ids and scores would keep the memory around them in use.
    copy: Results = pickle.loads(pickle.dumps(replace(results, submissions=students)))
    return copy


def moved_lines(before: Results, after: Results) -> list[str]:
    """A line for each student whose mark has changed, or who is in only one of the runs."""
    old, new = ({x.id: x for x in results.submissions} for results in (before, after))
    moved = []
    for name in sorted({*old, *new}):
        marks = [(x.score, x.max_score) if x else None for x in (old.get(name), new.get(name))]
        if marks[0] != marks[1]:
            was, now = (score_out_of(*each) if each else "none" for each in marks)
            moved.append(f"  {' '.join(name.split())}: {was} -> {now}")
    return [f"Marks that moved ({len(moved)}):", *moved] if moved else ["No mark moved."]
