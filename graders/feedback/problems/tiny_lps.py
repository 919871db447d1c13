"""A fixed list of tiny LPs, in any form."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from reference import LP
from reference.lp import Form

T = TypeVar("T")
# Each is max c.x subject to rows "a b" for a.x <= b.
_PICKED = (
    "1 | 1 1",
    "1 | 2 1",
    "2 | 3 2",
    "1 | 1 0",
    "-1 | 1 1",
    "1 | -1 1",
    "1 | -1 -1",
    "1 | 1 -1",
    "-1 | -1 -1",
    "-1 | -2 -1",
    "0 | 1 1",
    "1 | 0 -1",
    "1 | 1 0, 1 1",
    "1 | 1 1, 1 1",
    "1 | 1 2, 1 1",
    "1 | -1 0, 1 1",
    "1 | 0 0, 1 1",
    "1 | 1 1, -1 -1",
    "-1 | 1 1, -1 -1",
    "1 | 1 2, -1 -1",
    "1 | 1 1, -1 -2",
    "1 1 | 1 1 1",
    "1 2 | 1 1 1",
    "-1 -1 | 1 1 1",
    "-1 -2 | -1 -1 -1",
    "1 1 | 1 -1 1",
    "1 1 | 1 0 1",
    "1 0 | 1 -1 0",
    "1 0 | 1 0 1, -1 1 0",
    "1 1 | 2 1 2, 1 2 2",
    "2 1 | 1 -1 0, 1 1 2",
    "0 1 | -1 1 0, 0 5 0",
    "1 0 | 0 -1 -1, 1 1 2",
    "0 -1 | -4 1 3, 4 -1 -3",
    "1 1 | 1 -1 -1, -1 1 -1",
    "1 1 | 1 1 1, -1 -1 -2",
    "1 1 | 1 0 1, 0 1 1, 1 1 2",
    "1 1 | 1 2 4, 1 2 2",
    "1 1 | 1 2 2, 2 4 6",
    "-1 -1 | -1 -2 -2, 1 2 4",
    "1 1 | 1 2 1, -2 -4 -3",
    "1 2 | 1 1 2, -1 -1 -2",
    "1 | 1 20000000",
    "1 | 1 30000000000",
    "1 | 1 1000, -1 -1001",
    "1 | 1000 1, -1001 -2",
)
_INFEASIBLE = (
    "1 1 | 1 -1 -1, -1 1 0",
    "1 0 | 1 1 0, -2 -2 -1",
    "0 1 | 2 1 1, -2 -1 -2",
    "1 -1 | 1 2 -1, -1 -2 0, 1 0 2",
    "1 2 | 1 0 1, -1 0 -2, 1 1 3",
    "1 1 | 1 -2 -1, -2 1 -1, 1 1 1",
    "1 1 | 1 0 1, 0 1 1, -1 -1 -3",
    "1 0 | -1 0 -1, 0 -1 -1, 1 1 1",
    "0 1 | 1 1 1, 1 -1 1, -1 0 -2",
    "-1 1 | -1 1 -1, 0 -1 -1, 1 0 1",
    "1 2 | 2 1 2, 1 2 2, -1 -1 -2",
    "2 1 | -1 -2 -4, -2 -1 -4, 1 1 2",
    "-1 -1 | 1 -1 0, -1 -1 -3, 0 1 1",
    "1 -1 | -2 1 0, 1 -2 0, 1 1 -1",
    "-1 0 | 1 2 2, -1 1 -2, 0 -1 -1",
    "0 -1 | 3 1 3, -1 0 -1, 0 -1 -1",
    "1 1 | 1 3 2, -1 -1 -3, 1 0 1",
)
"""With parallel rows, and then without. Few random LPs of this size are infeasible."""
_EXTREMES = (
    "{small} | 1 1",
    "1 | {small} {small}",
    "1 | 1 -{small}",
    "-{large} | -1 -1",
    "1 | 1 {large}",
    "-1 | -1 -{large}",
    "1 | {small} 1",
)
_ENTRIES = ((-1, 0, 1, 1), (-2, -1, 0, 1, 1, 2, 3), (-5, -3, -2, -1, 0, 1, 2, 3, 5, 7))
_BOUNDS = ((0, None), (0, None), (None, None), (None, 0), (-1, None), (0, 2), (-2, 1), (1, None))


def picked(form: Form, sense: str) -> Iterator[LP]:
    """One or two for each of the usual mistakes."""
    return (_read(text, form, sense) for text in _PICKED)


def infeasible(form: Form, sense: str) -> Iterator[LP]:
    return (_read(text, form, sense) for text in _INFEASIBLE)


def extremes(form: Form, sense: str) -> Iterator[list[LP]]:
    """For each place of a 1x1 LP: the LP with 1 there, and then with ever more extreme numbers."""
    factors = [1, *(2 * 10**k for k in range(1, 11))]
    for text in _EXTREMES:
        yield [_read(text.format(large=k, small=Fraction(1, k)), form, sense) for k in factors]


def _read(text: str, form: Form, sense: str) -> LP:
    objective, _, rest = text.partition("|")
    rows = [list(map(Fraction, row.split())) for row in rest.split(",")]
    c = [Fraction(entry) * (1 if sense == "max" else -1) for entry in objective.split()]
    lp = LP(sense=sense, c=c, A=[row[:-1] for row in rows], b=[row[-1] for row in rows])
    return lp.replace(bounds="free") if form == "inequality" else lp


def drawn(form: Form, senses: Sequence[str], count: int) -> Iterator[LP]:
    """Random LPs with many zeros, ties and opposite rows. Later ones have larger numbers."""
    rng = random.Random(0)

    def pick(choices: Sequence[T]) -> T:
        return choices[int(rng.random() * len(choices))]  # The same in every Python.

    for k in range(count):
        m, n = (pick((1, 2, 2, 3) if k < 50 else (2, 3, 3, 3)) for _ in range(2))
        entries = pick(_ENTRIES[:2] if k < 50 else _ENTRIES)
        rows = [[pick(entries) for _ in range(n + 1)] for _ in range(m)]
        if k % 2:
            rows = [[*row[:-1], abs(row[-1])] for row in rows]
        elif m > 1 and k % 3 == 0:
            factor = pick((-1, -1, -3, 2))
            rows[-1] = [factor * entry for entry in rows[0]]
        A, b = [row[:-1] for row in rows], [row[-1] for row in rows]
        lp = LP(sense=pick(senses), c=[pick(entries) for _ in range(n)], A=A, b=b)
        if form == "general":
            relations = [pick(("<=", "<=", ">=", "=")) for _ in rows]
            yield lp.replace(relations=relations, bounds=[pick(_BOUNDS) for _ in range(n)])
        elif form == "standard":
            yield lp.replace(relations="=")
        else:
            yield lp.replace(bounds="free") if form == "inequality" else lp
