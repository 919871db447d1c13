"""An LP as exact half-planes, the window in which it is seen, and the window's axes."""

from collections.abc import Iterable, Sequence
from decimal import Context
from fractions import Fraction
from itertools import combinations
from math import ceil, floor, log10
from typing import NamedTuple

from reference import LP
from reference.lp import NONNEGATIVE, SIGN
from reference.rationals import ZERO, whole
from reports.pictures.canvas import Canvas, shortened, unit

Point = tuple[Fraction, Fraction]

MOST_ROWS, MOST_BITS, MOST_TICK_LETTERS = 16, 400, 5
LEFT, TOP, WIDTH, HEIGHT = 44, 22, 304, 270
ORIGIN = (ZERO, ZERO)


class HalfPlane(NamedTuple):
    """p x1 + q x2 <= right, or = right, in whole numbers. A variable's bound has no row."""

    p: int
    q: int
    right: int
    equation: bool = False
    row: int | None = None

    def slack(self, x: Point) -> Fraction:
        return self.right - self.p * x[0] - self.q * x[1]

    def reverse(self) -> "HalfPlane":
        return HalfPlane(-self.p, -self.q, -self.right)

    def nearest(self, x: Point) -> Point:
        step = self.slack(x) / (self.p**2 + self.q**2)
        return x[0] + step * self.p, x[1] + step * self.q


def limits_of(lp: LP) -> list[HalfPlane] | None:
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


def limit(numbers: Sequence[Fraction], sign: int, row: int | None = None) -> HalfPlane:
    p, q, right = (number * (sign or 1) for number in whole(numbers)[0])
    return HalfPlane(p, q, right, not sign, row)


def clip(polygon: list[Point], limits: Iterable[HalfPlane]) -> list[Point]:
    """The part of a convex polygon, segment or point that the limits allow."""
    for each in limits:
        for side in (each, each.reverse()) if each.equation else (each,):
            polygon = _cut(polygon, side)
    return polygon


def _cut(polygon: list[Point], side: HalfPlane) -> list[Point]:
    slacks, kept = [side.slack(x) for x in polygon], []
    for k, (x, here) in enumerate(zip(polygon, slacks)):
        last, before = polygon[k - 1], slacks[k - 1]
        if here.numerator * before.numerator < 0:
            share = before / (before - here)
            kept.append((last[0] + share * (x[0] - last[0]), last[1] + share * (x[1] - last[1])))
        if here.numerator >= 0:
            kept.append(x)
    return [x for k, x in enumerate(kept) if x not in kept[:k]]


def crossings(limits: Sequence[HalfPlane], allowed_by: Sequence[HalfPlane] = ()) -> list[Point]:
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
        """Both axes get one scale, unless the region would then be very thin."""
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
        """The direction as a unit vector on the page, or 0."""
        right, up = direction[0] * WIDTH / self.size[0], direction[1] * HEIGHT / self.size[1]
        if not (longest := max(abs(right), abs(up))):
            return 0j
        return unit(complex(right / longest, -up / longest))

    def across(self, p: Fraction | int, q: Fraction | int) -> complex:
        """The direction on the page in which p x1 + q x2 rises, normal to its level lines."""
        return self.heading((p * (self.size[0] / WIDTH) ** 2, q * (self.size[1] / HEIGHT) ** 2))

    def trace(self, line: HalfPlane) -> list[complex]:
        """The two ends of the line's part in the window, if it has one."""
        ends = clip(self.corners(), [line._replace(equation=True)])
        return [self.spot(x) for x in ends] if len(ends) == 2 else []


def framed(window: Window, names: tuple[str, ...]) -> Canvas:
    canvas = Canvas(LEFT + WIDTH + 12, TOP + HEIGHT + 36)
    for x, words in _ticks(window.low[0], window.size[0]):
        foot = window.spot((x, window.low[1]))
        canvas.line([foot, foot - HEIGHT * 1j], "rule", 0.6 if x else 1.6)
        canvas.text(foot + 11j, words, "quiet")
    for y, words in _ticks(window.low[1], window.size[1]):
        foot = window.spot((window.low[0], y))
        canvas.line([foot, foot + WIDTH], "rule", 0.6 if y else 1.6)
        canvas.text(foot - 5, words, "quiet", "end")
    corners = [window.spot(x) for x in window.corners()]
    canvas.line([*corners, corners[0]], "rule", 1)
    canvas.text(corners[1] + 26j, shortened(names[0], 30), anchor="end")
    canvas.text(corners[3] - 11j, shortened(names[1], 30), anchor="start")
    return canvas


def to_edge(start: complex, way: complex) -> complex:
    """Where a ray from inside the frame meets it."""
    axes = (start.real, way.real, LEFT, LEFT + WIDTH), (start.imag, way.imag, TOP, TOP + HEIGHT)
    steps = [((high if rate > 0 else low) - at) / rate for at, rate, low, high in axes if rate]
    return start + way * min(steps)


def _ticks(low: Fraction, size: Fraction) -> list[tuple[Fraction, str]]:
    power = Fraction(10) ** (floor(log10(size.numerator) - log10(size.denominator)) - 1)
    step = next(power * k for k in (1, 2, 5, 10, 20) if size <= 8 * power * k)
    values = [k * step for k in range(ceil(low / step), floor((low + size) / step) + 1)]
    return [(value, _decimal(value)) for value in values]


def _decimal(value: Fraction) -> str:
    """A tick's number, or nothing if it does not fit."""
    if not value or Fraction(1, 1000) <= abs(value) < 1e5:
        words = f"{float(value):.12g}"
    else:
        rounded = Context(prec=4).divide(value.numerator, value.denominator)
        words = f"{rounded.normalize():e}".replace("e+", "e")
    fits = len(words) <= MOST_TICK_LETTERS and Fraction(words) == value
    return words.replace("-", "−") if fits else ""
