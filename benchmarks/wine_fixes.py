"""Corrects faults of Wine 8. wine.py has its Windows Python import this at start-up."""

import _winapi
import os

from psutil import _ntuples, _pswindows


@_pswindows.wrap_exceptions
def cpu_times(process: _pswindows.Process) -> _ntuples.pcputimes:
    """From Wine's list of all processes, which has the right times.

    Asked about one process, Wine gives the caller's time, which would be charged to the student.
    """
    record, places = process._proc_info(), _pswindows.pinfo_map
    return _ntuples.pcputimes(record[places["user_time"]], record[places["kernel_time"]], 0.0, 0.0)


def symlink(*_: object, **__: object) -> None:
    """Refuse, as Windows does for most accounts. Wine reports success, but gives no usable link."""
    raise OSError("links cannot be made under Wine")


_pswindows.Process.cpu_times = cpu_times
os.symlink = symlink
del _winapi.CopyFile2  # Wine aborts a program that calls it. Without it, shutil copies by itself.
