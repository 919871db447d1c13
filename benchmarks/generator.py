"""Generating and proving an LP, against the time scipy.optimize.linprog takes to solve it."""

from functools import partial

import numpy as np
from scipy.optimize import linprog
from timing import cpu_seconds

from problem_bank.generators import generate
from reference import LP

KINDS = ("feasible", "infeasible", "unbounded", "degenerate")
COUNTS = {(5, 8): 100, (200, 300): 1}
MOST_SECONDS = 1.5


def arguments(lp: LP) -> dict[str, np.ndarray]:
    A, b, c = (np.array(part, dtype=float) for part in (lp.A, lp.b, lp.c))
    side = "eq" if lp.relations[0] == "=" else "ub"
    return {"c": -lp.sign * c, f"A_{side}": A, f"b_{side}": b}


def compare(kind: str, form: str, size: tuple[int, int]) -> tuple[float, float]:
    """Our seconds per LP, and their ratio to the peer's."""
    make = partial(generate, kind, *size, form=form, count=COUNTS[size])
    given = [arguments(problem.lp) for problem in make()]
    ours = cpu_seconds(make, repeats=2)
    peer = cpu_seconds(lambda: [linprog(**each) for each in given], repeats=2)
    return ours / len(given), ours / peer


def main() -> None:
    slow = False
    for rows, cols in COUNTS:
        for form in ("canonical", "standard"):
            for kind in KINDS:
                seconds, ratio = compare(kind, form, (rows, cols))
                slow |= ratio >= 1 if rows == 5 else seconds > MOST_SECONDS
                print(
                    f"{rows}x{cols} {form} {kind}: {1000 * seconds:.2f} ms, {ratio:.2f} of linprog"
                )
    if slow:
        raise SystemExit("Generating is slower than its target.")


if __name__ == "__main__":
    main()
