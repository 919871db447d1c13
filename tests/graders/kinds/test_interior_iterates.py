"""The iterates of an interior-point method: their judge, and their template."""

import ast
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from graders.kinds.interior import InteriorIterates
from graders.kinds.judges.iterates import IteratesSettings
from problem_bank import select
from problem_bank.facts import holds
from problem_bank.generators import generate
from problem_bank.returned import Malformed, Returned
from reference import InputError
from tests.support.classes import ROOT, assignment_file, grade_source, write
from tests.support.kinds import changed, grade_template, model_solution
from tests.support.kits import kit_verdicts, real_verdicts, unpack

KIND = InteriorIterates(IteratesSettings(id="t", problems=[], tolerance=Fraction(1, 10**6)))
PROBLEMS = [*select(["workshop", "diet"]), *generate("feasible", 3, 6, form="standard")]
CASES = [case for problem in PROBLEMS for case in KIND.cases(problem)]

MADE_UP = """
from fractions import Fraction
import numpy as np

simplex = solve

def solve(c, A, b):
    c, b, *A = ([Fraction(t) for t in row] for row in (c, b, *A))
    signs = [[-Fraction(j == k) for k in range(len(c))] for j in range(len(c))]
    rows = [*A, *([-t for t in a] for a in A), *signs]
    answer = simplex(c, rows, [*b, *(-t for t in b), *[Fraction(0)] * len(c)])
    y = [answer["y"][i] - answer["y"][len(b) + i] for i in range(len(b))]
    return {"status": "optimal", "x": answer["x"], "y": y}

def iterates(c, A, b, x, y, s):
    answer = solve(c, A, b)
    best = {name: np.array(answer[name], float) for name in "xy"}
    ends = best["x"], best["y"], (c - A.T @ best["y"]).clip(0)
    return [[e + (v - e) * 0.2**k for v, e in zip((x, y, s), ends)] for k in range(1, 17)]
"""


def path(case, sigma=0.1, damping=0.9, separate=False, correction=0, longest=1, third=None):
    """Newton steps by the full system. `third` replaces the last right side."""
    (c, A, b), (x, y, s) = case.key
    (m, n), points = A.shape, []
    while len(points) < 250 and max(case.key.lp.errors(case.key.start._make((x, y, s)))) > 1e-6:
        system = np.zeros((m + 2 * n, m + 2 * n))
        system[:m, :n], system[m : m + n, n:] = A, np.c_[A.T, np.eye(n)]
        system[m + n :] = np.c_[np.diag(s), np.zeros((n, m)), np.diag(x)]
        residuals = np.r_[b - A @ x, c - A.T @ y - s]
        dx, _, ds = np.split(np.linalg.solve(system, np.r_[residuals, -x * s]), [n, n + m])
        last = third(x, s) if third else sigma * (x @ s) / n - x * s - correction * dx * ds
        dx, dy, ds = np.split(np.linalg.solve(system, np.r_[residuals, last]), [n, n + m])
        p, d = (damping / max(damping / longest, *(-dv / v)) for v, dv in ((x, dx), (s, ds)))
        p, d = (p, d) if separate else (min(p, d),) * 2
        points.append(((x := x + p * dx), (y := y + d * dy), (s := s + d * ds)))
        if min(*x, *s) <= 0:
            break
    return points


def failures(case, points, kind=KIND):
    findings = kind.judge(case, Returned.of({"iterates": points}, kind.fields))
    return {part: finding.message for part, finding in findings.items() if not finding.holds}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.problem.id)
def test_any_centring_lengths_and_correction_pass(case):
    assert failures(case, case.expected["iterates"]) == {}
    for options in product((0.001, 0.5), (0.6, 0.9995), (False, True), (0, 0.4, 1)):
        assert failures(case, path(case, *options)) == {}, options
    assert failures(case, path(case, sigma=0, damping=0.6)) == {}
    assert failures(case, path(case, sigma=0.9)) == {}


def test_the_start_repeats_further_entries_and_whatever_follows_the_target_are_ignored():
    points = path(case := CASES[0])
    assert failures(case, [case.key.start, points[0], *points, None]) == {}
    assert failures(case, [(*point, 0.5) for point in points]) == {}
    assert failures(case, [dict(zip("xys", point)) for point in points]) == {}


@pytest.mark.parametrize(
    ("options", "parts", "words"),
    [
        ({"third": lambda x, s: -0.9 * x * s}, "newton target", "need to be one number t >= 0"),
        ({"sigma": -0.1}, "newton target", "need to be one number t >= 0"),
        ({"correction": -1}, "newton target", "Look at the third equation"),
        ({"sigma": 0.9, "longest": 1.5}, "newton target", "above 0 and at most 1"),
        ({"damping": 1.1}, "positive target", "needs to stay above 0"),
    ],
)
def test_another_step_fails(options, parts, words):
    found = failures(CASES[2], path(CASES[2], **options))
    assert sorted(found) == parts.split()
    assert words in found["target"]


@pytest.mark.parametrize(
    ("part", "words"), [(0, "a multiple of b - Ax"), (1, "a multiple of c - A'y - s")]
)
def test_the_first_bad_step_is_named(part, words):
    points = path(case := CASES[2])
    points[2][part][0] *= 1.01
    message = failures(case, points)["newton"]
    assert message.startswith("Step 3 is not a Newton step. It goes from x = (")
    assert words in message


def test_a_jump_to_the_optimum_fails_even_after_right_steps():
    for case in CASES:
        points = path(case)
        assert "Step 3 is not" in failures(case, [*points[:2], points[-1]])["target"]


def test_right_steps_that_end_early_lose_only_the_target():
    points = path(case := CASES[0])
    [message] = failures(case, points[:3]).values()
    assert "After step 3, b - Ax has" in message and "test for stopping" in message
    [message] = failures(case, [*points[:3], [np.full(4, np.nan)] * 3]).values()
    assert message.startswith("After step 4: ")
    short = InteriorIterates(IteratesSettings(id="t", problems=[], steps=50))
    assert "No more steps" in failures(case, path(case, sigma=0.9), short)["target"]


def test_arrays_that_were_changed_in_place_get_a_hint():
    points = path(case := CASES[0])
    assert "put copies into the list" in failures(case, [points[-1]] * 9)["newton"]


@pytest.mark.parametrize("points", [None, 3, [], [[1, 2]], [CASES[0].key.start], [[[1], [1], [1]]]])
def test_an_answer_without_a_step_is_refused(points):
    with pytest.raises(Malformed):
        failures(CASES[0], points)


@pytest.mark.parametrize("size", [1e-320, 1e-200, 1e29, 1e300, Fraction(10**400)])
def test_extreme_numbers_fail_without_an_error(size):
    (x, y, s), *_ = path(case := CASES[0])
    odd = [size] * len(x)
    assert "target" in failures(case, [(x, y, s), (odd, y, odd), (x, y, odd)])


def test_only_a_problem_with_one_optimal_basis_gives_a_case():
    unsafe = select(["optimal-edge", "no-interior", "three-lines-meet", "negative-budget"])
    assert [case for problem in unsafe for case in KIND.cases(problem)] == []
    assert len(CASES) == len(PROBLEMS)
    with pytest.raises(InputError, match="Ax = b"):
        InteriorIterates(IteratesSettings(id="t", problems=[], form="canonical"))


def test_a_unique_basis_means_one_optimum_that_is_not_degenerate():
    for problem in select(["exposes", "degenerate"]):
        others = {"feasible", "degenerate", "several-optima"}.intersection(problem.tags)
        assert holds("unique-basis", problem.lp) == (others == {"feasible"}), problem.id


def test_the_example_shows_newton_steps_and_ends_at_the_target():
    text = KIND.example()
    given = ast.parse(f"f({text.split('`')[1]})", mode="eval").body.keywords
    c, A, b, x, y, s = (np.array(ast.literal_eval(each.value), float) for each in given)
    first, second, _, last = ast.literal_eval(text.split("\n\n")[1].strip())
    key = CASES[0].key._replace(lp=CASES[0].key.lp._make((c, A, b)))
    case = type(CASES[0])(PROBLEMS[0], {}, key=key._replace(start=key.start._make((x, y, s))))
    loose = InteriorIterates(IteratesSettings(id="t", problems=[], tolerance=Fraction(1, 10**4)))
    assert list(failures(case, [first, second], loose)) == ["target"]
    assert loose.reaches_target(key.lp, key.start._make(map(np.array, last)))


def test_a_tableau_simplex_with_made_up_iterates_loses_over_half_of_the_template(tmp_path):
    tableau = (ROOT / "tests/data/solvers/tableau_as_seidel.py").read_text("utf-8")
    tasks = grade_template(tmp_path, "interior-point", tableau + MADE_UP)
    assert tasks["interior"].score == pytest.approx(40)
    assert tasks["iterates"].score == pytest.approx(6)


@pytest.mark.usefixtures("without_line_search")
def test_a_mistake_is_shown_on_a_small_lp(tmp_path):
    source = changed(model_solution("interior-point"), "[primal, dual, t", "[primal, 0 * dual, t")
    keys = {"kind": "interior-iterates", "problems": "[{sweep: {count: 5}}]"}
    task = grade_source(tmp_path, source, feedback=True, **keys)
    assert "Look at the length and the sign of dy and ds" in task.cases[0].message
    assert len(task.counterexample["c"]) == 3


def test_the_kit_judges_alike_and_holds_no_path_following(tmp_path):
    file = assignment_file(tmp_path, "[{bank: [workshop, diet]}]", kind="interior-iterates")
    assert [x for x in unpack(file, tmp_path / "kit") if "reference/interior" in x] == []
    source = (ROOT / "tests/data/solvers/interior_mehrotra.py").read_text("utf-8")
    student = write(tmp_path / "kit" / "hw.py", source)
    [verdicts] = kit_verdicts(tmp_path / "kit", student)
    assert verdicts == real_verdicts(file, student)
    assert [verdict[1] for verdict in verdicts] == ["passed"] * 2
