"""What the grading machine refused or lacked while student code ran.

A case that fails after meeting an obstacle goes to a human. Each is noted as it happens, since
the code may catch the error and fail later in another way.
"""

import errno
import socket
import sys
from pathlib import Path
from typing import Any

from . import old_numpy
from .places import student

_met: list[str] = []
doubts: list[str] = []
"""Sentences on what was left out as the code loaded, and could change its answers unseen."""
_PROCESS = "graded code may not start another process"
_NETWORK = "graded code may not use the network"
_REFUSED_EVENTS = {
    **dict.fromkeys("os.fork os.forkpty os.system os.exec".split(), _PROCESS),
    **dict.fromkeys("socket.getaddrinfo socket.gethostbyname".split(), _NETWORK),
}
_STARTING_PROGRAMS = dict.fromkeys(("subprocess.Popen", "os.posix_spawn"), _PROCESS)


class Refused(ModuleNotFoundError):
    """An import that the assignment does not allow."""

    def __str__(self) -> str:
        return f'"{self.args[0]}" is not allowed in this assignment'


class Unavailable(ImportError):
    """An import that failed earlier. The text is the obstacle."""


def note(words: str) -> None:
    """The words complete the sentence "It failed because ..."."""
    if words and not _met:
        _met.append(words)


def doubt(sentence: str) -> None:
    if sentence not in doubts and len(doubts) < 3:
        doubts.append(sentence)


def take() -> str:
    """The first obstacle since the last time that this was called."""
    return _met.pop() if _met else ""


def not_installed(name: str) -> str:
    return f'the module "{name}" is not installed on the grading machine, and was not handed in'


def watch_refused_calls(starts_programs: bool) -> None:
    """For a worker that the kernel keeps from processes and the network."""
    events = _REFUSED_EVENTS if starts_programs else _REFUSED_EVENTS | _STARTING_PROGRAMS

    def on_event(event: str, arguments: tuple[Any, ...]) -> None:
        if event in events:
            note(events[event])
        elif event == "socket.__new__" and arguments[1] in (socket.AF_INET, socket.AF_INET6):
            note(_NETWORK)

    sys.addaudithook(on_event)


def behind(error: BaseException) -> str:
    """The obstacle that caused the error, or an error that it was raised from."""
    link: BaseException | None = error
    for _ in range(10):
        if link is None:
            break
        if words := _in_words(link):
            return words
        link = link.__cause__ or link.__context__
    return ""


def _in_words(error: BaseException) -> str:
    if isinstance(error, Refused | Unavailable):
        return str(error)
    if isinstance(error, ModuleNotFoundError) and error.name:
        return not_installed(error.name)
    if not isinstance(error, OSError):
        return old_numpy.change_behind(error)
    file = student.relative(error.filename) if isinstance(error.filename, str | Path) else ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the grading machine's disk is full"
    if error.errno == errno.ENOENT and file:
        return f'there is no file or folder "{file}" on the grading machine'
    if error.errno in (errno.EPERM, errno.EACCES, errno.EROFS, errno.ENOSYS):
        what = f'"{file}"' if file else "a system call"
        return f"{what} was refused (PermissionError): graded code may use only its own folder"
    return ""
