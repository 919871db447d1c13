"""Branch and bound in exact arithmetic, for the columns in `lp.integer`."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from math import ceil, floor, gcd, isqrt, prod
from typing import Any

from reference.answer import Answer, Status
from reference.certificate import point_flaw
from reference.errors import ProofError
from reference.integer.equations import find_indivisible
from reference.lp import LP, Bound
from reference.methods import solve
from reference.rationals import ONE, Sparse, Vector, plain, sparse, vector, whole
from reference.steps import Run, Stage, TooLarge, finish

MAX_NODES = 5000


@dataclass(frozen=True)
class IntegerAnswer:
    """The outcome of an integer program, beside the proven answer to its relaxation.

    When it is unbounded, x + k ray is an integer point for k = 0, 1, 2, ...
    """

    status: Status
    relaxation: Answer
    x: Vector | None = None
    value: Fraction | None = None
    ray: Vector | None = None

    @property
    def ratio(self) -> Fraction | None:
        """The larger optimum over the smaller, in size. None if one is missing or signs differ."""
        integer, relaxed = self.value, self.relaxation.value
        if integer is None or relaxed is None:
            return None
        if integer == relaxed:
            return ONE
        return max(integer / relaxed, relaxed / integer) if integer * relaxed > 0 else None

    def to_data(self) -> dict[str, Any]:
        """Plain data for JSON or YAML."""
        data = Answer(self.status, x=self.x, value=self.value, ray=self.ray).to_data()
        ratio = None if self.ratio is None else plain(self.ratio)
        return data | {"relaxation": self.relaxation.to_data(), "ratio": ratio}


@dataclass(frozen=True)
class Node:
    """A solved subproblem. `path` has the column of each branching that led to it."""

    number: int
    parent: int | None
    path: tuple[int, ...]
    lp: LP
    answer: Answer


@dataclass(frozen=True)
class Branch:
    """A node is split on a column whose value is not whole."""

    node: Node
    column: int
    value: Fraction


@dataclass(frozen=True)
class SearchResult:
    """The search ends. `node` is the best integer point, or None if there is none."""

    node: Node | None
    pruned: tuple[Node, ...] = ()


@dataclass(frozen=True)
class TooFar:
    """A branch is dropped, as it lies farther than `reach` from the first node's optimum."""

    node: Node
    column: int
    bound: Bound
    reach: int


def solve_integer(lp: LP, *, max_nodes: int = MAX_NODES) -> IntegerAnswer:
    """The best point whose columns in `lp.integer` are whole.

    >>> best = solve_integer(LP(sense="max", c=[1, 1], A=[[2, 2]], b=[3], integer=[0, 1]))
    >>> print(best.value, best.relaxation.value, best.ratio)
    1 3/2 3/2
    """
    return finish(integer_steps(lp, max_nodes=max_nodes))


def integer_steps(lp: LP, *, max_nodes: int = MAX_NODES) -> Run[IntegerAnswer]:
    """Yields the nodes and branchings, and returns what `solve_integer` does."""
    relaxation = solve(lp)
    if proof := find_indivisible(lp):
        yield proof
        return IntegerAnswer("infeasible", relaxation)
    if (searched := tighten(lp)) != lp:
        yield Stage("With limits rounded to what integer points can reach", searched)
    if relaxation.ray is not None:
        # Meyer's theorem: with rational data, one integer point makes the program unbounded too.
        yield Stage("The relaxation is unbounded, so look for any integer point, with objective 0")
        searched = searched.replace(c=[0] * lp.n, offset=0)
    x = yield from branch_and_bound(searched, max_nodes)
    if x is None:
        return IntegerAnswer("infeasible", relaxation)
    if flaw := point_flaw(lp, x):
        raise ProofError(f"lpgrade's own integer point fails its check: {flaw}.")
    if relaxation.ray is not None:
        return IntegerAnswer("unbounded", relaxation, x, ray=vector(whole(relaxation.ray)[0]))
    return IntegerAnswer("optimal", relaxation, x, lp.objective(x))


def branch_and_bound(lp: LP, max_nodes: int) -> Run[Vector | None]:
    """Split the most promising node until that node is an integer point: then none can beat it."""
    frontier, reach = Frontier(max_nodes), proximity(lp)
    yield (root := frontier.add(lp))
    while node := frontier.pop_best():
        if (column := branching_column(node)) is None:
            yield SearchResult(node, frontier.remaining())
            return _point(node)
        yield Branch(node, column, _point(node)[column])
        for bound in halves(node.lp.bounds[column], _point(node)[column]):
            centre = _point(root)[column]
            if abs(bound.nearest(centre) - centre) > reach:
                yield TooFar(node, column, bound, reach)
            else:
                yield frontier.add_child(node, column, bound)
    yield SearchResult(None)
    return None


def branching_column(node: Node) -> int | None:
    """The column to split on, or None. The one split least often goes first, so all get a turn."""
    x = _point(node)
    columns = [j for j in sorted(node.lp.integer) if x[j].denominator != 1]
    return min(columns, key=lambda j: (node.path.count(j), abs(2 * (x[j] % 1) - 1)), default=None)


def halves(bound: Bound, value: Fraction) -> Iterator[Bound]:
    """Split the interval into x <= floor(value) and x >= ceil(value)."""
    yield Bound(bound.lower, Fraction(floor(value)))
    yield Bound(Fraction(ceil(value)), bound.upper)


class Frontier:
    """The feasible nodes that have not been split, best first."""

    def __init__(self, max_nodes: int) -> None:
        self.max_nodes, self.numbers = max_nodes, count(1)
        self.heap: list[tuple[tuple[Fraction, bool, int, int], Node]] = []

    def add(self, lp: LP, parent: int | None = None, path: tuple[int, ...] = ()) -> Node:
        if (number := next(self.numbers)) > self.max_nodes:
            raise TooLarge(
                f"branch and bound has no answer after {self.max_nodes} nodes. Give the integer "
                "variables tighter bounds, or solve the relaxation alone."
            )
        node = Node(number, parent, path, lp, solve(lp))
        if node.answer.value is not None:
            promise = lp.sign * attainable(lp, node.answer.value)
            # On a tie prefer the newest node, unless it splits the same columns again and again.
            repeats = len(path) - len(set(path))
            rank = (-promise, branching_column(node) is not None, repeats, -number)
            heappush(self.heap, (rank, node))
        return node

    def add_child(self, parent: Node, column: int, bound: Bound) -> Node:
        bounds = [bound if j == column else old for j, old in enumerate(parent.lp.bounds)]
        return self.add(parent.lp.replace(bounds=bounds), parent.number, (*parent.path, column))

    def pop_best(self) -> Node | None:
        return heappop(self.heap)[1] if self.heap else None

    def remaining(self) -> tuple[Node, ...]:
        return tuple(sorted((node for _, node in self.heap), key=lambda node: node.number))


def _point(node: Node) -> Vector:
    return node.answer.x or ()


def tighten(lp: LP) -> LP:
    """Round b and the bounds to values that integer points can reach. No such point is lost.

    >>> print(tighten(LP(sense="max", c=[1, 1], A=[[2, 4]], b=[7], integer=[0, 1])).show_row(0))
    2 x1 + 4 x2 <= 6
    """
    b = list(lp.b)
    for i, row in enumerate(lp.rows):
        if lp.relations[i] != "=" and (step := spacing(lp, row)):
            b[i] = step * (floor if lp.relations[i] == "<=" else ceil)(b[i] / step)
    bounds = [_inward(bound) if j in lp.integer else bound for j, bound in enumerate(lp.bounds)]
    return lp.replace(b=b, bounds=bounds)


def spacing(lp: LP, row: Sparse) -> Fraction | None:
    """At integer points, row.x is a multiple of this. None if the row has a continuous variable."""
    return _divisor(row) if row.keys() <= lp.integer else None


def attainable(lp: LP, value: Fraction) -> Fraction:
    """The best objective value that an integer point can have, if none is better than `value`."""
    if step := spacing(lp, sparse(lp.c)):
        return value - lp.sign * (lp.sign * (value - lp.offset) % step)
    return value


def proximity(lp: LP) -> int:
    """If there is an integer optimum, one lies this near to any optimum of the relaxation.

    The theorem of Cook, Gerards, Schrijver and Tardos gives n times the largest subdeterminant of
    the rows made whole, in each coordinate. Hadamard's inequality limits that determinant.
    """
    squares = [sum(a * a for a in row.values()) // _divisor(row) ** 2 for row in lp.rows if row]
    return lp.n * isqrt(prod(sorted(squares, reverse=True)[: lp.n]))


def _divisor(row: Sparse) -> Fraction:
    entries, scale = whole(list(row.values()))
    return Fraction(gcd(*entries), scale)


def _inward(bound: Bound) -> Bound:
    lower, upper = bound
    return Bound(lower and Fraction(ceil(lower)), upper and Fraction(floor(upper)))
