"""Trying task kinds and templates."""

import re
from copy import copy
from functools import cache

from graders import find_submissions, read_assignment
from tests.support.classes import ROOT, quick_grade, write

TEMPLATES = ROOT / "examples" / "templates"


def model_solution(template):
    return (TEMPLATES / template / "solution.py").read_text(encoding="utf-8")


def with_small_sweeps(template):
    """The text of a template, for tests that need its shape and not its volume."""
    text = (TEMPLATES / template / "assignment.yaml").read_text(encoding="utf-8")
    return re.sub(r"(sweep: {count: )\d+", r"\g<1>4", text)


def changed(source, old, new):
    """The source with a mistake, or another right choice, put in."""
    assert old in source
    return source.replace(old, new)


@cache
def read_template(template):
    return read_assignment(TEMPLATES / template / "assignment.yaml")


def grade_template(folder, template, source, task=None):
    """The tasks' results by id; with `task`, the result of that one alone."""
    assignment = copy(read_template(template))
    assignment.tasks = [each for each in assignment.tasks if task in (None, each.settings.id)]
    student = find_submissions(write(folder / "s01.py", source))
    [graded] = quick_grade(assignment, student, feedback=False).submissions
    results = {each.id: each for each in graded.tasks}
    return results[task] if task else results


def messages(task):
    return " ".join(case.message for case in task.cases)
