"""The handout: the rules that tasks share, and then each task with its example and its marks."""

import re
from textwrap import indent

from graders.course.assignment import Assignment
from graders.course.task import Task
from reports.marks import points
from reports.teaching.example_call import example_text, problem_text
from reports.teaching.rules import rules
from reports.teaching.shares import marks_text
from reports.teaching.starter_files import starter_name
from reports.teaching.statements import statements
from reports.teaching.words import bullets, code_names, escaped


def handout(assignment: Assignment) -> str:
    """The handout, in Markdown."""
    tasks = assignment.tasks
    files = dict.fromkeys(map(starter_name, tasks))
    own_rules = [rules(task) for task in tasks]
    shared = _shared_rules(tasks, own_rules)
    texts = statements(tasks)
    parts = [
        f"# {escaped(assignment.title)}",
        f"Complete {code_names(files)}, and hand {'them' if len(files) > 1 else 'it'} in. Where a "
        "problem has several right answers, each of them earns full marks.",
        bullets([*_notation(texts), *shared.values()]),
    ]
    for task, statement, lines in zip(tasks, texts, own_rules):
        promises = task.scope.promises()
        parts += [
            f"## {escaped(task.settings.id)} ({points(task.settings.points)} points)",
            _opening(task),
            statement,
            f"In every problem, {'; '.join(promises)}." if promises else "",
            bullets(line for line in lines if line not in shared),
            example_text(assignment, task),
            marks_text(task),
            *(_problems(task) if task.written else []),
        ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _notation(texts: list[str]) -> list[str]:
    signs = {
        r"\b[a-c]\.[a-z]\b": "A dot between two vectors is their dot product.",
        r"\b[Ay]'[Aby]\b|\)' ": "The sign ' means the transpose.",
    }
    used = [words for sign, words in signs.items() if re.search(sign, " ".join(texts))]
    return [" ".join(used)] if used else []


def _shared_rules(tasks: list[Task], own_rules: list[list[str]]) -> dict[str, str]:
    """The line at the top for each rule that several tasks have, or that the only task has."""
    holders: dict[str, list[str]] = {}
    for task, lines in zip(tasks, own_rules):
        for line in lines:
            holders.setdefault(line, []).append(task.settings.id)
    shared = {line: line for line, names in holders.items() if len(names) == len(tasks)}
    for line, names in holders.items():
        if 1 < len(names) < len(tasks):
            others = [task.settings.id for task in tasks if task.settings.id not in names]
            where = code_names(names)
            if len(others) + 1 < len(names):
                where = f"every task but {code_names(others)}"
            shared[line] = f"In {where}: {line}"
    return shared


def _opening(task: Task) -> str:
    method = task.standard_setting("method") or task.kind.method
    is_text = isinstance(method, str)  # An instructor's own kind may use the name otherwise.
    parts = [f"Use {method.strip().rstrip('.')}."] if is_text and method.strip() else []
    if task.call and not task.written:
        parts.append(f"The grader imports your file, and calls\n\n{indent(task.call, '    ')}")
    return " ".join(parts)


def _problems(task: Task) -> list[str]:
    parts = []
    for case in task.cases:
        if not case.personal:
            parts += [f"### {escaped(case.problem.id)}", problem_text(case)]
    return [*parts, "Your own problems are on your worksheet."] if task.personal else parts
