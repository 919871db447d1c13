"""How fast the real commands are, by the wall clock, start-up and reports included.

Run it on a quiet machine as `python benchmarks/grading.py [PART ...] [--nbgrader COMMAND]`.
"""

import sys
import tempfile
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from speed.clock import compile_source, medians, spin
from speed.course import Course, check, default_assignment
from speed.peers import Pytest, nbgrader_seconds, plain_cases

CLASS, LARGE_CLASS, CASES = 60, 300, 20


def peers(root: Path, options: Namespace) -> None:
    course = Course(root, CLASS, CASES)
    cases = plain_cases(course.assignment)
    whole, pytest = medians(
        options.repeats, lambda: course.grade(1).seconds, Pytest(root, cases).seconds
    )
    ours = whole / CLASS
    print(f"Per submission, {CLASS} right ones of {len(cases)} cases, one job: {ours:.4f} s")
    print(f"  bare pytest: {pytest:.3f} s, {pytest / ours:.1f} times as long (target: 5 or more)")
    if not options.nbgrader:
        print("  nbgrader: skipped. Give its command with --nbgrader.")
        return
    theirs = nbgrader_seconds(options.nbgrader, root, cases, options.batch)
    ratio = f"{theirs / ours:.0f} times as long (target: 20 or more)"
    print(f"  nbgrader, in a batch of {options.batch}: {theirs:.2f} s, {ratio}")


def jobs(root: Path, options: Namespace) -> None:
    print("Two jobs against one (target: 1.7 or more)")
    for students in (CLASS, LARGE_CLASS):
        course = Course(root, students, CASES)
        one, two = medians(options.repeats, *(partial(_seconds, course, k) for k in (1, 2)))
        print(f"  {students} submissions: {one:.2f} s and {two:.2f} s, {one / two:.2f} times")
    one, two = medians(options.repeats, partial(spin, 1), partial(spin, 2))
    print(f"  the ceiling, from two independent processes: {one / two:.2f} times")


def _seconds(course: Course, jobs: int) -> float:
    return course.grade(jobs).seconds


def checks(root: Path, options: Namespace) -> None:
    print("lpgrade check against bare pytest on the same public cases (target: 2 or less)")
    small = Course(root, 0, CASES, hidden=False).assignment
    for name, assignment in (("small", small), ("default", default_assignment(root))):
        cases = plain_cases(assignment, hidden=False)
        ours, pytest = medians(
            2 * options.repeats + 1, partial(check, assignment), Pytest(root, cases).seconds
        )
        times = f"{ours:.3f} s and {pytest:.3f} s, {ours / pytest:.2f} times"
        print(f"  the {name} assignment, {len(cases)} cases: {times}")


def growth(root: Path, options: Namespace, failing: bool = False) -> None:
    who = "half of them failing" if failing else "all right"
    print(f"Submissions of 100 cases, {who}, two jobs (target: linear, and under 500 MB)")
    costs = []
    for students in (options.most // 10, options.most):
        costs.append(Course(root, students, 100, failing * students // 2).grade(2, weigh=True))
        print(f"  {students}: {costs[-1].seconds:.1f} s, {costs[-1].megabytes:.0f} MB")
    print(f"  ten times the class takes {costs[1].seconds / costs[0].seconds:.1f} times as long")


PARTS = {
    "peers": peers,
    "jobs": jobs,
    "check": checks,
    "growth": growth,
    "failures": partial(growth, failing=True),
}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--nbgrader", type=Path, metavar="COMMAND", help="installed with numpy")
    parser.add_argument("--batch", type=int, default=CLASS, help="submissions for nbgrader")
    parser.add_argument("--repeats", type=int, default=5, help="runs to take the median of")
    parser.add_argument("--most", type=int, default=1000, help="submissions to grow to")
    options = parser.parse_args()
    if unknown := [name for name in options.parts if name not in PARTS]:
        parser.error(f"there is no part {unknown[0]}. Choose from {', '.join(PARTS)}.")
    compile_source()
    with tempfile.TemporaryDirectory() as root:
        for name in dict.fromkeys(options.parts or PARTS):
            PARTS[name](Path(root), options)
            sys.stdout.flush()


if __name__ == "__main__":
    main()
