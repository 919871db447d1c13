"""Digests of all that a run depends on."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from graders.course.task import Task
from graders.intake.submission import Submission
from graders.marking import problem_record

_ROOT = Path(__file__).parents[2]
_PACKAGES = ("graders", "problem_bank", "reference")


def digest(*parts: object) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode("ascii")
        total.update(b"%d:" % len(data))
        total.update(data)
    return total.hexdigest()[:32]


@cache
def environment() -> str:
    """Our own code, Python, and every installed package, since a student may import any."""
    sources = sorted(
        os.path.join(folder, name)  # noqa: PTH118 (pathlib would double the time)
        for package in _PACKAGES
        for folder, _, names in os.walk(_ROOT / package)
        for name in names
        if name.endswith(".py")
    )
    return digest(sys.version, sys.platform, _installed(), *map(_content, sources))


def _content(path: str) -> bytes:
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123
        return file.readall()


def _installed() -> list[str]:
    """Their folders' names hold the versions, so nothing need be imported."""
    names: set[str] = set()
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder) as entries:
            names.update(x.name for x in entries if x.name.endswith((".dist-info", ".egg-info")))
    return sorted(names)


def task_print(task: Task, feedback: bool) -> str:
    # The module of an instructor's own kind is named after its source.
    kind = type(task.kind).__module__
    cases = [(problem_record(case), task.request(case)) for case in task.cases]
    about = task.settings, task.seed, task.adapter, task.personal, task.confinement
    return digest(environment(), feedback, kind, about, cases)


def submission_print(submission: Submission) -> str:
    """Who handed it in, and when, is left out: that changes no run."""
    files = submission.files
    return digest(submission.id, submission.error, list(files), *files.values())
