"""The files that `lpgrade init` writes from a template."""

import re
import tempfile
from pathlib import Path

from graders.course.assignment import read_assignment
from problem_bank.files import read_text, temp_folder_errors, write_atomic
from reports.teaching.document import handout
from reports.teaching.starter_files import answer_key, starters


def template_files(template: Path, seed: int, solution: bool) -> dict[str, str]:
    """The assignment in that folder with this seed, its handout and starters, by file name."""
    text = read_text(template / "assignment.yaml")
    text = re.sub(r"(?m)^seed: .*$", f"seed: {seed}", text)
    with temp_folder_errors(), tempfile.TemporaryDirectory() as scratch:
        write_atomic(draft := Path(scratch, "assignment.yaml"), text)
        assignment = read_assignment(draft)
    files = {"assignment.yaml": text, "handout.md": handout(assignment)} | starters(assignment)
    if solution and assignment.tasks[0].written:
        files["solution.yaml"] = answer_key(assignment)
    elif solution:
        files["solution.py"] = read_text(template / "solution.py")
    return files
