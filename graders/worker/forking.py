"""The fork server (Linux): a clean process with numpy loaded, which forks one worker at a time.

On its socket it takes two pipes and answers with the worker's pid; then it takes any byte, kills
the worker and all that it started, and answers with the exit status. It does the same when the
grader is gone, however that ended, so nothing is left running.
"""

import contextlib
import gc
import os
import signal
import socket
from pathlib import Path

from . import serving
from .confinement import Confinement
from .confinement.privileges import SET_PARENT_DEATH_SIGNAL, prctl
from .wire import Rules

_SET_CHILD_SUBREAPER = 36


def main(rules: Rules) -> None:
    control = socket.socket(fileno=os.dup(0))
    serving.prepare()
    confinement = Confinement(rules)
    prctl(_SET_CHILD_SUBREAPER, 1)
    gc.freeze()
    while pipes := socket.recv_fds(control, 1, 2)[1]:
        if not (pid := os.fork()):
            _become_worker(control, confinement, *pipes)
        try:
            for pipe in pipes:
                os.close(pipe)
            control.send(str(pid).encode())
            control.recv(1)
        finally:
            status = _end(pid)
        control.send(str(status).encode())
    os._exit(0)


def _become_worker(
    control: socket.socket, confinement: Confinement, requests: int, replies: int
) -> None:
    try:
        control.close()
        os.setsid()
        prctl(SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
        serving.Server(os.fdopen(requests, "rb"), replies).serve(confinement)
    finally:
        os._exit(1)


def _end(pid: int) -> int:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)
    os.kill(pid, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    with contextlib.suppress(ChildProcessError):
        while True:  # Until there is no child: orphans of the worker are ours, as the subreaper.
            if not os.waitpid(-1, os.WNOHANG)[0]:
                _kill_orphans()
    return status


def _kill_orphans() -> None:
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            if int(stat.read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                os.kill(int(stat.parent.name), signal.SIGKILL)
