"""Setting up a small course in a folder, and running the real command on it."""

import atexit
import json
import os
import subprocess
import sys
import textwrap
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from unittest import mock

import psutil
from click.testing import CliRunner

from graders import find_submissions, grade, read_assignment
from graders.pipeline import grade_class
from graders.sandbox.launcher import Launcher
from lpgrade.cli import cli

ROOT = Path(__file__).parents[2]
RIGHT = (ROOT / "examples" / "submissions" / "s01.py").read_text(encoding="utf-8")
WITH_NUMPY = (ROOT / "examples/templates/simplex/solution.py").read_text(encoding="utf-8")
THREE = "[dictionaries, negative-budget, open-strip]"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text), encoding="utf-8")
    return path


def assignment_file(folder, problems=f"[{{bank: {THREE}}}]", **keys):
    lines = "".join(f"\n    {key}: {value}" for key, value in keys.items())
    return write(folder / "hw.yaml", f"tasks:\n  - id: t{lines}\n    problems: {problems}\n")


def wrapping(body):
    """A right solver whose `solve` first runs the body, which may call `right`."""
    inner = textwrap.indent(textwrap.dedent(body), "    ")
    return f"{RIGHT}\nright = solve\ndef solve(c, A, b):\n{inner}\n    return right(c, A, b)\n"


@cache
def _launcher():
    atexit.register((launcher := Launcher()).close)
    return launcher


def quick_grade(assignment, submissions, **options):
    """`grade` on one job, with a fork server that the tests share: starting one takes 0.25 s."""

    def run_jobs(job, items, processes):
        return (job(item, _launcher()) for item in items)

    with mock.patch.object(grade_class, "run_jobs", run_jobs):
        return grade(assignment, submissions, **options)


def leftovers():
    """Our descendants, but for idle fork servers, each with the one worker that it keeps ready."""
    found = []
    for child in psutil.Process().children():
        below = child.children(recursive=True)
        found += [child, *below] if "spawned" in child.cmdline() else below[1:]
    return found


def grade_source(folder, source, feedback=False, **keys):
    """The one task's result, for one student."""
    student = write(folder / "class" / "s01.py", source)
    assignment = read_assignment(assignment_file(folder, **keys))
    results = quick_grade(assignment, find_submissions(student), feedback=feedback)
    return results.submissions[0].tasks[0]


grade_with_feedback = partial(grade_source, feedback=True)


def outcomes(task):
    return [case.outcome for case in task.cases]


def lpgrade(*arguments):
    return CliRunner().invoke(cli, [str(each) for each in arguments], catch_exceptions=False)


def start_lpgrade(*arguments, **options):
    """The command in a process of its own."""
    environment = os.environ | options.pop("env", {})
    return subprocess.Popen(
        [sys.executable, "-m", "lpgrade", *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env=environment,
        **options,
    )


def scores(out):
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    return {student["id"]: student["score"] for student in results["submissions"]}


def notebook(*cells):
    cells = [{"cell_type": "code", "source": cell} for cell in cells]
    return json.dumps({"cells": cells, "nbformat": 4, "nbformat_minor": 5, "metadata": {}})


def grade_files(folder, files, feedback=False, **keys):
    """The result of one student, who handed in these files."""
    for name, source in files.items():
        write(folder / "class" / "s01" / name, source)
    assignment = read_assignment(assignment_file(folder, **keys))
    [student] = quick_grade(
        assignment, find_submissions(folder / "class"), feedback=feedback
    ).submissions
    return student


@contextmanager
def counting_workers():
    """Gives a mock whose `call_count` is the number of workers started."""
    with mock.patch.object(Launcher, "start", autospec=True, side_effect=Launcher.start) as start:
        yield start
