"""Seccomp: the system calls that a worker can make. Any other fails with EPERM."""

import ctypes
import errno
import fcntl
import os
import signal
import socket
import struct
import termios
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

_ALLOWED = """
    read write readv writev pread64 pwrite64 lseek close close_range dup dup2 dup3 pipe pipe2
    stat fstat lstat newfstatat statx access faccessat faccessat2 readlink readlinkat getdents
    getdents64 getcwd chdir fchdir mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2
    ftruncate fsync fdatasync flock umask sendto recvfrom getsockname
    mmap mprotect munmap mremap madvise brk mbind get_mempolicy
    rt_sigaction rt_sigprocmask rt_sigreturn rt_sigsuspend rt_sigpending sigaltstack pause
    getitimer setitimer alarm nanosleep clock_nanosleep clock_gettime clock_getres gettimeofday time
    select pselect6 poll ppoll epoll_create1 epoll_ctl epoll_wait epoll_pwait
    futex set_robust_list set_tid_address rseq membarrier sched_yield sched_getaffinity getcpu
    getpid getppid gettid getuid geteuid getgid getegid getgroups getpgrp
    getrlimit getrusage times sysinfo uname getrandom restart_syscall wait4 exit exit_group
""".split()
_FOR_PROGRAMS = "vfork execve arch_prctl waitid".split()
"""Without setsid and setpgid, a program stays in the worker's group, and is killed with it."""
_CLONE_VM, _CLONE_VFORK, _CLONE_THREAD = 0x100, 0x4000, 0x10000
_SET_SECCOMP, _MODE_FILTER = 22, 2
_prctl = ctypes.CDLL(None).prctl


class Filter:
    """Compiled once; each worker loads it."""

    def __init__(self, seccomp: Any, signals_are_scoped: bool, starts_programs: bool) -> None:
        rules = seccomp.SyscallFilter(seccomp.ERRNO(errno.EPERM))
        for name, *arguments in _rules(seccomp, signals_are_scoped, starts_programs):
            with suppress(OSError):  # This machine, or this libseccomp, has no such call.
                rules.add_rule(seccomp.ALLOW, name, *arguments)
        # A filter cannot read the flags of clone3. If it seems absent, libc uses clone.
        rules.add_rule(seccomp.ERRNO(errno.ENOSYS), "clone3")
        rules.add_rule(seccomp.ERRNO(errno.ENOTSUP), "listxattr")  # shutil.copy2 then goes on.
        with os.fdopen(os.memfd_create("filter"), "w+b", buffering=0) as file:
            rules.export_bpf(file)
            file.seek(0)
            code = file.read()
        self._code = ctypes.create_string_buffer(code)
        self._program = struct.pack("HP", len(code) // 8, ctypes.addressof(self._code))

    def enforce(self) -> bool:
        if _prctl(_SET_SECCOMP, ctypes.c_ulong(_MODE_FILTER), self._program, 0, 0):
            return False
        _ignore_chmod_inside(os.environ["TMPDIR"])
        return True


def _ignore_chmod_inside(folder: str) -> None:
    """A filter cannot see paths, so it refuses every chmod. Inside the folder, pretend instead.

    Otherwise shutil.copy would fail there.
    """

    def lenient(function: Callable[..., None]) -> Callable[..., None]:
        def call(path: Any, *values: Any, **named: Any) -> None:
            if isinstance(path, int) or not Path(os.fsdecode(path)).resolve().is_relative_to(
                folder
            ):
                function(path, *values, **named)

        return call

    vars(os).update(chmod=lenient(os.chmod), utime=lenient(os.utime))


def prepare(signals_are_scoped: bool, starts_programs: bool) -> Filter | None:
    """None where libseccomp is not available."""
    try:
        import pyseccomp

        return Filter(pyseccomp, signals_are_scoped, starts_programs)
    except (ImportError, RuntimeError, OSError, AttributeError):
        return None


def _rules(
    seccomp: Any, signals_are_scoped: bool, starts_programs: bool
) -> Iterator[tuple[Any, ...]]:
    def equal(position: int, value: int) -> Any:
        return seccomp.Arg(position, seccomp.EQ, value)

    def masked(position: int, mask: int, value: int) -> Any:
        return seccomp.Arg(position, seccomp.MASKED_EQ, mask, value)

    yield from ((name,) for name in _ALLOWED)
    yield "clone", masked(0, _CLONE_THREAD, _CLONE_THREAD)
    if starts_programs:
        yield from ((name,) for name in _FOR_PROGRAMS)
        # This is vfork by another name. A plain fork stays refused.
        yield "clone", equal(0, _CLONE_VM | _CLONE_VFORK | signal.SIGCHLD)
    yield "prlimit64", equal(0, 0)
    yield from (("kill",), ("tgkill",)) if signals_are_scoped else (("kill", equal(0, 0)),)
    # An old Landlock lets a file that is opened for reading be truncated.
    for name, flags in (("open", 1), ("openat", 2)):
        yield name, masked(flags, os.O_TRUNC, 0)
        yield from ((name, masked(flags, os.O_ACCMODE, mode)) for mode in (os.O_WRONLY, os.O_RDWR))
    # asyncio talks to itself on a pair of streams, which can reach nothing else.
    yield "socketpair", equal(0, socket.AF_UNIX), masked(1, 0xF, socket.SOCK_STREAM)
    # Other commands can send signals.
    for command in "DUPFD DUPFD_CLOEXEC GETFD SETFD GETFL SETFL GETLK SETLK SETLKW".split():
        yield "fcntl", equal(1, getattr(fcntl, f"F_{command}"))
    for command in ("TCGETS", "TIOCGWINSZ", "FIOCLEX", "FIONCLEX", "FIONBIO"):
        yield "ioctl", equal(1, getattr(termios, command))
