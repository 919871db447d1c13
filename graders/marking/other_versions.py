"""Trying a student's other versions of their work, such as a near copy or an earlier function."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.intake.copies import near_copies
from graders.intake.submission import Submission
from graders.marking.case_runner import CaseRunner
from graders.marking.mark_case import CaseRun
from graders.sandbox.session import Program, Session

MAX_EARLIER = 3


class Version(NamedTuple):
    program: Program
    words: str
    """What it is, and how much better it does."""


def better_version(task: RunnableTask, session: Session, runs: Sequence[CaseRun]) -> Version | None:
    """The version that passes the most of these cases, if that is not the session's own."""
    best, most = None, (passed := _count_passed(runs))
    names = {run.case.problem.id for run in runs}
    for program, words in _versions(task, session) if passed < len(runs) else ():
        other = session.with_program(program)
        runner = CaseRunner(task, other)
        if other.load().outcome == "returned":
            runner.run([x for x in task.cases if x.problem.id in names], lambda _: None)
        other.close()
        if (count := _count_passed(runner.runs)) > most:
            result = f"passes {count} of the {len(runs)} cases tried, against {passed}."
            best, most = Version(program, f"{words} {result}"), count
        if most == len(runs):
            break
    return best


def _count_passed(runs: Sequence[CaseRun]) -> int:
    return sum(run.result.outcome == "passed" for run in runs)


def _versions(task: RunnableTask, session: Session) -> Iterator[tuple[Program, str]]:
    program = session.program
    own = {name: x for name, x in program.files.items() if x not in task.provided.values()}
    work = Submission("", own | {program.main: program.files[program.main]})
    for file in near_copies(work, program.main):
        yield replace(program, main=file), f"{file} is a near copy of {program.main}. It"
    if session.main_block_matters:
        words = f"The functions of {program.main} need its __main__ block. With that block, it"
        # A file that counts as a notebook runs as __main__.
        yield replace(program, notebooks={**program.notebooks, program.main: []}), words
    latest = list({each.place: each for each in session.replacements}.values())[::-1]
    for name, earlier_place, place in latest[:MAX_EARLIER]:
        words = f"{name} is defined at {earlier_place}, and replaced at {place}. The earlier one"
        yield replace(program, left_out=(place,)), words
    if len(latest) > 1:
        names = ", ".join(dict.fromkeys(each.name for each in latest))
        words = f"Later definitions, up to {latest[0].place}, replace {names}. The earlier code"
        yield replace(program, left_out=tuple(each.place for each in latest)), words
