"""Answering the calls that student code makes to the grader, such as to an oracle."""

from typing import Any

from graders.course.settings import TaskSettings
from graders.kinds.base import Callback, Case
from graders.marking.requests import pack
from graders.sandbox.replies import Reply
from problem_bank.returned import Call, Malformed, Returned


class Switchboard:
    """Serves one run of one case, and keeps the calls for the judge."""

    def __init__(self, case: Case, settings: TaskSettings) -> None:
        self._arguments, self._settings = case.arguments, settings
        self.calls: list[Call] = []

    def answer(self, question: Reply) -> Any:
        """Raises Malformed, which ends the run, for a call that is unreadable or one too many."""
        name = question.message
        if not isinstance(callback := self._arguments.get(name), Callback):
            raise Malformed("Your code called a function that it was not given.")
        if len(self.calls) >= callback.limit:
            raise Malformed(
                f"Your code called {name} more than the {callback.limit} times allowed."
            )
        arguments = Returned(question.fields, f"too few arguments to {name}")
        try:
            result = callback.function(arguments)
        except Malformed as error:
            raise Malformed(f"In call {len(self.calls) + 1} to {name}: {error}") from None
        self.calls.append(Call(name, arguments, result))
        return pack(result, self._settings)
