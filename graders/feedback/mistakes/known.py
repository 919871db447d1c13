"""The mistakes that students make. Each is a few edits to a right solver in `solvers/`."""

from dataclasses import dataclass
from functools import partial
from importlib.resources import files


@dataclass(frozen=True)
class Mistake:
    title: str
    edits: dict[str, str]
    """From a piece of the right solver to the text that replaces it."""
    solver: str = "simplex"
    template: str = "simplex"
    """The template whose assignment the faulty file answers."""
    rounding: bool = False
    """Whether the mistake does harm only with floats."""

    def source(self) -> str:
        text = right_source(self.solver)
        for right, wrong in self.edits.items():
            if text.count(right) != 1:
                raise ValueError(f"{right!r} is not in the {self.solver} solver exactly once")
            text = text.replace(right, wrong)
        return text


def right_source(solver: str) -> str:
    return (files(__package__) / "solvers" / f"{solver}.py").read_text(encoding="utf-8")


LIMITING = "if entry > EPS]"
LARGEST = {"int(improving[0])": "int(reduced[: self.real].argmax())"}
FIRST_ROW = {"min(tied, key=self.basis.__getitem__)": "tied[0]"}
BUILD = "    tableau = Tableau(A, b, relations)\n"
SIZES = "    m, n = A.shape\n    unit,"
PHASE_ONE = "farkas = phase_one(tableau)"
PHASE_TWO = "    column = tableau.optimize(costs)\n"
DRIVE_OUT = "if basic >= tableau.real and entries.max() > EPS:"
UNBOUNDED = '{"status": "unbounded", "x": x, "ray": ray[:n]}'

DUAL_PHASE_ONE = '''def dual_phase_one(tableau: Tableau, c: Array) -> Array:
    """The dual simplex method, on costs that are cut down to be dual feasible."""
    costs = np.append(np.minimum(c, 0), np.zeros(2 * len(tableau.basis)))
    for row, basic in enumerate(tableau.basis):
        if basic >= tableau.real and tableau.rows[row, len(c) + row]:
            tableau.pivot(row, len(c) + row)
    if max(tableau.basis, default=0) >= tableau.real:
        return phase_one(tableau)
    while negative := [i for i, row in enumerate(tableau.rows) if row[-1] < -EPS]:
        row = min(negative, key=tableau.basis.__getitem__)
        entries, reduced = tableau.rows[row], costs - costs[tableau.basis] @ tableau.rows[:, :-1]
        columns = [j for j in range(tableau.real) if entries[j] < -EPS and reduced[j] < -EPS]
        if not columns:
            return tableau.signs * entries[tableau.start]
        tableau.pivot(row, min(columns, key=lambda j: reduced[j] / entries[j]))
    return None


def two_phases('''

PRESOLVE = """    kept = [i for i in range(m) if not any((A[i] == A[k]).all() for k in range(i))]
    kept = [i for i in kept if A[i].any()]
    if len(kept) < m:
        answer = two_phases(c, A[kept], b[kept], [relations[i] for i in kept])
        if "y" in answer:
            answer["y"] = np.eye(m)[:, kept] @ answer["y"]
        return answer
"""

GUESSED_X = """x = np.zeros(n)
    for j, entries in enumerate(tableau.rows.T[:n]):
        if (abs(entries) > EPS).sum() == 1 and abs(entries.sum() - 1) < EPS:
            x[j] = tableau.rows[entries.argmax(), -1]"""

FREE_VARIABLES = """[(None, None)] * len(c), "min")


def feasible(A: Array, b: Array) -> tuple[str, Array]:
    answer = solve([0] * len(A[0]), A, b)
    return ("feasible", answer["x"]) if "x" in answer else ("infeasible", answer["y"])"""

IN_SIMPLEX = {
    "skips-zero-ratios": Mistake(
        "The ratio test skips zero ratios", {LIMITING: "if entry > EPS and rights[i] > EPS]"}
    ),
    "ratio-sign": Mistake(
        "The ratio test filters on the ratio's sign, not the pivot entry's",
        {LIMITING: "if abs(entry) > EPS and rights[i] / entry >= 0]"},
    ),
    "cycles": Mistake(
        "The largest coefficient enters, with nothing against cycling", LARGEST | FIRST_ROW
    ),
    "bland-by-row": Mistake("Bland's rule breaks leaving ties by row position", FIRST_ROW),
    "no-unbounded-exit": Mistake(
        'There is no exit for unbounded: the "no row" marker is used as an index',
        {"if not limiting:\n            return None": "if not limiting:\n            return -1"},
    ),
    "unbounded-as-infeasible": Mistake(
        "Unbounded is reported as infeasible",
        {UNBOUNDED: '{"status": "infeasible", "y": tableau.prices(costs)}'},
    ),
    "exact-zero": Mistake(
        "Floats are compared with exact zero", {"EPS = 1e-9": "EPS = 0"}, rounding=True
    ),
    "tiny-pivots": Mistake(
        "Tiny pivots are accepted",
        {LIMITING: "if entry > 0]"},
        rounding=True,
    ),
    "absolute-tolerance": Mistake(
        "One coarse tolerance serves at every scale", {"EPS = 1e-9": "EPS = 1e-4"}, rounding=True
    ),
    "integer-tableau": Mistake(
        "The tableau is kept in an integer array",
        {"b * self.signs])": "b * self.signs]).astype(int)"},
    ),
    "no-phase-one": Mistake(
        "There is no phase 1",
        {"np.where(b < 0, -1.0, 1.0)": "np.ones(m)", PHASE_ONE: "farkas = None"},
    ),
    "negative-b-infeasible": Mistake(
        "A negative b is taken to mean infeasible",
        {PHASE_ONE: "farkas = 1.0 * (b < 0) if (b < 0).any() else phase_one(tableau)"},
    ),
    "phase-one-untested": Mistake(
        "The phase-1 optimum is never tested",
        {
            "    if costs @ tableau.spread(-1) < -100 * EPS:\n": "",
            "        return tableau.prices(costs)\n": "",
        },
    ),
    "artificial-stays-basic": Mistake(
        "An artificial stays basic at zero", {DRIVE_OUT: "if False:"}
    ),
    "artificial-zero-pivot": Mistake(
        "An artificial is pivoted out on a zero entry",
        {"int(entries.argmax())": "min(set(range(tableau.real)) - set(tableau.basis))"},
    ),
    "artificials-re-enter": Mistake(
        "Artificials can re-enter in phase 2", {PHASE_TWO: "    tableau.real += m\n" + PHASE_TWO}
    ),
    "objective-not-restored": Mistake(
        "The objective is restored wrongly after phase 1",
        {
            # The costs are copied in as if the basis were still the first one.
            "        while True:\n": "        first = list(self.basis)\n"
            "        if not costs[self.real :].any():\n"
            "            costs = np.where(np.isin(range(len(costs)), first), 0, costs)\n"
            "        while True:\n"
        },
    ),
    "dual-ratio-skips-zero": Mistake(
        "A dual ratio test skips zero-cost columns",
        {"def two_phases(": DUAL_PHASE_ONE, PHASE_ONE: "farkas = dual_phase_one(tableau, c)"},
    ),
    "presolve-drops-row": Mistake(
        "A home-made presolve drops a needed row", {BUILD: PRESOLVE + BUILD}
    ),
    "big-number-infinity": Mistake(
        "A fixed big number stands for infinity",
        {LIMITING: "if entry > EPS and rights[i] / entry < 1e6]"},
    ),
    "guesses-basis": Mistake(
        "The basis is guessed from the look of the columns",
        {"x = tableau.spread(-1)[:n]": GUESSED_X},
    ),
    "truncated-value": Mistake(
        "The value is truncated to an integer",
        {'= c @ answer["x"]': '= int(round(c @ answer["x"], 9))'},
    ),
    "free-variables": Mistake(
        "Free variables and negative lower bounds are taken as x >= 0",
        {
            "if low != 0]]])": "if False]]])",
            SIZES: "    c, A, b = (np.array(data, dtype=float) for data in (c, A, b))\n" + SIZES,
            '[(0, None)] * len(c), "max")': FREE_VARIABLES,
        },
        template="seidel",
    ),
    "dual-sign": Mistake(
        "A dual's sign is not restored after negating a row, or between min and max",
        {
            "tableau.prices(costs)}": "tableau.signs * tableau.prices(costs)}",
            'flip * answer["y"]': 'answer["y"]',
        },
    ),
    "certificate-out-of-line": Mistake(
        "Certificate entries no longer line up with the rows",
        {
            BUILD: '    order = np.argsort(b < 0, kind="stable")\n'
            "    tableau = Tableau(A[order], b[order], [relations[i] for i in order])\n"
        },
    ),
    "no-ray": Mistake("The ray is missing", {', "ray": ray[:n]}': "}"}),
    "dual-row-as-ray": Mistake(
        "The dual row stands in for the ray",
        {"ray[:n]}": "c - tableau.prices(costs) @ A}"},
    ),
    "farkas-negated": Mistake("The Farkas vector is negated", {'"y": farkas}': '"y": -farkas}'}),
    "farkas-zero": Mistake("The Farkas vector is zero", {'"y": farkas}': '"y": np.zeros(m)}'}),
}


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


MISTAKES: dict[str, Mistake] = IN_SIMPLEX | IN_OTHER_METHODS


def source(name: str) -> str:
    """A student's file that makes the mistake, for the assignment of the mistake's template.

    Example:
        Path("no_phase_one.py").write_text(source("no-phase-one"))
    """
    return MISTAKES[name].source()
