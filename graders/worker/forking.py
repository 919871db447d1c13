"""The fork server (Linux): a clean process with numpy loaded, which gives out one worker at a time.

On its socket it takes any byte, and answers with a worker's pid and its two pipes. Then it takes
another byte, kills the worker and all that it started, and answers with the exit status. It does
the same when the grader is gone, however that ended, so nothing is left running.

The next worker is forked while the present one runs. It knows nothing of any student until it is
given out.
"""

import contextlib
import gc
import os
import signal
import socket
from typing import NamedTuple

from . import serving, warming_up
from .confinement import Confinement
from .confinement.privileges import SET_PARENT_DEATH_SIGNAL, prctl
from .wire import Rules

_SET_CHILD_SUBREAPER = 36


class _Worker(NamedTuple):
    pid: int
    pipes: tuple[int, int]
    """The grader's ends: for requests, and for replies."""


def main(rules: Rules) -> None:
    control = socket.socket(fileno=os.dup(0))
    serving.prepare()
    confinement = Confinement(rules)
    prctl(_SET_CHILD_SUBREAPER, 1)
    warming_up.run()
    gc.freeze()
    spare = _fork(control, confinement)
    try:
        while control.recv(1):
            worker = spare
            socket.send_fds(control, [str(worker.pid).encode()], worker.pipes)
            for pipe in worker.pipes:
                os.close(pipe)
            spare = _fork(control, confinement)
            control.recv(1)
            status = _end(worker.pid)
            _end_children(keep=spare.pid)
            control.send(str(status).encode())
    finally:
        _end_children()
        os._exit(0)


def _fork(control: socket.socket, confinement: Confinement) -> _Worker:
    (inbound, requests), (replies, outbound) = os.pipe(), os.pipe()
    if pid := os.fork():
        os.close(inbound)
        os.close(outbound)
        return _Worker(pid, (requests, replies))
    try:
        control.close()
        os.close(requests)
        os.close(replies)
        os.setsid()
        prctl(SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
        server = serving.Server(os.fdopen(inbound, "rb"), outbound)
        warming_up.run()
        server.serve(confinement)
    finally:
        os._exit(1)


def _end(pid: int) -> int:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(pid, signal.SIGKILL)
    os.kill(pid, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


def _end_children(keep: int = 0) -> None:
    """Orphans of a worker become our children, since we are the subreaper."""
    while children := [pid for pid in _all_processes() if pid != keep and _is_child(pid)]:
        for pid in children:
            _end(pid)


def _all_processes() -> list[int]:
    return [int(name) for name in os.listdir("/proc") if name.isdigit()]  # noqa: PTH208


def _is_child(pid: int) -> bool:
    try:
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True
