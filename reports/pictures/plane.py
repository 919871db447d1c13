"""An LP as half-planes, and the window in which it is seen. All of it is exact."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from reference import LP
from reference.lp import NONNEGATIVE, SIGN
from reference.rationals import ZERO, whole

Point = tuple[Fraction, Fraction]

MOST_ROWS, MOST_BITS = 16, 400
LEFT, TOP, WIDTH, HEIGHT = 44, 22, 304, 270
ORIGIN = (ZERO, ZERO)


class Limit(NamedTuple):
    """p x1 + q x2 <= right, or = right, in whole numbers. A variable's bound has no row."""

    p: int
    q: int
    right: int
    equation: bool = False
    row: int | None = None

    def slack(self, x: Point) -> Fraction:
        return self.right - self.p * x[0] - self.q * x[1]

    def reverse(self) -> "Limit":
        return Limit(-self.p, -self.q, -self.right)

    def nearest(self, x: Point) -> Point:
        step = self.slack(x) / (self.p**2 + self.q**2)
        return x[0] + step * self.p, x[1] + step * self.q


def limits_of(lp: LP) -> list[Limit] | None:
    """The rows and bounds in x1 and x2. None unless the LP is small and the rest are slacks."""
    if lp.n < 2 or lp.m > MOST_ROWS or lp.n > lp.m + 2:
        return None
    signs = [SIGN[relation] for relation in lp.relations]
    for j in range(2, lp.n):
        if lp.c[j] or lp.bounds[j] != NONNEGATIVE or len(lp.columns[j]) != 1:
            return None
        [(i, entry)] = lp.columns[j].items()
        if signs[i]:
            return None
        signs[i] = 1 if entry > 0 else -1
    limits = [limit((*lp.A[i][:2], lp.b[i]), sign, i) for i, sign in enumerate(signs)]
    for j, bound in enumerate(lp.bounds[:2]):
        ends = [(end, sign) for end, sign in zip(bound, (-1, 1)) if end is not None]
        limits += [limit((Fraction(1 - j), Fraction(j), end), sign) for end, sign in ends]
    sizes = (number.bit_length() for each in limits for number in each[:3])
    return limits if max(sizes, default=0) <= MOST_BITS else None


def limit(numbers: Sequence[Fraction], sign: int, row: int | None = None) -> Limit:
    p, q, right = (number * (sign or 1) for number in whole(numbers)[0])
    return Limit(p, q, right, not sign, row)


def clip(polygon: list[Point], limits: Iterable[Limit]) -> list[Point]:
    """The part of a convex polygon, segment or point that the limits allow."""
    for each in limits:
        for side in (each, each.reverse())[: 1 + each.equation]:
            polygon = _cut(polygon, side)
    return polygon


def _cut(polygon: list[Point], side: Limit) -> list[Point]:
    slacks, kept = [side.slack(x) for x in polygon], []
    for k, (x, here) in enumerate(zip(polygon, slacks)):
        last, before = polygon[k - 1], slacks[k - 1]
        if here.numerator * before.numerator < 0:
            share = before / (before - here)
            kept.append((last[0] + share * (x[0] - last[0]), last[1] + share * (x[1] - last[1])))
        if here.numerator >= 0:
            kept.append(x)
    return [x for k, x in enumerate(kept) if x not in kept[:k]]


def crossings(limits: Sequence[Limit], allowed_by: Sequence[Limit] = ()) -> list[Point]:
    """The points where two lines meet."""
    found = []
    for a, b in combinations(limits, 2):
        if divisor := a.p * b.q - a.q * b.p:
            x, y = a.right * b.q - a.q * b.right, a.p * b.right - a.right * b.p
            slacks = ((c, c.right * divisor - c.p * x - c.q * y) for c in allowed_by)
            if all(not s or (s * divisor > 0 and not c.equation) for c, s in slacks):
                found.append((Fraction(x, divisor), Fraction(y, divisor)))
    return found


class Window(NamedTuple):
    low: Point
    size: Point

    @classmethod
    def around(cls, points: Sequence[Point], margin: Fraction) -> "Window":
        """Both axes get one scale, unless that would leave only a sliver."""
        ends = [(min(axis), max(axis)) for axis in zip(*points)]
        spans = [high - low for low, high in ends]
        shape = Fraction(WIDTH, HEIGHT)
        if not min(spans) or max(spans) < 3 * min(spans):
            height = max(spans[0] / shape, spans[1]) or max(*map(abs, points[0])) or Fraction(2)
            spans = [height * shape, height]
        width, height = (span * (1 + 2 * margin) for span in spans)
        # Spare room goes up and to the right, where a region with x >= 0 lies.
        x, y = (
            low - margin * span * Fraction(3, 5) if low == 0 else (low + high - size) / 2
            for (low, high), span, size in zip(ends, spans, (width, height))
        )
        return cls((x, y), (width, height))

    def corners(self) -> list[Point]:
        (x, y), (width, height) = self
        return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]

    def holds(self, x: Point, reach: int = 0) -> bool:
        """Whether x is inside, or within `reach` windows of it."""
        return all(
            -reach * size <= entry - low <= (1 + reach) * size
            for entry, low, size in zip(x, self.low, self.size)
        )

    def spot(self, x: Point) -> complex:
        right, up = (float((entry - low) / size) for entry, low, size in zip(x, *self))
        return complex(LEFT + WIDTH * right, TOP + HEIGHT * (1 - up))

    def heading(self, direction: Point) -> complex:
        """A direction of any length as one of length 1 on the page, or 0."""
        right, up = direction[0] * WIDTH / self.size[0], direction[1] * HEIGHT / self.size[1]
        if not (longest := max(abs(right), abs(up))):
            return 0j
        way = complex(right / longest, -up / longest)
        return way / abs(way)

    def across(self, p: Fraction | int, q: Fraction | int) -> complex:
        """The way that p x1 + q x2 rises, square to its level lines as they are drawn."""
        return self.heading((p * (self.size[0] / WIDTH) ** 2, q * (self.size[1] / HEIGHT) ** 2))

    def trace(self, line: Limit) -> list[complex]:
        """The two ends of the line's part in the window, if it has one."""
        ends = clip(self.corners(), [line._replace(equation=True)])
        return [self.spot(x) for x in ends] if len(ends) == 2 else []
