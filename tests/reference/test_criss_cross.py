import random

from reference import LP, find_flaw, solve
from reference.criss_cross import criss_cross
from reference.steps import finish


def test_criss_cross_agrees_with_simplex():
    dice, seen = random.Random(0), set()
    for _ in range(200):
        m, n = dice.randint(0, 4), dice.randint(1, 4)
        c, *A = [[dice.randint(-2, 2) for _ in range(n)] for _ in range(m + 1)]
        lp = LP(
            sense=dice.choice(["max", "min"]),
            c=c,
            A=A,
            b=[dice.randint(-2, 3) for _ in A],
            relations=[dice.choice(["<=", "<=", ">=", "="]) for _ in A],
            bounds=[dice.choice([(0, None), (None, None), (-1, 2)]) for _ in c],
        )
        found, truth = finish(criss_cross(lp)), solve(lp)
        assert (found.status, found.value) == (truth.status, truth.value)
        assert find_flaw(lp, found) is None
        seen.add(found.status)
    assert len(seen) == 3
