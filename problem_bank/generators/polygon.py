"""An LP in two variables in which every row is a side of the region.

The simplex method starts on the first side and needs a pivot for each side up to the optimum, which
is near the last. Seidel's algorithm moves its optimum only about 2 ln(rows) times.
"""

from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.recipe import Recipe
from reference import LP, Answer, InputError, convert
from reference.rationals import dot, vector

USUAL_ROWS = 8


def polygon_size(recipe: Recipe) -> tuple[int, int]:
    rows = recipe.rows or USUAL_ROWS
    cols = 2 + (rows if recipe.form == "standard" else 0)
    if rows < 2 or (recipe.cols or cols) != cols:
        raise InputError(
            "a polygon has at least 2 rows, and 2 columns besides any slacks. "
            'Give "rows" of 2 or more, and leave "cols" out.'
        )
    return rows, cols


def polygon_lp(recipe: Recipe, rng: SeededRandom) -> tuple[LP, Answer]:
    """The rows are the tangents to the parabola x2 = x1^2 at x1 = 0, 1, 2, ..., in random order."""
    m = polygon_size(recipe)[0]
    order = rng.sample(range(m), m)
    left = rng.between((m - 2) * 3 // 4, m - 2)
    prices = {left: rng.between(1, 3), left + 1: rng.between(1, 3)}
    lp = LP(
        sense="max",
        c=[sum(2 * k * price for k, price in prices.items()), -sum(prices.values())],
        A=[[2 * k, -1] for k in order],
        b=[k * k for k in order],
        bounds="free" if recipe.form == "inequality" else "nonnegative",
    )
    x = vector([f"{2 * left + 1}/2", left * (left + 1)])
    if recipe.form == "standard":
        x += tuple(b - dot(row, x) for row, b in zip(lp.rows, lp.b))
        lp = convert(lp, "standard", "max").lp
    return lp, Answer("optimal", x=x, y=vector(prices.get(k, 0) for k in order))
