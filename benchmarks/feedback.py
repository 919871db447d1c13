"""How small the counterexamples are, and how good the diagnoses, over every known mistake.

Run it as `python benchmarks/feedback.py`. It fails if under 90% are small or a diagnosis is wrong.
"""

import os
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from graders import find_submissions, grade, read_assignment
from graders.course.task import Task
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import MISTAKES, source
from graders.results import SubmissionResult
from problem_bank import Problem, load_bank
from reference import LP

TEMPLATES = Path(__file__).parents[1] / "examples" / "templates"
WIDE_SEARCH = 5000
FITTING = {
    "degenerate": "skips-zero-ratios ratio-sign interior-start",
    "cycling": "cycles bland-by-row",
    "unbounded": "no-unbounded-exit unbounded-as-infeasible dual-row-as-ray "
    "seidel-unbounded-without-c",
    "infeasible": "phase-one-untested",
    "phase-one": "no-phase-one negative-b-infeasible artificial-stays-basic artificial-zero-pivot "
    "artificials-re-enter objective-not-restored dual-ratio-skips-zero",
    "whole-numbers": "integer-tableau",
    "wrong-x": "guesses-basis",
    "rounded-value": "truncated-value",
    "dual-signs": "dual-sign",
    "missing-ray": "no-ray",
    "negated-farkas": "farkas-negated",
    "missing-farkas": "farkas-zero",
}
"""For each diagnosis, the mistakes that its advice leads to. Model-labelled."""


def solution(name: str) -> InProcessRun:
    path = TEMPLATES / MISTAKES[name].template / "solution.py"
    return InProcessRun(path.read_text(encoding="utf-8"))


def small(lp: LP) -> bool:
    return lp.m <= 3 and lp.n <= 3


def wide_search(form: str) -> Iterator[LP]:
    """It shares no problem and no code with the grader's search."""
    yield from (problem.lp for problem in load_bank() if small(problem.lp))
    chance = random.Random(1)
    for _ in range(WIDE_SEARCH):
        m, n, most = chance.randint(1, 3), chance.randint(1, 3), chance.choice([1, 3, 9, 30])
        c, *A = ([chance.randint(-most, most) for _ in range(n)] for _ in range(m + 1))
        b = [chance.choice([0, chance.randint(-most, most)]) for _ in A]
        bounds = "free" if form == "inequality" else "nonnegative"
        relations = "=" if form == "standard" else "<="
        yield LP(sense="max", c=c, A=A, b=b, bounds=bounds, relations=relations)


def has_small_counterexample(name: str, tasks: list[Task]) -> bool:
    faulty, right = InProcessRun(source(name)), solution(name)
    return any(
        small(case.problem.lp) and not faulty.passes(task, case) and right.passes(task, case)
        for task in tasks
        for lp in wide_search(task.kind.form)
        for case in task.cases_of(Problem("wide", lp))
    )


def tally(student: SubmissionResult, tasks: list[Task]) -> Iterator[str]:
    name = student.id
    shown = [(x, LP(**y.counterexample)) for x, y in zip(tasks, student.tasks) if y.counterexample]
    if any(small(lp) for _, lp in shown):
        yield "small"
    else:
        yield "missed" if has_small_counterexample(name, tasks) else "no small one known"
    right = solution(name)
    for task, lp in shown:
        if not all(right.passes(task, case) for case in task.cases_of(Problem("shown", lp))):
            yield "unfair"
    codes = [diagnosis.code for task in student.tasks for diagnosis in task.diagnoses]
    fits = all(name in FITTING.get(code, "").split() for code in codes)
    yield "absent" if not codes else "right" if fits else "wrong"


def main() -> int:
    counts, extra = Counter[str](), 0.0
    for template in sorted({mistake.template for mistake in MISTAKES.values()}):
        assignment = read_assignment(TEMPLATES / template / "assignment.yaml")
        with tempfile.TemporaryDirectory() as folder:
            for name in (name for name, x in MISTAKES.items() if x.template == template):
                Path(folder, f"{name}.py").write_text(source(name), encoding="utf-8")
            students = find_submissions(folder)
        for feedback, sign in ((False, -1), (True, 1)):
            started = sum(os.times()[:4])
            results = grade(assignment, students, jobs=1, feedback=feedback)
            extra += sign * (sum(os.times()[:4]) - started)
        for student in results.submissions:
            verdicts = list(tally(student, assignment.tasks))
            counts.update(verdicts)
            print(f"{student.id:30} {', '.join(verdicts)}", flush=True)
    print(", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items())))
    print(f"Feedback took {extra / len(MISTAKES):.2f} CPU seconds per failing student.")
    return bool(counts["small"] < 9 * counts["missed"] or counts["wrong"] or counts["unfair"])


if __name__ == "__main__":
    sys.exit(main())
