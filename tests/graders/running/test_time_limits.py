"""Every case gets its full time, whatever came before it, until a budget runs out."""

import pytest

from graders.feedback.mistakes.known import source
from graders.marking import time_budget
from graders.marking.time_budget import TimeBudget
from graders.worker.wire import Reply
from tests.support.classes import counting_workers, grade_files, outcomes, wrapping, write

BY_COST = """
    import time
    def solve(c, A, b):
        rounds, started = 0, time.process_time()
        while c[0] == 1 or (c[0] == 2 and time.process_time() < started + 0.18):
            rounds += 1
        return {"status": "optimal", "x": [1, 1], "y": c}
"""
HANGS, SLOW, QUICK = ([f"{cost}-{k}" for k in range(1, 5)] for cost in (1, 2, 3))


def in_order(folder, names):
    for name in names:
        costs = name.replace("-", ", ")
        write(
            folder / f"{name}.yaml", f"{{sense: max, c: [{costs}], A: [[1, 0], [0, 1]], b: [1, 1]}}"
        )
    problems = str([{"files": [f"{name}.yaml"]} for name in names])
    student = grade_files(folder, {"hw.py": BY_COST}, problems=problems, timeout=0.3)
    return dict(zip(names, outcomes(student.tasks[0]))), student


@pytest.mark.parametrize("names", [HANGS + SLOW, SLOW + HANGS])
def test_timeouts_take_no_time_from_slow_right_answers(tmp_path, names):
    found, student = in_order(tmp_path, names)
    assert found == dict.fromkeys(HANGS, "timeout") | dict.fromkeys(SLOW, "passed")
    assert student.flags == []


@pytest.mark.parametrize("names", [HANGS + SLOW + QUICK, (HANGS + SLOW + QUICK)[::-1]])
def test_a_spent_budget_is_flagged_and_the_order_still_changes_nothing(
    tmp_path, monkeypatch, names
):
    monkeypatch.setattr(time_budget, "FULL_LIMITS", 2)
    monkeypatch.setattr(time_budget, "EXTRA_SECONDS", 0)
    found, student = in_order(tmp_path, names)
    assert [found[x] for x in HANGS + SLOW + QUICK] == ["timeout"] * 2 + ["not-run"] * 6 + [
        "passed"
    ] * 4
    assert "did not get their full time" in student.flags[0]
    assert "did not get their full time" in student.tasks[0].review


@pytest.mark.parametrize(("outcome", "most"), [("timeout", 51), ("stalled", 18)])
def test_looping_on_everything_has_a_bounded_cost(outcome, most):
    budget, limits = TimeBudget(2), []
    for _ in range(10_000):
        limits.append(budget.limit)
        budget.charge(Reply(outcome))
    assert limits[:7] == [2] * 7
    assert sum(limits) < most


ENDLESS = {
    "nothing": "while True:\n    pass",
    "two states": "k = 0\nwhile True: k = 1 - k",
    "an inner loop": "while True:\n    for row in A:\n        row *= -1",
    "a call": "while right(c, A, b)['status'] == 'optimal': print(A)",
    "caught": "try:\n    while len(c): pass\nexcept BaseException: pass",
}


@pytest.mark.parametrize("name", ENDLESS)
def test_a_loop_that_cannot_end_is_stopped_early_in_the_same_worker(tmp_path, name):
    with counting_workers() as start:
        files = {"hw.py": wrapping(ENDLESS[name])}
        task = grade_files(
            tmp_path, files, timeout=1000, problems="[{bank: [dictionaries, diet]}]"
        ).tasks[0]
    assert all(
        "cannot end" in case.message and "hw.py, line" in case.traceback for case in task.cases
    )
    assert (outcomes(task), start.call_count) == (["timeout"] * 2, 1)


def test_so_is_a_simplex_method_that_cycles(tmp_path):
    student = grade_files(
        tmp_path, {"hw.py": source("cycles")}, timeout=1000, problems="[{bank: cycle-integer}]"
    )
    assert "cannot end" in student.tasks[0].cases[0].message


CLOCK = "from time import process_time as now\nend = now() + 0.3\n"
# In each, the function's own variables repeat for a long time, and yet the loop ends.
ENDING = {
    "a clock": (CLOCK, "while now() < end: pass"),
    "a clock's module": (
        "import time\nend = time.process_time() + 0.3",
        "while time.process_time() < end: pass",
    ),
    "a clock in a function": (f"{CLOCK}def late(): return now() > end", "while not late(): pass"),
    "a clock in an object": (
        f"{CLOCK}class K: read = staticmethod(now)",
        "while K.read() < end: pass",
    ),
    "a clock in a partial": (
        f"{CLOCK}import functools\nread = functools.partial(now)",
        "while read() < end: pass",
    ),
    "a clock imported inside": (
        f"{CLOCK}def late():\n import time\n return time.process_time() > end",
        "while not late(): pass",
    ),
    "random numbers": ("import random", "random.seed(1)\nwhile random.random() > 3e-7: pass"),
    "numpy's": ("", "import numpy as np\nnp.random.seed(3)\nwhile np.random.rand() > 1e-6: pass"),
    "a global": ("n = 0\ndef up():\n global n\n n += 1\n return n", "while up() < 3e6: pass"),
    "a class": ("class K: n = 0", "while K.n < 2e6: K.n += 1"),
    "a default": ("def up(n=[0]):\n n[0] += 1\n return n[0]", "while up() < 2e6: pass"),
    "a sibling": ("import helper", "while helper.up() < 3e6: pass"),
    "a library's attribute": ("import math", "math.n = 0\nwhile math.n < 3e6: math.n += 1"),
    "an iterator": ("", "items = iter([1] * 10**6)\nwhile next(items, 0): pass"),
    "a generator": ("", "items = (1 for _ in range(3 * 10**6))\nwhile next(items, 0): pass"),
    "a for loop": ("import itertools", "for _ in itertools.repeat(0, 10**7): pass"),
    "a for loop on two lines": (
        "import itertools",
        "for _ in itertools.repeat(0, 10**7):\n    pass",
    ),
    "a comprehension": ("import itertools", "[0 for _ in itertools.repeat(0, 10**7) if _]"),
    "a handler in a for": (
        "",
        "for _ in [0] * 10**5:\n  try: 1 / 0\n  except Exception:\n    k = 3\n    while k: k -= 1",
    ),
    "a while in a for": ("", "for _ in [0] * 10**6:\n    k = 3\n    while k: k -= 1"),
    "another thread": (
        "import threading",
        "done = []\nthreading.Timer(0.3, done.append, [1]).start()\nwhile not done: pass",
    ),
}


@pytest.mark.parametrize("name", ENDING)
def test_a_loop_that_ends_is_never_taken_for_endless(tmp_path, name):
    head, body = ENDING[name]
    helper = "n = 0\ndef up():\n    global n\n    n += 1\n    return n"
    files = {"hw.py": f"{head}\n{wrapping(body)}", "helper.py": helper}
    task = grade_files(tmp_path, files, timeout=30, problems="[{bank: dictionaries}]").tasks[0]
    assert task.cases[0].message == ""
