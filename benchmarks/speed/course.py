"""An assignment and a class to be timed, and our own commands on them."""

import csv
import shutil
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from graders.feedback.mistakes.known import MISTAKES, source
from lpgrade.commands import TEMPLATES
from speed.clock import Cost, run

LPGRADE = [sys.executable, "-m", "lpgrade"]
SOLUTION = (TEMPLATES / "simplex" / "solution.py").read_text(encoding="utf-8")
CYCLING = ["cycles", "bland-by-row"]
OFTEN_ENDLESS = ["no-unbounded-exit", "ratio-sign"]
"""Each of these loops on many cases of the stock assignment."""
ASSORTED = [x for x in MISTAKES if MISTAKES[x].template == "simplex" and x not in CYCLING]
SMALL_ASSIGNMENT = """\
seed: 1
tasks:
  - id: simplex
    problems:
      - generate: {{kind: feasible, rows: 3, cols: 4, count: 8}}
      - generate: {{kind: infeasible, rows: 3, cols: 3, count: 2}}
      - generate: {{kind: unbounded, rows: 3, cols: 3, count: 2}}
      - generate: {{kind: feasible, rows: 5, cols: 5, count: 4, hidden: {hidden}}}
      - generate: {{kind: infeasible, rows: 4, cols: 4, count: 2, hidden: {hidden}}}
      - generate: {{kind: unbounded, rows: 4, cols: 4, count: 2, hidden: {hidden}}}
"""


def all_right(students: int) -> list[str]:
    return [SOLUTION] * students


def mixed(students: int, often_endless: bool = False) -> list[str]:
    """Of every 20 students, 6 are right, 13 make assorted known mistakes and 1 cycles."""
    assorted = cycle(x for x in ASSORTED if often_endless or x not in OFTEN_ENDLESS)
    cycling, sources = cycle(CYCLING), []
    while len(sources) < students:
        sources += [*all_right(6), *map(source, [*islice(assorted, 13), next(cycling)])]
    return sources[:students]


class Course:
    """The students' files, in a new folder beside the assignment. Every file differs."""

    def __init__(self, assignment: Path, sources: list[str]) -> None:
        self.assignment, self.size, self._right = assignment, len(sources), sources.count(SOLUTION)
        self.folder = Path(tempfile.mkdtemp(dir=assignment.parent))
        (self.folder / "class").mkdir()
        for k, text in enumerate(sources):
            path = self.folder / "class" / f"s{k:04}.py"
            path.write_text(f"{text}\n\nSTUDENT = {k}\n", encoding="utf-8")

    def grade(self, jobs: int = 1, feedback: bool = True, weigh: bool = False) -> Cost:
        """Into an empty folder, so that no run is reused."""
        out = self.folder / "out"
        command = [*LPGRADE, "grade", str(self.assignment), "class", "--out", "out", f"-j{jobs}"]
        cost = run(command if feedback else [*command, "--no-feedback"], self.folder, weigh)
        require_full_marks(out / "grades.csv", self._right)
        shutil.rmtree(out)
        return cost

    def seconds(self, jobs: int = 1, feedback: bool = True) -> float:
        return self.grade(jobs, feedback).seconds


def check(assignment: Path) -> float:
    (assignment.parent / "solution.py").write_text(SOLUTION, encoding="utf-8")
    return run([*LPGRADE, "check", assignment.name, "solution.py"], assignment.parent).seconds


def stock_assignment(root: Path) -> Path:
    """What `lpgrade init` writes."""
    folder = Path(tempfile.mkdtemp(dir=root))
    run([*LPGRADE, "init", "hw", "--seed", "1"], folder)
    return folder / "hw" / "assignment.yaml"


def small_assignment(root: Path, hidden: bool = True) -> Path:
    path = Path(tempfile.mkdtemp(dir=root)) / "assignment.yaml"
    path.write_text(SMALL_ASSIGNMENT.format(hidden=hidden), encoding="utf-8")
    return path


def require_full_marks(sheet: Path, expected: int) -> None:
    """A time counts only if the marks are right."""
    with sheet.open(encoding="utf-8", newline="") as file:
        full = sum(float(x["score"]) == float(x["max_score"]) > 0 for x in csv.DictReader(file))
    if full != expected:
        sys.exit(f"{full} students have full marks, and {expected} should.")
