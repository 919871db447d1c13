"""Judging a decision on a model's original data, whatever LP it came from."""

from collections.abc import Iterator
from fractions import Fraction

from graders.kinds.arguments import Array
from graders.kinds.base import Finding, all_hold
from graders.kinds.judges.regions import Limit, limits_of
from problem_bank import Problem
from reference.conditions import Condition, Wording, condition, optimum_words
from reference.rationals import ONE, ZERO, Vector, dot, show, show_vector, sparse
from reference.tolerance import Checker


class Goal:
    """For a model whose LP has no variables but the decision."""

    def __init__(self, problem: Problem, tolerance: Fraction, decision: str) -> None:
        self.lp, self.best, self.tolerance = problem.lp, problem.answer, tolerance
        self.checker = Checker(self.lp, self.best, tolerance)
        self.size, self.decision = self.lp.n, decision
        """How many variables the decision has, and what they are in words."""
        self.alternatives: list[Vector] = []
        """Decisions that would be best at other prices, so that any right model allows them."""

    @property
    def names(self) -> str:
        shown = ", ".join(self.lp.variables[: min(self.size, 12)])
        return f"({shown}, ...)" if self.size > 12 else f"({shown})"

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
        yield from limits_of(self.lp)
        costs = sparse(-self.lp.sign * cost for cost in self.lp.c)
        yield Limit(costs, dot(costs, self.best.x or ()))


class Fit(Goal):
    """For a function h(p) = a.p + b. Every (a, b) is feasible."""

    def __init__(
        self, problem: Problem, tolerance: Fraction, decision: str, points: Array, labels: Array
    ) -> None:
        super().__init__(problem, tolerance, decision)
        self.sample = [((*p, ONE), label) for p, label in zip(points.entries, labels.entries)]
        self.size = len(self.sample[0][0])

    def error(self, h: Fraction, label: Fraction) -> Fraction:
        return abs(h - label)

    def judge(self, x: Vector) -> dict[str, Finding]:
        total = sum((self.error(dot(point, x), label) for point, label in self.sample), ZERO)
        least = self.best.value or ZERO
        unit = min(ONE, max(abs(label) for _, label in self.sample) or ONE)
        holds = total - least <= self.tolerance * (unit + least)
        source = f"{self.names} = {show_vector(x)} gives"
        fits = condition(holds, optimum_words, "the total error", source, total, least)
        return {"optimal": all_hold("is not the best fit", [fits])}

    def limits(self) -> Iterator[Limit]:
        """The error is not linear, so only the extremes of each coefficient are tried."""
        return (Limit({j: sign}, None) for j in range(self.size) for sign in (ONE, -ONE))


class Hinge(Fit):
    def error(self, h: Fraction, label: Fraction) -> Fraction:
        return max(ZERO, 1 - label * h)


class Separation(Fit):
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
