"""Mistakes in the interior-point, ellipsoid, Seidel and Fourier-Motzkin methods."""

from functools import partial

from graders.feedback.mistakes.mistake import Mistake

interior = partial(Mistake, solver="interior", template="interior-point")
ellipsoid = partial(Mistake, solver="ellipsoid", template="ellipsoid")
seidel = partial(Mistake, solver="seidel", template="seidel")
elimination = partial(Mistake, solver="fourier_motzkin", template="fourier-motzkin")

ADVANCE = "        x, y, s = x + length * dx, y + length * dy, s + length * ds\n"
EARLIER = "        rest = {"
CHOICE = "        x[k] = max(lowers)"

IN_OTHER_METHODS = {
    "interior-start": interior(
        "The start is not strictly positive",
        {"x, y, s = np.full(n, 100.0),": "x, y, s = abs(np.linalg.pinv(A) @ b),"},
    ),
    "interior-stalls": interior(
        "It stops when the objective stalls",
        {ADVANCE: "        if abs(length * c @ dx) < 1e-9:\n            break\n" + ADVANCE},
    ),
    "ellipsoid-last-centre": ellipsoid(
        "The last centre is returned, whether or not it was feasible",
        {"cut[0])\n    return None": "cut[0])\n    return centre"},
    ),
    "ellipsoid-one-variable": ellipsoid(
        "The update divides by zero for n = 1",
        {"    if n == 1:\n        return centre - step / 2, matrix / 4\n": ""},
    ),
    "seidel-start": seidel(
        "The start is a fixed corner of the box, whatever c is",
        {"upper if goal[j] < -EPS else lower": "upper"},
    ),
    "seidel-unbounded-without-c": seidel(
        "Unboundedness is decided without c",
        {"if c @ ray < -EPS:": "if abs(ray).max() > EPS:"},
    ),
    "seidel-parallel-division": seidel(
        "Parallel rows divide by zero",
        {"        if abs(row[k]) < EPS:\n": "        if not walls:\n"},
    ),
    "seidel-parallel-conflict": seidel(
        "Parallel rows count as contradictory",
        {
            EARLIER: "        for other in earlier[2:]:\n"
            "            if len(walls) > 1 and abs(other[:n]).max() < EPS:\n"
            "                raise Infeasible(other[n + 1 :])\n" + EARLIER
        },
    ),
    "elimination-rows-by-value": elimination(
        "Rows that are identified by value lose their multipliers",
        {"origins = np.eye(m)": "origins = np.eye(m)[[A.tolist().index(a) for a in A.tolist()]]"},
    ),
    "elimination-exact-test": elimination(
        "Back-substitution compares floats exactly",
        {
            CHOICE: "        if lowers and uppers and max(lowers) > min(uppers):\n"
            '            return "infeasible", np.zeros(m)\n' + CHOICE
        },
        rounding=True,
    ),
}
