"""Thread locks in place of multiprocessing's, which need /dev/shm.

A confined worker cannot fork, so its locks are only ever shared by threads.
"""

import errno
import os
import threading
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

_RECURSIVE = 0


class ThreadSemLock:
    """Has what `multiprocessing.synchronize` and `queues` use of `_multiprocessing.SemLock`."""

    SEM_VALUE_MAX = 2**31 - 1
    handle, name = 0, None

    def __init__(self, kind: int, value: int, maxvalue: int, _name: str, _unlink: bool) -> None:
        self.kind, self.maxvalue = kind, maxvalue
        self._value, self._changed = value, threading.Condition()
        self._owner, self._held = 0, 0

    def acquire(self, block: bool = True, timeout: float | None = None) -> bool:
        with self._changed:
            if not (self.kind == _RECURSIVE and self._is_mine()):
                if not self._changed.wait_for(self._get_value, timeout if block else 0):
                    return False
                self._value -= 1
            self._owner = threading.get_ident()
            self._held += 1
            return True

    def release(self) -> None:
        with self._changed:
            if self.kind == _RECURSIVE and not self._is_mine():
                raise AssertionError("attempt to release recursive lock not owned by thread")
            if self._value >= self.maxvalue:
                raise ValueError("semaphore or lock released too many times")
            self._held -= 1
            if not (self.kind == _RECURSIVE and self._held):
                self._value += 1
                self._changed.notify()

    __enter__ = acquire

    def __exit__(self, *_error: object) -> None:
        self.release()

    def _count(self) -> int:
        return self._held

    def _is_mine(self) -> bool:
        return self._held > 0 and self._owner == threading.get_ident()

    def _get_value(self) -> int:
        return self._value

    def _is_zero(self) -> bool:
        return self._value == 0


def use_thread_locks() -> None:
    with suppress(ImportError):  # Python can be built without it.
        vars(import_module("_multiprocessing"))["SemLock"] = ThreadSemLock


def refuse_new_interpreters() -> None:
    """A "spawn" pool does not notice that Python could not be started, and tries for ever."""
    from multiprocessing import util

    def refuse(*_arguments: object) -> NoReturn:
        raise PermissionError(errno.EPERM, os.strerror(errno.EPERM))

    vars(util)["spawnv_passfds"] = refuse
