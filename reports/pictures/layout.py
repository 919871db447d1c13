"""Where the nodes of a small graph go, and how its edges keep clear of them."""

from cmath import rect
from collections.abc import Sequence
from math import pi

WIDTH, RADIUS, ROW = 380, 14, 78
Ends = tuple[int, int]


def in_circle(count: int) -> list[complex]:
    radius = min(WIDTH / 2 - 40, 50 + 18 * count)
    centre = complex(WIDTH / 2, radius + 44)
    return [centre + rect(radius, 2 * pi * k / count - pi / 2) for k in range(count)]


def in_columns(columns: Sequence[Sequence[int]], margin: int = 26, row: int = ROW) -> list[complex]:
    height = max(2, *map(len, columns)) * row
    step = (WIDTH - 2 * margin) / max(1, len(columns) - 1)
    spots = {
        node: complex(margin + k * step, height / 2 + (place - (len(column) - 1) / 2) * row + 10)
        for k, column in enumerate(columns)
        for place, node in enumerate(column)
    }
    return [spots[node] for node in range(len(spots))]


def network(count: int, edges: Sequence[Ends], source: int, sink: int) -> list[complex]:
    """Columns by distance from the source, or a circle if there would be too many."""
    columns, rest = [[source]], [node for node in range(count) if node not in (source, sink)]
    while rest:
        reached = [v for u in columns[-1] for v in rest if (u, v) in edges]
        columns.append(list(dict.fromkeys(reached)) or rest)
        rest = [node for node in rest if node not in columns[-1]]
    if len(columns) > 3 or max(map(len, columns)) > 4:
        order = [node for column in columns for node in column] + [sink]
        ring = in_circle(count)
        return [ring[order.index(node)] for node in range(count)]
    return in_columns([*columns, [sink]], row=ROW + 22)


def curves(spots: Sequence[complex], edges: Sequence[Ends]) -> list[list[complex]]:
    """Each edge from rim to rim, bent where it would meet another node or hide a parallel edge."""
    used: dict[Ends, list[int]] = {}
    found = []
    for u, v in edges:
        first, last = min(u, v), max(u, v)
        taken = used.setdefault((first, last), [])
        if u == v:
            size = 11 + 4 * len(taken)
            taken.append(0)
            curve = [spots[u] - (8 + size) * 1j + rect(size, pi * (k / 8 + 0.5)) for k in range(17)]
        else:
            others = [spot for node, spot in enumerate(spots) if node not in (u, v)]
            bends = sorted(range(-len(taken) - 3, len(taken) + 4), key=abs)
            bends = [k for k in bends if k not in taken and (k or (v, u) not in edges)]
            clear = (k for k in bends if _is_clear(_bent(spots[first], spots[last], k), others))
            taken.append(next(clear, bends[0]))
            curve = _bent(spots[first], spots[last], taken[-1])[:: 1 if u < v else -1]
        found.append(_from_rim(_from_rim(curve, spots[u])[::-1], spots[v])[::-1])
    return found


def _bent(start: complex, end: complex, bend: int) -> list[complex]:
    aside = (end - start) / abs(end - start) * 1j * bend * 64
    return [start + k / 16 * (end - start) + k / 16 * (1 - k / 16) * aside for k in range(17)]


def _is_clear(curve: list[complex], nodes: list[complex]) -> bool:
    return all(abs(spot - node) > RADIUS + 7 for spot in curve for node in nodes)


def _from_rim(curve: list[complex], node: complex) -> list[complex]:
    k = next((k for k, spot in enumerate(curve) if abs(spot - node) > RADIUS + 3), len(curve) - 1)
    return [node + (curve[k] - node) * (RADIUS + 1) / (abs(curve[k] - node) or 1), *curve[k:]]
