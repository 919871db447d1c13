"""A failed run as a student is shown it, with the lines that reproduce it."""

import ast
from typing import Any

from graders.course.task import Task
from graders.feedback.trials import SEED
from graders.kinds.base import Callback
from graders.marking.mark_case import Trial, problem_record
from graders.marking.requests import pack
from graders.results import CaseResult, Example
from graders.sandbox.session import Program
from graders.worker.wire import ARRAY

MAX_PASTED = 4000
_WITHHELD = "This run came after the hidden problems, so your answer is not shown. Run it yourself."
_ENDINGS = {
    "timeout": "Your code did not finish in time.",
    "memory": "Your code ran out of memory.",
    "crash": "Python itself stopped while it ran your code.",
    "error": "Your code raised an exception.",
    "malformed": "Your answer could not be read.",
}


def example(task: Task, trial: Trial, program: Program, seeded: bool) -> Example:
    lines = _reproduce(task, trial)
    if seeded and not task.adapter and any(b"random" in x for x in program.files.values()):
        seeds = f"random.seed({SEED}); np.random.seed({SEED})"
        lines = ["import random", "import numpy as np", *lines[:-1], seeds, lines[-1]]
    text = "\n".join(dict.fromkeys(lines)) + "\n"
    return Example(problem_record(trial.case), trial.result, text * (len(text) <= MAX_PASTED))


def sealed(shown: Example, trial: Trial) -> Example:
    """With our words alone. Even the digits of a wrong x could spell out a hidden problem."""
    result = shown.result
    wrong = " and ".join(part for part, holds in result.parts.items() if not holds)
    ending = _ENDINGS.get(result.outcome, f"Your answer loses the credit for: {wrong}.")
    safe = CaseResult(
        result.problem, result.outcome, result.score, result.max_score, f"{ending} {_WITHHELD}"
    )
    safe.parts = result.parts
    # The answers of an oracle follow the questions, which the code chose.
    return Example(shown.problem, safe, "" if trial.calls else shown.reproduce)


def _reproduce(task: Task, trial: Trial) -> list[str]:
    case = trial.case
    if task.adapter:
        head = "# Give your program this problem, in the format that the course has set:"
        given = [f"{name}: {text}" for name, text in problem_record(case).given.items()]
        return [head, *(f"# {x}" for x in "\n".join([str(case.problem.lp), *given]).splitlines())]
    used = {node.id for node in ast.walk(ast.parse(task.call)) if isinstance(node, ast.Name)}
    lines = [
        _replay(task, trial, name)
        if isinstance(value, Callback)
        else f"{name} = {_literal(pack(value, task.settings))}"
        for name, value in case.arguments.items()
        if name in used
    ]
    imports = {"np.array(": "import numpy as np", "Fraction(": "from fractions import Fraction"}
    needed = [line for word, line in imports.items() if any(word in each for each in lines)]
    return [*needed, *lines, f"print({task.call})"]


def _replay(task: Task, trial: Trial, name: str) -> str:
    """A callback that gives the answers that the grader gave."""
    given = [_literal(pack(x.result, task.settings)) for x in trial.calls if x.name == name]
    places = {text: k for k, text in enumerate(dict.fromkeys(given))}
    return (
        f"{name}_order = iter({[places[text] for text in given]})\n"
        f"def {name}(*args, **keys):  # Repeats the grader's answers to your present code.\n"
        f"    return [{', '.join(places)}][next({name}_order)]"
    )


def _literal(value: Any) -> str:
    if isinstance(value, dict) and ARRAY in value:
        entries, shape, dtype = value[ARRAY]
        if 0 in shape:
            return f'np.array([], dtype="{dtype}").reshape{tuple(shape)}'
        return f"np.array({entries!r})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_literal(x)}" for key, x in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    return repr(value)
