"""Answers that were written by hand: a student's sheet of them, or one for `lpgrade verify`."""

from fractions import Fraction
from typing import Any

from graders.course.runnable import RunnableTask
from graders.intake.submission import Submission
from graders.kinds.base import Case
from graders.kinds.judges.solve import Asked, judge_answer
from graders.kinds.settings import check_tolerance
from graders.worker.wire import Reply
from problem_bank import Problem
from problem_bank.documents import Document, fold, read_number
from problem_bank.files import decode
from problem_bank.returned import Returned, split_vector
from reference.answer import ANSWER_FIELDS
from reference.errors import InputError, nearest
from reference.tolerance import DEFAULT_TOLERANCE, Checker


class AnswerSheet:
    def __init__(self, submission: Submission, task: RunnableTask) -> None:
        """Raises InputError, with words for the student, unless one readable file is found."""
        name = _answer_file(submission, task.settings.file)
        try:
            data = Document.parse(decode(submission.files[name]), name).data
        except InputError as error:
            raise InputError(str(InputError(error.message, name, error.line))) from None
        if not isinstance(data, dict):
            raise InputError(f"{name} has no answers. Give each under the name of its problem.")
        self._name, self._fields = name, task.kind.fields
        self._answers = _folded(data)
        section = self._answers.get(fold(task.settings.id))
        if isinstance(section, dict) and not set(_folded(section)) & set(map(fold, self._fields)):
            self._answers = _folded(section)
        self._unused = set(self._answers) - {fold(case.problem.id) for case in task.cases}

    def reply(self, case: Case) -> Reply:
        entry = self._answers.get(fold(case.problem.id))
        if entry is not None and not isinstance(entry, dict):
            entry = {self._fields[0]: entry}
        given = _folded(entry or {})
        fields = {x: _value(given[fold(x)]) for x in self._fields if given.get(fold(x)) is not None}
        if fields:
            return Reply("returned", fields, f"only {', '.join(fields)}")
        message = f'{self._name} has no answer under "{case.problem.id}".'
        if entry is None and (near := nearest(fold(case.problem.id), self._unused)):
            message += f' Check the spelling of "{near}".'
        return Reply("refused", message=message)


def verify(problem: Problem, answer: object, tolerance: Fraction = DEFAULT_TOLERANCE) -> list[str]:
    """What is wrong with an answer, by the rules that homework is marked by. Nothing, if valid."""
    check_tolerance(tolerance)
    checker = Checker(problem.lp, problem.answer, tolerance)
    findings = judge_answer(checker, Returned.of(answer, ANSWER_FIELDS), Asked())
    return [finding.message for finding in findings.values() if not finding.holds]


def _answer_file(submission: Submission, preferred: str | None) -> str:
    for suffixes in ((".yaml", ".yml", ".json"), (".txt",)):
        found = [name for name in submission.files if name.lower().endswith(suffixes)]
        named = [x for x in found if x.rpartition("/")[2] == (preferred or "answers.yaml")]
        if len(named or found) == 1:
            return (named or found)[0]
        if found:
            listed = ", ".join(found[:10])
            raise InputError(f"The answers could be in any of {listed}. Hand in one.")
    raise InputError("There is no YAML file of answers in the submission. Hand in answers.yaml.")


def _folded(data: dict[str, Any]) -> dict[str, Any]:
    return {fold(key): value for key, value in data.items()}


def _value(value: object) -> object:
    """Numbers as Fractions, and a vector such as (0, 4, 0) as a list."""
    if isinstance(value, list):
        return [_value(entry) for entry in value]
    if isinstance(value, dict):
        return {key: _value(entry) for key, entry in value.items()}
    if not isinstance(value, str):
        return value
    if entries := split_vector(value):
        return _value(entries)
    try:
        return read_number(value)
    except InputError:
        return value
