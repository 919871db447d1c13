"""Nothing that a worker sends harms the grader, and nothing it does costs without limit."""

import subprocess
import sys

import pytest

from graders import find_submissions, grade, read_assignment
from tests.support.classes import assignment_file, grade_source, outcomes, wrapping, write

SEND = """
if right(c, A, b)['status'] == 'infeasible':
    import gc, os
    [server] = [x for x in gc.get_objects() if hasattr(x, '_replies') and hasattr(x, '_output')]
    channel = os.fdopen(server._replies, 'wb', closefd=False)
    {}
    channel.flush()
    while True: pass
"""
HEAD = """b'{"outcome": "returned", "fields": {"status": "infeasible", "y": '"""
SENT = {
    "garbage": r"channel.write(bytes(range(256)) * 9 + b'\n')",
    "a pickle": r"import pickle; channel.write(pickle.dumps(len) + b'\n')",
    "a huge integer": rf"channel.write({HEAD} + b'9' * 10**6 + b'}}}}\n')",
    "deep nesting": rf"channel.write({HEAD} + b'[' * 10**5 + b']' * 10**5 + b'}}}}\n')",
    "a zero divisor": rf"""channel.write({HEAD} + b'{{"fraction": ["1", "0"]}}}}}}\n')""",
    "an endless line": "while True: channel.write(b'x' * 10**5)",
    "endless replies": r"""while True: channel.write(b'{"outcome":"starts"}%999b\n' % b'')""",
    "a call to nothing": r"""channel.write(b'{"outcome": "asks", "message": "c"}\n')""",
    "a false report": r"""channel.write(b'{"outcome": "ready", "unenforced": ["x"]}\n')""",
    "a hang-up": "os.close(server._replies)",
}


@pytest.mark.parametrize("name", SENT)
def test_it_costs_that_case_only(tmp_path, name):
    first, hostile, last = outcomes(grade_source(tmp_path, wrapping(SEND.format(SENT[name]))))
    assert (first, last) == ("passed", "passed")
    # On Windows, the launcher of a virtual environment keeps a closed pipe open.
    assert hostile in ("crash", "malformed") or (name, sys.platform) == ("a hang-up", "win32")


def test_long_fractions_are_refused_before_they_are_summed(tmp_path):
    body = """
        from fractions import Fraction
        return right(c, A, b) | {"y": [Fraction(1, 2**39000 + k) for k in range(len(b))]}
    """
    assert "too long to check" in grade_source(tmp_path, wrapping(body)).cases[0].message


@pytest.mark.skipif(sys.platform != "linux", reason="needs CPU affinity")
def test_a_busy_machine_fails_no_right_answer(tmp_path):
    import os

    cores, loop = os.sched_getaffinity(0), [sys.executable, "-S", "-c", "while True: pass"]
    source = wrapping(
        "import time\nt = time.process_time()\nwhile time.process_time() < t + .15: pass"
    )
    os.sched_setaffinity(0, {min(cores)})
    load = [subprocess.Popen(loop, start_new_session=True) for _ in range(4)]
    try:
        assignment = read_assignment(assignment_file(tmp_path, "[{bank: diet}]", timeout=0.25))
        # A launcher of its own, so that the worker shares our one core.
        [task] = grade(assignment, find_submissions(write(tmp_path / "s01.py", source))).submissions
    finally:
        os.sched_setaffinity(0, cores)
        for process in load:
            process.kill()
            process.wait()
    assert task.score == 100
