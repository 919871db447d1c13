"""`convert` and `dual` accept every way to write the LP, and no other LP."""

import random
from fractions import Fraction

import pytest

from graders.kinds.judges.returned_lp import LP_FIELDS
from problem_bank import select
from problem_bank.generators import generate
from reference import LP, convert, solve
from reference.equivalence.comparing import compare
from reference.equivalence.slacks import Undecided
from reference.geometry.constraints import bounds_as_rows
from reference.lp import REVERSED
from reference.tolerance import DEFAULT_TOLERANCE
from tests.graders.kinds import disguises
from tests.graders.kinds.test_theory import flaw, make, only

CONVERT, DUAL = make("convert", strict_bounds=False), make("dual", strict_bounds=False)
BOUNDS = [(0, None), (None, None), (None, 0), (-1, 2), (1, None), (1, 1)]
HEXAGON = LP(
    sense="max",
    c=[3, 2],
    A=[[1, 1], [2, 1], [-1, 3], [1, -4]],
    b=[7, 11, 13, 2],
    bounds=[(0, None), (0, None)],
)


def fields(lp):
    return {name: getattr(lp, name) for name in LP_FIELDS}


def standard(lp):
    return fields(convert(lp, "standard").lp)


def with_shared_shift(lp):
    return standard(disguises.share_a_shift(lp, None))


def random_lp(rng):
    m, n, size = rng.randint(1, 4), rng.randint(2, 4), rng.choice([1, 2, 5])
    *A, c = ([rng.randint(-size, size) for _ in range(n)] for _ in range(m + 1))
    return LP(
        sense=rng.choice(["max", "min"]),
        c=c,
        A=A,
        b=[rng.randint(-size, size) for _ in A],
        relations=rng.choices(["<=", ">=", "="], [2, 2, 1], k=m),
        bounds=rng.choices(BOUNDS, k=n),
    )


def round_lp(rng):
    """Each row touches the unit ball, so none is redundant and few LPs are alike."""
    rows = set()
    while len(rows) < 7:
        p, q = (Fraction(rng.randint(-20, 20), 11) for _ in range(2))
        rows.add(tuple(x / (1 + p * p + q * q) for x in (2 * p, 2 * q, p * p + q * q - 1)))
    A = sorted(rows)
    c = [sum(weight * row[j] for weight, row in zip((2, 3, 7), A)) for j in range(3)]
    return LP(sense="max", c=c, A=A, b=[1] * len(A), bounds="free")


def with_a_real_change(lp, rng):
    i, j = rng.randrange(lp.m), rng.randrange(lp.n)
    A, b, c, relations = [list(row) for row in lp.A], list(lp.b), list(lp.c), list(lp.relations)
    match rng.choice(["row", "entry", "right side", "cost", "relation", "equation"]):
        case "row":
            del A[i], b[i], relations[i]
        case "entry":
            A[i][j] += Fraction(1, 20)
        case "right side":
            b[i] -= Fraction(1, 20)
        case "cost":
            c[j] += Fraction(1, 20)
        case "relation":
            relations[i] = REVERSED[relations[i]]
        case "equation":
            relations[i] = "="
    return disguises.rewritten(lp, A=A, b=b, c=c, relations=relations)


def test_a_disguised_lp_passes():
    statuses = set()
    for rng in map(random.Random, range(150)):
        lp = random_lp(rng)
        statuses.add(solve(lp).status)
        assert not CONVERT.difference(lp, disguises.disguised(lp, rng)), lp
    assert len(statuses) == 3


def test_a_disguised_lp_with_one_real_change_fails():
    for rng in map(random.Random, range(30)):
        lp = round_lp(rng)
        right, wrong = (disguises.disguised(x, rng) for x in (lp, with_a_real_change(lp, rng)))
        assert compare([lp], [right], DEFAULT_TOLERANCE).equivalent
        assert not compare([lp], [wrong], DEFAULT_TOLERANCE).equivalent


@pytest.mark.parametrize("change", disguises.CHANGES, ids=lambda change: change.__name__)
def test_each_change_passes_with_the_default_settings(change):
    [problem], rng = generate("feasible", 3, 4, form="general"), random.Random(1)
    converting, dualising = make("convert"), make("dual")
    case = only(converting, problem.lp)
    assert not flaw(converting, case, **standard(change(problem.lp, rng)))
    case = only(dualising, select("dual-sign")[0].lp)
    assert not flaw(dualising, case, **fields(disguises.in_floats(change(case.key, rng))))


def test_the_halves_of_a_split_variable_may_carry_its_bounds_at_any_scale():
    wanted = HEXAGON.replace(bounds=[(-1, 2), (0, None)])
    halves = LP(
        sense="max",
        c=[3, -6, 2],
        A=[[p, -2 * p, q] for p, q in wanted.A],
        b=wanted.b,
        bounds=[(0, 2), (0, "1/2"), (0, None)],
    )
    assert not flaw(CONVERT, only(CONVERT, wanted), **standard(halves))


def test_a_row_of_nothing_but_rounding_error_is_ignored():
    noisy = disguises.rewritten(
        HEXAGON, A=[*HEXAGON.A, [1e-16, -2e-16]], b=[*HEXAGON.b, -1e-15], relations="<="
    )
    assert not CONVERT.difference(HEXAGON, noisy)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"A": [*HEXAGON.A[:3], [0, 0]]}, "without row 4: x1 - 4 x2 <= 2"),
        ({"bounds": [(None, None), (0, None)]}, "x1 free in place of x1 >= 0"),
        ({"relations": ["=", "<=", "<=", "<="]}, "with = in row 1"),
        ({"sense": "min"}, "points the wrong way"),
    ],
)
def test_a_mistake_is_named_in_other_variables_too(changes, words):
    case = only(CONVERT, HEXAGON)
    assert not flaw(CONVERT, case, **with_shared_shift(HEXAGON))
    assert words in flaw(CONVERT, case, **with_shared_shift(HEXAGON.replace(**changes)))


def test_a_wrong_sign_fails_though_the_variable_is_zero_at_the_optimum():
    case = only(DUAL, HEXAGON)
    wrong = case.key.replace(bounds=[*case.key.bounds[:3], (None, 0)])
    assert solve(case.key).x[3] == 0
    assert "This is not the dual" in flaw(DUAL, case, **fields(wrong))


@pytest.mark.parametrize(
    ("status", "trivial"),
    [
        ("feasible", LP(sense="min", c=[1], A=[[1]], relations="=", b=[5])),
        ("unbounded", LP(sense="min", c=[-1, 0], A=[[1, -1]], relations="=", b=[0])),
        ("infeasible", LP(sense="min", c=[0], A=[[1]], relations="=", b=[-1])),
    ],
)
def test_a_trivial_lp_with_the_right_status_fails(status, trivial):
    for problem in generate(status, 4, 4, count=3, form="canonical"):
        assert solve(trivial).status == problem.answer.status
        assert flaw(CONVERT, only(CONVERT, problem.lp), **fields(trivial))


def test_a_bound_that_the_rows_imply_is_needed_only_with_strict_bounds():
    lp, strict = HEXAGON.replace(bounds=[(0, 50), (0, None)]), make("convert")
    assert "x1 needs 0 <= x1 <= 50" in flaw(strict, only(strict, lp), **standard(HEXAGON))
    assert not flaw(CONVERT, only(CONVERT, lp), **standard(HEXAGON))


def test_many_redundant_rows_pass():
    extra = [[k, 1] for k in range(60)]
    lp = bounds_as_rows(HEXAGON)
    many = disguises.rewritten(
        lp, A=[*lp.A, *extra], b=[*lp.b, *[999] * 60], relations=[*lp.relations, *["<="] * 60]
    )
    assert not CONVERT.difference(HEXAGON, many)


def test_what_cannot_be_decided_is_left_to_the_instructor():
    nearly = HEXAGON.replace(b=["7.00003", 11, 13, 2])
    with pytest.raises(Undecided, match="little more than the tolerance"):
        CONVERT.difference(HEXAGON, nearly)
    huge = LP(sense="min", c=[1] * 400, A=[{k: 1} for k in range(400)], b=[1] * 400)
    with pytest.raises(Undecided, match="too long"):
        CONVERT.difference(HEXAGON, huge)
    first, second = (generate("infeasible", 3, n, form="canonical")[0].lp for n in (2, 4))
    with pytest.raises(Undecided, match="both infeasible"):
        CONVERT.difference(first, second)
