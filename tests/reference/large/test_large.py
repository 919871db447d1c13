import subprocess
import sys
from fractions import Fraction
from random import Random

import highspy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference.certificate import find_flaw
from reference.large.basis import Guess
from reference.large.elimination import Singular, solve_system
from reference.large.guessing import guess_basis
from reference.large.lifting import PRIME
from reference.large.pivoting import TieBreaker, solve_from
from reference.lp import LP
from reference.methods import solve
from tests.support.lps import general_lps

STATUSES = ["optimal", "infeasible", "unbounded"]
variables = st.frozensets(st.integers(0, 9))


def planted(status, m=40, n=60, density=0.15, seed=0):
    """A degenerate LP: half its rows are tight at one point."""
    random = Random(seed)
    x = [random.randint(0, 2) for _ in range(n)]
    A = [[random.randint(-9, 9) * (random.random() < density) for _ in x] for _ in range(m)]
    c = [random.randint(-9, 9) for _ in x]
    if status == "unbounded":  # Along (1, ..., 1).
        for row in [*A, c]:
            row[random.randrange(n)] -= sum(row) - (row is c)
    else:
        A[0] = [1] * n
    b = [sum(a * v for a, v in zip(row, x)) + random.choice([0, 3]) for row in A]
    if status == "infeasible":
        A[-1], b[-1] = [-sum(column) for column in zip(*A[:-1])], -sum(b[:-1]) - 1
    return LP(sense="max", c=c, A=A, b=b)


@pytest.fixture
def pivots(monkeypatch):
    made, leaving = [], TieBreaker.leaving
    monkeypatch.setattr(TieBreaker, "leaving", lambda *given: made.append(1) or leaving(*given))
    return made


@settings(max_examples=200)
@given(general_lps(), variables, variables, st.integers(0, 9))
def test_any_guess_leads_to_a_proof(lp, basic, at_upper, entering):
    assert find_flaw(lp, solve_from(lp, Guess(basic, at_upper, entering))) is None


@given(general_lps())
def test_small_lps_get_the_answer_of_simplex_and_a_guess_gets_its_value(lp):
    answer = solve_from(lp, guess_basis(lp))
    assert find_flaw(lp, answer) is None
    assert solve(lp) == solve(lp, "simplex")
    assert answer.value == solve(lp).value


def test_a_small_lp_imports_nothing_heavy():
    code = (
        "import sys; from reference.lp import LP; from reference.methods import solve;"
        "solve(LP(sense='max', c=[1], A=[[1]], b=[1]));"
        "sys.exit('numpy' in sys.modules or 'highspy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("status", STATUSES)
@pytest.mark.parametrize("size", [(150, 200, 0.03), (60, 90, 1)])
def test_a_large_lp_needs_few_pivots_and_no_dense_matrix(status, size, pivots):
    lp = planted(status, *size)
    assert solve(lp).status == status
    assert len(pivots) < 10
    assert "A" not in vars(lp)


@pytest.mark.parametrize("status", STATUSES)
@pytest.mark.parametrize("claim", ["kOptimal", "kInfeasible", "kUnbounded", "kNotset"])
def test_highs_may_claim_anything_and_give_no_basis(status, claim, monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: None)
    claimed = getattr(highspy.HighsModelStatus, claim)
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: claimed)
    assert solve(planted(status, 15, 70)).status == status


@pytest.mark.parametrize("status", STATUSES)
@pytest.mark.parametrize("power", [-400, -15, 25, 400])
def test_numbers_that_highs_cannot_hold(status, power):
    lp, big = planted(status, 12, 70), Fraction(10) ** power
    column = [{j: a * big if j == 3 else a for j, a in row.items()} for row in lp.rows]
    rows = [{j: a * big for j, a in row.items()} for row in lp.rows]
    b = [end * big for end in lp.b]
    for changes in ({"A": rows, "b": b}, {"b": b}, {"c": [cost * big for cost in lp.c]}):
        assert solve(lp.replace(**changes)).status == status
    c = [cost * big if j == 3 else cost for j, cost in enumerate(lp.c)]
    assert solve(lp.replace(A=column, c=c)).status == status


@pytest.mark.parametrize("status", STATUSES)
def test_rows_and_columns_of_wildly_different_sizes_need_few_pivots(status, pivots):
    lp, random = planted(status, density=0.5), Random(1)
    down, across = ([Fraction(10) ** random.randint(-30, 30) for _ in v] for v in (lp.b, lp.c))
    scaled = lp.replace(
        A=[{j: a * by * across[j] for j, a in row.items()} for row, by in zip(lp.rows, down)],
        b=[end * by for end, by in zip(lp.b, down)],
        c=[cost * by for cost, by in zip(lp.c, across)],
    )
    answer = solve(scaled)
    assert len(pivots) < 10
    assert (answer.status, answer.value) == (status, solve(lp).value)


def test_bounds_that_floats_misread():
    lp = LP(sense="max", c=[1] * 90, bounds=[(0, 10**30)] * 90)
    assert solve(lp).value == 90 * 10**30
    for crossed in [(2, 1), (1 + Fraction(1, 10**30), 1)]:
        assert solve(lp.replace(bounds=[crossed, *lp.bounds[1:]])).status == "infeasible"


def test_beales_cycle_is_escaped():
    A = [["1/4", -8, -1, 9], ["1/2", -12, "-1/2", 3], [0, 0, 1, 0]]
    lp = LP(sense="max", c=["3/4", -20, "1/2", -6], A=A, b=[0, 0, 1])
    assert solve_from(lp, Guess()).value == Fraction(5, 4)


def test_a_vertex_where_every_row_is_tight_does_not_stall(pivots):
    lp = planted("optimal", 40, 40).replace(b=[0] * 40)
    assert solve_from(lp, Guess()).value == 0
    assert 0 < len(pivots) < 200


@pytest.mark.parametrize("factor", [1, 10**30, PRIME, 0])
def test_dense_systems_even_if_singular_modulo_the_prime(factor):
    random, columns = Random(1), list(range(30))
    A = [[random.randint(1, 99) * (factor if i == 5 else 1) for _ in columns] for i in columns]
    rows = {i: {j: a for j, a in enumerate(row) if a} for i, row in enumerate(A)}
    if not factor:
        with pytest.raises(Singular) as singular:
            solve_system(rows, dict(enumerate(columns)), columns)
        assert len(singular.value.pivots) == 29
        return
    numerators, denominator = solve_system(rows, dict(enumerate(columns)), columns)
    assert [sum(row[j] * numerators[j] for j in numerators) for row in A] == [
        i * denominator for i in columns
    ]
