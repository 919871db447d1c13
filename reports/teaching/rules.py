"""The rules that a task's settings imply, one sentence or two each."""

import re
from fractions import Fraction

from graders.course.task import Task
from graders.kinds.arguments import Array
from problem_bank.documents.words import counted
from reports.teaching.python_text import leaves
from reports.teaching.right_answers import asked_fields
from reports.teaching.shares import no_partial_credit
from reports.teaching.words import code_names

_NUMBERS = {"float": "floats", "int": "ints", "fraction": "`fractions.Fraction`s"}


def rules(task: Task) -> list[str]:
    """Only those that can matter in this task."""
    if task.written:
        lines = [_tolerance(task), _provided(task)]
    else:
        limits = f"{task.settings.timeout:g} s and {task.settings.memory} MiB"
        lines = [
            _arguments(task),
            _sizes(task),
            _epsilon(task),
            _tolerance(task),
            f"Your code gets {limits} for each call.",
            _imports(task),
            _provided(task),
        ]
    if any(case.instances for case in task.cases):
        lines.append(
            "A sweep is one case made of many tiny problems, with ties, zeros and other special "
            "cases, and it earns what your worst answer in it earns."
        )
    lines.append(no_partial_credit(task))
    return [line for line in lines if line]


def _arguments(task: Task) -> str:
    if task.adapter:
        return "Keep to the interface that your course has set."
    arrays = "numpy arrays" if task.settings.arrays == "numpy" else "lists"
    return f"Vectors and matrices are passed as {arrays} of {_NUMBERS[task.settings.numbers]}."


def _sizes(task: Task) -> str:
    """So that students can tell how fast their code must be."""
    matrices = (case.arguments.get("A") for case in task.calls())
    shapes = [matrix.shape for matrix in matrices if isinstance(matrix, Array)]
    if not (re.search(r"\bA\b", task.call) and shapes and all(len(x) == 2 for x in shapes)):
        return ""
    rows, columns = map(max, zip(*shapes))
    return f"A has at most {counted(rows, 'row')} and {counted(columns, 'column')}."


def _epsilon(task: Task) -> str:
    if not (ends := task.standard_setting("epsilon")) or task.settings.numbers == "fraction":
        return ""
    low, high = (_small(end) for end in ends)
    safe = f"An epsilon of {low}" if low == high else f"Any epsilon from {low} to {high}"
    return (
        "Floats are rounded, so a number that should be 0 may come out as 1e-16. Choose a small "
        f"epsilon, and count two numbers as equal if they differ by less. {safe} is safe."
    )


def _tolerance(task: Task) -> str:
    """Nothing if the answers hold only words, verdicts and indices."""
    shapes = {(*x.expected, _has_numbers(x.expected)): x for x in task.calls()}
    answers = [asked_fields(task, case) for case in shapes.values()]
    if all(answers) and not _has_numbers(answers):
        return ""
    if not (tolerance := task.settings.tolerance):
        return "The numbers in your answer must be exact."
    return (
        f"The numbers in your answer may be off by about {_small(tolerance)}, or by that share of "
        "their size if they are large."
    )


def _has_numbers(value: object) -> bool:
    return any(isinstance(x, Fraction | float) for x in leaves(value))


def _small(number: Fraction) -> str:
    return f"{float(number):g}".replace("e-0", "e-")


def _imports(task: Task) -> str:
    packages = code_names(dict.fromkeys(["numpy", *task.settings.allow]))
    if forbidden := task.settings.forbid:
        packages += f", but not {', '.join(f'`{name}`' for name in forbidden)}"
    return f"Besides the standard library, you may import {packages}."


def _provided(task: Task) -> str:
    if not (names := list(task.provided)):
        return ""
    if len(names) > 10:  # Name each folder once.
        names = list(dict.fromkeys("".join(name.partition("/")[:2]) for name in names))
    files = ", ".join(f"`{name}`" for name in names)
    if task.written:
        return f"The course provides {files}."
    return (
        f"The course provides {files}. You need not hand in what is provided: the course's own "
        "copy is put beside your main file, and replaces any other file of yours with that name."
    )
