"""Digests of all that a run depends on."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from graders.course.task import Task
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.marking.requests import build_request

_ROOT = Path(__file__).parents[2]
_MARKING_PACKAGES = ("graders", "problem_bank", "reference")


def digest(*parts: object) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode("ascii")
        total.update(b"%d:" % len(data))
        total.update(data)
    return total.hexdigest()[:32]


def source_digest() -> str:
    """Of the part of our own code that marks depend on. It is the same on every system."""
    paths = (path for name in _MARKING_PACKAGES for path in (_ROOT / name).rglob("*.py"))
    return digest(*sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in paths))


@cache
def environment() -> str:
    """Our own code, Python, and every installed package, since a student may import any."""
    return digest(sys.version, sys.platform, _installed(), source_digest())


def _installed() -> list[str]:
    """Their folders' names hold the versions, so nothing need be imported."""
    names: set[str] = set()
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder) as entries:
            names.update(x.name for x in entries if x.name.endswith((".dist-info", ".egg-info")))
    return sorted(names)


def task_fingerprint(task: Task, feedback: bool) -> str:
    # The module of an instructor's own kind is named after its source.
    kind = type(task.kind).__module__
    cases = [(problem_record(case), build_request(task, case)) for case in task.cases]
    about = task.settings, task.seed, task.adapter, task.personal, task.confinement
    return digest(environment(), feedback, kind, about, cases)


def submission_fingerprint(submission: Submission) -> str:
    """Who handed it in, and when, is left out: that changes no run."""
    files = submission.files
    return digest(submission.id, submission.error, list(files), *files.values())
