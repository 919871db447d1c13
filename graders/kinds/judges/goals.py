"""Judging a decision on a model's original data, whatever LP it came from."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

import graders.kinds.judges.regions as regions
from graders.kinds.arguments import Array
from graders.kinds.base import Finding, all_hold
from graders.kinds.judges.regions import Limit
from problem_bank import Problem
from reference import LP, solve
from reference.conditions import Condition, Wording, condition, optimum_words
from reference.rationals import ONE, ZERO, Sparse, Vector, dot, negated, show, show_vector, sparse
from reference.tolerance import Checker, max_norm

REWEIGHTINGS = 5
PUSH = 100
STEP = Fraction(1, 4)
"""How far each coefficient of the best fit is moved, to see what that costs."""
SEPARATORS = 4


class Goal:
    """For a model whose LP has no variables but the decision.

    The decisions that an LP is tried on are found when first needed: most LPs are `is_usual`.
    """

    parts: tuple[str, ...] = ("feasible", "optimal")

    def __init__(
        self, problem: Problem, tolerance: Fraction, decision: str, narrowed: LP | None = None
    ) -> None:
        self.lp, self.best, self.tolerance = problem.lp, problem.answer, tolerance
        self.checker = Checker(self.lp, self.best, tolerance)
        self.size, self.decision = self.lp.n, decision
        """How many variables the decision has, and what they are in words."""
        self.narrowed = narrowed or self.lp
        """Our LP with the bounds that a right model may add, since they keep an optimum."""

    @property
    def names(self) -> str:
        shown = ", ".join(self.lp.variables[: min(self.size, 12)])
        return f"({shown}, ...)" if self.size > 12 else f"({shown})"

    @property
    def scale(self) -> Fraction:
        """The size of the numbers in a right decision."""
        return 1 + max_norm((self.best.x or ())[: self.size])

    def is_usual(self, lp: LP) -> bool:
        """Whether the LP is ours but for the order and scale of its rows, and optional bounds."""
        if lp.n != self.lp.n:
            return False
        if regions.improving_direction(lp) != regions.improving_direction(self.lp):
            return False
        needed, optional = self._stated
        return needed <= regions.stated_limits(lp) <= needed | optional

    @cached_property
    def _stated(self) -> tuple[set[regions.ScaledLimit], set[regions.ScaledLimit]]:
        needed = regions.stated_limits(self.lp)
        return needed, needed if self.narrowed is self.lp else regions.stated_limits(self.narrowed)

    def loss(self, x: Vector) -> Fraction:
        """How much worse than the optimum a feasible decision is."""
        return abs(self.lp.objective(x) - (self.best.value or ZERO))

    def judge(self, x: Vector) -> dict[str, Finding]:
        feasible = all_hold("is not feasible", self.checker.feasible(x))
        if not feasible.holds:
            return {"feasible": feasible, "optimal": feasible}
        optimal = all_hold("is feasible but not the best", [self.checker.attains(x)])
        return {"feasible": feasible, "optimal": optimal}

    def accepts(self, x: Vector) -> bool:
        return self.judge(x)["optimal"].holds

    def limits(self) -> Iterator[Limit]:
        """The directions in which a wrong decision lies, and how far a right one may go."""
        yield from regions.limits_of(self.lp)
        costs = sparse(-self.lp.sign * cost for cost in self.lp.c)
        yield Limit(costs, dot(costs, self.best.x or ()))

    @cached_property
    def alternatives(self) -> list[Vector]:
        """Decisions that are not the best, of which any right model allows at least one.

        These would be the best at other prices.
        """
        rng, found = random.Random(0), []
        for _ in range(REWEIGHTINGS):
            costs = [cost * 2 ** int(6 * rng.random()) for cost in self.lp.c]
            if (x := solve(self.narrowed.replace(c=costs)).x) and not self.accepts(x):
                found.append(x)
        return list(dict.fromkeys(found))

    @cached_property
    def probes(self) -> list[Vector]:
        """Feasible decisions to compare objectives on.

        They are the worst one in a box, and the best with each variable pushed down, and then up.
        """
        gains = [self.lp.sign * cost for cost in self.lp.c]
        push = PUSH * (1 + max_norm(gains))
        directions = [Limit(sparse(negated(gains)), None)]
        for axis in regions.axes(self.size):
            pushed = (gain + push * axis.row.get(j, ZERO) for j, gain in enumerate(gains))
            directions.append(Limit(sparse(pushed), None))
        region = regions.boxed(self.narrowed, self.size, 2 * self.scale)
        return list(dict.fromkeys(regions.extremes(region, directions)))


class Fit(Goal):
    """For a function h(p) = a.p + b. Every (a, b) is feasible."""

    parts = ("optimal",)

    def __init__(
        self, problem: Problem, tolerance: Fraction, decision: str, points: Array, labels: Array
    ) -> None:
        super().__init__(problem, tolerance, decision)
        self.sample = [((*p, ONE), label) for p, label in zip(points.entries, labels.entries)]
        self.size = len(self.sample[0][0])

    def error(self, h: Fraction, label: Fraction) -> Fraction:
        return abs(h - label)

    def loss(self, x: Vector) -> Fraction:
        total = sum((self.error(dot(point, x), label) for point, label in self.sample), ZERO)
        return total - (self.best.value or ZERO)

    def judge(self, x: Vector) -> dict[str, Finding]:
        least = self.best.value or ZERO
        total = least + self.loss(x)
        unit = min(ONE, max(abs(label) for _, label in self.sample) or ONE)
        holds = total - least <= self.tolerance * (unit + least)
        source = f"{self.names} = {show_vector(x)} gives"
        fits = condition(holds, optimum_words, "the total error", source, total, least)
        return {"optimal": all_hold("is not the best fit", [fits])}

    def limits(self) -> Iterator[Limit]:
        """The error is not linear, so only the extremes of each coefficient are tried."""
        return regions.axes(self.size)

    @cached_property
    def alternatives(self) -> list[Vector]:
        return [x for x in self.probes if not self.accepts(x)]

    @cached_property
    def probes(self) -> list[Vector]:
        best = (self.best.x or ())[: self.size]
        return [
            tuple(entry + STEP * axis.row.get(j, ZERO) for j, entry in enumerate(best))
            for axis in regions.axes(self.size)
        ]


class Hinge(Fit):
    def error(self, h: Fraction, label: Fraction) -> Fraction:
        return max(ZERO, 1 - label * h)


class Separation(Fit):
    """For a classifier that must be right at every point. Only the direction of (a, b) counts."""

    def is_usual(self, lp: LP) -> bool:
        """Whether the LP has no objective, and only asks for some margin at each point."""
        only_points = {limit.row for limit in regions.stated_limits(lp)} == self._wrong_sides
        return only_points and not any(lp.c) and self.has_margins(lp)

    def has_margins(self, lp: LP) -> bool:
        """Whether each point has a row of its own that keeps it strictly on its side."""
        strict = {row for row, most in regions.stated_limits(lp) if most and most < 0}
        return self._wrong_sides <= strict

    @cached_property
    def margins(self) -> list[Sparse]:
        """For each point, the row that gives label h(p)."""
        return [sparse(label * p for p in point) for point, label in self.sample]

    @cached_property
    def _wrong_sides(self) -> set[frozenset[tuple[int, Fraction]]]:
        return {limit.scaled().row for limit in self.limits()}

    def judge(self, x: Vector) -> dict[str, Finding]:
        sides = (self._side(k, x) for k in range(len(self.sample)))
        return {"optimal": all_hold("does not separate the points", sides)}

    def _side(self, k: int, x: Vector) -> Condition:
        point, label = self.sample[k]
        h = dot(point, x)
        subject = f"the point {show_vector(point[:-1])} of label {show(label)}"
        found = f"{self.names} = {show_vector(x)} gives {show(h)}"
        return condition(label * h > 0, Wording, subject, "h > 0" if label > 0 else "h < 0", found)

    def limits(self) -> Iterator[Limit]:
        return (Limit(sparse(-label * p for p in point), None) for point, label in self.sample)

    @cached_property
    def alternatives(self) -> list[Vector]:
        """There are none, since every separator is as good as any other."""
        return []

    @cached_property
    def probes(self) -> list[Vector]:
        """Separators that differ widely: each is as far as it can be from one of the points."""
        rows, c = self.margins, [0] * self.size
        separators = LP(sense="max", c=c, A=rows, relations=">=", b=[1] * len(rows), bounds="free")
        region = regions.boxed(separators, self.size, 4 * self.scale)
        away = [Limit(row, None) for row in rows[:SEPARATORS]]
        return list(dict.fromkeys(regions.extremes(region, away)))
