"""What can be seen in a run's LP without solving it."""

from fractions import Fraction

from graders.marking.mark_case import CaseRun
from reference.lp import FREE, SIGN
from reference.rationals import ZERO, Sparse, dot


def needs_phase_one(run: CaseRun) -> bool:
    lp = run.case.problem.lp
    return any(b and SIGN[relation] * b <= 0 for relation, b in zip(lp.relations, lp.b))


def starts_with_tie(run: CaseRun) -> bool:
    """Whether b has a zero, or two rows meet an axis at the same point."""
    lp = run.case.problem.lp
    for column in lp.columns:
        ratios = sorted(lp.b[i] / entry for i, entry in column.items() if lp.b[i] / entry > 0)
        if len(ratios) > 1 and ratios[0] == ratios[1]:
            return True
    return 0 in lp.b


def has_unit_column(run: CaseRun) -> bool:
    return any([*map(abs, column.values())] == [1] for column in run.case.problem.lp.columns)


def has_parallel_rows(run: CaseRun) -> bool:
    directions = [_direction(row) for row in run.case.problem.lp.rows if row]
    return len(set(directions)) < len(directions)


def has_zero_row(run: CaseRun) -> bool:
    return not all(run.case.problem.lp.rows)


def has_row_along_bound(run: CaseRun) -> bool:
    """Such as x1 <= 3, which is parallel to x1 >= 0."""
    lp = run.case.problem.lp
    return any(len(row) == 1 and lp.bounds[min(row)] != FREE for row in lp.rows)


def _direction(row: Sparse) -> tuple[tuple[int, Fraction], ...]:
    first = row[min(row)]
    return tuple((j, entry / first) for j, entry in row.items())


def shortest_solution(run: CaseRun) -> list[Fraction]:
    """The x of least length with Ax = b, by Gram-Schmidt. It is a common start."""
    lp = run.case.problem.lp
    x = [ZERO] * lp.n
    done: list[list[Fraction]] = []
    for row, b in zip(lp.A, lp.b):
        new = list(row)
        for old in done:
            share = dot(new, old) / dot(old, old)
            new = [p - share * q for p, q in zip(new, old)]
        if any(new):
            step = (b - dot(row, x)) / dot(new, new)
            x = [p + step * q for p, q in zip(x, new)]
            done.append(new)
    return x
