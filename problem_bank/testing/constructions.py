"""Turning the small whole numbers that Hypothesis draws into an LP of a given kind.

Nothing here is random or rejects its input, and zeros give the simplest LP of each kind.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from reference import LP
from reference.algebra.gauss import rank
from reference.lp import SIGN

Ends = tuple[int | None, int | None]


class ColumnDraw(NamedTuple):
    entries: tuple[int, ...]
    bounds: Ends
    cost: int
    x: int
    step: int


class RowDraw(NamedTuple):
    relation: str
    right: int
    y: int
    slack: int


class Construction:
    """An LP to maximise, with a point x within its bounds and multipliers y of the right signs.

    The first variable has no upper bound, so a ray can always use it.
    """

    def __init__(self, columns: list[ColumnDraw], rows: list[RowDraw], keep_free: bool) -> None:
        self.columns, self.rows, self.keep_free = columns, rows, keep_free
        self.A = [[column.entries[i] for column in columns] for i in range(len(rows))]
        self.b = [row.right for row in rows]
        self.c = [column.cost for column in columns]
        self.bounds = [(columns[0].bounds[0], None), *(column.bounds for column in columns[1:])]
        self.signs = [SIGN[row.relation] for row in rows]
        self.x = [_within(column.x, ends) for column, ends in zip(columns, self.bounds)]
        self.y = [sign * abs(row.y) if sign else row.y for sign, row in zip(self.signs, rows)]
        self.slacks = [sign * row.slack for sign, row in zip(self.signs, rows)]

    def lp(self, sense: str, down: int, across: int) -> LP:
        """The finished LP. `down` = -1 reverses the rows, and `across` = -1 the columns."""
        return LP(
            sense=sense,
            c=[cost if sense == "max" else -cost for cost in self.c[::across]],
            A=[row[::across] for row in self.A[::down]],
            relations=[row.relation for row in self.rows[::down]],
            b=self.b[::down],
            bounds=self.bounds[::across],
        )

    def make_x_feasible(self) -> None:
        self.b = [_dot(row, self.x) + slack for row, slack in zip(self.A, self.slacks)]

    def combination(self) -> list[int]:
        return [_dot(column, self.y) for column in zip(*self.A)]

    def reduced_costs(self) -> list[int]:
        """Reduced costs whose signs push each variable towards a bound that it has."""
        pushes = (column.cost for column in self.columns)
        return [
            push if upper is not None and (lower is not None or push > 0) else _down(push, lower)
            for push, (lower, upper) in zip(pushes, self.bounds)
        ]

    def make_y_feasible(self, reduced_costs: Sequence[int]) -> None:
        self.c = [total + cost for total, cost in zip(self.combination(), reduced_costs)]

    def make_x_optimal(self, moving: Sequence[int]) -> None:
        """Choose c by complementary slackness. A `moving` variable gets a reduced cost of 0."""
        self.y = [0 if slack else entry for entry, slack in zip(self.y, self.slacks)]
        parts = zip(self.reduced_costs(), self.x, self.bounds, moving)
        costs = [r if x == ends[r > 0] and not step else 0 for r, x, ends, step in parts]
        self.make_y_feasible(costs)

    def direction(self) -> list[int]:
        """A direction that no bound stops, with 1 as its first entry."""
        cones = [(lo if lo is None else 0, hi if hi is None else 0) for lo, hi in self.bounds]
        return [1, *(_within(x.step, cone) for x, cone in zip(self.columns[1:], cones[1:]))]

    def make_x_a_vertex(self) -> int:
        """Make x a vertex, where rows 0 to k and the later bounds are tight. Returns k."""
        m, n = len(self.A), len(self.x)
        k = n if self.keep_free else abs(self.columns[0].step) % min(m, n + 1)
        for j in range(k, n):
            lower, upper = self.bounds[j]
            self.x[j] = lower if lower is not None else upper or 0
            if lower is upper is None:
                self.bounds[j] = (0, None)
        while rank([row[:k] for row in self.A[:k]]) < k:  # This ends within k rounds.
            for i in range(k):
                self.A[i][i] += 1
        self.slacks[: k + 1] = [0] * (k + 1)
        return k


def _feasible(example: Construction) -> None:
    """Make the LP and its dual feasible. The optimum is usually not x, and is often fractional."""
    example.make_x_feasible()
    example.make_y_feasible(example.reduced_costs())


def _unbounded(example: Construction) -> None:
    _make_ray(example, example.direction(), example.slacks)
    example.make_x_feasible()


def _make_ray(example: Construction, ray: Sequence[int], retreats: Sequence[int]) -> None:
    """Make the ray improve the objective, and move away from row i at the rate retreats[i]."""
    for row, retreat in zip(example.A, retreats):
        row[0] -= _dot(row, ray) + retreat
    example.c[0] += max(0, 1 - _dot(example.c, ray))


def _infeasible(example: Construction, moving: Sequence[int] = ()) -> None:
    """Set the first row so that y is a Farkas vector."""
    example.y[0] = sign = example.signs[0] or 1
    slopes = [-cost for cost in example.reduced_costs()]
    for j, step in enumerate(moving):
        if step:
            slopes[j] = 0
    for j, total in enumerate(example.combination()):
        example.A[0][j] += sign * (slopes[j] - total)
    least = sum(slope * (ends[slope < 0] or 0) for slope, ends in zip(slopes, example.bounds))
    example.b[0] += sign * (least - 1 - example.rows[0].slack - _dot(example.b, example.y))


def _both_infeasible(example: Construction) -> None:
    """A ray proves the dual infeasible. It must be parallel to every row that y uses."""
    ray, example.y[0] = example.direction(), 1
    _make_ray(example, ray, [0 if y else slack for y, slack in zip(example.y, example.slacks)])
    _infeasible(example, ray)


def _degenerate(example: Construction) -> None:
    example.make_x_a_vertex()
    example.make_x_feasible()
    example.make_x_optimal([0] * len(example.x))


def _one_point(example: Construction) -> None:
    """Make row k minus the sum of the vertex's outward normals, so it blocks every edge."""
    k = example.make_x_a_vertex()
    for j, (lower, _) in enumerate(example.bounds):
        outward = 0 if j < k else 1 if lower is None else -1
        total = outward + _dot((row[j] for row in example.A[:k]), example.signs)
        example.A[k][j] = -(example.signs[k] or 1) * total
    example.make_x_feasible()


def _several_optima(example: Construction) -> None:
    """Make the tight rows parallel to a direction, so that a short step along it stays optimal."""
    direction = example.direction()
    for row, slack in zip(example.A, example.slacks):
        if not slack:
            row[0] -= _dot(row, direction)
    example.make_x_feasible()
    example.make_x_optimal(direction)


def _dependent_rows(example: Construction) -> None:
    weights = [row.right for row in example.rows[:-1]]
    example.A[-1] = [_dot(column, weights) for column in zip(*example.A)]
    _feasible(example)


def _needs_phase_one(example: Construction) -> None:
    """Tilt the first row, through x, until it cuts off the corner where simplex would start."""
    start = [lower if lower is not None else upper or 0 for lower, upper in example.bounds]
    example.x[0], example.slacks[0] = start[0] + 1 + abs(example.columns[0].x), 0
    sign = example.signs[0] or 1
    while sign * (_dot(example.A[0], start) - _dot(example.A[0], example.x)) <= 0:
        example.A[0][0] -= sign
    _feasible(example)


CONSTRUCTIONS: dict[str, Callable[[Construction], None]] = {
    "integer-data": lambda example: None,
    "feasible": _feasible,
    "infeasible": _infeasible,
    "unbounded": _unbounded,
    "degenerate": _degenerate,
    "several-optima": _several_optima,
    "one-point": _one_point,
    "both-infeasible": _both_infeasible,
    "dependent-rows": _dependent_rows,
    "needs-phase-1": _needs_phase_one,
}


def _within(number: int, ends: Ends) -> int:
    lower, upper = ends
    if lower is None:
        return number if upper is None else upper - abs(number)
    return lower + abs(number) if upper is None else min(lower + abs(number), upper)


def _down(push: int, lower: int | None) -> int:
    return 0 if lower is None else -abs(push)


def _dot(first: Iterable[int], second: Iterable[int]) -> int:
    return sum(p * q for p, q in zip(first, second))
