"""A Windows Job Object: one memory limit, and one end, for a worker and all that it starts."""

import ctypes
import subprocess
import sys
import time
from ctypes import c_int64, c_size_t, c_uint32, c_void_p
from functools import cache
from typing import Any

import psutil

_SUSPENDED, _NEW_PROCESS_GROUP = 0x4, 0x200
CREATION_FLAGS = _SUSPENDED | _NEW_PROCESS_GROUP
"""For `Popen`. The process must not run until it is in the job, since the python.exe of a virtual
environment starts the real interpreter as its child. The new group keeps Ctrl-C from it."""

_ACCOUNTING, _EXTENDED_LIMITS = 1, 9
_JOB_MEMORY, _NO_CRASH_DIALOG, _KILL_ON_CLOSE = 0x200, 0x400, 0x2000
_MAY_TERMINATE, _MAY_SET_QUOTA = 0x1, 0x100
_END_TIMEOUT = 5.0


class _BasicLimits(ctypes.Structure):
    """JOBOBJECT_BASIC_LIMIT_INFORMATION."""

    _fields_ = (
        ("user_times", c_int64 * 2),
        ("flags", c_uint32),
        ("working_set", c_size_t * 2),
        ("processes", c_uint32),
        ("affinity", c_size_t),
        ("priorities", c_uint32 * 2),
    )


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("basic", _BasicLimits),
        ("io_counters", c_int64 * 6),
        ("process_memory", c_size_t),
        ("job_memory", c_size_t),
        ("peaks", c_size_t * 2),
    )


class _Accounting(ctypes.Structure):
    """JOBOBJECT_BASIC_ACCOUNTING_INFORMATION."""

    _fields_ = (
        ("times", c_int64 * 4),
        ("page_faults", c_uint32),
        ("started", c_uint32),
        ("running", c_uint32),
        ("terminated", c_uint32),
    )


class JobObject:
    """Only we hold its handle, so Windows also ends its processes when the grader is killed."""

    def __init__(self, process: "subprocess.Popen[bytes]", memory: int) -> None:
        """Take in a process that has `CREATION_FLAGS`, and let it run. `memory` is in bytes."""
        self._handle = c_void_p(_kernel().CreateJobObjectW(None, None))
        try:
            _check(self._handle)
            self._limit(memory)
            self._add(process.pid)
            psutil.Process(process.pid).resume()
        except BaseException:
            process.kill()
            _kernel().CloseHandle(self._handle)
            raise

    def end(self) -> None:
        """Kill the processes, and wait for them: until they are gone, their files stay in use."""
        _kernel().TerminateJobObject(self._handle, 1)
        deadline = time.monotonic() + _END_TIMEOUT
        while self._running() and time.monotonic() < deadline:
            time.sleep(0.002)
        _kernel().CloseHandle(self._handle)

    def _limit(self, memory: int) -> None:
        limits = _Limits(job_memory=min(memory, sys.maxsize))
        limits.basic.flags = _JOB_MEMORY | _NO_CRASH_DIALOG | _KILL_ON_CLOSE
        record = ctypes.byref(limits), ctypes.sizeof(limits)
        _check(_kernel().SetInformationJobObject(self._handle, _EXTENDED_LIMITS, *record))

    def _add(self, pid: int) -> None:
        rights = _MAY_TERMINATE | _MAY_SET_QUOTA
        process = c_void_p(_kernel().OpenProcess(rights, False, pid))
        _check(process)
        try:
            _check(_kernel().AssignProcessToJobObject(self._handle, process))
        finally:
            _kernel().CloseHandle(process)

    def _running(self) -> int:
        counts = _Accounting()
        record = ctypes.byref(counts), ctypes.sizeof(counts)
        _kernel().QueryInformationJobObject(self._handle, _ACCOUNTING, *record, None)
        return int(counts.running)


@cache
def _kernel() -> Any:
    if sys.platform != "win32":
        raise NotImplementedError("only Windows has Job Objects")
    kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = c_void_p
    return kernel


def _check(result: object) -> None:
    if sys.platform == "win32" and not result:
        raise ctypes.WinError(ctypes.get_last_error())
