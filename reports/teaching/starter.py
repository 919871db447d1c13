"""The files that students start from, written from the assignment itself."""

import ast
import json
import re
from textwrap import fill, indent

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.marking.mark_case import as_text


def starter_name(task: Task) -> str:
    return task.settings.file or ("answers.yaml" if task.written else "starter.py")


def starters(assignment: Assignment) -> dict[str, str]:
    """The text of each file, by its name."""
    files: dict[str, list[str]] = {}
    several = sum(task.written for task in assignment.tasks) > 1
    for task in assignment.tasks:
        head = f"# {' '.join(assignment.title.split())}: see handout.md."
        parts = files.setdefault(starter_name(task), [head])
        for part in [_sheet(task, several)] if task.written else _definitions(task):
            if part.partition("(")[0] not in (other.partition("(")[0] for other in parts):
                parts.append(part)
    return {name: "\n\n\n".join(parts) + "\n" for name, parts in files.items()}


def _definitions(task: Task) -> list[str]:
    """A stub for each function or class that the call needs."""
    if task.adapter:
        return ["# Write your program here, with the interface that your course has set."]
    calls = [x for x in ast.walk(ast.parse(task.call, mode="eval")) if isinstance(x, ast.Call)]
    summary = re.sub(r'["\\]', "'", " ".join(task.kind.describe().partition("\n\n")[0].split()))
    if summary.endswith(":"):  # What it leads up to is in the handout.
        summary = f"{summary.rpartition('. ')[0]}. See the handout for the rest."
    docstring = fill(f'"""{summary}"""', 96, initial_indent="    ", subsequent_indent="    ")
    body, stubs = "    raise NotImplementedError", []
    for call in calls:
        if not (isinstance(call.func, ast.Name) and call.func.id in task.names):
            continue
        methods = [x for x in calls if isinstance(x.func, ast.Attribute) and x.func.value is call]
        if not methods:
            stubs.append(
                f"def {call.func.id}({', '.join(_parameters(call))}):\n{docstring}\n{body}"
            )
            continue
        members = {"__init__": call} | {ast.unparse(x.func).rpartition(".")[2]: x for x in methods}
        heads = [
            f"def {name}({', '.join(['self', *_parameters(x)])}):" for name, x in members.items()
        ]
        inside = "\n\n".join(indent(f"{head}\n{body}", "    ") for head in heads)
        stubs.append(f"class {call.func.id}:\n{docstring}\n\n{inside}")
    return stubs


def _parameters(call: ast.Call) -> list[str]:
    names = [
        x.id if isinstance(x, ast.Name) else f"argument{k}" for k, x in enumerate(call.args, 1)
    ]
    return names + [keyword.arg for keyword in call.keywords if keyword.arg]


def _sheet(task: Task, titled: bool, filled: bool = False) -> str:
    entries = []
    for case in task.cases:
        known = as_text(case.expected) if filled else dict.fromkeys(task.kind.fields, "")
        lines = [f"  {name}: {value}".rstrip() for name, value in known.items()]
        entries.append("\n".join([f"{_key(case.problem.id)}:", *lines]))
    text = "\n\n".join(entries)
    return f"{_key(task.settings.id)}:\n{indent(text, '  ')}" if titled else text


def answer_key(assignment: Assignment) -> str:
    """The sheet of the written tasks, filled in."""
    tasks = [task for task in assignment.tasks if task.written]
    return "\n\n".join(_sheet(task, len(tasks) > 1, filled=True) for task in tasks) + "\n"


def _key(name: str) -> str:
    return name if re.fullmatch(r"\w[\w+-]*", name) else json.dumps(name)
