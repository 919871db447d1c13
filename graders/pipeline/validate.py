"""Finding errors in an assignment before students get it."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.feedback.mistakes.known import MISTAKES
from graders.feedback.mistakes.survey import survey
from graders.intake.providing import same_text
from graders.intake.submission import Submission
from graders.pipeline.grade_task import CodeRun, grade_task
from graders.sandbox.launcher import Launcher
from problem_bank.documents.words import counted

TIME_SHARE = 1 / 3
"""A model solution that needs more of the limit leaves too little for slower right code."""


@dataclass
class Validation:
    facts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def validate(assignment: Assignment, solution: Submission | None = None) -> Validation:
    report = Validation([f"Note: {x}" for x in assignment.notes], faults=list(assignment.warnings))
    for task in assignment.tasks:
        _describe(task, report)
        _try_mistakes(task, report)
        if solution:
            with closing(Launcher()) as launcher:
                _try_solution(task, solution, launcher, report)
    return report


def _describe(task: Task, report: Validation) -> None:
    name, hidden = f'Task "{task.settings.id}"', sum(case.hidden for case in task.cases)
    statuses = Counter(str(x.expected["status"]) for x in task.cases if "status" in x.expected)
    mix = "".join(f", {count} {status}" for status, count in statuses.most_common())
    report.facts.append(f"{name}: {len(task.cases)} cases, {hidden} hidden{mix}.")
    if sweeps := [len(case.instances) for case in task.cases if case.instances]:
        held = f"{counted(sum(sweeps), 'tiny problem')} in {counted(len(sweeps), 'sweep')}"
        report.facts.append(f"{name}: {held}.")
    if task.skills:
        worth = ", ".join(f"{skill.name} {skill.points:.4g}" for skill in task.skills)
        report.facts.append(f"{name}: points by skill: {worth}.")
    if task.provided:
        more = f" and {len(task.provided) - 10} more" if len(task.provided) > 10 else ""
        report.facts.append(f"{name}: students get {', '.join(list(task.provided)[:10])}{more}.")
    if hidden == len(task.cases):
        report.warnings.append(f"{name} has no public case, so students get no feedback on it.")
    no_status = task.returns and not task.settings.statuses and ["status"] not in task.returns
    if no_status and task.settings.kind == "solve" and set(statuses) != {"optimal"}:
        cure = 'Add "scope: [has an optimum]", or "statuses".'
        report.faults.append(f"{name} gives no way to say infeasible or unbounded. {cure}")
    if not task.settings.points:
        report.warnings.append(f"{name} is worth no points.")
    if [part for part, weight in task.credit.items() if weight] == ["status"] and statuses:
        share = max(statuses.values()) / len(task.cases)
        report.warnings.append(f"{name} marks the status alone: a guess earns {share:.0%}.")


def _try_mistakes(task: Task, report: Validation) -> None:
    found = survey(task)
    if found is None or not (count := len(found.caught) + len(found.missed)):
        return
    name = f'Task "{task.settings.id}"'
    untried = f" Cases too large or too many to try: {found.untried}." if found.untried else ""
    report.facts.append(
        f"{name}: catches {len(found.caught)} of the {count} known mistakes that apply.{untried}"
    )
    if not found.missed:
        return
    lines = [f"{name} would give full marks in spite of these mistakes:"]
    for mistake, problems in found.missed.items():
        lines.append(f"{MISTAKES[mistake].title}. Caught by: {', '.join(problems)}.")
    entry = f"- bank: [{', '.join(_cover(list(found.missed.values())))}]"
    report.warnings.append("\n  ".join([*lines, f'To catch them all, add to "problems": {entry}']))


def _cover(choices: list[list[str]]) -> list[str]:
    """A few problems that include one from each list."""
    chosen = []
    while choices:
        [(best, _)] = Counter(name for names in choices for name in names).most_common(1)
        chosen.append(best)
        choices = [names for names in choices if best not in names]
    return chosen


def _try_solution(task: Task, solution: Submission, launcher: Launcher, report: Validation) -> None:
    name, limit = f'Task "{task.settings.id}"', task.settings.timeout
    run = grade_task(task.for_student(solution.id), solution, launcher)
    run.run_hidden()
    result = run.graded().result
    # A pattern such as *.py can match the solution, which then has no file of its own.
    code = [content for file, content in solution.files.items() if file.endswith(".py")]
    if code and all(any(same_text(x, y) for y in task.provided.values()) for x in code):
        report.faults.append(f'{name} gives students the solution. Take it out of "provided".')
        return
    slowest = max((x.reply.seconds for x in run.runs), default=0) if isinstance(run, CodeRun) else 0
    if failed := [case for case in result.cases if case.outcome != "passed"]:
        reasons = [result.error] if result.error else [f"{x.problem}: {x.message}" for x in failed]
        head = f"{name}: the solution gets {result.score:.4g} of {result.max_score:g} points."
        report.faults.append("\n  ".join([head, *reasons[:10]]))
        return
    took = "" if task.written else f" Its slowest case took {slowest:.3f} s."
    report.facts.append(f"{name}: the solution gets full marks.{took}")
    if slowest > TIME_SHARE * limit:
        report.faults.append(
            f"{name}: the solution comes near the time limit, with {slowest:.2f} s of "
            f'{limit:g} s. Raise "timeout" to {slowest * 5:.1f} or more.'
        )
