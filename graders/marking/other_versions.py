"""Trying a student's other versions of their work: an earlier function, or a near copy.

The mark is always that of the version which was chosen. If another earns more, a human decides.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graders.course.runnable import RunnableTask
from graders.intake.copies import near_copies
from graders.intake.submission import Submission
from graders.marking.case_runner import CaseRunner
from graders.marking.mark_case import CaseRun
from graders.sandbox.session import Program, Session

MAX_TRIED = 3


def better_version(task: RunnableTask, session: Session, runs: Sequence[CaseRun]) -> str:
    """Which other version passes more of the cases that were run, in words; or nothing."""
    passed = _count_passed(runs)
    if passed == len(runs):
        return ""
    for program, words in _versions(session):
        other = Session(session.launcher, program)
        other.to_skip = list(session.to_skip)
        runner = CaseRunner(task, other)
        if other.load().outcome == "returned":
            runner.run([run.case for run in runs], lambda _: None)
        other.close()
        if (count := _count_passed(runner.runs)) > passed:
            return f"{words} passes {count} of the {len(runs)} cases tried, and not just {passed}."
    return ""


def _count_passed(runs: Sequence[CaseRun]) -> int:
    return sum(run.result.outcome == "passed" for run in runs)


def _versions(session: Session) -> Iterator[tuple[Program, str]]:
    program = session.program
    latest = list({each.place: each for each in session.replacements}.values())[::-1]
    for name, earlier_place, place in latest[:MAX_TRIED]:
        words = f"{name} is defined at {earlier_place}, and replaced at {place}. The earlier one"
        yield replace(program, left_out=(place,)), words
    if len(latest) > 1:
        names = ", ".join(dict.fromkeys(each.name for each in latest))
        words = f"Later definitions, up to {latest[0].place}, replace {names}. The earlier code"
        yield replace(program, left_out=tuple(each.place for each in latest)), words
    work = Submission("", dict(program.files), notebooks=dict(program.notebooks))
    for file in near_copies(work, program.main)[:MAX_TRIED]:
        yield replace(program, main=file), f"{program.main} was marked. Its near copy {file}"
