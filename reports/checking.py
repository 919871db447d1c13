"""A student's own check, as text. A kit has this file, so it needs no templates or solver."""

from collections.abc import Iterator, Sequence
from textwrap import indent

from graders.results import CaseResult, Diagnosis, Example, ProblemRecord, PublicCase, TaskCheck
from reference import LP
from reports.marks import SCORING_WORDS, SWEEP_WORDS, failure_type, points, shortened
from reports.priority import Failures, choose_first, split_diagnoses
from reports.suspects import describe_suspects

MOST_LINES = 25
MOST_PRINTED, MOST_TRACEBACK, MOST_FURTHER, MOST_LISTED = 5, 6, 3, 6
"""Without --all: lines of the code's output and of a traceback, further faults, and failures."""
MOST_MESSAGE, MOST_STATED = 120, 300
"""Characters for a failure's message, and for an LP, on one line."""


def all_passed(checks: Sequence[TaskCheck]) -> bool:
    return not any(each.error or _failed(each) for each in checks)


def describe_check(checks: Sequence[TaskCheck], in_full: bool = False) -> str:
    """The first thing to fix, the other failures in brief, and the totals.

    `in_full` gives every failed case first, so that the advice is what stays on the screen.
    """
    parts = list(_every_failure(checks)) if in_full else []
    shown_error = ""
    if broken := [each for each in checks if each.error or (each.marked and _failed(each))]:
        first, smallest = _choose(broken)
        parts += _first_advice(first, first.example or smallest, in_full)
        parts += _further_faults(first, broken, in_full)
        shown_error = first.error
    if not in_full:
        parts.append(_brief_failures(checks, shown_error))
    notes = dict.fromkeys(f"Note: {note}" for each in checks for note in each.notes)
    parts.append("\n".join(notes))
    parts.append("\n".join([*(_totals(x, in_full) for x in checks), *unchecked_lines(checks)]))
    return "\n\n".join(filter(None, parts))


def describe_case(case: PublicCase) -> str:
    return f"{case} ({case.result.outcome})\n{_describe_run(case.problem, case.result, True)}"


def _failed(task: TaskCheck) -> list[PublicCase]:
    return [case for case in task.cases if not case.passed]


def _every_failure(checks: Sequence[TaskCheck]) -> Iterator[str]:
    for task in checks:
        if task.error:
            yield f"FAILED {task.id}\n  {task.error}"
        else:
            yield from (f"FAILED {describe_case(case)}" for case in _failed(task))


def _describe_run(problem: ProblemRecord, result: CaseResult, in_full: bool) -> str:
    lines = [SWEEP_WORDS] if result.instance else []
    lines += [indent(_cut(str(LP(**problem.lp)), MOST_LINES), "  ")] if problem.lp else []
    lines += [f"  {name} = {value}" for name, value in problem.given.items()]
    if result.answer:
        lines.append(f"Your answer: {', '.join(f'{k} = {x}' for k, x in result.answer.items())}")
    if result.output.strip():
        printed = _cut(result.output, MOST_LINES if in_full else MOST_PRINTED)
        lines += ["Your code printed:", indent(printed, "  ")]
    return indent("\n".join([*lines, result.message]), "  ")


def _cut(text: str, most: int) -> str:
    """Text that is only a little longer than `most` lines is kept whole."""
    lines = text.rstrip().splitlines()
    rest = len(lines) - most
    return "\n".join([*lines[:most], f"... and {rest} more lines"] if rest > 0.4 * most else lines)


def _choose(broken: Sequence[TaskCheck]) -> tuple[TaskCheck, PublicCase | None]:
    """The task to fix first, and its smallest failed case."""
    failures = []
    for task in broken:
        cases = [(case.result, case.problem) for case in _failed(task)]
        explained = bool(task.diagnoses or task.example or task.suspects)
        failures.append(Failures(bool(task.error), explained, cases))
    first, smallest = choose_first(failures)
    return broken[first], None if smallest is None else _failed(broken[first])[smallest]


def _first_advice(
    task: TaskCheck, shown: Example | PublicCase | None, in_full: bool
) -> Iterator[str]:
    head, doubt = f"Fix this first, in {task.id}", []
    if task.review:
        head = f"Look at this first, in {task.id}"
        doubt = [f"  {task.review} If the code works for you, tell your instructor."]
    if task.error:
        yield "\n".join([f"{head}: {task.error}", *doubt])
        return
    leading, _ = split_diagnoses(task.diagnoses, task.example)
    if causes := doubt + [f"  {x.title}. {x.evidence} {x.advice}" for x in leading]:
        yield "\n".join([f"{head}:", *causes])
    if shown:
        start = "" if causes else f"{head}. "
        name = shown.problem.id
        title = "A counterexample" if task.example else f"The smallest failed case, {name}"
        yield f"{start}{title}:\n{_describe_run(shown.problem, shown.result, in_full)}"
        lines = shown.result.traceback.rstrip().splitlines()
        if len(lines) > MOST_TRACEBACK + 1 and not in_full:
            lines = ["...", *lines[-MOST_TRACEBACK:]]
        yield indent("\n".join(lines), "  ")
    yield describe_suspects(task.suspects, in_full)
    if task.example and task.example.reproduce:
        pasted = indent(task.example.reproduce.rstrip(), "    ")
        yield f"To see it, paste this under your code:\n{pasted}"


def _further_faults(first: TaskCheck, broken: Sequence[TaskCheck], in_full: bool) -> list[str]:
    """The other diagnoses, each with its own counterexample. Those of the first task come first."""
    leading, further = split_diagnoses(first.diagnoses, first.example)
    faults = [(first, each) for each in further]
    faults += [(task, each) for task in broken if task is not first for each in task.diagnoses]
    if in_full:
        return [_fault_in_full(task, found) for task, found in faults]
    codes, lines = {each.code for each in leading}, []
    for task, found in faults:
        if found.code not in codes or task is first:  # A fault of several tasks is given once.
            codes.add(found.code)
            lines.append(_fault_in_brief(task, found))
    return ["\n".join(lines[:MOST_FURTHER])]


def _fault_in_full(task: TaskCheck, found: Diagnosis) -> str:
    text = f"Then, in {task.id}: {found.title}. {found.evidence} {found.advice}"
    if shown := found.example:
        return f"{text}\n{_describe_run(shown.problem, shown.result, in_full=True)}"
    return text


def _fault_in_brief(task: TaskCheck, found: Diagnosis) -> str:
    text = f"Then, in {task.id}: {found.title}."
    if not found.example:
        return text
    problem = found.example.problem
    rows = [*str(LP(**problem.lp)).splitlines(), *map(" = ".join, problem.given.items())]
    stated = "; ".join(" ".join(row.split()) for row in rows)
    return f"{text}\n  For example: {shortened(stated, MOST_STATED)}"


def _brief_failures(checks: Sequence[TaskCheck], shown_error: str) -> str:
    """A line for each failure, or if there are many, for each way in which a task fails."""
    errors = {task.error: task.id for task in reversed(checks) if task.error}
    errors.pop(shown_error, None)
    lines = [_one_line(f"FAILED {name}", error) for error, name in reversed(errors.items())]
    failed = [case for task in checks if not task.error for case in _failed(task)]
    groups: dict[object, list[PublicCase]] = {}
    for number, case in enumerate(failed):
        key = (case.task, failure_type(case.result)) if len(failed) > MOST_LISTED else number
        groups.setdefault(key, []).append(case)
    listed = list(groups.values())[:MOST_LISTED]
    for case, *alike in listed:
        more = f" and {len(alike)} more like it" if alike else ""
        lines.append(_one_line(f"FAILED {case} ({case.result.outcome}){more}", case.message))
    if failed:
        rest = len(failed) - sum(map(len, listed))
        start = f"... and {rest} more. " if rest else ""
        lines.append(f"{start}Add --all to see every failed case in full.")
    return "\n".join(lines)


def _one_line(name: str, message: str) -> str:
    return f"{name}: {shortened(' '.join(message.split()), MOST_MESSAGE)}"


def _totals(task: TaskCheck, in_full: bool) -> str:
    count, passed = len(task.cases), len(task.cases) - len(_failed(task))
    if not task.marked:
        return f"{task.id}: {passed} of {count} problems have an answer."
    earned = round(sum(case.result.score for case in task.cases), 9)
    most = round(task.points - task.hidden_points, 9)
    lines = [
        f"{task.id}: {passed} of {count} public cases passed, "
        f"for {points(earned, most)} of {points(most)} points."
    ]
    for skill in task.skills if passed or in_full else []:
        results = [case.result for case in task.cases if case.result.skill == skill.name]
        if (right := sum(result.outcome == "passed" for result in results)) < len(results):
            rule = "" if skill.scoring == "share" else f" {SCORING_WORDS[skill.scoring]}."
            lines.append(f"  {skill.name}: {right} of {len(results)} passed.{rule}")
    return "\n".join(lines)


def unchecked_lines(checks: Sequence[TaskCheck]) -> list[str]:
    """What the check cannot tell the student."""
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
    return lines
