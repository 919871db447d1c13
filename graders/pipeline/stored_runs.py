"""The runs of earlier gradings, each under a fingerprint of all that it depends on."""

import hashlib
import json
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec

from graders.course.task import Task
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.marking.requests import kept_requests
from graders.pipeline.grade_task import GradedTask
from problem_bank.files import FilePath, write_atomic

_ROOT = Path(__file__).parents[2]
_MARKING_PACKAGES = ("graders", "problem_bank", "reference")
FOLDER = ".lpgrade"
Runs = dict[str, GradedTask]
"""By fingerprint."""


def digest(*parts: object) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode("ascii")
        total.update(b"%d:" % len(data))
        total.update(data)
    return total.hexdigest()[:32]


def source_digest() -> str:
    """A digest of our code that marks depend on. It is the same on every system."""
    paths = (path for name in _MARKING_PACKAGES for path in (_ROOT / name).rglob("*.py"))
    return digest(*sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in paths))


@cache
def environment() -> str:
    """Our own code, Python, and every installed package, since a student may import any."""
    packages: set[str] = set()
    for folder in sys.path:  # The folders' names hold the versions, so nothing is imported.
        with suppress(OSError), os.scandir(folder) as entries:
            packages.update(x.name for x in entries if x.name.endswith((".dist-info", ".egg-info")))
    return digest(sys.version, sys.platform, sorted(packages), source_digest())


def task_fingerprint(task: Task, feedback: bool) -> str:
    # The module of an instructor's own kind is named after its source.
    kind = type(task.kind).__module__
    cases = [(problem_record(case), kept_requests(task, case)) for case in task.cases]
    about = task.settings, task.seed, task.adapter, task.personal, task.confinement
    provided = list(task.provided), *task.provided.values()
    return digest(environment(), feedback, kind, about, cases, *provided)


def submission_fingerprint(submission: Submission) -> str:
    """The origin, such as the name and the time, is left out: it changes no run."""
    files = submission.files
    return digest(
        submission.id, submission.error, submission.notebooks, list(files), *files.values()
    )


class Store:
    """A file per student, replaced whole. One that fails its checksum counts as absent."""

    def __init__(self, out: FilePath, fresh: bool = False) -> None:
        self._folder, self._fresh = Path(out) / FOLDER / "runs", fresh
        self.ran = self.reused = 0
        """How many submissions had a task run, and how many had none."""

    def count(self, ran: bool) -> None:
        if ran:
            self.ran += 1
        else:
            self.reused += 1

    def load(self, student: str) -> Runs:
        try:
            path = self._folder / digest(student)
            if self._fresh:
                path.unlink()  # So that an interrupted fresh run resumes with nothing old.
            checksum, _, content = path.read_bytes().partition(b"\n")
            intact = checksum == digest(content).encode()
            return msgspec.convert(json.loads(content), Runs) if intact else {}
        except (OSError, ValueError, msgspec.MsgspecError):
            return {}

    def save(self, student: str, runs: Runs) -> None:
        # msgspec's own JSON refuses a lone surrogate, which a student's string can hold.
        content = json.dumps(msgspec.to_builtins(runs)).encode()
        write_atomic(self._folder / digest(student), digest(content).encode() + b"\n" + content)
