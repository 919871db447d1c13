"""A failed run as it is shown to a student, with the lines that reproduce it."""

import ast

from graders.course.runnable import RunnableTask
from graders.intake.python_source import parse
from graders.kinds.arguments import Array, Callback, in_task_numbers
from graders.marking.mark_case import CaseRun, problem_record
from graders.marking.requests import DTYPES
from graders.results import CaseResult, Example
from graders.sandbox.session import Program

MAX_PASTED = 4000
_WITHHELD = "This run came after the hidden problems, so your answer is not shown. Run it yourself."
_ENDINGS = {
    "timeout": "Your code did not finish in time.",
    "memory": "Your code ran out of memory.",
    "crash": "Python itself stopped while it ran your code.",
    "error": "Your code raised an exception.",
    "malformed": "Your answer could not be read.",
}


def example(task: RunnableTask, run: CaseRun, program: Program, seeded: bool) -> Example:
    """`seeded` shows the case's seed. A graded case's seed would reveal the assignment's."""
    lines = _reproduce(task, run)
    if seeded and not task.adapter and any(b"random" in x for x in program.files.values()):
        seeds = f"random.seed({run.case.seed}); np.random.seed({run.case.seed})"
        lines = ["import random", "import numpy as np", *lines[:-1], seeds, lines[-1]]
    text = "\n".join(dict.fromkeys(lines)) + "\n"
    return Example(problem_record(run.case), run.result, text if len(text) <= MAX_PASTED else "")


def without_student_text(shown: Example, run: CaseRun) -> Example:
    """The example without anything that the code wrote. Even a wrong x could hold a hidden LP."""
    result = shown.result
    wrong = " and ".join(part for part, holds in result.parts.items() if not holds)
    ending = _ENDINGS.get(result.outcome, f"Your answer loses the credit for: {wrong}.")
    safe = CaseResult(
        result.problem, result.outcome, result.score, result.max_score, f"{ending} {_WITHHELD}"
    )
    safe.parts = result.parts
    # An oracle's answers depend on the questions, which the code chose.
    return Example(shown.problem, safe, "" if run.calls else shown.reproduce)


def names_in(call: str) -> set[str]:
    nodes = (node for statement in parse(call.encode()) or [] for node in ast.walk(statement))
    return {node.id for node in nodes if isinstance(node, ast.Name)}


def _reproduce(task: RunnableTask, run: CaseRun) -> list[str]:
    case = run.case
    if task.adapter:
        head = "# Give your program this problem, in the format that the course has set:"
        given = [f"{name}: {text}" for name, text in problem_record(case).given.items()]
        return [head, *(f"# {x}" for x in "\n".join([str(case.problem.lp), *given]).splitlines())]
    used = names_in(task.call)
    lines = [
        _replay(task, run, name)
        if isinstance(value, Callback)
        else f"{name} = {_source(value, task)}"
        for name, value in case.arguments.items()
        if name in used
    ]
    imports = {"np.array(": "import numpy as np", "Fraction(": "from fractions import Fraction"}
    needed = [line for word, line in imports.items() if any(word in each for each in lines)]
    return [*needed, *lines, f"print({task.call})"]


def _replay(task: RunnableTask, run: CaseRun, name: str) -> str:
    """A callback that gives the answers that the grader gave."""
    given = [_source(x.result, task) for x in run.calls if x.name == name]
    places = {text: k for k, text in enumerate(dict.fromkeys(given))}
    return (
        f"{name}_order = iter({[places[text] for text in given]})\n"
        f"def {name}(*args, **keys):  # Repeats the grader's answers to your present code.\n"
        f"    return [{', '.join(places)}][next({name}_order)]"
    )


def _source(value: object, task: RunnableTask) -> str:
    """An argument as Python, as the student's code is handed it."""
    return _literal(in_task_numbers(value, task.settings), DTYPES[task.settings.numbers])


def _literal(value: object, dtype: str) -> str:
    if isinstance(value, Array):
        if 0 in value.shape:
            return f'np.array([], dtype="{dtype}").reshape{tuple(value.shape)}'
        return f"np.array({value.entries!r})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_literal(x, dtype)}" for key, x in value.items()) + "}"
    if isinstance(value, list | tuple):
        entries = ", ".join(_literal(entry, dtype) for entry in value)
        if isinstance(value, list):
            return f"[{entries}]"
        return f"({entries},)" if len(value) == 1 else f"({entries})"
    return repr(value)
