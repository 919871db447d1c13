import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problem_bank import load_bank
from reference import LP, Answer, InputError, find_flaw, solve
from reference.forms import nonnegative
from reference.methods import solve_steps
from reference.simplex import records
from reference.simplex.rules import ENTERING, LEAVING
from reference.simplex.tableau import Tableau
from reference.simplex.two_phase import phase_one
from reference.steps import record
from reports.steps import describe_step
from tests.support.lps import general_lps

NOTES = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])
RULES = [f"{first}/{second}" for first in ENTERING if first != "default" for second in LEAVING]


def only(kind, lp, method="simplex", **options):
    return [step for step in solve_steps(lp, method, **options) if isinstance(step, kind)]


@pytest.mark.parametrize("method", ["simplex", "revised"])
def test_the_dictionaries_of_the_notes(method):
    seen = only(records.Snapshot, NOTES, method, pivots=["x2"])
    points = [(0, 0, 1, 3, 2), (0, 1, 0, 3, 1), (1, 2, 0, 2, 0), (3, 2, 2, 0, 0)]
    assert [step.point for step in seen] == points
    assert (seen[-1].value, seen[-1].costs, seen[-1].nonbasic) == (5, (-1, -1), ("x4", "x5"))
    pivots = only(records.Pivot, NOTES, method, pivots=["x2:x3", "x1", "x3"])
    assert [f"{step.entering}:{step.leaving}" for step in pivots] == ["x2:x3", "x1:x5", "x3:x4"]
    assert [step.point for step in pivots] == points[1:]


def test_the_run_reads_as_on_the_blackboard():
    text = "\n".join(map(describe_step, solve_steps(NOTES, pivots="x2, x1")))
    assert "x3 = 1 - x2 >= 0 needs x2 <= 1" in text
    assert "z = 5 - x4 - x5" in text


@pytest.mark.parametrize(
    ("pivots", "reason"),
    [
        (["x9"], 'no variable "x9"'),
        (["x3"], "x3 is basic already"),
        (["x2", "x3"], "pivot 2 .* does not improve"),
        (["x2:x1"], "x1 is not basic"),
        (["x2:x4"], "x4 does not fall"),
        (["x2:x5"], "ratio of x5 is 2, but the least is 1. Let x3 leave"),
        (["x1", "x2", "x4"], "pivot 3 .* too late"),
    ],
)
def test_an_illegal_pivot_is_explained(pivots, reason):
    with pytest.raises(InputError, match=reason):
        solve(NOTES, pivots=pivots)


@settings(max_examples=150)
@given(general_lps(), st.sampled_from(RULES), st.booleans(), st.booleans())
def test_both_methods_make_the_same_pivots_to_a_proof(lp, rule, slacks_first, perturb):
    options = {"rule": rule, "slacks_first": slacks_first, "perturb": perturb}
    runs = [record(solve_steps(lp, method, **options)) for method in ("simplex", "revised")]
    moves = [[s for s in steps if not isinstance(s, records.Snapshot)] for steps, _ in runs]
    assert moves[0] == moves[1]
    assert runs[0][1] == runs[1][1]
    assert runs[0][1].value == solve(lp).value
    assert all(describe_step(step).strip() for steps, _ in runs for step in steps)


def test_the_bank_is_solved_with_b_perturbed():
    for problem in load_bank():
        assert solve(problem.lp, perturb=True).value == solve(problem.lp, "revised").value


def test_a_perturbation_that_is_too_coarse_is_refined():
    lp = LP(sense="max", c=[1], A=[[1], [1]], relations=["<=", ">="], b=[1, "1.000000001"])
    assert not only(records.Restored, lp, perturb=True)[0].feasible
    assert solve(lp, perturb=True).status == "infeasible"


def test_cases_b1_and_b2():
    lp = LP(sense="max", c=[1, 1], A=[[-1, -1]], relations="=", b=[0])
    assert only(records.ArtificialOut, lp) == [records.ArtificialOut("a1", "x1")]
    lp = LP(sense="max", c=[1, 1], A=[[1, 1], [2, 2]], relations="=", b=[1, 2])
    assert only(records.RowDropped, lp) == [records.RowDropped("a2", 1)]


@given(general_lps())
def test_phase_one_gives_a_feasible_basis_or_a_farkas_vector(lp):
    basis, x, y = phase_one(lp)
    if basis is None:
        assert find_flaw(lp, Answer("infeasible", y=y)) is None
    else:
        conversion = nonnegative(lp)
        tableau = Tableau(conversion.lp, basis=basis)
        assert tableau.feasible
        assert records.named(tableau, tableau.basis) == basis
        assert conversion.point_back(tableau.point()) == x


@pytest.mark.parametrize(
    ("basis", "reason"),
    [(["x1", "x3", "x4"], "depends"), (["x1", "x2"], "each independent row"), ([0, 0, 1], "once")],
)
def test_what_is_no_basis_is_refused(basis, reason):
    with pytest.raises(InputError, match=reason):
        Tableau(NOTES, basis=basis)


def test_a_slack_never_takes_a_variables_name():
    assert Tableau(NOTES.replace(variables=["x4", "p"])).names == ("x4", "p", "x3", "x5", "x6")
