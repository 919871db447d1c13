"""What is sent to a worker for one case: the request, and the answers to its callbacks."""

from typing import Any

from graders.course.runnable import RunnableTask
from graders.kinds.arguments import Array, Callback, in_task_numbers
from graders.kinds.base import Case
from graders.kinds.settings import TaskSettings
from graders.worker.wire import ARRAY, CALLBACK, CallRequest, Reply
from problem_bank.returned import Call, Malformed, Returned

DTYPES = {"float": "float64", "int": "int64", "fraction": "object"}


def build_request(task: RunnableTask, case: Case) -> CallRequest:
    """All that a worker is told about a case."""
    # An argument whose name is nowhere in the call's text cannot be used.
    used = {name: x for name, x in case.arguments.items() if task.adapter or name in task.call}
    return CallRequest(
        arguments=_pack(used, task.settings),
        call=task.call,
        fields=list(task.kind.fields),
        returns=task.returns,
        default_returns=list(task.kind.returns),
        status_codes=bool(task.settings.statuses),
        timeout=task.settings.timeout,
        seed=case.seed,
    )


def kept_requests(task: RunnableTask, case: Case) -> list[CallRequest]:
    """For one of the task's own cases, which every student gets. Only a sweep has several."""
    known, requests = task.requests.get(case.problem.id, (None, []))
    if known is not case:
        requests = [build_request(task, each) for each in case.calls()]
        task.requests[case.problem.id] = case, requests
    return list(requests)


def has_callback(case: Case) -> bool:
    return any(isinstance(argument, Callback) for argument in case.arguments.values())


class CallbackServer:
    """Serves one run of one case, and keeps the calls for the judge."""

    def __init__(self, case: Case, settings: TaskSettings) -> None:
        self._arguments, self._settings = case.arguments, settings
        self.calls: list[Call] = []
        self.fault: Exception | None = None
        """What the kind's own function raised, which is no fault of the student's."""

    def answer(self, question: Reply) -> object:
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
            packed = _pack(result := callback.function(arguments), self._settings)
        except Malformed as error:
            raise Malformed(f"In call {len(self.calls) + 1} to {name}: {error}") from None
        except Exception as error:
            self.fault = error
            raise Malformed(f"{name} failed.") from None
        self.calls.append(Call(name, arguments, result))
        return packed


def _pack(value: object, settings: TaskSettings) -> Any:
    return _tagged(in_task_numbers(value, settings), DTYPES[settings.numbers])


def _tagged(value: object, dtype: str, name: str = "") -> object:
    """Plain Python values, with a tag where the worker is to make an array or a function."""
    if isinstance(value, Array):
        return {ARRAY: (value.entries, value.shape, dtype)}
    if isinstance(value, Callback):
        return {CALLBACK: (name, value.parameters)}
    if isinstance(value, dict):
        return {key: _tagged(entry, dtype, key) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(_tagged(entry, dtype) for entry in value)
    return value
