"""The handout for students, in Markdown, written from the assignment itself."""

import re
from textwrap import indent

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.marking.mark_case import as_text
from reference.rationals import show
from reports.marks import points
from reports.teaching.starter import starter_name

_NUMBERS = {"float": "floats", "int": "ints", "fraction": "`fractions.Fraction`s"}


def handout(assignment: Assignment) -> str:
    files = dict.fromkeys(f"`{starter_name(task)}`" for task in assignment.tasks)
    parts = [
        f"# {_text(assignment.title)}",
        f"Complete {' and '.join(files)}, and hand it in. Answers are checked by their defining "
        "properties, so any right answer earns full marks.",
    ]
    for task in assignment.tasks:
        parts.append(f"## {_text(task.settings.id)} ({points(task.settings.points)} points)")
        parts += [] if task.written else [_interface(task)]
        parts += [task.kind.describe(), "\n".join(f"- {line}" for line in _terms(task))]
        parts += _problems(task) if task.written else []
    return "\n\n".join(parts) + "\n"


def _interface(task: Task) -> str:
    settings = task.settings
    if settings.adapter:
        return "Keep to the interface that your course has set."
    arrays = "numpy arrays" if settings.arrays == "numpy" else "lists"
    return (
        f"Your file is imported, and called as\n\n{indent(task.call, '    ')}\n\n"
        f"Vectors and matrices are {arrays} of {_NUMBERS[settings.numbers]}."
    )


def _terms(task: Task) -> list[str]:
    settings, hidden = task.settings, sum(case.hidden for case in task.cases)
    weights = [f"{part} {show(weight)}" for part, weight in task.credit.items() if weight]
    cases = f"There are {len(task.cases)} cases, of equal worth."
    lines = [cases + f" {hidden} of them are hidden." * bool(hidden)]
    if promises := task.scope.promises():
        lines.append(f"In every problem, {'; '.join(promises)}.")
    if len(weights) > 1:
        lines.append(f"The parts of a case weigh: {', '.join(weights)}.")
    if settings.tolerance:
        lines.append(f"Numbers may be off by about {float(settings.tolerance):g} of their size.")
    else:
        lines.append("Numbers must be exact.")
    if not task.written:
        lines.append(f"Each case gets {settings.timeout:g} s and {settings.memory} MiB.")
        packages = ", ".join(f"`{name}`" for name in dict.fromkeys(["numpy", *settings.allow]))
        but = ", but not " + ", ".join(f"`{name}`" for name in settings.forbid)
        lines.append(
            f"You may import the standard library and {packages}{but * bool(settings.forbid)}."
        )
    return lines


def _problems(task: Task) -> list[str]:
    parts = []
    for case in task.cases:
        if not case.personal:
            given = [f"{name} = {value}" for name, value in as_text(case.given).items()]
            statement = "\n".join([str(case.problem.lp), *given])
            parts += [f"### {_text(case.problem.id)}", indent(statement, "    ")]
    return parts + ["Your own problems are on your worksheet."] * bool(task.personal)


def _text(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]&#])", r"\\\1", " ".join(words.split()))
