"""Giving each case the state that the first one had, without a new process.

The student's modules are run again, and settings and files are put back. What cannot be put
back is noticed, and the grader then starts a new worker.
"""

import _thread
import os
import sys
from contextlib import suppress
from time import sleep

from .folder_state import FolderContent
from .library_state import Libraries
from .loading import StudentCode
from .process_settings import Settings, remove_log_handlers
from .source_words import SourceWords

_MILLISECONDS_FOR_THREADS = 20


class Spoiled(Exception):
    """This worker cannot give the next case a fresh state."""


class FreshState:
    """Made just before the student's file is first loaded."""

    def __init__(self, code: StudentCode, source: SourceWords) -> None:
        self._code, self._source = code, source
        self._settings, self._folder = Settings(source.words), FolderContent()
        self._threads = _thread._count()
        self._libraries: Libraries | None = None

    def note_libraries(self) -> None:
        """Called after the first load, which has imported them."""
        with suppress(Exception):  # Then each case gets a new worker.
            self._libraries = Libraries(self._source.imported, self._source.words)

    def has_own_threads(self) -> bool:
        return _thread._count() > self._threads

    def restore(self) -> bool:
        """Returns True if the student's file now has to be loaded again."""
        if _has_children():
            raise Spoiled
        if not self.has_own_threads() and self._code.restore():
            return False
        remove_log_handlers()
        self._code.unload()
        self._wait_for_threads()
        self._settings.restore()
        if not self._folder.restore():
            raise Spoiled
        return True

    def _wait_for_threads(self) -> None:
        """A pool's threads end soon after the pool is closed, or no longer in use."""
        for _ in range(_MILLISECONDS_FOR_THREADS):
            if not self.has_own_threads():
                return
            sleep(0.001)
        raise Spoiled

    def check_libraries(self) -> None:
        """Called after loading again, since top-level code may set what it set the first time."""
        if not (self._libraries and self._libraries.unchanged()):
            raise Spoiled


def _has_children() -> bool:
    if sys.platform == "win32":
        return False
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        return False
    return True
