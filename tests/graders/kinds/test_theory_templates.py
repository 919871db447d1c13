"""The `duality` and `fourier-motzkin` templates, on right and wrong solutions."""

import pytest

from graders.kinds.settings import Sweep
from problem_bank.generators.seeded_random import SeededRandom
from reference import LP
from tests.graders.kinds.test_theory import make, only
from tests.support.classes import ROOT
from tests.support.kinds import changed, grade_template, messages, model_solution

FM = "fourier-motzkin"
STEP = "rows = step([[*row, right] for row, right in zip(A, b)], k)"


@pytest.mark.parametrize(
    ("name", "epsilon"),
    [
        ("duality_shared_shift", "1e-10"),
        ("duality_substitution", "1e-7"),
        (f"{FM}_floats", "1e-10"),
        (f"{FM}_recursive", None),
    ],
)
def test_other_right_solutions_lose_nothing(tmp_path, name, epsilon):
    source = (ROOT / "tests" / "data" / "solvers" / f"{name}.py").read_text("utf-8")
    source = changed(source, "EPS = 1e-9", f"EPS = {epsilon}") if epsilon else source
    for task in grade_template(tmp_path, name.partition("_")[0], source).values():
        assert task.score == task.max_score, messages(task)


@pytest.mark.parametrize(
    "mistake",
    [
        "rows = [row for row in rows if any(row[:-1])]",
        "rows = rows[sum(a[k] == 0 for a in A) :]",
        "rows = rows if any(a[k] < 0 for a in A) else []",
        "rows = rows if any(a[k] for a in A) else []",
        "rows = rows or [[0] * len(A[0]) + [-1]]",
    ],
    ids=["0 <= -1", "rows without it", "only upper limits", "zero column", "no rows left"],
)
def test_a_corner_case_of_elimination_costs_a_skill(tmp_path, mistake):
    source = changed(model_solution(FM), STEP, f"{STEP}\n    {mistake}")
    task = grade_template(tmp_path, FM, source, "eliminate")
    assert task.score <= task.max_score - 10


@pytest.mark.parametrize("part", ["[1:]", "[:-1]"])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("at_most(0, y) and at_most(0, y @ A)", "at_most(0, y{0}) and at_most(0, y @ A)"),
        ("at_most(0, y @ A)", "at_most(0, (y @ A){0})"),
        ("at_most(0, x)", "at_most(0, x{0})"),
        ("at_most(A @ x, b)", "at_most((A @ x){0}, b{0})"),
        ("at_most(0, ray)", "at_most(0, ray{0})"),
        ("at_most(A @ ray, 0)", "at_most((A @ ray){0}, 0)"),
        ("at_most(0, y) and at_most(c", "at_most(0, y{0}) and at_most(c"),
        ("at_most(c, y @ A)", "at_most(c{0}, (y @ A){0})"),
    ],
)
def test_a_checker_that_skips_one_entry_loses_a_skill(tmp_path, old, new, part):
    source = changed(model_solution("duality"), old, new.format(part))
    task = grade_template(tmp_path, "duality", source, "checker")
    assert task.score <= task.max_score - 10


def test_every_condition_adds_samples_and_keeps_the_others():
    lp = LP(sense="max", c=[3, 2], A=[[1, 1], [1, 0], [0, 1]], b=[4, 3, 3])
    usual, every = (only(make("checker", every_condition=x), lp).key for x in (False, True))
    assert set(usual) < set(every)
    # Only a condition that binds at the optimum can be broken alone.
    for condition in ("x1 + x2 <= 4", "x1 <= 3", "y1 + y2 >= 3", "y1 + y3 >= 2", "y3 >= 0"):
        assert any(f"it needs {condition}," in message for message in every)


@pytest.mark.parametrize("arrays", ["numpy", "lists"])
def test_the_example_for_the_checker_is_right(arrays):
    names, verdicts = {}, []
    exec((ROOT / "tests/data/solvers/duality_substitution.py").read_text("utf-8"), names)
    for line in make("checker", arrays=arrays).example().splitlines()[1:-1]:
        call, _, verdict = line.partition("  # ")
        if verdict:
            verdicts.append((str(eval(call, names)), verdict.partition(",")[0]))
        else:
            exec(line, names)
    assert verdicts == [("True", "True"), ("False", "False")]


def test_zero_columns_and_independent_rows_are_set_only_if_asked_for():
    lp = LP(sense="min", c=[0, 0], A=[[0, 1]], b=[1], bounds="free")
    assert only(make("eliminate", variable="first", zero_columns=True), lp).arguments["k"] == 0
    with pytest.raises(ValueError, match="not enough values"):
        only(make("eliminate", variable="first"), lp)
    problem = only(make("eliminate"), lp).problem
    for asked, sizes in ((False, [2, 2]), (True, [2, 2, 1])):
        cases = make("equations", independent_rows=asked).cases(problem)
        assert [case.problem.lp.m for case in cases] == sizes


@pytest.mark.parametrize("name", ["feasibility", "eliminate"])
def test_a_sweep_of_infeasible_systems_draws_no_other(name):
    kind, rng = make(name), SeededRandom(0)
    drawn = [kind.tiny_problem(Sweep(only=["infeasible"]), rng) for _ in range(30)]
    assert {problem.answer.status for problem in drawn} == {"infeasible"}
