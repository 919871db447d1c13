"""Giving up root's powers, and the means to regain any."""

import ctypes
import os
import pwd
import resource
import signal
import struct

from ..scripts import MAX_PRINTED

SET_PARENT_DEATH_SIGNAL, _GET_PARENT_DEATH_SIGNAL = 1, 2
_SET_KEEP_CAPABILITIES, _SET_NO_NEW_PRIVILEGES = 8, 38
_SET_SECURE_BITS, _NO_SETUID_FIXUP = 28, 1 << 2
_AMBIENT, _RAISE = 47, 2
_CAPABILITY_VERSION, _READ_SEARCH_NUMBER = 0x20080522, 2
_READ_SEARCH = 1 << _READ_SEARCH_NUMBER
_LIMITS = {resource.RLIMIT_FSIZE: MAX_PRINTED, resource.RLIMIT_NOFILE: 256}
_libc = ctypes.CDLL(None)


def drop(user: str, landlocked: bool, starts_programs: bool) -> bool:
    """Returns False if root was to become `user`, and could not."""
    for name, most in _LIMITS.items():
        hard = resource.getrlimit(name)[1]
        resource.setrlimit(name, (most if hard < 0 else min(most, hard),) * 2)
    prctl(_SET_NO_NEW_PRIVILEGES, 1)
    if os.geteuid() != 0:
        return True
    passes_on = bool(user) and landlocked and starts_programs
    changed = not user or _become(user, landlocked, passes_on)
    # Python may be in a folder that only its owner can enter. Landlock still decides what opens.
    for kept in (_READ_SEARCH if landlocked else 0, 0):
        sets = struct.pack("6I", kept, kept, kept if passes_on else 0, 0, 0, 0)
        if _libc.capset(_capability_header(), sets) == 0:
            break
    if passes_on:  # A package's program may have its libraries in such a folder too.
        prctl(_AMBIENT, _RAISE, _READ_SEARCH_NUMBER)
    return changed


def _become(user: str, landlocked: bool, passes_on: bool) -> bool:
    try:
        entry = pwd.getpwnam(user)
        if not (_can_import(entry.pw_uid) or (landlocked and _may_read_all())):
            return False
        for folder, _, names in os.walk(os.environ["TMPDIR"]):
            for path in (folder, *(f"{folder}/{name}" for name in names)):
                os.chown(path, entry.pw_uid, entry.pw_gid)
        death_signal = ctypes.c_int()
        _libc.prctl(_GET_PARENT_DEATH_SIGNAL, ctypes.byref(death_signal), 0, 0, 0)
        if passes_on:  # Or os.access ignores the capability, and says that the program is missing.
            prctl(_SET_SECURE_BITS, _NO_SETUID_FIXUP)
        prctl(_SET_KEEP_CAPABILITIES, 1)
        os.setgroups([])
        os.setgid(entry.pw_gid)
        os.setuid(entry.pw_uid)
    except (KeyError, OSError):
        return False
    if death_signal.value:  # Changing user clears it.
        prctl(SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    return True


def _can_import(uid: int) -> bool:
    """Whether the user can reach the standard library, numpy and the scratch folder."""
    import numpy

    os.seteuid(uid)
    try:
        paths = (os.__file__, numpy.__file__, os.path.dirname(os.environ["TMPDIR"]))  # noqa: PTH120
        return all(os.access(path, os.R_OK, effective_ids=True) for path in paths)
    finally:
        os.seteuid(0)


def _may_read_all() -> bool:
    sets = ctypes.create_string_buffer(24)
    _libc.capget(_capability_header(), sets)
    return bool(struct.unpack("6I", sets.raw)[1] & _READ_SEARCH)


def _capability_header() -> object:
    return ctypes.create_string_buffer(struct.pack("Ii", _CAPABILITY_VERSION, 0))


def prctl(option: int, value: int, detail: int = 0) -> None:
    _libc.prctl(option, *map(ctypes.c_ulong, (value, detail, 0, 0)))
