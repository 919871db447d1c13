"""The runs of earlier gradings, in a hidden folder of the output."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from errno import EACCES, EAGAIN
from pathlib import Path

import msgspec

from graders.pipeline.fingerprints import digest
from graders.pipeline.grade_student import TaskRun
from problem_bank.files import FilePath, write_atomic
from reference.errors import InputError

FOLDER = ".lpgrade"
Runs = dict[str, TaskRun]
"""By fingerprint."""


class Store:
    """A file per student, replaced whole. One that fails its checksum counts as absent."""

    def __init__(self, out: FilePath, fresh: bool = False) -> None:
        self._folder, self._fresh = Path(out) / FOLDER / "runs", fresh
        self.ran = self.reused = 0
        """How many submissions had a task run, and how many had none."""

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


@contextmanager
def taking_turns(out: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """Keep other runs out of the folder. The system frees the lock however the process ends."""
    path = out / FOLDER / "lock"
    with ExitStack() as stack:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            file = stack.enter_context(path.open("ab"))
        except OSError as error:
            cure = "Choose another folder with --out."
            raise InputError(f"{error.strerror}. {cure}", error.filename or out) from None
        if _is_taken(file.fileno()):
            waiting()
            while _is_taken(file.fileno()):
                time.sleep(0.1)
        yield


def _is_taken(descriptor: int) -> bool:
    """If it is not, take it. A file system without locks is used without one."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, 0, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            # Unlike flock, this is not inherited by the forked graders.
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno in (EACCES, EAGAIN)
    return False
