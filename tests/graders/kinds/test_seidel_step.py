"""One step of Seidel's algorithm: its judge, and its template."""

from fractions import Fraction

import pytest
from msgspec.structs import replace

from graders import find_submissions, read_assignment
from graders.kinds.seidel import SeidelStep
from graders.kinds.settings import TaskSettings
from problem_bank import Problem, select
from problem_bank.returned import Malformed, Returned
from reference import LP, InputError
from tests.support.classes import ROOT, assignment_file, grade_source, quick_grade, write
from tests.support.kinds import TEMPLATES, changed, model_solution
from tests.support.kits import kit_verdicts, real_verdicts, unpack

SOLVERS = ROOT / "tests" / "data" / "solvers"
STEP = {"kind": "seidel-step", "numbers": "fraction", "arrays": "lists"}
SWEEP = "[{sweep: {count: 60, rows: 5, cols: 3}}]"


def kind(**keys):
    keys = {"numbers": "fraction", "tolerance": Fraction(1, 10**6)} | keys
    return SeidelStep(TaskSettings(id="t", problems=[], **keys))


def cases(c, *rows, **keys):
    lp = LP(sense="min", c=c, A=[x[:-1] for x in rows], b=[x[-1] for x in rows], bounds="free")
    return list(kind(**keys).cases(Problem("p", lp)))


def failures(case, *answer):
    findings = kind().judge(case, Returned.of(dict(zip(SeidelStep.fields, answer)), kind().fields))
    return {part: finding.message for part, finding in findings.items() if not finding.holds}


# In the box of size 10, the row x1 + 2 x2 <= 4 moves (3, 10) to (3, 1/2).
[MOVED] = cases([-1, -1], [1, 0, 3], [2, 4, 50], [1, 2, 4])
X = [3, 0.5]


@pytest.mark.parametrize(
    "smaller",
    [
        ([1], [[-2], [2], [1], [-1], [-2], [0]], [6, 14, 10, 10, -1, 42]),
        ([-0.5], [[1], [-1], [-0.5], [0.5], [1], [0]], [10, 10, 8, 12, 3, 42]),
        ([-7], [[30], [-0.1]], [90, 1]),
        ([-1], [1, -1], [3, 10]),
        ([0, 1], [[0, -1], [0, 1]], [-0.5, 7]),
        ([-1], [[1], [-1], [1e-17], [1]], [3, 10, -1e-16, 1e9]),
        ([1], [[1], [-1]], [5, 1.5], [0, 2], [-2, 1]),
        {"c": [1], "A": [[1], [-1]], "b": [5, 1.5], "origin": [0, 2], "directions": [[-2, 1]]},
    ],
    ids=["x1", "x2", "interval", "flat", "zero-column", "residue", "line", "dict"],
)
def test_each_usual_way_to_write_the_smaller_lp_passes(smaller):
    assert failures(MOVED, "moved", X, smaller) == {}


@pytest.mark.parametrize(
    ("smaller", "words"),
    [
        (([-1], [[1]], [3]), "With x2 = 2 - 1/2 x1, row 2 becomes -x1 <= 10, which your rows lack"),
        (([-1], [[1], [-1]], [3, -3]), "no row of A becomes your row 2, -x1 <= -3"),
        (([-1], [[1], [-1], [0]], [3, 10, -1]), "your row 3, 0 <= -1"),
        (([1], [[1], [-1]], [3, 10]), "objective becomes -1/2 x1 plus a constant, but yours is x1"),
        (([0], [[1], [-1]], [3, 10]), "but yours is 0"),
        (([-1, -1], [[1, 0], [1, 2], [-1, -2]], [3, 4, -4]), "which your rows lack"),
        (([1], [[1], [-1]], [5, 1.5], [0, 0], [-2, 1]), "row.origin = 4, but origin = (0, 0)"),
        (([1], [[1], [-1]], [5, 1.5], [0, 2], [2, 1]), "row.direction = 0, but (2, 1) gives 4"),
        (([0], [], [], [3, 0.5], [0, 0]), "not independent"),
        (([1, 1, 1], [], []), "has 3 entries, but needs 1"),
        ([1, 2], "needs to be (c, A, b)"),
        (None, 'no "smaller"'),
    ],
)
def test_a_wrong_smaller_lp_loses_only_its_part(smaller, words):
    [(part, message)] = failures(MOVED, "moved", X, smaller).items()
    assert part == "smaller"
    assert words in message


def test_a_large_box_does_not_make_a_wrong_row_look_like_rounding():
    [case] = cases([-1, -1], [1, 0, 10**11], [1, 2, 4])
    c, A, b = case.expected["smaller"]
    assert list(failures(case, "moved", case.expected["x"], (c, [*A, [1]], [*b, 0]))) == ["smaller"]


def test_a_wrong_status_or_point_is_explained():
    assert "x = (3, 10) gives 23" in failures(MOVED, "kept", [3, 10])["status"]
    assert "moves to (3, 1/2)" in failures(MOVED, "infeasible")["status"]
    assert list(failures(MOVED, "moved", [0, 2], MOVED.expected["smaller"])) == ["optimum"]
    with pytest.raises(Malformed, match="kept, moved, infeasible"):
        failures(MOVED, "optimal", X)


def test_with_a_tie_any_optimum_on_the_boundary_passes():
    [case] = cases([0, -1], [1, 0, 4])
    smaller = case.expected["smaller"]
    assert list(failures(case, "moved", [0, 10], smaller)) == ["optimum"]
    [case] = cases([-1, -1], [1, 1, 4])
    for x in ([10, -6], [2, 2]):
        assert failures(case, "moved", x, ([1e-17], [[1], [-1]], [10, 6])) == {}


def test_a_tight_row_a_row_of_zeros_a_parallel_row_and_one_variable():
    moved, tight = cases([-1], [2, 3], [4, 6])
    assert failures(moved, "moved", [1.5], None) == failures(tight, "kept", [1.5]) == {}
    assert "x is still optimal" in failures(tight, "moved", [1.5])["status"]
    [zeros], [parallel] = cases([1, 1], [0, 0, -1]), cases([1, 1], [1, 1, 1], [-2, -2, -3])
    assert failures(zeros, "infeasible") == failures(parallel, "infeasible") == {}
    assert "a row of zeros" in failures(zeros, "kept", [-10, -10])["status"]
    assert "No point of its boundary meets row 5" in failures(parallel, "moved", X)["status"]


def test_floats_get_no_step_that_they_cannot_decide():
    rows = [1, 1], [-1, "-1.000000001"]
    assert [len(cases([-1], *rows, numbers=x)) for x in ("fraction", "float")] == [1, 0]


@pytest.mark.parametrize("keys", [{"form": "canonical"}, {"numbers": "int"}])
def test_settings_that_cannot_work_are_refused(keys):
    with pytest.raises(InputError):
        kind(**keys)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_expected_answers_pass(sense):
    step, statuses = kind(sense=sense, tolerance=Fraction(0)), set()
    for case in (x for problem in select("exposes") for x in step.cases(problem)):
        findings = step.judge(case, Returned.of(case.expected, step.fields))
        assert all(finding.holds for finding in findings.values()), case.problem.id
        statuses.add(case.expected["status"])
    assert statuses == {"kept", "moved", "infeasible"}


@pytest.mark.parametrize(
    ("file", "keys"),
    [("intervals", STEP), ("symbolic", STEP), ("symbolic", {"kind": "seidel-step"})],
)
def test_other_right_solutions_pass_a_sweep(tmp_path, file, keys):
    source = (SOLVERS / f"seidel_{file}.py").read_text("utf-8")
    assert grade_source(tmp_path, source, problems=SWEEP, **keys).score == 100


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("dot(row, x) <= limit", "dot(row, x) < limit"),
        ("enumerate(row) if entry != 0", "enumerate(row) if entry > 0"),
        (
            "for a, right in zip(A, b)]\n    smaller",
            "for a, right in zip(A, b) if a[k]]\n    smaller",
        ),
        ("smaller = substitute((c, 0, {}), plane, k)[0]", "smaller = c[:k] + c[k + 1 :]"),
    ],
)
@pytest.mark.usefixtures("without_line_search")
def test_a_mistake_is_shown_on_a_small_lp(tmp_path, old, new):
    source = changed(model_solution("seidel"), old, new)
    task = grade_source(tmp_path, source, feedback=True, problems=SWEEP, **STEP)
    assert task.score < 50
    assert len(task.counterexample["c"]) <= 2


def test_a_tableau_simplex_loses_a_large_share_of_the_template(tmp_path):
    assignment = read_assignment(TEMPLATES / "seidel" / "assignment.yaml")
    solving, _, step = assignment.tasks
    # It needs over a minute for each polygon, so a shorter limit only makes the test quick.
    solving.settings = replace(solving.settings, timeout=0.3)
    solving.cases = [x for x in solving.cases if x.skill == "Hundreds of rows"]
    solving.skills = solving.skills[-1:]
    assignment.tasks = [step, solving]
    student = find_submissions(SOLVERS / "tableau_as_seidel.py")
    step, solving = quick_grade(assignment, student, feedback=False).submissions[0].tasks
    assert step.score < step.max_score - 20
    assert {case.outcome for case in step.cases} == {"passed", "partial"}
    assert [case.outcome for case in solving.cases] == ["timeout"] * 3


def test_the_kit_judges_alike(tmp_path):
    file = assignment_file(tmp_path, "[{bank: [workshop, empty-triangle]}]", **STEP)
    assert "lpgrade_kit/reference/geometry/seidel.py" not in unpack(file, tmp_path / "kit")
    student = write(
        tmp_path / "kit" / "hw.py", (SOLVERS / "tableau_as_seidel.py").read_text("utf-8")
    )
    assert kit_verdicts(tmp_path / "kit", student) == [real_verdicts(file, student)]
