"""Starting workers: by fork from a clean server on Linux, and as new interpreters elsewhere."""

import contextlib
import json
import os
import queue
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import psutil

from graders.results import ConfinementMode, unenforced_words
from graders.sandbox.job_object import CREATION_FLAGS, JobObject
from graders.sandbox.scratch import Scratch
from graders.worker.wire import Rules
from reference.errors import InputError

LAYERS = ("imports", "landlock", "seccomp")
_START = Path(__file__).parent.parent / "worker" / "start.py"
_CHUNK = 2**16
_INTERPRETER_BYTES = 256 * 2**20
"""What a Job Object allows for Python and its libraries, besides the student's memory."""
_FOLDER_VARIABLES = ("TMPDIR", "HOME", "TEMP", "TMP", "USERPROFILE")
"""These all name the scratch folder. The last three are for Windows."""
_PASSED_ON = ["LD_LIBRARY_PATH", "PYTHONHOME", "SYSTEMROOT"]
if sys.platform == "win32":
    _PASSED_ON.append("PATH")
_ENVIRONMENT = {
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "MPLBACKEND": "Agg",
    "LOGNAME": "student",
    "MALLOC_ARENA_MAX": "1",  # Or each thread reserves a large share of the memory limit.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
}


@dataclass(frozen=True)
class Policy:
    mode: ConfinementMode = "auto"
    allow: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()

    def for_worker(self, scratch: Path) -> str:
        layers = [] if self.mode == "off" else list(LAYERS)
        user = os.environ.get("LPGRADE_USER", "")
        return json.dumps(Rules(layers, list(self.allow), list(self.forbid), user, str(scratch)))

    def check_enforced(self, unenforced: list[str]) -> None:
        if unenforced and self.mode == "strict":
            cure = 'Grade on Linux with Landlock and libseccomp, or use "--confinement auto".'
            raise InputError(f"{unenforced_words(unenforced)} {cure}")


class Process(Protocol):
    """A worker. Only `read` and `end` wait, and neither for long."""

    pid: int

    def send(self, data: bytes) -> None: ...

    def read(self, seconds: float) -> bytes | None:
        """Some bytes; None if there are none yet; empty if there will be no more."""

    def end(self) -> int | None:
        """Kill it and all that it started. Returns its exit status where that is known."""


class Launcher:
    """Has one worker at a time. Set LPGRADE_START=spawn to avoid forking on Linux too."""

    def __init__(self) -> None:
        self.scratch = Scratch()
        self.worker: Process | None = None
        self._memory = 0
        self._servers: dict[str, _ForkServer] = {}
        if forks():  # The usual server starts now, to be ready by the time it is needed.
            rules = Policy().for_worker(self.scratch.root)
            self._servers[rules] = _ForkServer(rules, self.scratch)

    def start(self, policy: Policy, files: Mapping[str, bytes], memory: int) -> Process:
        """End the present worker, and start one in a folder that has only these files.

        `memory` is in bytes, and is for Windows. On Linux a worker sets its own limit.
        """
        self.end_worker()
        root, self._memory = self.scratch.root, memory
        self.scratch.fill(files)
        if self.scratch.root != root:  # Their workers could write only in the old one.
            self._close_servers()
        self.worker = self._new_worker(policy.for_worker(self.scratch.root))
        return self.worker

    def _new_worker(self, rules: str) -> Process:
        if not forks():
            return _Spawned(rules, self.scratch, self._memory)
        if server := self._servers.get(rules):
            try:
                return _Forked(server)
            except (OSError, ValueError):  # Code that was not confined killed the server.
                server.close()
        self._servers[rules] = _ForkServer(rules, self.scratch)
        return _Forked(self._servers[rules])

    def end_worker(self) -> int | None:
        """Returns its exit status, if there was a worker and that is known."""
        worker, self.worker = self.worker, None
        return worker.end() if worker else None

    def close(self) -> None:
        self.end_worker()
        self._close_servers()
        self.scratch.remove()

    def _close_servers(self) -> None:
        while self._servers:
            self._servers.popitem()[1].close()


def forks() -> bool:
    return sys.platform == "linux" and os.environ.get("LPGRADE_START") != "spawn"


def _interpreter(
    mode: str, rules: str, scratch: Scratch, **options: Any
) -> "subprocess.Popen[bytes]":
    # The import path is ours, without the folder that we were run from.
    path = [entry for entry in sys.path if entry and Path(entry) != Path.cwd()]
    kept = {k: v for k, v in os.environ.items() if k in _PASSED_ON or k.startswith("OPENBLAS_")}
    return subprocess.Popen(
        [sys.executable, str(_START), mode, json.dumps(path), rules],
        env=kept | _ENVIRONMENT | dict.fromkeys(_FOLDER_VARIABLES, str(scratch.root)),
        start_new_session=True,
        **options,
    )


class _ForkServer:
    def __init__(self, rules: str, scratch: Scratch) -> None:
        self.control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self.control.settimeout(60)
        with theirs:
            self._process = _interpreter(
                "forking", rules, scratch, stdin=theirs, stdout=subprocess.DEVNULL
            )

    def close(self) -> None:
        self.control.close()
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


class _Forked:
    def __init__(self, server: _ForkServer) -> None:
        self._control = server.control
        if sys.platform == "win32":
            raise NotImplementedError
        self._control.send(b"+")
        pid, (self._requests, self._replies), _, _ = socket.recv_fds(self._control, 32, 2)
        self.pid = int(pid)
        for pipe in (self._requests, self._replies):
            os.set_inheritable(pipe, False)
        os.set_blocking(self._requests, False)
        self._unsent = b""

    def send(self, data: bytes) -> None:
        self._unsent += data
        try:
            self._unsent = self._unsent[os.write(self._requests, self._unsent) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self._unsent = b""

    def read(self, seconds: float) -> bytes | None:
        if sys.platform == "win32":
            raise NotImplementedError
        waiting = select.poll()
        waiting.register(self._replies, select.POLLIN)
        if self._unsent:
            waiting.register(self._requests, select.POLLOUT)
        ready = dict(waiting.poll(seconds * 1000))
        if self._requests in ready:
            self.send(b"")
        return os.read(self._replies, _CHUNK) if self._replies in ready else None

    def end(self) -> int | None:
        try:
            self._control.send(b"-")
            return int(self._control.recv(32))
        except (OSError, ValueError):
            self._control.close()
            return None
        finally:
            os.close(self._requests)
            os.close(self._replies)


class _Spawned:
    """Threads do the waiting, because Windows cannot poll a pipe."""

    def __init__(self, rules: str, scratch: Scratch, memory: int) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        if sys.platform == "win32":
            self._process = _interpreter(
                "spawned", rules, scratch, creationflags=CREATION_FLAGS, **pipes
            )
            self._job = JobObject(self._process, memory + _INTERPRETER_BYTES)
        else:
            self._process = _interpreter("spawned", rules, scratch, **pipes)
        self._outbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._inbox: queue.Queue[bytes] = queue.Queue(maxsize=4)
        self._ended = False
        self.pid = self._process.pid
        threading.Thread(target=self._write_all, daemon=True).start()
        threading.Thread(target=self._read_all, daemon=True).start()

    def _write_all(self) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while data := self._outbox.get():
                pipe.write(data)
                pipe.flush()

    def _read_all(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe:
            while not self._ended:
                self._inbox.put(chunk := os.read(pipe.fileno(), _CHUNK))
                if not chunk:
                    return

    def send(self, data: bytes) -> None:
        self._outbox.put(data)

    def read(self, seconds: float) -> bytes | None:
        try:
            return self._inbox.get(timeout=seconds)
        except queue.Empty:
            return None

    def end(self) -> int | None:
        self._ended = True
        if sys.platform == "win32":
            self._job.end()
        else:
            with contextlib.suppress(psutil.Error):
                for child in psutil.Process(self.pid).children(recursive=True):
                    with contextlib.suppress(psutil.Error):
                        child.kill()
            with contextlib.suppress(OSError):
                os.killpg(self.pid, signal.SIGKILL)
        self._process.kill()
        self._outbox.put(b"")
        while self.read(0):
            pass
        return self._process.wait()
