"""What an audit found, in words for `lpgrade validate`, with the problems to add."""

import dataclasses
from collections.abc import Iterable
from pathlib import Path
from textwrap import indent

from graders.feedback.fixes.case_list import MAX_OWN_FAILURES
from graders.feedback.lines.edits import Edit
from graders.pipeline.audit import Audit, Failure, Verdict
from graders.pipeline.stored_runs import digest
from graders.pipeline.validate import Validation
from problem_bank import dump_problem, load_bank
from problem_bank.documents.words import counted
from problem_bank.files import write_atomic


def add_findings(
    report: Validation, audit: Audit, verdicts: Iterable[Verdict], folder: Path | None
) -> None:
    """Given the assignment's `folder`, each problem to add is saved there, and not printed."""
    verdicts = sorted(verdicts, key=lambda verdict: verdict.edit)
    missed: dict[str, tuple[Failure, list[Edit]]] = {}
    for edit, _, proof in verdicts:
        if proof:
            missed.setdefault(f"{proof.task} {_file_name(proof)}", (proof, []))[1].append(edit)
    caught, wrong = sum(x.caught for x in verdicts), sum(bool(x.proof) for x in verdicts)
    sample = f" of the {audit.possible} possible" if audit.possible > len(verdicts) else ""
    further = sum(each.large.passed for each in audit.tasks)
    report.facts.append(
        f"Audit: {counted(len(verdicts), 'edit')}{sample}. Lose points: {caught}. Wrong, but get "
        f"full marks: {wrong}. Right on all {further} further problems: "
        f"{len(verdicts) - caught - wrong}."
    )
    for each in audit.tasks:
        if count := len(each.failures):
            many = f"{'at least ' * (count == MAX_OWN_FAILURES)}{counted(count, 'problem')}"
            head = f'Task "{each.task.settings.id}": the solution itself fails {many} of the audit.'
            cure = "Correct it, or narrow the task's scope."
            report.warnings.append(_with_problem([f"{head} {cure}"], each.failures[0], folder))
    for proof, edits in missed.values():
        head = f'Task "{proof.task}" would give full marks in spite of each of these edits:'
        report.warnings.append(_with_problem([head, *map(str, edits)], proof, folder))


def _file_name(failure: Failure) -> str:
    """The same for the same problem, so that a second audit replaces no other file."""
    return f"audit-{digest(failure.problem.lp.to_data(), failure.problem.data)[:8]}.yaml"


def _with_problem(lines: list[str], failure: Failure, folder: Path | None) -> str:
    lines = [*lines, f"On one problem: {failure.message}"]
    if failure.problem in load_bank():
        return "\n  ".join([*lines, f'Add it to "problems": - bank: [{failure.problem.id}]'])
    path = (folder or Path()) / _file_name(failure)
    text = dump_problem(dataclasses.replace(failure.problem, id=path.stem, expected=None))
    entry = f'add it to "problems": - files: [{path.name}]'
    if folder is None:
        shown = indent(text.rstrip(), "    ")
        return "\n  ".join([*lines, f"Save it as {path.name}, and {entry}\n{shown}"])
    if not path.exists():
        write_atomic(path, text)
    return "\n  ".join([*lines, f"It is saved as {path}, so {entry}"])
