"""How fast the real commands are, by the wall clock, start-up and reports included.

Run it on a quiet machine as `python benchmarks/grading.py [PART ...] [--nbgrader COMMAND]`.
"""

import sys
import tempfile
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from speed.clock import compile_source, medians, spin
from speed.course import (
    SOLUTION,
    Course,
    all_right,
    check,
    mixed,
    small_assignment,
    stock_assignment,
)
from speed.peers import Pytest, nbgrader_seconds, plain_cases

CLASS, LARGE_CLASS = 60, 300


def _against_pytest(
    root: Path, options: Namespace, runs: dict[str, tuple[Course, bool]]
) -> list[float]:
    """`runs` has classes of one assignment, each with whether it gets feedback.

    Returns the time of each, in units of bare pytest's for one solver.
    """
    cases = plain_cases(next(iter(runs.values()))[0].assignment)
    timers = [partial(course.seconds, 1, feedback) for course, feedback in runs.values()]
    pytest, *times = medians(options.repeats, Pytest(root, cases).seconds, *timers)
    print(f"  bare pytest, for one right solver on the {len(cases)} cases: {pytest:.3f} s")
    for name, whole in zip(runs, times):
        each = whole / CLASS
        print(f"  {name}: {whole:.1f} s, {each:.4f} s each, {pytest / each:.1f} times as fast")
    return [whole / pytest for whole in times]


def mixed_class(root: Path, options: Namespace) -> None:
    print(f"{CLASS} students on the stock assignment, one job: 18 right, 39 mistaken, 3 cycling")
    course = Course(stock_assignment(root), sources := mixed(CLASS))
    runs = {"marks alone": (course, False), "with feedback (target: 0.5 or more)": (course, True)}
    without, whole = _against_pytest(root, options, runs)
    each = (whole - without) / (CLASS - sources.count(SOLUTION))
    print(f"  feedback for a failing student: {each:.2f} times bare pytest (target: 2 or less)")


def classes(root: Path, options: Namespace) -> None:
    print(f"{CLASS} students on the stock assignment, one job")
    stock = stock_assignment(root)
    worse = Course(stock, mixed(CLASS, often_endless=True))
    runs = {
        "with mistakes that loop on many cases; marks alone": (worse, False),
        "all right (target: over 1)": (Course(stock, all_right(CLASS)), True),
    }
    _against_pytest(root, options, runs)
    print(f"{CLASS} students on a small assignment, one job")
    small = Course(small_assignment(root), all_right(CLASS))
    _against_pytest(root, options, {"all right (target: 8 or more)": (small, True)})


def nbgrader(root: Path, options: Namespace) -> None:
    if not options.nbgrader:
        print("nbgrader: skipped. Give its command with --nbgrader.")
        return
    course = Course(small_assignment(root), all_right(CLASS))
    ours = medians(options.repeats, course.seconds)[0] / CLASS
    theirs = nbgrader_seconds(options.nbgrader, root, plain_cases(course.assignment), options.batch)
    ratio = f"{theirs / ours:.0f} times as long as ours (target: 20 or more)"
    print(f"nbgrader, per right submission in a batch of {options.batch}: {theirs:.2f} s, {ratio}")


def jobs(root: Path, options: Namespace) -> None:
    print("Two jobs against one, all right on the small assignment")
    for students in (CLASS, LARGE_CLASS):
        course = Course(small_assignment(root), all_right(students))
        one, two = medians(options.repeats, *(partial(course.seconds, k) for k in (1, 2)))
        print(f"  {students} submissions: {one:.2f} s and {two:.2f} s, {one / two:.2f} times")
    one, two = medians(options.repeats, partial(spin, 1), partial(spin, 2))
    print(f"  the ceiling, from two independent processes: {one / two:.2f} times")


def checks(root: Path, options: Namespace) -> None:
    print("lpgrade check against bare pytest on the same public cases (target: 2 or less)")
    small = small_assignment(root, hidden=False)
    for name, assignment in (("small", small), ("stock", stock_assignment(root))):
        cases = plain_cases(assignment, hidden=False)
        ours, pytest = medians(
            2 * options.repeats + 1, partial(check, assignment), Pytest(root, cases).seconds
        )
        times = f"{ours:.3f} s and {pytest:.3f} s, {ours / pytest:.2f} times"
        print(f"  the {name} assignment, {len(cases)} cases: {times}")


def growth(root: Path, options: Namespace) -> None:
    stock = stock_assignment(root)
    for feedback in (False, True):
        what = "with feedback" if feedback else "marks alone"
        print(f"The mixed class, {what}, on two jobs (target: linear, and under 500 MB)")
        costs = []
        for students in (options.most // 10, options.most):
            costs.append(Course(stock, mixed(students)).grade(2, feedback, weigh=True))
            print(f"  {students}: {costs[-1].seconds:.1f} s, {costs[-1].megabytes:.0f} MB")
        ratio = costs[1].seconds / costs[0].seconds
        print(f"  ten times the class takes {ratio:.1f} times as long")


PARTS = {
    "mixed": mixed_class,
    "classes": classes,
    "nbgrader": nbgrader,
    "jobs": jobs,
    "check": checks,
    "growth": growth,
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
