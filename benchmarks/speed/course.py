"""An assignment and a class to be timed, and our own commands on them."""

import csv
import shutil
import sys
import tempfile
from pathlib import Path

from graders.feedback.mistakes.known import source
from lpgrade.commands import TEMPLATES
from speed.clock import Cost, run

LPGRADE = [sys.executable, "-m", "lpgrade"]
SOLUTION = (TEMPLATES / "simplex" / "solution.py").read_text(encoding="utf-8")
MISTAKES = ("dual-sign", "no-phase-one", "no-ray", "unbounded-as-infeasible", "farkas-negated")
ASSIGNMENT = """\
seed: 1
tasks:
  - id: simplex
    problems:
      - generate: {{kind: feasible, rows: 3, cols: 4, count: {share[4]}}}
      - generate: {{kind: infeasible, rows: 3, cols: 3, count: {share[1]}}}
      - generate: {{kind: unbounded, rows: 3, cols: 3, count: {share[1]}}}
      - generate: {{kind: feasible, rows: 5, cols: 5, count: {share[2]}, hidden: {hidden}}}
      - generate: {{kind: infeasible, rows: 4, cols: 4, count: {share[1]}, hidden: {hidden}}}
      - generate: {{kind: unbounded, rows: 4, cols: 4, count: {share[1]}, hidden: {hidden}}}
"""


class Course:
    """A new folder under `root`. Every file differs, and the first `failing` make a mistake."""

    def __init__(
        self, root: Path, students: int, cases: int, failing: int = 0, hidden: bool = True
    ) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=root))
        self.assignment = self.folder / "assignment.yaml"
        self._right = students - failing
        share = [tenths * cases // 10 for tenths in range(5)]
        self.assignment.write_text(ASSIGNMENT.format(share=share, hidden=hidden), encoding="utf-8")
        (self.folder / "class").mkdir()
        for k in range(students):
            text = source(MISTAKES[k % len(MISTAKES)]) if k < failing else SOLUTION
            path = self.folder / "class" / f"s{k:04}.py"
            path.write_text(f"{text}\n\nSTUDENT = {k}\n", encoding="utf-8")

    def grade(self, jobs: int, weigh: bool = False) -> Cost:
        """Into an empty folder, so that no run is reused."""
        out = self.folder / "out"
        command = [*LPGRADE, "grade", "assignment.yaml", "class", "--out", "out", f"-j{jobs}"]
        cost = run(command, self.folder, weigh)
        require_full_marks(out / "grades.csv", self._right)
        shutil.rmtree(out)
        return cost


def check(assignment: Path) -> float:
    (assignment.parent / "solution.py").write_text(SOLUTION, encoding="utf-8")
    return run([*LPGRADE, "check", assignment.name, "solution.py"], assignment.parent).seconds


def default_assignment(root: Path) -> Path:
    run([*LPGRADE, "init", "default", "--seed", "1"], root)
    return root / "default" / "assignment.yaml"


def require_full_marks(sheet: Path, expected: int) -> None:
    """A time counts only if the marks are right."""
    with sheet.open(encoding="utf-8", newline="") as file:
        full = sum(float(x["score"]) == float(x["max_score"]) > 0 for x in csv.DictReader(file))
    if full != expected:
        sys.exit(f"{full} students have full marks, and {expected} should.")
