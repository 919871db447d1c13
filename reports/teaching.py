"""What an instructor hands out: the handout and the starter files, written from an assignment."""

import ast
import json
import re
import tempfile
from pathlib import Path
from textwrap import fill, indent

from graders.course.assignment import Assignment, read_assignment
from graders.course.task import Task
from problem_bank.files import read_text, temp_folder_errors, write_atomic
from problem_bank.returned import as_text
from reference.rationals import show
from reports.marks import points

_NUMBERS = {"float": "floats", "int": "ints", "fraction": "`fractions.Fraction`s"}


def handout(assignment: Assignment) -> str:
    """The handout, in Markdown."""
    files = dict.fromkeys(f"`{_starter_name(task)}`" for task in assignment.tasks)
    parts = [
        f"# {_escaped(assignment.title)}",
        f"Complete {' and '.join(files)}, and hand it in. Answers are checked by their defining "
        "properties, so any right answer earns full marks.",
    ]
    for task in assignment.tasks:
        parts.append(f"## {_escaped(task.settings.id)} ({points(task.settings.points)} points)")
        if not task.written:
            parts.append(_interface(task))
        parts += [task.kind.describe(), "\n".join(f"- {line}" for line in _rules(task))]
        if task.written:
            parts += _problems(task)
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


def _rules(task: Task) -> list[str]:
    settings, hidden = task.settings, sum(case.hidden for case in task.cases)
    weights = [f"{part} {show(weight)}" for part, weight in task.credit.items() if weight]
    cases = f"There are {len(task.cases)} cases, of equal worth."
    lines = [f"{cases} {hidden} of them are hidden." if hidden else cases]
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
        if forbidden := ", ".join(f"`{name}`" for name in settings.forbid):
            packages += f", but not {forbidden}"
        lines.append(f"You may import the standard library and {packages}.")
    if task.provided:
        lines.append(_provided_words(task))
    return lines


def _provided_words(task: Task) -> str:
    names = list(task.provided)
    if len(names) > 10:  # Name each folder once.
        names = list(dict.fromkeys("".join(name.partition("/")[:2]) for name in names))
    listed = ", ".join(f"`{name}`" for name in names)
    if task.written:
        return f"The course provides {listed}."
    return (
        f"The course provides {listed}. You need not hand in what is provided: the course's own "
        "copy is put beside your main file, and replaces any other file of yours with that name."
    )


def _problems(task: Task) -> list[str]:
    parts = []
    for case in task.cases:
        if not case.personal:
            given = [f"{name} = {value}" for name, value in as_text(case.given).items()]
            statement = "\n".join([str(case.problem.lp), *given])
            parts += [f"### {_escaped(case.problem.id)}", indent(statement, "    ")]
    return [*parts, "Your own problems are on your worksheet."] if task.personal else parts


def _escaped(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]&#])", r"\\\1", " ".join(words.split()))


def _starter_name(task: Task) -> str:
    return task.settings.file or ("answers.yaml" if task.written else "starter.py")


def starters(assignment: Assignment) -> dict[str, str]:
    """The text of each file that students start from, by its name."""
    files: dict[str, dict[str, str]] = {}
    several = sum(task.written for task in assignment.tasks) > 1
    head = f"# {' '.join(assignment.title.split())}: see handout.md."
    for task in assignment.tasks:
        parts = files.setdefault(_starter_name(task), {})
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
    entries = []
    for case in task.cases:
        known = as_text(case.expected) if filled else dict.fromkeys(task.kind.fields, "")
        lines = [f"  {name}: {value}".rstrip() for name, value in known.items()]
        entries.append("\n".join([f"{_key(case.problem.id)}:", *lines]))
    text = "\n\n".join(entries)
    return f"{_key(task.settings.id)}:\n{indent(text, '  ')}" if titled else text


def _answer_key(assignment: Assignment) -> str:
    """The sheet of the written tasks, filled in."""
    tasks = [task for task in assignment.tasks if task.written]
    return "\n\n".join(_sheet(task, len(tasks) > 1, filled=True) for task in tasks) + "\n"


def _key(name: str) -> str:
    return name if re.fullmatch(r"\w[\w+-]*", name) else json.dumps(name)


def template_files(template: Path, seed: int, solution: bool) -> dict[str, str]:
    """The assignment in that folder with this seed, its handout and starters, by file name."""
    text = read_text(template / "assignment.yaml")
    text = re.sub(r"(?m)^seed: .*$", f"seed: {seed}", text)
    with temp_folder_errors(), tempfile.TemporaryDirectory() as scratch:
        write_atomic(draft := Path(scratch, "assignment.yaml"), text)
        assignment = read_assignment(draft)
    files = {"assignment.yaml": text, "handout.md": handout(assignment)} | starters(assignment)
    if solution and assignment.tasks[0].written:
        files["solution.yaml"] = _answer_key(assignment)
    elif solution:
        files["solution.py"] = read_text(template / "solution.py")
    return files
