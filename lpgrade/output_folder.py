"""What `grade` and `report` share: locking the output folder, its overrides, and writing it."""

import errno
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from graders.pipeline.stored_runs import FOLDER
from graders.results import Results
from lpgrade.terminal import say
from problem_bank.files import FREE_SPACE, disk_is_full, write_atomic
from reference.errors import InputError
from reports import check_output, write_reports
from reports.summary import class_notes, moved_lines

_OVERRIDES = ("overrides.yaml", "overrides.yml")
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)


@contextmanager
def folder_lock(out: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    """Keep other runs out of the folder. The system frees the lock however the process ends."""
    lock = FileLock(out / FOLDER / "lock", fallback_to_soft=False)
    try:
        (out / FOLDER).mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            on_wait()
            lock.acquire()
    except OSError as error:
        if error.errno not in _NO_LOCKS:  # A file system without locks is used without one.
            choose = f"{FREE_SPACE}, or choose" if disk_is_full(error) else "Choose"
            cure = f"{choose} another folder with --out."
            raise InputError(f"{error.strerror}. {cure}", error.filename or out) from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def locked_output(out: Path) -> Iterator[Results | None]:
    """Lock the output folder against other runs, and give the results that are in it."""

    if not (out / FOLDER).exists():
        check_output(out)  # Not even a lock is put into a folder that is someone else's.
    with folder_lock(out, lambda: say(f"Waiting for another lpgrade in {out}.", error=True)):
        yield check_output(out)


def publish(
    results: Results, before: Results | None, out: Path, overrides: Path | None
) -> list[str]:
    """Write the reports, and return what there is to say of them."""

    index = write_reports(results, out)
    lines = [*class_notes(results), *(moved_lines(before, results) if before else [])]
    if overrides:
        lines.append(f"Overrides: {overrides}")
    return [*lines, f"Report: {index.resolve()}"]


class OverridesFinder:
    """Finds overrides.yaml. The folder remembers where, so that `report` looks there too."""

    def __init__(self, out: Path, assignment: Path | None = None, named: Path | None = None):
        self._out, self._named = out, named
        self._note = out / FOLDER / "places.json"
        self._paths = self._remembered()
        if assignment:
            if self._paths.get("assignment") != assignment.resolve():
                self._paths = {}
            self._paths["assignment"] = assignment.resolve()
        if named:
            self._paths["named"] = named.resolve()

    @property
    def has_assignment(self) -> bool:
        """False where the output has been moved away from its assignment."""
        return "assignment" in self._paths and self._paths["assignment"].is_file()

    def find(self) -> Path | None:
        if self._named:
            return self._named
        if (earlier := self._paths.get("named")) and earlier.is_file():
            return earlier
        folders = [self._out.resolve()]
        if self.has_assignment:
            folders.insert(0, self._paths["assignment"].parent)
        paths = [folder / name for folder in dict.fromkeys(folders) for name in _OVERRIDES]
        found = [path for path in paths if path.exists()]
        if len(found) > 1:
            cure = "Keep one of them, or choose with --overrides."
            raise InputError(f"there is also {found[1]}. {cure}", found[0])
        return found[0] if found else None

    def remember(self) -> None:
        write_atomic(self._note, json.dumps({k: self._relative(x) for k, x in self._paths.items()}))

    def _relative(self, path: Path) -> str:
        """From the output folder, so that a course can be moved as a whole."""
        with suppress(ValueError):  # On another drive.
            return Path(os.path.relpath(path, self._out.resolve())).as_posix()
        return str(path)

    def _remembered(self) -> dict[str, Path]:
        try:
            paths = json.loads(self._note.read_bytes())
            return {key: (self._out.resolve() / path).resolve() for key, path in paths.items()}
        except (OSError, ValueError, TypeError, AttributeError):
            return {}
