"""Hypothesis strategies for LPs.

Every kind is built around the vectors that prove it, so whatever Hypothesis shrinks an example to
is still of its kind.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from hypothesis import strategies as st
from numpy.typing import NDArray

from problem_bank.catalog import select
from problem_bank.facts import FACTS, holds
from problem_bank.testing.constructions import CONSTRUCTIONS, ColumnDraw, Construction, RowDraw
from reference import LP, InputError, convert
from reference.errors import suggest
from reference.lp import FORMS

MAX_SIZE = 20

_ENTRIES = st.integers(-5, 5)
_SIZES = st.integers(0, 4)
_ORDERS = st.sampled_from([1, -1])
_RELATIONS = {"standard": ["="], "general": ["<=", ">=", "="]}
_BOUNDS: dict[str, list[tuple[int | None, int | None]]] = {
    "inequality": [(None, None)],
    "general": [(0, None), (None, None), (None, 0), (0, 3), (-2, None), (None, 2), (-1, 4), (1, 1)],
}


def lps(
    kind: str | None = None, form: str = "canonical", max_rows: int = 5, max_cols: int = 5
) -> st.SearchStrategy[LP]:
    """A strategy for LPs in this form, for which the fact `kind` holds. None mixes the kinds.

    Example:
        @given(lps("degenerate"))
        def test_my_solver(lp):
            assert_solves(lp, my_solver(*arrays(lp)))
    """
    if kind is not None and kind not in FACTS:
        raise InputError(f'unknown kind "{kind}". {suggest(str(kind), FACTS)}')
    if form not in FORMS:
        raise InputError(f'unknown form "{form}". {suggest(str(form), FORMS)}')
    for name, size in ("max_rows", max_rows), ("max_cols", max_cols):
        if not isinstance(size, int) or not 1 <= size <= MAX_SIZE:
            raise InputError(f"{name} is {size!r}. Give a whole number from 1 to {MAX_SIZE}.")
    if kind == "cycling":
        return _cycling(form, max_rows, max_cols)
    fitting = [name for name in CONSTRUCTIONS if max_rows > 1 or not _needs_extra_row(name, form)]
    if kind is not None and kind not in fitting:
        raise InputError(f'"{kind}" needs two rows in inequality form. Raise max_rows.')
    return _planted([kind] if kind else fitting, form, max_rows, max_cols)


def _needs_extra_row(kind: str, form: str) -> bool:
    """Whether the kind needs more rows than variables, as it has no bounds to make tight."""
    return form == "inequality" and kind in ("degenerate", "one-point")


@st.composite
def _planted(draw: st.DrawFn, kinds: list[str], form: str, max_rows: int, max_cols: int) -> LP:
    kind = draw(st.sampled_from(kinds))
    pinned = _needs_extra_row(kind, form)
    across = draw(_positions(max_cols, 1))[: max_rows - 1 if pinned else None]
    down = draw(_positions(max_rows, len(across) + 1 if pinned else 1))
    all_columns, all_rows = draw(_numbers(form, max_rows, max_cols))
    rows = [all_rows[i] for i in down]
    columns = [
        column._replace(entries=tuple(column.entries[i] for i in down))
        for column in (all_columns[j] for j in across)
    ]
    example = Construction(columns, rows, keep_free=form == "inequality")
    CONSTRUCTIONS[kind](example)
    sense = {"canonical": "max", "general": draw(st.sampled_from(["max", "min"]))}.get(form, "min")
    return example.lp(sense, draw(_ORDERS), draw(_ORDERS))


@cache
def _numbers(
    form: str, m: int, n: int
) -> st.SearchStrategy[tuple[Sequence[ColumnDraw], Sequence[RowDraw]]]:
    """Draw numbers for the largest size, so that shrinking can drop a row and keep the rest."""
    bounds = st.sampled_from(_BOUNDS.get(form, [(0, None)]))
    relations = st.sampled_from(_RELATIONS.get(form, ["<="]))
    column = st.builds(ColumnDraw, st.tuples(*[_ENTRIES] * m), bounds, _ENTRIES, _ENTRIES, _ENTRIES)
    row = st.builds(RowDraw, relations, _ENTRIES, _ENTRIES, _SIZES)
    return st.tuples(st.tuples(*[column] * n), st.tuples(*[row] * m))


@cache
def _positions(size: int, least: int) -> st.SearchStrategy[list[int]]:
    """Which rows or columns to keep. Each has its own flag, so Hypothesis can drop any one."""

    def kept(flags: tuple[int, ...]) -> list[int]:
        flagged_first = sorted(range(size), key=lambda k: not flags[k])
        return sorted(flagged_first[: max(least, sum(map(bool, flags)))])

    return st.tuples(*[st.integers(0, 2)] * size).map(kept)


def _cycling(form: str, max_rows: int, max_cols: int) -> st.SearchStrategy[LP]:
    """The bank's LPs that cycle in this form. Random LPs almost never cycle."""
    known = (convert(problem.lp, form).lp for problem in select("cycling"))
    cycling = sorted((lp for lp in known if holds("cycling", lp)), key=lambda lp: lp.m * lp.n)
    if fitting := [lp for lp in cycling if lp.m <= max_rows and lp.n <= max_cols]:
        return st.sampled_from(fitting)
    least = cycling and f"Give max_rows={cycling[0].m} and max_cols={cycling[0].n}, or more."
    cure = least or "Use the canonical form."
    raise InputError(f"no known LP of this size cycles in {form} form. {cure}")


def arrays(lp: LP) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """New float arrays c, A and b. A has two dimensions even if it has no rows.

    >>> arrays(LP(sense="max", c=[3], A=[["1/2"]], b=[1]))
    (array([3.]), array([[0.5]]), array([1.]))
    """
    c, A, b = (np.array(part, dtype=np.float64) for part in (lp.c, lp.A, lp.b))
    return c, A.reshape(lp.m, lp.n), b
