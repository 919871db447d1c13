"""A worker: it loads the student's file, then answers calls until the grader disconnects."""

import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable
from functools import partial
from os import _exit  # os._exit is replaced while an adapter runs a program.
from pathlib import Path
from time import process_time  # The student's code may replace time.process_time.
from types import FrameType, ModuleType
from typing import Any, BinaryIO

from . import absent, adapting, calling, failures, loading, output
from .confinement import Confinement
from .flattening import AnswerTooLarge
from .statements import StatementRunner
from .wire import MAX_REPLY, CallRequest, LoadRequest, Reply, clean


class Timer:
    """Finds the line at a timeout, except on Windows. The grader has its own clock too."""

    def __init__(self, expired: Callable[[FrameType | None], None]) -> None:
        self._expired, self._deadline = expired, 0.0
        if sys.platform != "win32":
            signal.signal(signal.SIGPROF, self._on_signal)

    def set(self, seconds: float) -> float:
        """0 stops it. Returns what was left on it."""
        now = process_time()
        left = max(self._deadline - now, 1e-3) if self._deadline else 0.0
        self._deadline = now + seconds if seconds else 0.0
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds)
        return left

    def _on_signal(self, _signal: int, frame: FrameType | None) -> None:
        # The kernel's timer counts whole ticks, so on a busy core it can fire far too early.
        if self._deadline and (left := self._deadline - process_time()) > 0:
            self.set(max(left, 1e-3))
        elif self._deadline:
            self._expired(frame)


class Server:
    def __init__(self, requests: BinaryIO, replies: int) -> None:
        self._requests, self._replies = requests, replies
        self._receive: Callable[[], Any] = partial(pickle.load, requests)
        self._pid = os.getpid()
        self._timer = Timer(self._out_of_time)
        self._output = output.capture()
        self._home = Path()
        self._module = ModuleType("submission")
        self._runner = StatementRunner(self._home, self._announce, ())
        self._statement_limit, self._paused = 0.0, list[float]()
        self._adapter: adapting.Adapter | None = None

    def serve(self, confinement: Confinement) -> None:
        setup = LoadRequest(*self._receive())
        self._home = Path(setup.home)
        self._runner = StatementRunner(self._home, self._announce, setup.skip)
        self._statement_limit = setup.statement_timeout
        os.chdir(self._home)
        _limit_memory(setup.memory)
        unenforced = confinement.enter()
        # The last reply that the grader can trust: none of the student's code has run yet.
        self._write(Reply("ready", unenforced=unenforced))
        if unenforced and setup.strict:
            return
        self.confined()
        self._answer(partial(self._load, setup), setup.timeout, seed=0)
        while True:
            request = CallRequest(*self._receive())
            self._answer(partial(self._call, request), request.timeout, request.seed)

    def confined(self) -> None:
        """Called once the worker is confined, before the student's code runs."""

    def _load(self, setup: LoadRequest) -> Reply:
        path = self._home / setup.file
        if setup.adapter:
            self._adapter = adapting.Adapter(setup.adapter, path, self._runner, self._output)
            return self._adapter.load()
        self._module = loading.load(path, self._runner)
        if message := loading.missing(self._module, setup.names):
            return Reply("missing", message=clean(message))
        return Reply("returned")

    def _call(self, request: CallRequest) -> Reply:
        arguments = calling.unpack(request.arguments, self._ask)
        if self._adapter:
            return self._adapter.call(arguments, request)
        return calling.extract(eval(request.call, vars(self._module) | arguments), request)

    def _announce(self, place: str) -> None:
        """Give a top-level statement its own time limit, and tell the grader which one runs."""
        self._write(Reply("starts", place=place))
        if place:
            self._paused.append(self._timer.set(self._statement_limit))
        else:
            self._timer.set(self._paused.pop())

    def _ask(self, question: Reply) -> Any:
        self._write(question)
        return self._receive()

    def _answer(self, act: Callable[[], Reply], timeout: float, seed: int) -> None:
        calling.seed(seed)
        started = process_time()
        self._timer.set(timeout)
        try:
            reply = act()
        except AnswerTooLarge as error:
            reply = Reply("oversized", message=str(error))
        except BaseException as error:
            if error.__traceback__:
                traceback.clear_frames(error.__traceback__)  # Frees what filled the memory.
            reply = failures.describe(error, self._home)
        self._timer.set(0)
        reply.seconds = process_time() - started
        self._send(reply)

    def _out_of_time(self, frame: FrameType | None) -> None:
        """Say where the code was, and leave. Raising would not get past a bare `except:`."""
        place, frames = failures.where(traceback.extract_stack(frame), self._home)
        if self._adapter:
            self._adapter.script.collect()
        self._send(Reply("timeout", place=place, traceback=frames))
        _exit(0)

    def _send(self, reply: Reply) -> None:
        reply.skipped, self._runner.skipped = self._runner.skipped, []
        reply.output = self._output.take()
        reply.stand_ins, reply.refused_imports = absent.stand_ins, absent.refused_imports
        self._write(reply)

    def _write(self, reply: Reply) -> None:
        if os.getpid() != self._pid:
            _exit(0)  # A copy that the student's code forked.
        line = reply.to_json()
        if len(line) >= MAX_REPLY:
            line = Reply("oversized", message=f"it is over {MAX_REPLY} bytes").to_json()
        data = line.encode() + b"\n"
        while data:  # Unbuffered, since the timer may interrupt this to write its own line.
            data = data[os.write(self._replies, data) :]


def prepare() -> None:
    """What every worker needs, done before the first fork where there is one."""
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nothing, descriptor)
    os.close(nothing)
    sys.dont_write_bytecode = True
    calling.seed_new_generators()
    sys.meta_path.append(absent.StandInFinder())


def _limit_memory(allowed: int) -> None:
    """Allow this many more bytes than are mapped now. Outside Linux only the grader checks."""
    if sys.platform == "linux":
        import resource

        mapped = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        limit = mapped + allowed if hard < 0 else min(hard, mapped + allowed)
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
