"""The exact simplex method, with its proof checked, against SymPy's linprog on dense 20x30 LPs."""

from random import Random

from sympy import Matrix
from sympy.solvers.simplex import linprog
from timing import cpu_seconds

from reference import LP, solve

ROWS, COLUMNS, PROBLEMS, TARGET = 20, 30, 5, 20


def dense(seed):
    """(c, A, b) of max c.x, Ax <= b, x >= 0, which positive data make feasible and bounded."""
    random = Random(seed)
    c, *A = [[random.randint(1, 99) for _ in range(COLUMNS)] for _ in range(ROWS + 1)]
    return c, A, [random.randint(1000, 2000) for _ in range(ROWS)]


def main():
    problems, ours, theirs = [dense(seed) for seed in range(PROBLEMS)], {}, {}

    def run_ours():
        for k, (c, A, b) in enumerate(problems):
            ours[k] = solve(LP(sense="max", c=c, A=A, b=b), "simplex").value

    def run_theirs():
        for k, (c, A, b) in enumerate(problems):
            theirs[k] = -linprog(-Matrix([c]), Matrix(A), Matrix(b))[0]

    own, peer = cpu_seconds(run_ours, repeats=3), cpu_seconds(run_theirs, repeats=2)
    if ours != theirs:
        raise SystemExit(f"The optimal values differ: {ours} against {theirs}.")
    print(f"Per LP: lpgrade {own / PROBLEMS * 1000:.1f} ms, SymPy {peer / PROBLEMS * 1000:.0f} ms")
    print(f"{peer / own:.0f} times as fast (target: {TARGET})")
    raise SystemExit(peer / own < TARGET)


if __name__ == "__main__":
    main()
