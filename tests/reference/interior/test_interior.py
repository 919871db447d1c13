"""What the theory says of the iterates, and the LPs that strain the arithmetic."""

from decimal import Inexact, localcontext
from fractions import Fraction
from itertools import pairwise
from math import log, sqrt

import numpy as np
import pytest
from hypothesis import given, settings

from problem_bank import load_bank
from reference import LP, InputError, solve, solve_steps
from reference.geometry.corners import is_vertex
from reference.interior import karmarkar, path_following, precision
from reference.interior.embedding import MAX_SIZE, Embedding
from reference.interior.karmarkar import ProjectivePoint
from reference.interior.path_following import PathPoint
from reference.interior.precision import MoreDigits
from reference.interior.rounding import Rounding
from reference.rationals import dot
from reference.steps import TooLarge, record
from reports.steps import describe_step
from tests.support.lps import general_lps

both = pytest.mark.parametrize("method", ["interior", "karmarkar"])

SMALL = LP(sense="max", c=[1, 1], A=[[3, 1], [1, 2]], b=[2, 1])


def steps_of(kind, lp, method, **options):
    return [step for step in record(solve_steps(lp, method, **options))[0] if type(step) is kind]


def neighbours(points):
    """An LP with a ray takes two runs, each numbered from 0."""
    return [(old, new) for old, new in pairwise(points) if new.number]


def strip(width):
    return LP(sense="max", c=[1, 1], A=[[1, 2], [-1, -2]], b=[1, width - 1])


@settings(max_examples=25)
@given(general_lps(3, 3))
def test_the_path_is_followed_closely_and_the_gap_falls(lp):
    points = steps_of(PathPoint, lp, "interior")
    for point in points:
        mu = point.gap / len(point.z)
        assert min(*point.z, *point.s) > 0
        assert dot(point.z, point.s) == point.gap
        assert sum((z * s / mu - 1) ** 2 for z, s in zip(point.z, point.s)) <= Fraction(1, 16)
    assert neighbours(points)
    for old, new in neighbours(points):
        assert new.gap / old.gap <= 1 - 1 / (2 * sqrt(len(old.z)))


@settings(max_examples=25)
@given(general_lps(3, 3))
def test_karmarkar_stays_inside_the_simplex_and_the_potential_falls(lp):
    points = steps_of(ProjectivePoint, lp, "karmarkar")
    assert len(set(points[0].u)) == 1
    for point in points:
        assert min(point.u) > 0 and sum(point.u) == 1
        potential = sum(log(point.theta / entry) for entry in point.u)
        assert point.potential == pytest.approx(potential, abs=1e-9)
    for old, new in neighbours(points):
        assert new.potential <= old.potential - 1 / 4


def test_karmarkar_steps_against_the_orthogonal_projection():
    embedding = Embedding(SMALL)
    rows = np.array(embedding.rows, dtype=float)
    B, theta = np.hstack([rows, -np.eye(len(rows))]), len(rows)
    for old, new in neighbours(steps_of(ProjectivePoint, SMALL, "karmarkar")):
        u = np.array(old.u, dtype=float)
        held = np.vstack([B * u, np.ones(len(u))])
        projected = (np.eye(len(u)) - np.linalg.pinv(held) @ held)[theta]
        image = np.array(new.u, dtype=float) / u
        step = image.mean() - image
        expected = projected / np.linalg.norm(projected)
        assert step / np.linalg.norm(step) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("method, kind", [("interior", PathPoint), ("karmarkar", ProjectivePoint)])
def test_iterates_near_the_optimum_in_the_lps_own_variables(method, kind):
    lp = LP(sense="min", c=[1, -1], A=[[1, 1]], b=[-900], bounds=[(-1000, None), (None, 300)])
    assert steps_of(kind, lp, method)[-1].x == pytest.approx((-1000, 100), abs=10)


@both
@pytest.mark.parametrize("sign, status", [(1, "optimal"), (-1, "infeasible")])
def test_digits_are_raised_where_needed(method, sign, status):
    lp = strip(Fraction(sign, 10**50))
    assert solve(lp, method).status == status
    assert steps_of(MoreDigits, lp, method)[0] == MoreDigits(64)
    assert not steps_of(MoreDigits, SMALL, method)


@both
def test_too_few_digits_to_start_with_do_no_harm(method):
    assert solve(SMALL, method, digits=1) == solve(SMALL, method)
    assert steps_of(MoreDigits, SMALL, method, digits=1)
    with pytest.raises(InputError, match="digits is 0"):
        solve(SMALL, method, digits=0)


@both
def test_the_callers_decimal_context_is_neither_used_nor_changed(method):
    with localcontext() as context:
        context.prec, context.traps[Inexact] = 2, True
        for _ in solve_steps(strip(Fraction(1, 10**20)), method):
            with localcontext() as current:
                assert current.prec == 2


@both
def test_the_bank(method):
    for problem in load_bank():
        answer, key = solve(problem.lp, method), solve(problem.lp, "simplex")
        assert (answer.status, answer.value) == (key.status, key.value)


@both
def test_klee_minty_takes_few_iterations(method):
    n = 10
    A = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    lp = LP(sense="max", c=[10**j for j in range(n)][::-1], A=A, b=[100**i for i in range(n)])
    steps, answer = record(solve_steps(lp, method))
    assert answer.value == 100 ** (n - 1)
    assert len(steps) < 60


@both
@pytest.mark.parametrize("seed", range(6))
def test_badly_scaled_data(method, seed):
    def entry(i, j):
        k = (seed + 3) * (5 * i + j + 1) ** 3
        return (k % 7 - 2) * Fraction(10) ** (k % 19 - 9)

    c, b, *A = ([entry(i, j) for j in range(4)] for i in range(6))
    lp = LP(sense="max", c=c, A=A, b=b)
    answer, key = solve(lp, method), solve(lp, "simplex")
    assert (answer.status, answer.value) == (key.status, key.value)


@both
def test_rounding_lands_inside_an_optimal_edge_and_moves_to_a_vertex(method):
    lp = LP(sense="max", c=[1, 1], A=[[1, 1]], b=[2])
    rounding = steps_of(Rounding, lp, method)[-1]
    assert (rounding.tight_rows, rounding.zero_variables, rounding.finite) == (("r1",), (), True)
    assert min(rounding.solution) > 0
    assert is_vertex(lp, solve(lp, method).x)


@pytest.mark.parametrize("module", [path_following, karmarkar])
def test_a_large_lp_is_refused_before_any_step(module):
    with pytest.raises(TooLarge, match="simplex"):
        next(module.steps(LP(sense="max", c=[1] * (MAX_SIZE + 1))))


@both
def test_digits_have_a_limit(method, monkeypatch):
    monkeypatch.setattr(precision, "MAX_DIGITS", 32)
    with pytest.raises(TooLarge, match="digits"):
        solve(strip(Fraction(-1, 10**50)), method)


@pytest.mark.parametrize("method, measure", [("interior", "gap 6"), ("karmarkar", "potential 0")])
def test_the_steps_as_text(method, measure):
    steps, _ = record(solve_steps(SMALL, method, digits=1))
    text = "\n".join(map(describe_step, steps))
    assert f"Iterate 0: {measure}" in text
    assert "Repeat it with 2 digits" in text
    assert "Tight rows: r1, r2. At zero: none." in text
    assert "(y, x, tau) = (1, 2, 3, 1, 5)" in text
