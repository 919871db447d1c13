"""How small the counterexamples are, and how good the diagnoses, with one or two mistakes.

Run it as `python benchmarks/feedback.py`. It fails if under 90% are small, if a diagnosis is wrong,
or if the LP under a diagnosis does not show that fault alone.
"""

import os
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from pathlib import Path

from graders import find_submissions, grade, read_assignment
from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import MISTAKES, Mistake, source
from graders.intake.submission import Submission
from graders.kinds.base import Case
from graders.results import Diagnosis, SubmissionResult
from problem_bank import Problem, load_bank
from reference import LP

TEMPLATES = Path(__file__).parents[1] / "examples" / "templates"
WIDE_SEARCH = 5000
FITTING = {
    "degenerate": "skips-zero-ratios ratio-sign",
    "cycling": "cycles bland-by-row",
    "unbounded": "no-unbounded-exit unbounded-as-infeasible dual-row-as-ray "
    "seidel-unbounded-without-c",
    "infeasible": "phase-one-untested",
    "phase-one": "no-phase-one negative-b-infeasible artificial-stays-basic artificial-zero-pivot "
    "artificials-re-enter objective-not-restored dual-ratio-skips-zero phase-one-untested",
    "whole-numbers": "integer-tableau",
    "guessed-basis": "guesses-basis",
    "wrong-x": "guesses-basis",
    "artificial-left": "artificial-stays-basic artificial-zero-pivot",
    "no-epsilon": "exact-zero tiny-pivots",
    "large-epsilon": "absolute-tolerance",
    "big-number": "big-number-infinity",
    "parallel-rows": "presolve-drops-row seidel-parallel-division seidel-parallel-conflict",
    "start-at-zero": "interior-start",
    "rounded-value": "truncated-value",
    "dual-signs": "dual-sign",
    "missing-ray": "no-ray",
    "negated-farkas": "farkas-negated",
    "missing-farkas": "farkas-zero",
}
"""For each diagnosis, the mistakes that its advice leads to. Model-labelled."""
UNNAMED = ("exception", "other-fault")
"""These name no cause, so they fit any mistake."""
PAIRS = 120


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
    found = [(task, each) for task, own in zip(tasks, student.tasks) for each in own.diagnoses]
    verdicts = {judged(task, diagnosis, [name]) for task, diagnosis in found}
    yield from sorted(verdicts - {"right"} or verdicts) or ["absent"]


def judged(task: Task, diagnosis: Diagnosis, names: list[str]) -> str:
    """Its LP must fail with a mistake that it fits, and pass with only the other mistake."""
    code = diagnosis.code
    fitting = [x for x in names if code in UNNAMED or x in FITTING.get(code, "").split()]
    if not fitting:
        return "wrong"
    assert diagnosis.example
    (case,) = task.cases_of(Problem("shown", LP(**diagnosis.example.problem.lp)))
    alone = {name: marked_answer(source(name), task, case) for name in names}
    failing = [name for name in names if not all(alone[name].values())]
    if not set(failing) & set(fitting):
        return "not shown"
    if len(failing) == 1:
        return "right"
    # Either mistake would fail here, but one ends the run before the other can be seen.
    together = marked_answer(combined(names), task, case)
    return "hides the other" if any(together == alone[x] for x in fitting) else "shows both"


def marked_answer(code: str, task: Task, case: Case) -> dict[str, bool]:
    """The answer as text, with whether it passes."""
    found: dict[str, bool] = {}
    InProcessRun(code).passes(task, case, found)
    return found


def combined(names: Sequence[str]) -> str:
    first, second = (MISTAKES[name].edits for name in names)
    return Mistake("", first | second).source()


def pairs() -> dict[str, str]:
    """Simplex solvers with two mistakes in different lines, by their names with + between."""
    found = {}
    names = [name for name, mistake in MISTAKES.items() if mistake.template == "simplex"]
    for first, second in combinations(names, 2):
        if MISTAKES[first].edits.keys().isdisjoint(MISTAKES[second].edits):
            with suppress(ValueError):  # One edit changes the text that the other looks for.
                found[f"{first}+{second}"] = combined([first, second])
    return dict(random.Random(1).sample(sorted(found.items()), PAIRS))


def course(template: str, sources: dict[str, str]) -> tuple[Assignment, list[Submission]]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in sources.items():
            Path(folder, f"{name}.py").write_text(text, encoding="utf-8")
        return read_assignment(TEMPLATES / template / "assignment.yaml"), find_submissions(folder)


def single_mistakes() -> Counter[str]:
    counts, extra = Counter[str](), 0.0
    for template in sorted({mistake.template for mistake in MISTAKES.values()}):
        names = [name for name, mistake in MISTAKES.items() if mistake.template == template]
        assignment, students = course(template, {name: source(name) for name in names})
        for feedback, sign in ((False, -1), (True, 1)):
            started = sum(os.times()[:4])
            results = grade(assignment, students, jobs=1, feedback=feedback)
            extra += sign * (sum(os.times()[:4]) - started)
        for student in results.submissions:
            verdicts = list(tally(student, assignment.tasks))
            counts.update(verdicts)
            print(f"{student.id:30} {', '.join(verdicts)}", flush=True)
    print(f"Feedback took {extra / len(MISTAKES):.2f} CPU seconds per failing student.")
    return counts


def two_mistakes() -> Counter[str]:
    counts = Counter[str]()
    assignment, students = course("simplex", pairs())
    for student in grade(assignment, students, jobs=1).submissions:
        found, names = student.tasks[0].diagnoses, student.id.split("+")
        verdicts = {x.code: judged(assignment.tasks[0], x, names) for x in found}
        counts.update([*verdicts.values(), f"programs with {min(len(found), 2)}"])
        print(f"{student.id:50} {', '.join(f'{x}: {y}' for x, y in verdicts.items())}", flush=True)
    return counts


def main() -> int:
    one, two = single_mistakes(), two_mistakes()
    for title, counts in (("One mistake", one), ("Two mistakes", two)):
        print(f"{title}: {', '.join(f'{n} {verdict}' for verdict, n in sorted(counts.items()))}")
    bad = ("wrong", "unfair", "not shown", "shows both")
    return one["small"] < 9 * one["missed"] or any((one + two)[verdict] for verdict in bad)


if __name__ == "__main__":
    sys.exit(main())
