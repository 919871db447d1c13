"""A student's own check, as text. A kit has this file, so it needs no templates or solver."""

from collections.abc import Iterator, Sequence
from textwrap import indent

from graders.results import CaseResult, ProblemRecord, PublicCase, TaskCheck
from reference import LP
from reports.marks import SCORING_WORDS, SWEEP_WORDS, points
from reports.priority import Failures, choose_first

MOST_LINES = 25


def all_passed(checks: Sequence[TaskCheck]) -> bool:
    return not any(each.error or _failed(each) for each in checks)


def describe_check(checks: Sequence[TaskCheck]) -> str:
    """The failures, the first thing to fix, and the totals. The end is what stays on the screen."""
    parts = []
    for task in checks:
        if task.error:
            parts.append(f"FAILED {task.id}\n  {task.error}")
        else:
            parts += [f"FAILED {describe_case(case)}" for case in _failed(task)]
    parts += dict.fromkeys(f"Note: {note}" for each in checks for note in each.notes)
    broken = [each for each in checks if each.error or (each.marked and _failed(each))]
    if broken:
        parts += _advice(broken)
    parts.append("\n".join(map(_totals, checks)))
    parts.append(_unchecked(checks))
    return "\n\n".join(filter(None, parts))


def describe_case(case: PublicCase) -> str:
    return f"{case} ({case.result.outcome})\n{_describe_run(case.problem, case.result)}"


def _failed(task: TaskCheck) -> list[PublicCase]:
    return [case for case in task.cases if not case.passed]


def _describe_run(problem: ProblemRecord, result: CaseResult) -> str:
    lines = [SWEEP_WORDS] if result.instance else []
    lines += [indent(_cut(str(LP(**problem.lp))), "  ")] if problem.lp else []
    lines += [f"  {name} = {value}" for name, value in problem.given.items()]
    if result.answer:
        lines.append(f"Your answer: {', '.join(f'{k} = {x}' for k, x in result.answer.items())}")
    if result.output.strip():
        lines += ["Your code printed:", indent(_cut(result.output), "  ")]
    return indent("\n".join([*lines, result.message]), "  ")


def _cut(text: str) -> str:
    lines = text.rstrip().splitlines()
    rest = len(lines) - MOST_LINES
    return "\n".join([*lines[:MOST_LINES], f"... and {rest} more lines"] if rest > 10 else lines)


def _advice(broken: Sequence[TaskCheck]) -> Iterator[str]:
    failures = []
    for task in broken:
        cases = [(case.result, case.problem) for case in _failed(task)]
        failures.append(Failures(bool(task.error), bool(task.diagnoses or task.example), cases))
    first, smallest = choose_first(failures)
    task = broken[first]
    head, doubt = f"Fix this first, in {task.id}", []
    if task.review:
        head = f"Look at this first, in {task.id}"
        doubt = [f"  {task.review} If the code works for you, tell your instructor."]
    if task.error:
        yield "\n".join([f"{head}: {task.error}", *doubt])
        return
    shown = task.example or (None if smallest is None else _failed(task)[smallest])
    causes = doubt + [f"  {x.title}. {x.evidence} {x.advice}" for x in task.diagnoses]
    if shown or causes:
        yield "\n".join([f"{head}:", *causes])
    if not shown:
        return
    title = "A counterexample" if task.example else f"The smallest failed case, {shown.problem.id}"
    yield f"{title}:\n{_describe_run(shown.problem, shown.result)}"
    if shown.result.traceback:
        yield indent(shown.result.traceback.rstrip(), "  ")
    if task.example and task.example.reproduce:
        lines = indent(task.example.reproduce.rstrip(), "    ")
        yield f"To see it, paste this under your code:\n{lines}"


def _totals(task: TaskCheck) -> str:
    count, passed = len(task.cases), len(task.cases) - len(_failed(task))
    if not task.marked:
        return f"{task.id}: {passed} of {count} problems have an answer."
    earned = round(sum(case.result.score for case in task.cases), 9)
    most = round(task.points - task.hidden_points, 9)
    lines = [
        f"{task.id}: {passed} of {count} public cases passed, "
        f"for {points(earned, most)} of {points(most)} points."
    ]
    for skill in task.skills:
        results = [case.result for case in task.cases if case.result.skill == skill.name]
        if (right := sum(result.outcome == "passed" for result in results)) < len(results):
            rule = "" if skill.scoring == "share" else f" {SCORING_WORDS[skill.scoring]}."
            lines.append(f"  {skill.name}: {right} of {len(results)} passed.{rule}")
    return "\n".join(lines)


def _unchecked(checks: Sequence[TaskCheck]) -> str:
    lines, most = [], points(sum(each.points for each in checks))
    if hidden := sum(each.hidden for each in checks):
        cases = "1 hidden case carries" if hidden == 1 else f"{hidden} hidden cases carry"
        worth = points(sum(each.hidden_points for each in checks))
        lines.append(f"Not run here: {cases} {worth} of the {most} points.")
    elif any(each.marked for each in checks):
        lines.append("There are no hidden cases.")
    if not all(each.marked for each in checks):
        lines.append("Written answers were read, but not marked: they may still be wrong.")
    if any(each.sample for each in checks):
        lines.append("Each student gets some problems of their own. A sample stood in for yours.")
    return "\n".join(lines)
