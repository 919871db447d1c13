"""The files that students start from: Python stubs, and a sheet for written answers."""

import ast
import json
import re
from textwrap import fill, indent

from graders.course.assignment import Assignment
from graders.course.task import Task
from problem_bank.returned import as_text


def starter_name(task: Task) -> str:
    return task.settings.file or ("answers.yaml" if task.written else "starter.py")


def starters(assignment: Assignment) -> dict[str, str]:
    """The text of each file that students start from, by its name."""
    files: dict[str, dict[str, str]] = {}
    several = sum(task.written for task in assignment.tasks) > 1
    head = f"# {' '.join(assignment.title.split())}: see handout.md."
    for task in assignment.tasks:
        parts = files.setdefault(starter_name(task), {})
        new = {task.settings.id: _sheet(task, several)} if task.written else _stubs(task)
        for key, part in new.items():
            parts.setdefault(key, part)
    return {name: "\n\n\n".join([head, *parts.values()]) + "\n" for name, parts in files.items()}


def _stubs(task: Task) -> dict[str, str]:
    """A stub for each function or class that the call needs. Equal keys mean the same stub."""
    if task.adapter:
        return {"": "# Write your program here, with the interface that your course has set."}
    calls = [x for x in ast.walk(ast.parse(task.call, mode="eval")) if isinstance(x, ast.Call)]
    summary = re.sub(r'["\\]', "'", " ".join(task.kind.describe().partition("\n\n")[0].split()))
    if summary.endswith(":"):  # The text after the colon is in the handout.
        summary = f"{summary.rpartition('. ')[0]}. See the handout for the rest."
    docstring = fill(f'"""{summary}"""', 96, initial_indent="    ", subsequent_indent="    ")
    body, stubs = "    raise NotImplementedError", dict[str, str]()
    for call in calls:
        if not (isinstance(call.func, ast.Name) and call.func.id in task.names):
            continue
        methods = [x for x in calls if isinstance(x.func, ast.Attribute) and x.func.value is call]
        if not methods:
            head = f"def {call.func.id}({', '.join(_parameters(call))}):"
            stubs.setdefault(f"def {call.func.id}", f"{head}\n{docstring}\n{body}")
            continue
        members = {"__init__": call} | {ast.unparse(x.func).rpartition(".")[2]: x for x in methods}
        heads = [
            f"def {name}({', '.join(['self', *_parameters(x)])}):" for name, x in members.items()
        ]
        inside = "\n\n".join(indent(f"{head}\n{body}", "    ") for head in heads)
        start = f"class {call.func.id}:\n{docstring}"
        stubs.setdefault(start, f"{start}\n\n{inside}")
    return stubs


def _parameters(call: ast.Call) -> list[str]:
    names = [
        x.id if isinstance(x, ast.Name) else f"argument{k}" for k, x in enumerate(call.args, 1)
    ]
    return names + [keyword.arg for keyword in call.keywords if keyword.arg]


def _sheet(task: Task, titled: bool, filled: bool = False) -> str:
    blank = dict.fromkeys(task.kind.fields, "")
    entries = {x.problem.id: as_text(x.expected) if filled else blank for x in task.cases}
    return sheet_text(task, entries, titled)


def sheet_text(task: Task, entries: dict[str, dict[str, str]], titled: bool) -> str:
    """The YAML for these answers, by problem. `titled` puts them under the task's id."""
    text = "\n\n".join(
        "\n".join([f"{_key(problem)}:", *(f"  {k}: {x}".rstrip() for k, x in fields.items())])
        for problem, fields in entries.items()
    )
    return f"{_key(task.settings.id)}:\n{indent(text, '  ')}" if titled else text


def answer_key(assignment: Assignment) -> str:
    """The sheet of the written tasks, filled in."""
    tasks = [task for task in assignment.tasks if task.written]
    return "\n\n".join(_sheet(task, len(tasks) > 1, filled=True) for task in tasks) + "\n"


def _key(name: str) -> str:
    return name if re.fullmatch(r"\w[\w+-]*", name) else json.dumps(name)
