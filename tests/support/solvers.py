"""Right solvers in floats, and slips that no list of mistakes names, to try the templates on."""

import re
import tempfile
from pathlib import Path

from graders import read_assignment
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import Mistake

ROOT = Path(__file__).parents[2]
FILES = {
    "simplex": [
        "examples/templates/simplex/solution.py",
        "examples/submissions/s01.py",
        "examples/submissions/s02.py",
        "examples/submissions/s03.py",
        "examples/submissions/s04/*.py",
        "tests/data/solvers/simplex_*.py",
        "graders/feedback/mistakes/solvers/simplex.py",
    ],
    "interior-point": [
        "examples/templates/interior-point/solution.py",
        "tests/data/solvers/interior_mehrotra.py",
        "tests/data/solvers/interior_cholesky.py",
        "graders/feedback/mistakes/solvers/interior.py",
    ],
    "seidel": [
        "examples/templates/seidel/solution.py",
        "tests/data/solvers/seidel_symbolic.py",
        "tests/data/solvers/seidel_intervals.py",
        "graders/feedback/mistakes/solvers/seidel.py",
    ],
    "ellipsoid": [
        "examples/templates/ellipsoid/solution.py",
        "graders/feedback/mistakes/solvers/ellipsoid.py",
    ],
    "fourier-motzkin": ["graders/feedback/mistakes/solvers/fourier_motzkin.py"],
}

X, DUAL, RAY = "x = tableau.spread(-1)[:n]", '"y": tableau.prices(costs)}', '"ray": ray[:n]}'
START = "    tableau = Tableau(A, b, relations)\n"
LOOP = "        while True:\n"
LARGEST = {"int(improving[0])": "int(reduced[: self.real].argmax() if k < 200 else improving[0])"}
SLIPS = {
    **{f"cap-{k}": {LOOP: f"        for _ in range({k}):\n"} for k in (10, 20, 50, 100)},
    **{
        f"largest-cap-{k}": {LOOP: f"        for k in range({k}):\n"} | LARGEST
        for k in (20, 50, 100)
    },
    "cap-by-size": {LOOP: "        for _ in range(2 * self.real):\n"},
    **{f"x-to-{k}-places": {X: f"{X}.round({k})"} for k in (2, 3, 4)},
    **{f"y-to-{k}-places": {DUAL: f"{DUAL[:-1]}.round({k})}}"} for k in (2, 4)},
    "ray-to-4-places": {RAY: '"ray": ray[:n].round(4)}'},
    "farkas-to-4-places": {'"y": farkas}': '"y": farkas.round(4)}'},
    "value-to-4-places": {'= c @ answer["x"]': '= round(c @ answer["x"], 4)'},
    "tableau-to-6-places": {"] = source, column": "] = source.round(6), column"},
    "float32": {"b * self.signs])": "b * self.signs]).astype(np.float32)"},
    **{
        f"{name}-{size}": {right: right.replace("100 * ", "").replace("EPS", size)}
        for size in ("1e-3", "1e-4")
        for name, right in {
            "pivot-epsilon": "entry > EPS",
            "cost-epsilon": "self.real] > EPS",
            "tie-epsilon": "least + EPS",
            "phase-one-epsilon": "-100 * EPS",
        }.items()
    },
    "small-x-is-zero": {X: f"{X}\n    x[x < 1e-4] = 0"},
    **{
        f"big-m-{size}": {
            "farkas = phase_one(tableau)": "farkas = phase_one(Tableau(A, b, relations))",
            "np.append(c, np.zeros(2 * m))": f"np.r_[c, np.zeros(m), np.full(m, -{size})]",
        }
        for size in ("1e3", "1e6")
    },
    "ratio-below-1e9": {"entry > EPS]": "entry > EPS and rights[i] / entry < 1e9]"},
    "large-value-is-unbounded": {"if column is None:": "if column is None and c @ x < 1e9:"},
    "only-m-columns": {"reduced[: self.real]": "reduced[: 2 * len(self.basis)]"},
    "only-n-rows": {"enumerate(entries) if": "enumerate(entries[: self.real - len(entries)]) if"},
    "slacks-never-enter": {"reduced[: self.real]": "reduced[: self.real - len(self.basis)]"},
    "unbounded-x-is-zero": {'"x": x, "ray"': '"x": 0 * x, "ray"'},
    "ray-from-first-basis": {
        "= -tableau.spread(column)": "= -Tableau(A, b, relations).spread(column)"
    },
    "ray-without-entering": {"    ray[column] = 1\n": ""},
    "ray-without-basics": {"= -tableau.spread(column)": "= 0 * tableau.spread(column)"},
    "ray-not-by-slack": {"ray[column] = 1": "ray[min(column, n - 1)] = 1"},
    "farkas-of-ones": {'"y": farkas}': '"y": np.ones(m)}'},
    "farkas-of-signs": {'"y": farkas}': '"y": 1.0 * (farkas > EPS)}'},
    "zero-b-negated": {"np.where(b < 0,": "np.where(b <= 0,", "* self.signs[:": "* np.sign(b)[:"},
    "last-tied-row": {"min(tied, key=self.basis.__getitem__)": "tied[-1]"},
    "largest-index-leaves": {"min(tied": "max(tied"},
    "largest-with-bland-ties": {"int(improving[0])": "int(reduced[: self.real].argmax())"},
    "stops-when-degenerate": {
        "            self.pivot(row, column)": "            if self.rows[row, -1] < EPS:\n"
        "                return None\n            self.pivot(row, column)"
    },
    "scales-by-zero-row": {START: "    A = A * (abs(A).max(1) / abs(A).max(1))[:, None]\n" + START},
    "scales-by-zero-column": {START: "    A = A * (abs(A).max(0) / abs(A).max(0))\n" + START},
    "drops-zero-columns": {START: "    c = c * A.any(axis=0)\n" + START},
    "zero-c-is-optimal": {"if farkas is not None:": "if farkas is not None and c.any():"},
    "ray-before-phase-one": {
        "if farkas is not None:": "if farkas is not None and not ((A <= 0).all(0) & (c > 0)).any():"
    },
    "integer-data": {START: "    A = np.trunc(A)\n" + START},
    "integer-b": {START: "    b = np.trunc(b)\n" + START},
    "integer-c": {START: "    c = np.trunc(c)\n" + START},
    "absolute-value": {'= c @ answer["x"]': '= abs(c @ answer["x"])'},
}


def slips():
    return {name: Mistake(name, edits).source() for name, edits in SLIPS.items()}


def right_solvers(template):
    """By name. Each simplex solver in floats comes with three epsilons."""
    found = {}
    for pattern in FILES[template]:
        text = "\n".join(path.read_text("utf-8") for path in sorted(ROOT.glob(pattern)))
        text = re.sub(r"from pivoting import .*", "", text)
        varied = template == "simplex" and "= 1e-9" in text
        for epsilon in ("1e-7", "1e-9", "1e-10") if varied else ("1e-9",):
            found[f"{pattern} {epsilon}"] = text.replace("= 1e-9", f"= {epsilon}")
    return found


def template_assignment(template, seed):
    text = (ROOT / "examples" / "templates" / template / "assignment.yaml").read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "assignment.yaml"
        file.write_text(text.replace("seed: 0", f"seed: {seed}", 1), "utf-8")
        return read_assignment(file)


def template_tasks(template, seed):
    return template_assignment(template, seed).tasks


def marks(case):
    """Kept on the case, so that an answer that many solvers give is marked once."""
    return vars(case).setdefault("verdicts", {})


def first_failure(source, tasks):
    """The first case that the source fails, public ones first, of the tasks that it attempts."""
    solver = InProcessRun(source)
    tasks = [task for task in tasks if all(f"def {name}(" in source for name in task.names)]
    cases = sorted(((task, x) for task in tasks for x in task.calls()), key=lambda x: x[1].hidden)
    return next((case for task, case in cases if not solver.passes(task, case, marks(case))), None)
