"""Corrects a fault of Wine 8 for wine.py, which has the Windows Python import this at start-up.

Asked for the CPU time of another process, Wine gives that of the caller. The grader would charge
its own time to the student. Wine's list of all processes has the right times, so read them there.
"""

from psutil import _ntuples, _pswindows


@_pswindows.wrap_exceptions
def cpu_times(process: _pswindows.Process) -> _ntuples.pcputimes:
    record, places = process._proc_info(), _pswindows.pinfo_map
    return _ntuples.pcputimes(record[places["user_time"]], record[places["kernel_time"]], 0.0, 0.0)


_pswindows.Process.cpu_times = cpu_times
