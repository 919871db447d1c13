"""Checking that a move from one iterate to the next is a Newton step for the central path.

The student chose the lengths p and d, the target t and the weight w of Mehrotra's correction. For
the changes Dx, Dy and Ds that they made, Newton's equations are linear in 1/p, 1/d, t and w:

    A Dx / p = b - Ax
    (A'Dy + Ds) / d = c - A'y - s
    s Dx / p + x Ds / d - t + w correction = -x s

So the four are fitted by least squares, and the step passes if the equations then hold. This asks
only for small residuals, which a float solver gives even where the system is nearly singular.
"""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

LOWER, UPPER = np.array([1.0, 1.0, 0.0, 0.0]), np.array([np.inf, np.inf, np.inf, 1.0])
"""The limits of 1/p, 1/d, t and w."""
CLEAR_RESIDUAL = 1000
"""A residual of this many times the error allowed shows the length of a step by itself."""


class Iterate(NamedTuple):
    x: Floats
    y: Floats
    s: Floats

    def __str__(self) -> str:
        return ", ".join(f"{name} = {show_floats(v)}" for name, v in self._asdict().items())


class FloatLP(NamedTuple):
    """min c.x subject to Ax = b, x >= 0."""

    c: Floats
    A: Floats
    b: Floats

    def residuals(self, point: Iterate) -> tuple[Floats, Floats]:
        return self.b - self.A @ point.x, self.c - self.A.T @ point.y - point.s

    def errors(self, point: Iterate) -> tuple[float, float, float]:
        """The largest entry of each residual, and the gap x.s."""
        primal, dual = self.residuals(point)
        return float(abs(primal).max()), float(abs(dual).max()), float(point.x @ point.s)


def show_floats(entries: Iterable[float], most: int = 12) -> str:
    shown = [f"{entry + 0.0:.6g}" for entry in entries]
    return f"({', '.join([*shown[:most], '...'] if len(shown) > most else shown)})"


class Move:
    """The move from a strictly positive iterate to the next one."""

    def __init__(self, lp: FloatLP, old: Iterate, new: Iterate, tolerance: float) -> None:
        self._lp, self._old, (m, n) = lp, old, lp.A.shape
        x, y, s = old
        self._primal, self._dual, self._products = slice(m), slice(m, m + n), slice(m + n, None)
        self._right = np.concatenate([*lp.residuals(old), -x * s])
        self._left = left = np.zeros((m + 2 * n, len(LOWER)))
        left[self._primal, 0] = lp.A @ (new.x - x)
        left[self._dual, 1] = lp.A.T @ (new.y - y) + new.s - s
        left[self._products, :3] = np.array([s * (new.x - x), x * (new.s - s), -np.ones(n)]).T
        sizes = abs(lp.A)
        terms = [1 + abs(lp.b) + sizes @ x, 1 + abs(lp.c) + abs(y) @ sizes + s, x * s + x @ s / n]
        self._allowed = tolerance * np.concatenate(terms)

    def is_newton_step(self) -> bool:
        if self._fits((None, None, None, 0.0)):  # Most steps need no more than this.
            return True
        self._left[self._products, 3] = self._correction()
        # The best fit within the limits has each unknown either at a limit or fitted freely.
        choices = product((None, 1.0), (None, 1.0), (None, 0.0), (1.0, 0.0, None))
        return any(map(self._fits, choices))

    def flaw(self) -> str:
        """For a move that is no Newton step: the first equation that fails, with its numbers."""
        return (
            self._residual_flaw(self._primal, 0, "Ax", "b - Ax", "dx")
            or self._residual_flaw(self._dual, 1, "A'y + s", "c - A'y - s", "dy and ds")
            or self._products_flaw()
        )

    def _fits(self, fixed: tuple[float | None, ...]) -> bool:
        misses = (self._left @ self._fit(fixed) - self._right) / self._allowed
        return bool(misses @ misses <= 1)

    def _fit(self, fixed: tuple[float | None, ...]) -> Floats:
        """The unknowns, within their limits. Those that are None are fitted."""
        values = np.array([value or 0.0 for value in fixed])
        if free := [k for k, value in enumerate(fixed) if value is None]:
            left = self._left[:, free] / self._allowed[:, None]
            right = (self._right - self._left @ values) / self._allowed
            values[free] = _least_squares(left, right)
        limited: Floats = np.minimum(np.maximum(values, LOWER), UPPER)
        return limited

    def _correction(self) -> Floats:
        """The products dx[j] ds[j] for t = 0. Scaled by sqrt(x / s), dx is a projection."""
        (x, _, s), right = self._old, self._right
        scale, total = np.sqrt(x / s), -np.sqrt(x * s)
        rows, start = self._lp.A * scale, total - scale * right[self._dual]
        scaled = start + _least_squares(rows, right[self._primal] - rows @ start, rescale=False)
        products: Floats = scaled * (total - scaled)
        return products

    def _length(self, rows: slice, column: int) -> tuple[float, bool]:
        """The share of a residual that the move removes, and whether the residual is clear."""
        change, wanted = (
            x / self._allowed[rows] for x in (self._left[rows, column], self._right[rows])
        )
        [length] = _least_squares(wanted[:, None], change)
        return float(length), bool(np.linalg.norm(wanted) > CLEAR_RESIDUAL)

    def _residual_flaw(self, rows: slice, column: int, left: str, residual: str, part: str) -> str:
        change, wanted, allowed = self._left[rows, column], self._right[rows], self._allowed[rows]
        length, is_clear = self._length(rows, column)
        found = f"{left} changes by {show_floats(change)}"
        if np.linalg.norm((change - length * wanted) / allowed) > max(abs(length), 1e-6):
            needs = f"a multiple of {residual} = {show_floats(wanted)}"
            return f"{found}, but needs to change by {needs}. Look at how you solve for {part}."
        if is_clear and not 1e-12 < length <= 1 + 1 / CLEAR_RESIDUAL:
            return (
                f"{found}, which is {length:.6g} times {residual}, but a step's length needs to "
                f"be above 0 and at most 1. Look at the length and the sign of {part}."
            )
        return ""

    def _products_flaw(self) -> str:
        lengths = self._length(self._primal, 0), self._length(self._dual, 1)
        known = [1 / length if is_clear else None for length, is_clear in lengths]
        p, d = 1 / self._fit((*known, None, 0.0))[:2]
        rows = self._products
        aims = self._left[rows, 0] / p + self._left[rows, 1] / d - self._right[rows]
        return (
            f"With the lengths p = {p:.6g} and d = {d:.6g}, the entries x[j] s[j] + s[j] dx[j] + "
            f"x[j] ds[j] are {show_floats(aims)}, but need to be one number t >= 0. Mehrotra's "
            "correction does not explain them either. Look at the third equation."
        )


def _least_squares(left: Floats, right: Floats, rescale: bool = True) -> Floats:
    """With `rescale`, a column counts even if it is far smaller than the others."""
    sizes = abs(left).max(axis=0) if rescale else np.ones(left.shape[1])
    if not (np.isfinite(left).all() and np.isfinite(right).all()):
        return np.full(left.shape[1], np.nan)
    sizes[sizes == 0] = 1
    solution: Floats = np.linalg.lstsq(left / sizes, right, rcond=None)[0] / sizes
    return solution
