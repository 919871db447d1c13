import pytest
from hypothesis import given

from problem_bank import select
from problem_bank.facts import facts, holds
from reference import LP, Answer, InputError, solve
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.vertices import vertices
from reference.rationals import dot
from tests.support.lps import general_lps


@given(general_lps(3, 3))
def test_facts_agree_with_enumeration_and_with_the_range_of_each_variable(lp):
    answer, system = solve(lp), bounds_as_rows(lp)
    geometric = {x for x in ("degenerate", "several-optima", "one-point") if holds(x, lp, answer)}
    if answer.status != "optimal":
        assert not geometric
        return
    best = [x for x in vertices(lp) if lp.objective(x) == answer.value]
    tight = [sum(dot(row, x) == b for row, b in zip(system.A, system.b)) for x in best]
    face = system.replace(
        A=[*system.A, lp.c],
        b=[*system.b, dot(lp.c, answer.x)],
        relations=[*system.relations, "="],
        row_names=None,
    )
    assert ("degenerate" in geometric) == any(count > lp.n for count in tight)
    assert ("several-optima" in geometric) == has_extent(face, answer.x)
    assert ("one-point" in geometric) != has_extent(lp, answer.x)


def has_extent(lp, x):
    return any(
        solve(lp.replace(sense=sense, offset=0, c=[int(j == k) for k in range(lp.n)])).value != x[j]
        for j in range(lp.n)
        for sense in ("max", "min")
    )


@pytest.mark.parametrize("x", [(0, 4), (2, 2), (3, 1)])
def test_degeneracy_does_not_depend_on_the_optimum_given(x):
    lp = select("degenerate-end")[0].lp
    answer = Answer("optimal", x=x, y=[1, 0, 0])
    assert facts(lp, answer) == facts(lp) >= {"degenerate", "several-optima"}
    assert not holds("degenerate", lp.replace(b=[4, 3, 8]), answer)


@pytest.mark.parametrize(
    ("c", "A", "b", "expected"),
    [
        ([1], [], [], "unbounded integer-data"),
        ([1], [[2]], ["1/2"], "feasible"),
        ([1], [[1]], [-1], "infeasible needs-phase-1 integer-data"),
        (["1/2"], [[0]], [-1], "infeasible both-infeasible needs-phase-1 dependent-rows"),
        (["1/2"], [[1]], [0], "feasible degenerate one-point"),
    ],
)
def test_all_the_facts_of_tiny_lps(c, A, b, expected):
    assert facts(LP(sense="max", c=c, A=A, b=b)) == set(expected.split())


def test_an_unknown_fact():
    with pytest.raises(InputError, match='Did you mean "cycling"'):
        holds("cyclng", LP(sense="max", c=[1]))
