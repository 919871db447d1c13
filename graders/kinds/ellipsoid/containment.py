"""The point of half a unit ball that lies farthest out of an ellipsoid."""

from collections.abc import Iterator
from math import sqrt

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def worst_point(M: Floats, d: Floats, normal: Floats) -> tuple[Floats, float]:
    """Where (u - d)'M(u - d) is largest, over |u| <= 1 and normal.u <= 0, and its value there.

    The function is convex, so that is a local maximum either of the sphere or of its equator.
    """
    candidates = [u for u in _peaks(M, M @ d) if normal @ u <= 0]
    candidates.append(np.zeros(len(d)))
    if len(d) > 1:
        equator = np.linalg.svd(normal[None, :])[2][1:]
        candidates += [u @ equator for u in _peaks(equator @ M @ equator.T, equator @ M @ d)]
    levels = [float((u - d) @ M @ (u - d)) for u in candidates]
    return candidates[levels.index(max(levels))], max(levels)


def _peaks(M: Floats, g: Floats) -> Iterator[Floats]:
    """Unit vectors that include the local maxima of u'Mu - 2g.u on the sphere.

    There are at most two (Martinez, 1994). Each has (M - t)u = g, for the multiplier t that is
    nearest to the top eigenvalue on one side of it.
    """
    values, axes = np.linalg.eigh(M)
    gaps, pull = (values[-1] - values).tolist(), (axes.T @ g).tolist()
    # A nudge far below any tolerance breaks the ties of a symmetric ellipsoid.
    nudge = 1e-12 * float(values[-1])
    pull[-1] = pull[-1] if abs(pull[-1]) > nudge else nudge
    far = 2 * sum(map(abs, pull))
    for side in (1, -1):
        low, high = abs(pull[-1]) / 2, far if side > 0 else 0.999999 * min([far, *gaps[:-1]])
        if low >= high:
            continue
        for _ in range(60):
            middle = sqrt(low * high)
            terms = [(p, gap + side * middle) for p, gap in zip(pull, gaps)]
            long = sum((p / q) ** 2 for p, q in terms) > 1
            shrinking = side * sum((p / q) ** 2 / q for p, q in terms) > 0
            low, high = (middle, high) if long and shrinking else (low, middle)
        u = axes @ np.array([-p / (gap + side * low) for p, gap in zip(pull, gaps)])
        yield u / np.linalg.norm(u)
