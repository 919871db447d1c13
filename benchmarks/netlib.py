"""Reading, solving and proving the Netlib LPs of ../shared/data, against QSopt_ex's `esolver`.

Both sides are timed in CPU seconds: we in this process, with imports done, and esolver in one
process a file. A file that esolver cannot read counts in our total and not in its own.
"""

import json
import shutil
import subprocess
import tempfile
from fractions import Fraction
from functools import partial
from pathlib import Path

from timing import cpu_seconds

from problem_bank import read_problem
from reference.methods import solve

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
REPEATS, TARGET = 3, 2


def run_ours(path, value):
    if solve(read_problem(path).lp).value != value:
        raise SystemExit(f"{path.name} does not give its recorded value.")


def esolver_seconds(path):
    """The least CPU time over the repeats, or None if esolver fails."""
    from resource import RUSAGE_CHILDREN, getrusage  # Like esolver, this is not on Windows.

    times = []
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(REPEATS):
            before = getrusage(RUSAGE_CHILDREN)
            done = subprocess.run(["esolver", path], capture_output=True, cwd=folder)
            after = getrusage(RUSAGE_CHILDREN)
            if b"Solved Exactly" not in done.stdout + done.stderr:
                return None
            times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return min(times)


def main():
    if not DATA.is_dir() or not shutil.which("esolver"):
        print("Skipped: this needs ../shared/data and esolver (Debian's qsopt-ex).")
        return
    expected = json.loads((DATA / "expected.json").read_text(encoding="utf-8"))
    own = peer = own_in_common = 0
    for path in sorted((DATA / "netlib").glob("*.mps")):
        value = Fraction(expected[f"netlib/{path.name}"]["value"])
        ours, theirs = cpu_seconds(partial(run_ours, path, value), REPEATS), esolver_seconds(path)
        shown = "fails" if theirs is None else f"{theirs * 1000:4.0f} ms"
        print(f"{path.stem:10} lpgrade {ours * 1000:4.0f} ms, esolver {shown}")
        own += ours
        if theirs is not None:
            peer, own_in_common = peer + theirs, own_in_common + ours
    print(f"In all: lpgrade {own:.2f} s, esolver {peer:.2f} s")
    print(f"{own / peer:.2f} times its time (target: at most {TARGET})")
    print(f"{own_in_common / peer:.2f} times on the files that both solve")
    raise SystemExit(own / peer > TARGET)


if __name__ == "__main__":
    main()
