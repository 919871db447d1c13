"""Random changes that leave an LP the same problem."""

import math
from fractions import Fraction

from reference import LP, convert
from reference.geometry.constraints import bounds_as_rows
from reference.lp import FREE, NONNEGATIVE, REVERSED, SIGN
from reference.rationals import dot

FACTORS = [Fraction(1, 3), Fraction(1, 7), Fraction(2), Fraction(5, 2), Fraction(10)]


def rewritten(lp, **changes):
    """With new rows or variables, so without the old names."""
    return lp.replace(**changes, variables=None, row_names=None)


def substituted(lp, columns, bounds, shift=None):
    """x = shift + the sum of the columns, each times a new variable. The bounds become rows."""
    lp = bounds_as_rows(lp)
    return rewritten(
        lp,
        c=[dot(lp.c, column) for column in columns],
        A=[[dot(row, column) for column in columns] for row in lp.A],
        b=[b - dot(row, shift) for row, b in zip(lp.A, lp.b)] if shift else lp.b,
        bounds=bounds,
    )


def units(n):
    return [[Fraction(j == k) for j in range(n)] for k in range(n)]


def share_a_shift(lp, rng):
    return substituted(lp, [*units(lp.n), [Fraction(-1)] * lp.n], "nonnegative")


def split_a_variable(lp, rng):
    j, columns, bounds = rng.randrange(lp.n), units(lp.n), [FREE] * lp.n
    bounds[j], factor = NONNEGATIVE, -rng.choice(FACTORS)
    return substituted(lp, [*columns, [factor * x for x in columns[j]]], [*bounds, NONNEGATIVE])


def mix_variables(lp, rng):
    columns = units(lp.n)
    for j, column in enumerate(columns):
        column[: j + 1] = [*(rng.randint(-1, 1) for _ in range(j)), rng.choice(FACTORS)]
    return substituted(lp, columns, "free", [rng.randint(-2, 2) for _ in lp.c])


def scale_variables(lp, rng):
    factors = [rng.choice(FACTORS) for _ in lp.c]
    return lp.replace(
        c=[cost * f for cost, f in zip(lp.c, factors)],
        A=[[entry * f for entry, f in zip(row, factors)] for row in lp.A],
        bounds=[[end and end / f for end in bound] for bound, f in zip(lp.bounds, factors)],
    )


def scale_objective(lp, rng):
    factor = rng.choice(FACTORS)
    return lp.replace(c=[-factor * x for x in lp.c], sense="max" if lp.sense == "min" else "min")


def add_slacks(lp, rng):
    return rewritten(convert(lp, "standard").lp)


def write_equations_twice(lp, rng):
    return rewritten(convert(lp, "inequality").lp)


def add_equations_to_rows(lp, rng):
    rows, c = [[*a, b] for a, b in zip(lp.A, lp.b)], lp.c
    for i in (i for i in range(lp.m) if lp.relations[i] == "="):
        k, factor = rng.randrange(lp.m), rng.choice(FACTORS)
        rows[k] = [p + factor * q for p, q in zip(rows[k], rows[i])]
        c = [p + q for p, q in zip(c, rows[i])]
    return lp.replace(c=c, A=[row[:-1] for row in rows], b=[row[-1] for row in rows])


def add_a_redundant_row(lp, rng):
    weights = [(SIGN[relation] or -1) * rng.choice([0, *FACTORS]) for relation in lp.relations]
    return rewritten(
        lp,
        A=[*lp.A, [dot(column, weights) for column in lp.columns]],
        b=[*lp.b, dot(lp.b, weights) + rng.randint(0, 1)],
        relations=[*lp.relations, "<="],
    )


def substitute_out(lp, rng):
    equations = [i for i in range(lp.m) if lp.relations[i] == "=" and lp.rows[i]]
    if not equations or lp.n == 1:
        return lp
    i = rng.choice(equations)
    j, columns = rng.choice(list(lp.rows[i])), units(lp.n)
    for column, entry in zip(columns, lp.A[i]):
        column[j] = -entry / lp.A[i][j]
    shift = [x * lp.b[i] / lp.A[i][j] for x in units(lp.n)[j]]
    return substituted(lp, columns[:j] + columns[j + 1 :], "free", shift)


def reorder(lp, rng):
    rows, columns = (rng.sample(range(size), size) for size in (lp.m, lp.n))
    return LP(
        sense=lp.sense,
        c=[lp.c[j] for j in columns],
        A=[[-lp.A[i][j] for j in columns] for i in rows],
        relations=[REVERSED[lp.relations[i]] for i in rows],
        b=[-lp.b[i] for i in rows],
        bounds=[lp.bounds[j] for j in columns],
    )


def in_floats(lp):
    """With each row scaled to unit length."""
    lengths = [math.hypot(*row) or 1 for row in lp.A]
    return lp.replace(
        c=map(float, lp.c),
        A=[[float(entry) / length for entry in row] for row, length in zip(lp.A, lengths)],
        b=[float(b) / length for b, length in zip(lp.b, lengths)],
        bounds=[[end and float(end) for end in bound] for bound in lp.bounds],
    )


CHANGES = [
    share_a_shift,
    split_a_variable,
    mix_variables,
    scale_variables,
    scale_objective,
    add_slacks,
    write_equations_twice,
    add_equations_to_rows,
    add_a_redundant_row,
    substitute_out,
]


def disguised(lp, rng):
    for change in rng.sample(CHANGES, 3):
        lp = change(lp, rng)
    lp = reorder(lp, rng)
    return in_floats(lp) if rng.random() < 0.5 else lp
