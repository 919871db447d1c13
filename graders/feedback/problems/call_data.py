"""Whether a task hands its problem to the code. If not, no other problem can be tried on it."""

import ast

from graders.course.runnable import RunnableTask
from graders.feedback.examples import names_in
from graders.intake.python_source import parse
from graders.kinds.judges.solve import SolveJudge


def hands_over_data(task: RunnableTask) -> bool:
    """A `solve` task must hand over c, A and b. A task of another kind needs one argument."""
    used = _read_by_adapter(task.adapter) if task.adapter else names_in(task.call)
    if used is None:
        return True
    arguments = {name for case in task.cases for name in case.arguments}
    if isinstance(task.kind, SolveJudge) and arguments >= {"c", "A", "b"}:
        return used >= {"c", "A", "b"}
    return not arguments.isdisjoint(used)


def _read_by_adapter(source: str) -> set[str] | None:
    """The attributes that `run` reads of its second parameter. None if that cannot be told."""
    runs = [
        x
        for x in parse(source.encode()) or []
        if isinstance(x, ast.FunctionDef) and x.name == "run"
    ]
    if len(runs) != 1 or len(runs[0].args.args) != 2:
        return None
    nodes, problem = list(ast.walk(runs[0])), runs[0].args.args[1].arg
    uses = [x for x in nodes if isinstance(x, ast.Name) and x.id == problem]
    read = [x.attr for x in nodes if isinstance(x, ast.Attribute) and x.value in uses]
    is_passed_whole = len(read) < len(uses) or "__dict__" in read
    return None if is_passed_whole else set(read)
