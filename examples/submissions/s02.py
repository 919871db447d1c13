"""Simplex on dictionaries, in exact arithmetic.

An expression maps variables to coefficients. The decision variables are 1..n, the slacks are
n+1..n+m, and the auxiliary variable is 0, so that Bland's rule makes it leave as soon as it can.
"""

from dataclasses import dataclass
from fractions import Fraction

CONST = -1
AUX = 0


@dataclass
class Result:
    status: str
    x: list | None = None
    y: list | None = None
    ray: list | None = None
    value: Fraction | None = None


def exact(number):
    # Fraction(0.1) is not 1/10, but Fraction("0.1") is.
    return Fraction(str(float(number)))


def substitute(expression, variable, replacement):
    weight = expression.pop(variable, 0)
    for name, coefficient in replacement.items():
        expression[name] = expression.get(name, 0) + weight * coefficient


class Dictionary:
    def __init__(self, rows):
        self.rows = rows
        self.z = {}

    def pivot(self, entering, leaving):
        old = self.rows.pop(leaving)
        divisor = -old.pop(entering)
        new = {name: coefficient / divisor for name, coefficient in old.items()}
        new[leaving] = -1 / divisor
        for expression in [*self.rows.values(), self.z]:
            substitute(expression, entering, new)
        self.rows[entering] = new

    def maximize(self, objective):
        """Return the variable that nothing limits, if there is one."""
        self.z = {CONST: Fraction(0), **objective}
        for basic, row in self.rows.items():
            substitute(self.z, basic, row)
        while candidates := [v for v, gain in self.z.items() if v != CONST and gain > 0]:
            entering = min(candidates)
            limits = [
                (row[CONST] / -row[entering], basic)
                for basic, row in self.rows.items()
                if row[entering] < 0
            ]
            if not limits:
                return entering
            self.pivot(entering, min(limits)[1])
        return None

    def read(self, column, variables):
        return [self.rows[v][column] if v in self.rows else int(v == column) for v in variables]

    def prices(self, slacks):
        return [-self.z.get(slack, 0) for slack in slacks]


def solve(c, A, b):
    decisions = range(1, len(c) + 1)
    slacks = range(len(c) + 1, len(c) + len(b) + 1)
    rows = {
        slack: {CONST: exact(limit), AUX: Fraction(1)}
        | {v: -exact(a) for v, a in zip(decisions, row)}
        for slack, row, limit in zip(slacks, A, b)
    }
    dictionary = Dictionary(rows)

    if (b < 0).any():
        dictionary.pivot(AUX, slacks[b.argmin()])
        dictionary.maximize({AUX: Fraction(-1)})
        if dictionary.z[CONST] < 0:
            return Result("INFEASIBLE", y=dictionary.prices(slacks))
    for row in dictionary.rows.values():
        del row[AUX]

    unlimited = dictionary.maximize({v: exact(cost) for v, cost in zip(decisions, c)})
    x = dictionary.read(CONST, decisions)
    if unlimited is not None:
        return Result("UNBOUNDED", x=x, ray=dictionary.read(unlimited, decisions))
    return Result("OPTIMAL", x=x, y=dictionary.prices(slacks), value=dictionary.z[CONST])
