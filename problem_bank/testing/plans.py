"""From any small whole numbers to an LP of a given kind, for the Hypothesis strategies.

Nothing here is random or rejects its input, and zeros give the simplest LP of each kind.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from reference import LP
from reference.algebra.gauss import rank
from reference.lp import SIGN

Ends = tuple[int | None, int | None]


class Column(NamedTuple):
    entries: tuple[int, ...]
    bounds: Ends
    cost: int
    x: int
    step: int


class Row(NamedTuple):
    relation: str
    right: int
    y: int
    slack: int


class Plan:
    """A maximum in the making, with a point x in its bounds and multipliers y of the right signs.

    The first variable can rise without limit, so its column can be set to suit a direction.
    """

    def __init__(self, columns: list[Column], rows: list[Row], keep_free: bool) -> None:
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
        """A step of -1 reverses the rows or columns, so the special one is not always first."""
        return LP(
            sense=sense,
            c=[cost if sense == "max" else -cost for cost in self.c[::across]],
            A=[row[::across] for row in self.A[::down]],
            relations=[row.relation for row in self.rows[::down]],
            b=self.b[::down],
            bounds=self.bounds[::across],
        )

    def admit_x(self) -> None:
        self.b = [_dot(row, self.x) + slack for row, slack in zip(self.A, self.slacks)]

    def combination(self) -> list[int]:
        return [_dot(column, self.y) for column in zip(*self.A)]

    def reduced_costs(self) -> list[int]:
        """Each pushes its variable towards a bound that it has."""
        pushes = (column.cost for column in self.columns)
        return [
            push if upper is not None and (lower is not None or push > 0) else _down(push, lower)
            for push, (lower, upper) in zip(pushes, self.bounds)
        ]

    def admit_y(self, reduced_costs: Sequence[int]) -> None:
        self.c = [total + cost for total, cost in zip(self.combination(), reduced_costs)]

    def make_x_optimal(self, moving: Sequence[int]) -> None:
        """By complementary slackness. Variables that are `moving` get no reduced cost."""
        self.y = [0 if slack else entry for entry, slack in zip(self.y, self.slacks)]
        parts = zip(self.reduced_costs(), self.x, self.bounds, moving)
        self.admit_y([r if x == ends[r > 0] and not step else 0 for r, x, ends, step in parts])

    def direction(self) -> list[int]:
        """One that no bound stops, with 1 as its first entry."""
        cones = [(lo if lo is None else 0, hi if hi is None else 0) for lo, hi in self.bounds]
        return [1, *(_within(x.step, cone) for x, cone in zip(self.columns[1:], cones[1:]))]

    def make_x_a_vertex(self) -> int:
        """Of the first k rows and the later variables' bounds. Row k is tight too. Returns k."""
        m, n = len(self.A), len(self.x)
        k = n if self.keep_free else abs(self.columns[0].step) % min(m, n + 1)
        for j in range(k, n):
            lower, upper = self.bounds[j]
            self.x[j] = lower if lower is not None else upper or 0
            if lower is upper is None:
                self.bounds[j] = (0, None)
        while rank([row[:k] for row in self.A[:k]]) < k:  # There are at most k eigenvalues.
            for i in range(k):
                self.A[i][i] += 1
        self.slacks[: k + 1] = [0] * (k + 1)
        return k


def _feasible(plan: Plan) -> None:
    """The LP and its dual each have a point. The optimum is elsewhere, and often fractional."""
    plan.admit_x()
    plan.admit_y(plan.reduced_costs())


def _unbounded(plan: Plan) -> None:
    _open_up(plan, plan.direction(), plan.slacks)
    plan.admit_x()


def _open_up(plan: Plan, ray: Sequence[int], retreats: Sequence[int]) -> None:
    """Make the ray improve the objective, and draw back from each row by so much."""
    for row, retreat in zip(plan.A, retreats):
        row[0] -= _dot(row, ray) + retreat
    plan.c[0] += max(0, 1 - _dot(plan.c, ray))


def _infeasible(plan: Plan, moving: Sequence[int] = ()) -> None:
    """Set the first row so that y is a Farkas vector."""
    plan.y[0] = sign = plan.signs[0] or 1
    slopes = [-cost for cost in plan.reduced_costs()]
    for j, step in enumerate(moving):
        slopes[j] *= not step
    for j, total in enumerate(plan.combination()):
        plan.A[0][j] += sign * (slopes[j] - total)
    least = sum(slope * (ends[slope < 0] or 0) for slope, ends in zip(slopes, plan.bounds))
    plan.b[0] += sign * (least - 1 - plan.rows[0].slack - _dot(plan.b, plan.y))


def _both_infeasible(plan: Plan) -> None:
    """A ray is the dual's Farkas vector. It must be level with every row that y uses."""
    ray, plan.y[0] = plan.direction(), 1
    _open_up(plan, ray, [0 if entry else slack for entry, slack in zip(plan.y, plan.slacks)])
    _infeasible(plan, ray)


def _degenerate(plan: Plan) -> None:
    plan.make_x_a_vertex()
    plan.admit_x()
    plan.make_x_optimal([0] * len(plan.x))


def _one_point(plan: Plan) -> None:
    """Row k is minus the sum of the vertex's outward normals, so it closes every edge."""
    k = plan.make_x_a_vertex()
    for j, (lower, _) in enumerate(plan.bounds):
        outward = 0 if j < k else 1 if lower is None else -1
        total = outward + _dot((row[j] for row in plan.A[:k]), plan.signs)
        plan.A[k][j] = -(plan.signs[k] or 1) * total
    plan.admit_x()


def _several_optima(plan: Plan) -> None:
    """The tight rows are level along a direction, so a short step along it stays optimal."""
    direction = plan.direction()
    for row, slack in zip(plan.A, plan.slacks):
        if not slack:
            row[0] -= _dot(row, direction)
    plan.admit_x()
    plan.make_x_optimal(direction)


def _dependent_rows(plan: Plan) -> None:
    weights = [row.right for row in plan.rows[:-1]]
    plan.A[-1] = [_dot(column, weights) for column in zip(*plan.A)]
    _feasible(plan)


def _needs_phase_one(plan: Plan) -> None:
    """Tilt the first row, through x, until it cuts off the corner where simplex would start."""
    start = [lower if lower is not None else upper or 0 for lower, upper in plan.bounds]
    plan.x[0], plan.slacks[0] = start[0] + 1 + abs(plan.columns[0].x), 0
    sign = plan.signs[0] or 1
    while sign * (_dot(plan.A[0], start) - _dot(plan.A[0], plan.x)) <= 0:
        plan.A[0][0] -= sign
    _feasible(plan)


KINDS: dict[str, Callable[[Plan], None]] = {
    "integer-data": lambda plan: None,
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
