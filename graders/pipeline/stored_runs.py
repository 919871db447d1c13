"""The runs of earlier gradings, in a hidden folder of the output."""

import json
from pathlib import Path

import msgspec

from graders.pipeline.fingerprints import digest
from graders.pipeline.grade_task import GradedTask
from problem_bank.files import FilePath, write_atomic

FOLDER = ".lpgrade"
Runs = dict[str, GradedTask]
"""By fingerprint."""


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
            return _decode(content) if checksum == digest(content).encode() else {}
        except (OSError, ValueError, msgspec.MsgspecError):
            return {}

    def save(self, student: str, runs: Runs) -> None:
        try:
            content = msgspec.json.encode(runs)
        except UnicodeEncodeError:  # A lone surrogate, from a file name or a student's string.
            content = json.dumps(msgspec.to_builtins(runs)).encode()
        write_atomic(self._folder / digest(student), digest(content).encode() + b"\n" + content)


def _decode(content: bytes) -> Runs:
    try:
        return msgspec.json.decode(content, type=Runs)
    except msgspec.DecodeError:
        return msgspec.convert(json.loads(content), Runs)
