"""The steps from an LP to a simpler one."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import gcd, lcm

from graders.course.simplicity import size
from reference import LP
from reference.lp import FREE, NONNEGATIVE
from reference.rationals import ZERO


def without_names(lp: LP) -> LP:
    return lp.replace(variables=None, row_names=None, offset=0)


def simpler(lp: LP) -> Iterator[LP]:
    """LPs that are one step simpler. Those that remove most come first."""
    seen, limit = set(), size(lp)
    for step in _steps(lp):
        if size(step) < limit and step not in seen:
            seen.add(step)
            yield step


def _steps(lp: LP) -> Iterator[LP]:
    rows, columns = range(lp.m), range(lp.n)
    yield from (_without(lp, block, ()) for block in _blocks(lp.m))
    yield from (_without(lp, (), block) for block in _blocks(lp.n))
    if lp.m > 1 and lp.n > 1:
        yield from (_without(lp, [i], [j]) for i, j in product(rows, columns))
        yield from (_substituted(lp, i, j) for i in rows for j in lp.rows[i])
    if lp.m > 2:
        yield from (_without(lp, pair, ()) for pair in combinations(rows, 2))
    yield from _with_smaller_numbers(lp)


def _blocks(count: int) -> Iterator[range]:
    length = count // 2
    while length:
        yield from (range(start, start + length) for start in range(0, count, length))
        length //= 2


def _without(lp: LP, rows: Sequence[int], columns: Sequence[int]) -> LP:
    kept_rows = [i for i in range(lp.m) if i not in rows]
    kept_columns = [j for j in range(lp.n) if j not in columns]
    return LP(
        sense=lp.sense,
        c=[lp.c[j] for j in kept_columns],
        A=[[lp.A[i][j] for j in kept_columns] for i in kept_rows],
        b=[lp.b[i] for i in kept_rows],
        relations=[lp.relations[i] for i in kept_rows],
        bounds=[lp.bounds[j] for j in kept_columns],
    )


def _substituted(lp: LP, row: int, column: int) -> LP:
    """The face on which the row is tight, with the variable solved for."""
    source = [entry / lp.A[row][column] for entry in (*lp.A[row], lp.b[row])]

    def reduced(line: Sequence[Fraction]) -> list[Fraction]:
        return _whole([a - line[column] * s for a, s in zip(line, source)])

    lines = [reduced([*left, right]) for left, right in zip(lp.A, lp.b)]
    return _without(_from_lines(lp, [*lines, reduced([*lp.c, ZERO])]), [row], [column])


def _with_smaller_numbers(lp: LP) -> Iterator[LP]:
    lines = [[*left, right] for left, right in zip((*lp.A, lp.c), (*lp.b, ZERO))]
    yield _from_lines(lp, [_whole(line) for line in lines])
    yield lp.replace(c=_whole(list(lp.c)))
    for simplify in _SIMPLIFIERS:
        yield _from_lines(lp, [list(map(simplify, line)) for line in lines])
    for j, bound in enumerate(lp.bounds):
        if bound not in (NONNEGATIVE, FREE):
            for new in (NONNEGATIVE, *([x and f(x) for x in bound] for f in _SIMPLIFIERS)):
                yield lp.replace(bounds=[*lp.bounds[:j], new, *lp.bounds[j + 1 :]])
    places = [(i, j) for i, line in enumerate(lines) for j, entry in enumerate(line) if entry]
    # A tie, or an equation written as two rows, survives only if equal numbers change together.
    sizes = sorted({abs(lines[i][j]) for i, j in places}, reverse=True)
    groups = [[(i, j) for i, j in places if abs(lines[i][j]) == each] for each in sizes]
    for group, simplify in product(groups + [[place] for place in places], _SIMPLIFIERS):
        changed = [list(line) for line in lines]
        for i, j in group:
            changed[i][j] = simplify(lines[i][j])
        if changed != lines:
            yield _from_lines(lp, changed)


def _from_lines(lp: LP, lines: list[list[Fraction]]) -> LP:
    """The last line is the objective, and the last column the right side."""
    *rows, objective = lines
    return lp.replace(A=[row[:-1] for row in rows], b=[row[-1] for row in rows], c=objective[:-1])


def _whole(line: list[Fraction]) -> list[Fraction]:
    scale = Fraction(lcm(*(x.denominator for x in line)), gcd(*(x.numerator for x in line)) or 1)
    return [x * scale for x in line]


def _capped(most: int) -> Callable[[Fraction], Fraction]:
    return lambda x: x and Fraction(min(max(round(abs(x)), 1), most) * (1 if x > 0 else -1))


_SIMPLIFIERS: tuple[Callable[[Fraction], Fraction], ...] = (
    lambda x: ZERO,
    _capped(1),
    _capped(2),
    _capped(3),
    lambda x: Fraction(round(x / 10)) if abs(x) >= 20 else x,
    lambda x: Fraction(round(x / 2)) if abs(x) > 3 else x,
)


def cost(lp: LP) -> int:
    """The cost of a call on this LP, where a call on a tiny LP costs 1."""
    return 1 + lp.m * lp.n // 40
