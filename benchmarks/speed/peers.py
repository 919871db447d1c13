"""The same cases and the same solution, under bare pytest and under nbgrader."""

import json
import os
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

from graders import read_assignment
from speed.clock import run
from speed.course import SOLUTION, require_full_marks

# What a course would write by hand. It checks less than we do: no certificate.
VERIFY = """\
import numpy as np


def verify(c, A, b, status, value):
    c, A, b = np.array(c), np.array(A), np.array(b)
    answer = solve(c, A, b)
    assert answer["status"] == status
    if status == "optimal":
        x = answer["x"]
        assert (x >= -1e-6).all() and (A @ x <= b + 1e-6 * (1 + abs(b))).all()
        assert np.isclose(c @ x, value)
"""
TEST = """
@pytest.mark.parametrize("case", {})
def test_solve(case):
    verify(*case)
"""


def plain_cases(assignment: Path, hidden: bool = True) -> list[tuple[Any, ...]]:
    """The arguments of `verify` for each case. Of a sweep, pytest gets only one instance."""
    cases = []
    for case in read_assignment(assignment).tasks[0].cases:
        if hidden or not case.hidden:
            lp, answer = case.problem.lp, case.problem.answer
            c, b, *A = (list(map(float, line)) for line in (lp.c, lp.b, *lp.A))
            cases.append((c, A, b, answer.status, float(answer.value or 0)))
    return cases


class Pytest:
    """One process for a submission, with no plugin loaded and its test file compiled."""

    def __init__(self, root: Path, cases: list[tuple[Any, ...]]) -> None:
        self._folder = Path(tempfile.mkdtemp(dir=root))
        text = f"import pytest\nfrom solution import solve\n{VERIFY}\n{TEST.format(cases)}"
        (self._folder / "test_solve.py").write_text(text, encoding="utf-8")
        (self._folder / "solution.py").write_text(SOLUTION, encoding="utf-8")
        self.seconds()

    def seconds(self) -> float:
        """A run is so short that one alone is noisy, so this is the median of several."""
        command = [sys.executable, "-m", "pytest", "-q", "test_solve.py"]
        return median(run(command, self._folder).seconds for _ in range(7))


def nbgrader_seconds(command: Path, root: Path, cases: list[tuple[Any, ...]], batch: int) -> float:
    """Per submission, in one `nbgrader autograde`, with a test cell for each case."""
    folder = Path(tempfile.mkdtemp(dir=root))
    # Its own settings and kernels, never the user's.
    own = dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"), str(folder))
    own["PATH"] = f"{command.absolute().parent}{os.pathsep}{os.environ['PATH']}"

    def nbgrader(*words: str) -> float:
        return run([str(command.absolute()), *words], folder, False, **own).seconds

    cells = [_cell("answer", "### BEGIN SOLUTION\npass\n### END SOLUTION", solution=True)]
    cells.append(_cell("verify", VERIFY, locked=True))
    for k, case in enumerate(cases):
        cells.append(_cell(f"case{k}", f"verify{case}", grade=True, locked=True, points=1))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    book = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    _save(book, folder / "source")
    nbgrader("generate_assignment", "hw")
    book = json.loads((folder / "release" / "hw" / "hw.ipynb").read_bytes())
    for k in range(batch):
        book["cells"][0]["source"] = f"{SOLUTION}\n\nSTUDENT = {k}\n"
        _save(book, folder / "submitted" / f"s{k:04}")
    seconds = nbgrader("autograde", "hw")
    nbgrader("export")
    require_full_marks(folder / "grades.csv", batch)
    return seconds / batch


def _cell(name: str, source: str, **marks: int) -> dict[str, Any]:
    about = {"grade_id": name, "schema_version": 3}
    about |= dict.fromkeys(("grade", "solution", "locked", "task"), False) | marks
    blank = {"cell_type": "code", "execution_count": None, "outputs": []}
    return blank | {"id": name, "metadata": {"nbgrader": about}, "source": source}


def _save(book: dict[str, Any], folder: Path) -> None:
    (folder / "hw").mkdir(parents=True)
    (folder / "hw" / "hw.ipynb").write_text(json.dumps(book), encoding="utf-8")
