"""Primal-dual path following in floats, from any strictly positive start.

The LP is min c.x subject to Ax = b, x >= 0, and its dual is max b.y subject to A'y + s = c, s >= 0.
The iterates meet the equations only in the limit, so this proves nothing and is not a solver here.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

CENTRING = 0.1
"""Each step aims the products x[j] s[j] at this share of their mean."""
DAMPING = 0.95
"""A step goes at most this share of the way to where an entry would reach 0."""


def iterates(
    c: Floats, A: Floats, b: Floats, x: Floats, y: Floats, s: Floats
) -> Iterator[tuple[Floats, Floats, Floats]]:
    """The (x, y, s) after each Newton step, without end. The rows of A must be independent."""
    while True:
        primal, dual = b - A @ x, c - A.T @ y - s
        products = CENTRING * (x @ s) / len(x) - x * s
        # A dx = primal, A'dy + ds = dual and s dx + x ds = products, with dx and ds eliminated.
        dy = np.linalg.solve(A * (x / s) @ A.T, primal - A @ ((products - x * dual) / s))
        ds = dual - A.T @ dy
        dx = (products - x * ds) / s
        length = DAMPING / max(DAMPING, *(-dx / x), *(-ds / s))
        x, y, s = x + length * dx, y + length * dy, s + length * ds
        yield x, y, s
