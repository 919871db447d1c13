"""Marking our own solvers in this process, with a count of steps in place of a time limit.

Nothing here is sandboxed, so it is never given a user's code.
"""

import ast
import random
import warnings
from typing import Any

from graders.course.task import Task
from graders.kinds.base import Case
from graders.marking.mark_case import mark_case
from graders.marking.requests import CallbackServer, build_request
from graders.sandbox.exchange import read_reply
from graders.worker.calling import compiled, extract, unpack
from graders.worker.wire import CallRequest, Reply

MAX_STEPS = 1500


class InProcessRun:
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

    def passes(self, task: Task, case: Case, verdicts: dict[str, bool] | None = None) -> bool:
        """Whether the task's call earns all of the case.

        `verdicts` remembers the marks for this case, since most solvers give the same answer.
        """
        request, callbacks = build_request(task, case), CallbackServer(case, task.settings)

        def ask(question: Reply) -> object:
            return callbacks.answer(read_reply(question.to_json().encode()))

        answer = self._run(request, unpack(request.arguments, ask)).to_json()
        if verdicts is None or callbacks.calls:
            verdicts = {}
        if answer not in verdicts:
            result = mark_case(task, case, read_reply(answer.encode()), callbacks.calls)
            verdicts[answer] = result.outcome == "passed"
        return verdicts[answer]

    def _run(self, request: CallRequest, arguments: dict[str, Any]) -> Reply:
        self._steps, state = 0, random.getstate()
        random.seed(request.seed)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return extract(eval(compiled(request.call), self._names | arguments), request)
        except Exception:  # A faulty solver may raise anything.
            return Reply("crash")
        finally:
            random.setstate(state)
