"""Trying a kit before it is written. This file is run inside an unpacked copy of the kit."""

import errno
import importlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

from graders.course.runnable import RunnableTask
from graders.marking.mark_case import mark_case
from graders.worker.wire import Reply
from problem_bank.files import FREE_SPACE, temp_folder_errors, write_atomic
from problem_bank.returned import Returned

Verdict = tuple[str, str]
"""An outcome, and the message or exception behind it."""


def kit_fault(files: Mapping[str, bytes], tasks: list[RunnableTask], starters: list[str]) -> str:
    """How the kit fails to start, or to judge as the grader does. Empty if it does both."""
    with temp_folder_errors(), tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "lpgrade_kit", "trial_run.py")
        for name, content in files.items():
            write_atomic(Path(folder, name), content)
        write_atomic(script, Path(__file__).read_bytes())
        command = [sys.executable, "-B", str(script), *starters]
        done = subprocess.run(command, cwd=folder, capture_output=True)
        if done.returncode:
            error = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            if FREE_SPACE in error:  # The kit fitted into the temp folder, but its run did not.
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return f"it stops with {error}"
        in_kit = json.loads(script.with_suffix(".json").read_bytes())
    for (name, (ours, _)), (outcome, message) in zip(_verdicts(tasks), in_kit, strict=True):
        if outcome != ours:
            return f'{name} is "{outcome}" in the kit, but "{ours}" in grading ({message.strip()})'
    return ""


def _verdicts(tasks: list[RunnableTask]) -> Iterator[tuple[str, Verdict]]:
    """On each public case's right answer, and on one whose numbers are changed."""
    for task in (task for task in tasks if not task.written):
        for case in (case for case in task.cases if not case.hidden):
            name = f"{task.settings.id}/{case.problem.id}"
            right = Returned.of(case.expected, task.kind.fields).fields
            result = mark_case(task, case, Reply("returned", right))
            verdict = result.outcome, result.traceback or result.message
            yield f"the right answer to {name}", verdict
            # Another solver may give a wrong model another mark, so ask only that it is judged.
            changed = {field: _changed(value) for field, value in right.items()}
            result = mark_case(task, case, Reply("returned", changed))
            outcome = "unjudged" if result.outcome == "unjudged" else "judged"
            yield f"a changed answer to {name}", (outcome, result.traceback)


def _changed(value: object) -> object:
    if isinstance(value, list):
        return [_changed(entry) for entry in value]
    if isinstance(value, bool):
        return not value
    return value + 1 if isinstance(value, Fraction) else value


if __name__ == "__main__":
    public_check = importlib.import_module("public_check")  # The kit's copy, beside this file.
    starter_files = [Path(name) for name in sys.argv[1:]]
    checks = public_check.check(starter_files, feedback=True)
    for note in (note for check in checks for note in check.notes):
        if note.startswith(public_check.SEARCH_FAILED):
            sys.exit(note.removeprefix(public_check.SEARCH_FAILED).strip())
    public_check.write_page(Path(__file__).with_suffix(".html"), checks, starter_files)
    verdicts = [verdict for _, verdict in _verdicts(public_check.load_tasks())]
    write_atomic(Path(__file__).with_suffix(".json"), json.dumps(verdicts))
