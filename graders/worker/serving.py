"""A worker: it loads the student's file, then answers calls until the grader disconnects."""

import gc
import os
import pickle
import sys
import traceback
from collections.abc import Callable
from functools import partial
from os import _exit  # os._exit is replaced while an adapter runs a program.
from pathlib import Path
from types import FrameType
from typing import Any, BinaryIO

from . import absent, adapting, calling, compiling, failures, loading, obstacles, old_numpy, output
from .confinement import PROCESSES, Confinement
from .flattening import AnswerTooLarge
from .fresh_state import FreshState, Spoiled
from .places import student
from .shell import Shell
from .source_words import SourceWords
from .stand_ins import StandInUsed
from .statements import MAX_NOTED, StatementRunner
from .time_limit import TimeLimit
from .watching import Watcher
from .wire import MAX_REPLY, CallRequest, LoadRequest, Reply, Watch, clean


class Server:
    def __init__(self, requests: BinaryIO, replies: int) -> None:
        self._requests, self._replies = requests, replies
        self._receive: Callable[[], Any] = partial(pickle.load, requests)
        self._pid = os.getpid()
        self._limit = TimeLimit(self._note_timeout, self._leave, self._is_alone)
        self._output = output.capture()
        self._timeout: Reply | None = None
        """The reply for code that has run out of time, whatever it does from then on."""
        self._adapter: adapting.Adapter | None = None
        self._refreshing, self._reload_seconds = False, 0.0

    def serve(self, confinement: Confinement) -> None:
        gc.disable()  # Or it would go through large `trees` again and again.
        setup = self._setup = LoadRequest(*self._receive())
        if setup.trees:
            gc.freeze()
        gc.enable()
        student.enter(Path(setup.home), setup.notebooks)
        compiling.trees.update(setup.trees)
        self._runner = StatementRunner(self._announce, setup.skip)
        os.chdir(student.home)
        _limit_memory(setup.memory)
        unenforced = confinement.enter()
        # The last reply that the grader can trust: none of the student's code has run yet.
        self._write(Reply("ready", unenforced=unenforced))
        if unenforced and setup.strict:
            return
        self.confined()
        if PROCESSES not in unenforced:
            obstacles.watch_refused_calls(confinement.starts_programs)
        watcher = Watcher() if setup.trees else None
        self._send(self._attempt(self._first_load, setup.timeout))
        if watcher:
            self._serve_watched(watcher)
        else:
            self._serve_cases()

    def _serve_cases(self) -> None:
        request = CallRequest(*self._receive())
        while True:
            call = partial(self._call, request)
            self._send(self._attempt(call, request.timeout, request.seed, look_for_loops=True))
            request = CallRequest(*self._receive())
            if request.fresh and not self._refresh():
                self._write(Reply("spoiled"))
                return

    def _serve_watched(self, watcher: Watcher) -> None:
        while True:
            request = CallRequest(*self._receive())
            watch = Watch(*request.watch)
            watcher.switch_on(watch.edit)
            if request.fresh and not self._refresh():
                self._write(Reply("spoiled"))
                return
            call = partial(watcher.call, partial(self._call, request), watch)
            self._send(self._attempt(call, request.timeout, request.seed))
            self._reload_seconds = 0.0

    def confined(self) -> None:
        """Called once the worker is confined, before the student's code runs."""

    def _first_load(self) -> Reply:
        setup, words = self._setup, SourceWords(self._setup.adapter)
        self._runner.install()
        if setup.notebooks:
            Shell(self._runner).install()
        self._code = loading.StudentCode(student.home / setup.file, self._runner, words)
        if setup.adapter:
            self._adapter = adapting.Adapter(setup.adapter, self._code, self._output)
        self._state = FreshState(self._code, words)
        reply = self._load()
        self._state.note_libraries()
        is_plain = not (setup.adapter or setup.trees or setup.file in setup.notebooks)
        if is_plain and "__main__" in words.words:
            reply.main_block_matters = self._runner.main_block_matters(self._code.path)
        self._skipped_at_first = [failure.place for failure in self._runner.skipped]
        return reply

    def _load(self) -> Reply:
        if self._adapter:
            return self._adapter.load()
        module = self._code.module
        for name in self._setup.names:
            if not hasattr(module, name):
                message, obstacle = loading.missing(module, name), self._runner.why_undefined(name)
                return Reply("missing", message=clean(message), obstacle=clean(obstacle))
        return Reply("returned")

    def _refresh(self) -> bool:
        """Put everything back as it was before the first case. Returns False if that fails."""
        self._refreshing = True
        reply = self._attempt(self._load_again, self._setup.timeout)
        self._refreshing, self._runner.skipped = False, []
        self._output.take()
        self._reload_seconds = reply.seconds
        return reply.outcome == "returned"

    def _load_again(self) -> Reply:
        was_unloaded = self._state.restore()
        reply = self._load()
        skipped = [failure.place for failure in self._runner.skipped]
        # In a tree, an edit may be why a statement fails.
        if was_unloaded and skipped != self._skipped_at_first and not self._setup.trees:
            raise Spoiled
        self._state.check_libraries()
        return reply

    def _is_alone(self) -> bool:
        return not self._state.has_own_threads()

    def _call(self, request: CallRequest) -> Reply:
        arguments = calling.unpack(request.arguments, self._ask)
        if self._adapter:
            return self._adapter.call(arguments, request)
        result = eval(calling.compiled(request.call), vars(self._code.module) | arguments)
        return calling.extract(result, request)

    def _announce(self, place: str) -> None:
        """Give a top-level statement its own time limit, and tell the grader which one runs."""
        if self._refreshing:
            return
        self._write(Reply("starts", place=place))
        if place:
            self._limit.pause_for(self._setup.statement_timeout)
        else:
            self._limit.resume()

    def _ask(self, question: Reply) -> Any:
        self._write(question)
        return self._receive()

    def _attempt(
        self, act: Callable[[], Reply], timeout: float, seed: int = 0, look_for_loops: bool = False
    ) -> Reply:
        calling.seed(seed)
        self._timeout = None
        self._limit.start(timeout, look_for_loops)
        try:
            reply = act()
        except AnswerTooLarge as error:
            reply = Reply("oversized", message=str(error))
        except StandInUsed:
            reply = Reply("refused", stopped_by_obstacle=True)
        except BaseException as error:
            if error.__traceback__:
                traceback.clear_frames(error.__traceback__)  # Frees what filled the memory.
            reply = self._runner.describe(error)
        seconds = self._limit.stop()
        reply = self._timeout or reply
        reply.seconds, first_met = seconds, clean(obstacles.take())
        reply.stopped_by_obstacle |= bool(reply.obstacle)
        # A refused system call does not say what it was for.
        if first_met and (not reply.obstacle or "PermissionError" in reply.exception):
            reply.obstacle = first_met
        return reply

    def _note_timeout(self, frame: FrameType | None, endless: bool) -> None:
        place, frames = failures.where(traceback.extract_stack(frame))
        self._timeout = Reply("timeout", place=place, traceback=frames, endless=endless)

    def _leave(self) -> None:
        assert self._timeout
        if self._adapter:
            self._adapter.script.collect()
        self._timeout.obstacle = clean(obstacles.take())
        self._send(Reply("spoiled") if self._refreshing else self._timeout)
        _exit(0)

    def _send(self, reply: Reply) -> None:
        reply.skipped, self._runner.skipped = self._runner.skipped, []
        reply.replacements, self._runner.replacements = self._runner.replacements[-MAX_NOTED:], []
        reply.output = self._output.take()
        reply.stand_ins, reply.refused_imports = absent.stand_ins, absent.refused_imports
        reply.doubts = list(map(clean, obstacles.doubts))
        reply.old_numpy_names, reply.reload_seconds = old_numpy.used, self._reload_seconds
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
    old_numpy.install()
    sys.meta_path.append(absent.LastFinder())


def _limit_memory(allowed: int) -> None:
    """Allow this many more bytes than are mapped now. Outside Linux only the grader checks."""
    if sys.platform == "linux":
        import resource

        mapped = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        limit = mapped + allowed if hard < 0 else min(hard, mapped + allowed)
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
