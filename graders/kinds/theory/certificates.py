"""Certificates to try a checker on: valid ones, and ones that break exactly one condition.

Each condition is linear in the certificate, so each certificate is found by solving a small LP.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from graders.kinds.theory.chance import Chance
from reference import LP, Answer, dual, solve
from reference.answer import PROOF, Status
from reference.geometry.constraints import bounds_as_rows
from reference.rationals import ONE, ZERO, Vector, dot, show, show_sum

MARGIN = Fraction(1, 50)
"""By how much a broken condition misses, and a strict one holds at least."""
MAX_TERMS = 500
"""A condition with larger terms could hide the margin from a relative tolerance."""
MAX_VALID_TERMS = 10**6
_CLAIMS: tuple[Status, ...] = ("optimal", "infeasible", "unbounded")


class Rule(NamedTuple):
    """entries.z (relation) right, where z is the certificate's vectors end to end."""

    group: str
    entries: dict[int, Fraction]
    relation: str
    right: Fraction

    def terms(self, z: Vector) -> Fraction:
        return sum((abs(entry * z[j]) for j, entry in self.entries.items()), abs(self.right))


class Trial(NamedTuple):
    certificate: Answer
    flaw: str
    """Empty if the certificate is valid."""


def trials(lp: LP, key: Answer) -> list[Trial]:
    """For an LP whose variables are >= 0, <= 0 or free. Empty if floats could not be fair to it."""
    chance = Chance(lp)
    valid = list(_Claim(lp, key.status, chance).valid(key))
    broken = [
        trial
        for status in _CLAIMS
        for trial in _Claim(lp, status, chance).broken(thorough=status == key.status)
    ]
    found = list(dict.fromkeys(valid + broken)) if valid and broken else []
    return [found[k] for k in chance.order(len(found))]


class _Claim:
    def __init__(self, lp: LP, status: Status, chance: Chance) -> None:
        self._status, self._chance = status, chance
        self._sizes = {name: lp.m if name == "y" else lp.n for name in PROOF[status]}
        self._names = [f"{x}{k + 1}" for x, size in self._sizes.items() for k in range(size)]
        self._rules = list(_rules(lp, status))

    def valid(self, key: Answer) -> Iterator[Trial]:
        points = [tuple(entry for name in self._sizes for entry in getattr(key, name))]
        for _ in range(2):
            costs = [self._chance.below(7) - 3 for _ in self._names]
            found = solve(self._system(self._rules).replace(c=costs))
            ray = found.ray or (ZERO,) * len(costs)
            points.append(tuple(start + step for start, step in zip(found.x or (), ray)))
        if self._status != "optimal":
            fixed = self._sizes.get("x", 0)
            points += [
                points[-1][:fixed] + tuple(factor * entry for entry in points[-1][fixed:])
                for factor in (Fraction(1, 7), Fraction(30))
            ]
        strict = [rule for rule in self._rules if rule.relation == "<"]
        for z in points:
            if all(rule.terms(z) <= MAX_VALID_TERMS for rule in self._rules) and all(
                -dot(rule.entries, z) >= MARGIN * max(ONE, rule.terms(z) / MAX_TERMS)
                for rule in strict
            ):
                yield Trial(self._answer(z), "")

    def broken(self, thorough: bool) -> Iterator[Trial]:
        """For each group of conditions, and each side it can fail on, one that fails alone."""
        tries: dict[tuple[str, Fraction], list[Rule]] = {}
        for k in self._chance.order(len(self._rules)):
            rule = self._rules[k]
            misses = {"<=": [MARGIN], ">=": [-MARGIN], "=": [MARGIN, -MARGIN], "<": [ZERO, MARGIN]}
            for miss in misses[rule.relation]:
                tries.setdefault((rule.group, miss), []).append(rule)
        for (_, miss), rules in tries.items():
            attempts = (self._breaking(rule, miss) for rule in rules[: 6 if thorough else 1])
            if trial := next(filter(None, attempts), None):
                yield trial

    def _breaking(self, rule: Rule, miss: Fraction) -> Trial | None:
        others = [other for other in self._rules if other is not rule]
        z = solve(self._system([*others, rule._replace(relation="=", right=rule.right + miss)])).x
        if z is None or rule.terms(z) > MAX_TERMS:
            return None
        left = show_sum((entry, self._names[j]) for j, entry in rule.entries.items())
        needs = f"{left} {rule.relation} {show(rule.right)}"
        return Trial(
            self._answer(z), f"{rule.group}: it needs {needs}, but gives {show(rule.right + miss)}"
        )

    def _system(self, rules: list[Rule]) -> LP:
        """A strict condition is met with room to spare, and a sign is a bound, which is quicker."""
        bounds: list[list[Fraction | None]] = [[None, None] for _ in self._names]
        rows = []
        for rule in rules:
            if list(rule.entries.values()) == [ONE] and not rule.right and len(rule.relation) == 2:
                bounds[next(iter(rule.entries))][rule.relation == "<="] = ZERO
            else:
                rows.append(
                    rule._replace(relation="<=", right=-ONE) if rule.relation == "<" else rule
                )
        return LP(
            sense="max",
            c=[0] * len(self._names),
            A=[rule.entries for rule in rows],
            relations=[rule.relation for rule in rows],
            b=[rule.right for rule in rows],
            bounds=bounds,
        )

    def _answer(self, z: Vector) -> Answer:
        n = self._sizes.get("x", 0)
        if self._status == "unbounded":
            return Answer("unbounded", x=z[:n], ray=z[n:])
        return Answer(self._status, x=z[:n] if "x" in self._sizes else None, y=z[n:])


def _rules(lp: LP, status: Status) -> Iterator[Rule]:
    if status == "infeasible":
        cone = dual(lp.replace(sense="max", c=[0] * lp.n))
        yield from _region(cone, 0, "the condition on a column of y'A", "the sign of y")
        yield Rule("the contradiction b.y < 0", dict(enumerate(lp.b)), "<", ZERO)
        return
    yield from _region(lp, 0, "a row that x must meet", "the sign of x")
    if status == "optimal":
        yield from _region(dual(lp), lp.n, "a row of the dual", "the sign of y")
        gap = dict(enumerate([*lp.c, *(-b for b in lp.b)]))
        yield Rule("the equality of c.x and b.y", gap, "=", ZERO)
    else:
        cone = lp.replace(b=[0] * lp.m)
        yield from _region(cone, lp.n, "a row that the ray must keep", "the sign of the ray")
        loss = {lp.n + j: -lp.sign * cost for j, cost in enumerate(lp.c)}
        yield Rule("the gain along the ray", loss, "<", ZERO)


def _region(lp: LP, start: int, rows: str, signs: str) -> Iterator[Rule]:
    system = bounds_as_rows(lp)
    for i, (row, relation, b) in enumerate(zip(system.rows, system.relations, system.b)):
        entries = {start + j: entry for j, entry in row.items()}
        yield Rule(rows if i < lp.m else signs, entries, relation, b)
