"""Seidel's time per row in two dimensions, from 1,000 to 100,000 rows, through `solve`.

The peer is the exact check of the same answer, which reads every row once.
"""

from functools import partial
from statistics import mean

from timing import cpu_seconds

from reference import LP, solve
from reference.certificate import find_flaw

SEEDS = {1_000: 30, 10_000: 10, 100_000: 5}
MOST_GROWTH = 3


def tangents(rows: int) -> LP:
    """The lowest point above tangents to a parabola, none of which is redundant."""
    points = range(-rows // 2, rows // 2)
    A, b = [[2 * t, -1] for t in points], [t * t for t in points]
    return LP(sense="min", c=["1/3", 1], A=A, b=b, bounds="free")


def main() -> None:
    per_row = []
    for rows, seeds in SEEDS.items():
        lp = tangents(rows)
        seconds = mean(cpu_seconds(partial(solve, lp, "seidel", seed=k)) for k in range(seeds))
        check = cpu_seconds(partial(find_flaw, lp, solve(lp, "seidel")), repeats=3)
        per_row.append(seconds / rows)
        print(
            f"{rows:>7,} rows: {seconds:.3f} s, {seconds / check:.1f} times the exact check, "
            f"{per_row[-1] / per_row[0]:.2f} times the first time per row"
        )
    if max(per_row) > MOST_GROWTH * per_row[0]:
        raise SystemExit("The time per row grows with the number of rows.")


if __name__ == "__main__":
    main()
