"""Whether right solutions lose points on a template, with the real grader, on 20 seeds.

python benchmarks/fairness.py [TEMPLATE...]

A solution with the line `EPS = ...` is run with the least and the largest safe epsilon.
"""

import re
import sys
from collections import Counter
from contextlib import closing
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from graders.intake.submission import Submission
from graders.pipeline.grade_student import grade_student
from graders.pipeline.local_jobs import run_jobs
from tests.support.solvers import template_assignment

SEEDS = range(201, 221)
EPSILONS = ("1e-10", "1e-7")
SOLUTIONS = Path(__file__).parent / "solutions"
_EPS = re.compile(r"(?m)^EPS = .*$")


def versions(template: str) -> dict[str, str]:
    found = {}
    for path in sorted((SOLUTIONS / template).glob("*.py")):
        source = path.read_text("utf-8")
        for epsilon in EPSILONS if _EPS.search(source) else [""]:
            found[f"{path.name} {epsilon}".strip()] = _EPS.sub(f"EPS = {epsilon}", source)
    return found


def losses(template, seed, launcher):
    """For each solution that loses points: its name, and the first case that it fails."""
    tasks, found = template_assignment(template, seed).tasks, []
    for name, source in versions(template).items():
        graded = grade_student(tasks, Submission(name, {"hw.py": source.encode()}), launcher)
        lost = ((x.result.id, case) for x in graded for case in x.result.cases)
        if failed := [(task, case) for task, case in lost if case.outcome != "passed"]:
            task, case = failed[0]
            lp = case.instance.lp if case.instance else ""
            found.append((name, f"seed {seed}, {task}/{case.problem}: {case.message} {lp}"))
    return found


def measure(template: str) -> bool:
    with closing(run_jobs(partial(losses, template), SEEDS, None)) as results:
        lost = sorted(each for result in results for each in result)
    runs = len(versions(template)) * len(SEEDS)
    print(f"{template}: {runs - len(lost)} of {runs} runs get full marks", flush=True)
    shown = Counter[str]()
    for name, where in lost:
        shown[name] += 1
        print(f"  {name}, {where}" if shown[name] <= 3 else f"  {name}, {where[:60]}", flush=True)
    return not lost


if __name__ == "__main__":
    names = sys.argv[1:] or sorted(path.name for path in SOLUTIONS.iterdir())
    results = [measure(name) for name in names]
    sys.exit(not all(results))
