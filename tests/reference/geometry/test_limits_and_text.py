import pytest

from reference import LP
from reference.methods import solve, solve_steps
from reference.steps import TooLarge, record
from reports.steps import describe_step

METHODS = ["vertices", "fourier-motzkin", "seidel"]


def story(lp, method):
    return "\n".join(map(describe_step, record(solve_steps(lp, method))[0]))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("size", [15, 40])
def test_a_large_lp_is_refused_with_a_method_that_fits(method, size):
    A = [[pow(i + 2, j + 1, 101) - 50 for j in range(size)] for i in range(size)]
    with pytest.raises(TooLarge, match='"simplex"'):
        solve(LP(sense="max", c=[1] * size, A=A, b=[1] * size), method)


@pytest.mark.parametrize(
    ("method", "optimal", "infeasible"),
    [
        ("vertices", "With rows 1, 3 tight: x = (4, 0), objective 4", "gives a contradiction"),
        ("fourier-motzkin", "0 <= z <= 4: take z = 4.", "gives 0 <= -1"),
        ("seidel", "on its boundary is (4, 0).", "no point satisfies rows 1, 2, 3"),
    ],
)
def test_steps_read_as_text(method, optimal, infeasible):
    lp = LP(sense="max", c=[1, 1], A=[[1, 2]], b=[4])
    assert optimal in story(lp, method)
    assert infeasible in story(lp.replace(b=[-4]), method)
