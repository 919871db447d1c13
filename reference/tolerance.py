"""Checking an answer that may be rounded, condition by condition.

Errors are computed exactly. The error allowed is limited by the LP and its proven answer (see
docs/marking.md), so a student cannot gain more room by returning very large or small numbers.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import reference.conditions as words
from reference.answer import Answer
from reference.conditions import Condition, condition
from reference.lp import FREE, LP, SIGN, SIGNED, Bound
from reference.rationals import ONE, ZERO, Sparse, Vector, dot, sparse

DEFAULT_TOLERANCE = Fraction(1, 10**6)
MAX_REACH = Fraction(10**6)


class RowAllowance(NamedTuple):
    """The error allowed in one linear condition. It grows with the student's numbers."""

    least: Fraction
    """The error allowed whatever the size of the student's numbers."""
    terms: Fraction
    """The sum of the sizes of the terms at the proven answer, up to a cap."""
    sizes: Sparse
    allowance: "Allowance"

    @property
    def usual(self) -> Fraction:
        return self.least + self.allowance.tolerance * self.terms

    def admits(self, miss: Fraction, entries: Vector) -> bool:
        if miss <= self.least:
            return True
        # Larger terms than the proven answer's count for only 1%, and entries are capped.
        own = dot(self.sizes, [min(abs(entry), self.allowance.reach) for entry in entries])
        return miss <= self.least + self.allowance.tolerance * (min(own, self.terms) + own / 100)


@dataclass(frozen=True)
class Allowance:
    """The errors allowed in one vector. `known` is a vector that is exactly right."""

    known: Vector
    tolerance: Fraction
    data: tuple[Fraction, ...] = ()
    """Numbers of the problem that tell how large another right vector may be."""

    @cached_property
    def _sizes(self) -> Vector:
        return tuple(map(abs, self.known))

    @cached_property
    def reach(self) -> Fraction:
        return max(max_norm(self.known), min(10 * max_norm(self.data), MAX_REACH))

    @cached_property
    def _unit(self) -> Fraction:
        return min(ONE, max_norm(self.known) or ONE)

    def room(self, row: Sparse, right: Fraction = ZERO) -> RowAllowance:
        """The error allowed in row.x = right: a share of `right`, the terms and the coefficients.

        The last share is capped, so that one huge coefficient cannot hide other errors.
        """
        sizes = {j: abs(entry) for j, entry in row.items()}
        terms, width, right = dot(sizes, self._sizes), sum(sizes.values(), ZERO), abs(right)
        scale = right + terms or self._unit * min(sizes.values(), default=ZERO)
        cap = scale * min(1000 * self.tolerance, Fraction(1, 100))
        least = self.tolerance * right + min(self.tolerance * width, cap)
        return RowAllowance(least, min(terms, 1000 * (right + width)), sizes, self)

    def row(self, row: Sparse) -> Fraction:
        """The error allowed in this row for a vector of the same size as the known one."""
        return self.room(row).usual

    @cached_property
    def entries(self) -> Vector:
        """How far each entry may be on the wrong side of 0."""
        return tuple(self.tolerance * (1 + size) for size in self._sizes)


def max_norm(entries: Iterable[Fraction]) -> Fraction:
    return max(map(abs, entries), default=ZERO)


class Checker:
    """Checks any number of answers to one LP, whose proven answer is `key`.

    Call only the methods that suit the key's status, with vectors of the right length. An entry
    just outside its bounds or sign is moved inside, and the other conditions are checked there.
    """

    def __init__(self, lp: LP, key: Answer, tolerance: Fraction = DEFAULT_TOLERANCE) -> None:
        self.lp, self.key = lp, key
        y = key.y or ()
        ends = (end for bound in lp.bounds for end in bound if end is not None)
        self._x = Allowance(key.x or (), tolerance, (*lp.b, *ends))
        self._y = Allowance(_normalised(y) if key.status == "infeasible" else y, tolerance, lp.c)
        self._ray = Allowance(_normalised(key.ray or ()), tolerance)

    def feasible(self, x: Vector) -> Iterator[Condition]:
        lp = self.lp
        for name, bound, entry in zip(lp.variables, lp.bounds, x):
            if bound != FREE:
                holds = self._within(entry, bound)
                yield condition(
                    holds, words.bound_words, f"the bound on {name}", name, bound, entry
                )
        judged = self._moved_inside(x)
        for i, (row, b) in enumerate(zip(lp.rows, lp.b)):
            left = dot(row, judged)
            holds = left == b or self._row_room[i].admits(_excess(left - b, lp.relations[i]), x)
            yield condition(holds, words.row_words, lp, i, b, "x", x, left)

    def attains(self, x: Vector) -> Condition:
        found = self.lp.objective(self._moved_inside(x))
        holds = self._value_room.admits(abs(found - self._optimum), x)
        return condition(holds, words.attained_words, x, found, self._optimum)

    def value(self, value: Fraction, x: Vector | None = None) -> Condition:
        miss = abs(value - self._optimum) - self._x.tolerance * abs(self.lp.offset)
        holds = self._value_room.admits(miss, x or self._x.known)
        return condition(holds, words.optimum_words, "the value", "you give", value, self._optimum)

    def dual(self, y: Vector) -> Iterator[Condition]:
        lp = self.lp
        yield from self._signs(y, lp.sign, self._y.entries)
        # An optimal y is 0 on each row that the proven x leaves loose: noise there counts as 0.
        gap_room, noise_room = self._gap_rooms
        clean = tuple(
            ZERO
            if entry
            and (slack or sign.nearest(entry) != entry)
            and abs(entry) <= room
            and abs(entry * slack) <= noise_room
            else entry
            for entry, slack, sign, room in zip(
                y, self._slacks, self._sign_bounds(lp.sign), self._y.entries
            )
        )
        # The duality gap, summed by complementary slackness, has no terms that could cancel.
        gap, finite = dot(self._slacks, clean), True
        for j, (column, bound) in enumerate(zip(lp.columns, lp.bounds)):
            left = dot(column, clean)
            cost = lp.c[j] - left
            matters = bool(cost) and not self._column_room[j].admits(abs(cost), clean)
            end = bound.end(cost if lp.sign > 0 else -cost) if matters else ZERO
            if bound.lower is None or bound.upper is None:
                yield condition(
                    end is not None, words.column_words, lp, j, lp.sign, lp.c[j], y, left
                )
            if end is None:
                finite = False
            elif matters and end != self._x.known[j]:
                gap += cost * (end - self._x.known[j])
        if finite:
            holds = abs(gap) <= gap_room
            yield condition(holds, words.gap_words, y, self._optimum + gap, self._optimum)

    def farkas(self, y: Vector) -> Iterator[Condition]:
        lp = self.lp
        if any(bound.empty for bound in lp.bounds):
            yield from self._signs(y, 1, [self._y.tolerance * max_norm(y)] * lp.m)
            return
        signed = _inside(y, self._sign_bounds(1))
        slopes, gap = self._contradiction(signed)
        unit = _unit(signed, gap, self._known_gap)
        rooms = [unit * room for room in self._y.entries]
        yield from self._signs(y, 1, rooms)
        if not _near(y, signed, rooms):
            signed, (slopes, gap) = y, self._contradiction(y)
        for j, (slope, bound) in enumerate(zip(slopes, lp.bounds)):
            if bound.lower is None or bound.upper is None:
                holds = not slope or bound.end(-slope) is not None
                if not holds and abs(slope) <= unit * self._column_room[j].usual:
                    holds = _harmless(slope, lp.columns[j], lp.b, signed, gap)
                yield condition(holds, words.column_words, lp, j, 1, ZERO, y, slope)
        right = dot(lp.b, signed)
        yield condition(gap > 0, words.contradiction_words, y, right + gap, right)

    def ray(self, ray: Vector) -> Iterator[Condition]:
        lp, cone = self.lp, self._cone
        inside = _inside(ray, cone)
        unit = _unit(inside, self._gain(inside), self._known_gain)
        rooms = [unit * room for room in self._ray.entries]
        for name, bound, entry, moved, room in zip(lp.variables, cone, ray, inside, rooms):
            if bound != FREE:
                subject, holds = f"the bound on {name}", abs(moved - entry) <= room
                yield condition(holds, words.bound_words, subject, f"ray[{name}]", bound, entry)
        judged = inside if _near(ray, inside, rooms) else ray
        gain = self._gain(judged)
        for i, row in enumerate(lp.rows):
            left = dot(row, judged)
            excess = _excess(left, lp.relations[i])
            holds = excess <= 0 or (
                excess <= unit * self._ray_room[i] and _harmless(excess, row, lp.c, judged, gain)
            )
            yield condition(holds, words.row_words, lp, i, ZERO, "ray", ray, left)
        yield condition(gain > 0, words.gain_words, lp, ray)

    def _within(self, entry: Fraction, bound: Bound) -> bool:
        end = bound.nearest(entry)
        return end is entry or abs(end - entry) <= self._x.tolerance * (1 + abs(end))

    def _moved_inside(self, x: Vector) -> Vector:
        return _inside(x, self.lp.bounds) if all(map(self._within, x, self.lp.bounds)) else x

    def _sign_bounds(self, sign: int) -> list[Bound]:
        return [SIGNED[sign * SIGN[relation]] for relation in self.lp.relations]

    def _signs(self, y: Vector, sign: int, rooms: Sequence[Fraction]) -> Iterator[Condition]:
        for i, (entry, bound, room) in enumerate(zip(y, self._sign_bounds(sign), rooms)):
            if bound is not FREE:
                holds = bound.nearest(entry) is entry or abs(entry) <= room
                yield condition(holds, words.sign_words, self.lp, i, bound, entry)

    def _contradiction(self, y: Vector) -> tuple[list[Fraction], Fraction]:
        """A'y, and by how much (A'y).x exceeds b.y, leaving out slopes that have no limit."""
        lp = self.lp
        slopes = [dot(column, y) for column in lp.columns]
        ends = [bound.end(-slope) for bound, slope in zip(lp.bounds, slopes)]
        corner = [x.nearest(ZERO) if end is None else end for x, end in zip(lp.bounds, ends)]
        return slopes, dot(slopes, corner) - dot(lp.b, y)

    def _gain(self, ray: Vector) -> Fraction:
        return self.lp.sign * dot(self.lp.c, ray)

    @cached_property
    def _known_gap(self) -> Fraction:
        return self._contradiction(self._y.known)[1]

    @cached_property
    def _known_gain(self) -> Fraction:
        return self._gain(self._ray.known)

    @cached_property
    def _cone(self) -> list[Bound]:
        """The bounds on a ray."""
        return [Bound(*(None if end is None else ZERO for end in x)) for x in self.lp.bounds]

    @cached_property
    def _ray_room(self) -> list[Fraction]:
        return [self._ray.row(row) for row in self.lp.rows]

    @cached_property
    def _gap_rooms(self) -> tuple[Fraction, Fraction]:
        """The duality gap allowed, and the most that noise in one entry of y may add to it."""
        return self._value_room.usual, 1000 * self._value_room.usual

    @cached_property
    def _optimum(self) -> Fraction:
        return self.lp.objective(self._x.known)

    @cached_property
    def _slacks(self) -> list[Fraction]:
        return [b - dot(row, self._x.known) for row, b in zip(self.lp.rows, self.lp.b)]

    @cached_property
    def _row_room(self) -> list[RowAllowance]:
        return [self._x.room(row, b) for row, b in zip(self.lp.rows, self.lp.b)]

    @cached_property
    def _column_room(self) -> list[RowAllowance]:
        costs = self.lp.c if self.key.status == "optimal" else (ZERO,) * self.lp.n
        return [self._y.room(column, c) for column, c in zip(self.lp.columns, costs)]

    @cached_property
    def _value_room(self) -> RowAllowance:
        return self._x.room(sparse(self.lp.c), self._optimum - self.lp.offset)


def _normalised(entries: Vector) -> Vector:
    size = max_norm(entries) or ONE
    return tuple(entry / size for entry in entries)


def _inside(entries: Vector, bounds: Sequence[Bound]) -> Vector:
    return tuple(bound.nearest(entry) for bound, entry in zip(bounds, entries))


def _near(first: Vector, second: Vector, rooms: Sequence[Fraction]) -> bool:
    return all(p is q or abs(p - q) <= room for p, q, room in zip(first, second, rooms))


def _excess(difference: Fraction, relation: str) -> Fraction:
    return difference if relation == "<=" else -difference if relation == ">=" else abs(difference)


def _unit(direction: Vector, progress: Fraction, known_progress: Fraction) -> Fraction:
    """The scale of a Farkas vector or ray, relative to the proven one, whose largest entry is 1.

    It is the smaller of its size and its progress, so huge entries that cancel do not count.
    A direction that makes no progress fails that condition, so its scale does not matter.
    """
    size = max_norm(direction)
    return min(size, progress / known_progress) if progress > 0 else size


def _harmless(
    residual: Fraction, line: Sparse, goal: Vector, direction: Vector, progress: Fraction
) -> bool:
    """Whether half of the progress remains if any one nonzero entry is changed to fix the error."""
    return progress <= 0 or all(
        2 * abs(residual * goal[k]) < progress * abs(entry)
        for k, entry in line.items()
        if direction[k]
    )
