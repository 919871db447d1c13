"""Marking our own solvers in this process, with a count of steps in place of a time limit.

Nothing here is sandboxed, so it is never given a user's code.
"""

import ast
import json
import random
import warnings
from collections.abc import Callable
from typing import Any

from graders.course.task import Task
from graders.kinds.base import Case
from graders.marking import mark
from graders.running.callbacks import Switchboard
from graders.running.replies import Reply, read_reply
from graders.worker.calling import extract, unpack

MAX_STEPS = 1500


class Rehearsal:
    """A solver's source, loaded. Each pass of a `while` loop, such as a pivot, is a step."""

    def __init__(self, source: str) -> None:
        tree = ast.parse(source)
        for node in ast.walk(tree):
            if isinstance(node, ast.While):
                node.body[:0] = ast.parse("_step()").body
        self._steps = 0
        self._names: dict[str, Any] = {"_step": self._step, "print": lambda *_: None}
        exec(compile(tree, "solver", "exec"), self._names)

    def _step(self) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise TimeoutError

    def passes(self, task: Task, case: Case) -> bool:
        """Whether the task's call earns all of the case."""
        request, switchboard = task.request(case), Switchboard(case, task.settings)
        arguments = unpack(request["arguments"], lambda asked: switchboard.answer(_sent(asked)))
        reply = self._reply(request, lambda: eval(task.call, self._names | arguments))
        return mark(task, case, reply, switchboard.calls).outcome == "passed"

    def _reply(self, request: dict[str, Any], call: Callable[[], Any]) -> Reply:
        self._steps, state = 0, random.getstate()
        random.seed(request["seed"])
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return _sent(extract(call(), request))
        except Exception:  # A faulty solver may raise anything.
            return Reply("crash")
        finally:
            random.setstate(state)


def _sent(message: dict[str, Any]) -> Reply:
    return read_reply(json.dumps(message).encode())
