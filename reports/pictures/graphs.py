"""Pictures of the models on graphs: a flow with its cut, or the chosen nodes or edges."""

from cmath import rect
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import pi
from typing import Any

from markupsafe import Markup

from reference import LP, LpgradeError, solve
from reference.models import MODELS, read_cut
from reference.models.data import Label, edges_of, nodes_of
from reference.rationals import ZERO, Number, Vector, show, vector
from reports.pictures.canvas import Canvas, shortened

Vectors = Mapping[str, Sequence[Number]]
Ends = tuple[int, int]

MOST_NODES, MOST_EDGES = 14, 26
WIDTH, RADIUS = 380, 14
_ON_NODES = ("independent-set", "vertex-cover")
_ON_EDGES = ("edge-cover", "bipartite-matching")


def model_picture(
    model: str, data: Mapping[str, Any], vectors: Vectors | None = None, *, whose: str = "Your"
) -> Markup:
    """The graph with the `flow`, `cut` or `x` in `vectors`, or else with an optimal answer.

    A cut lists nodes by number, as students are handed them. A model that is not on a small
    graph gives nothing.
    """
    if model not in ("max-flow", *_ON_NODES, *_ON_EDGES):
        return Markup()
    try:
        if not 0 < len(data["edges"]) <= MOST_EDGES:
            return Markup()
        lp = MODELS[model].build(**data)
    except (LpgradeError, KeyError, TypeError):  # The data may come from an edited results file.
        return Markup()
    if model == "max-flow":
        return _flow(lp, data, vectors or {}, whose)
    return _selection(model, lp, data, vectors or {}, whose)


def _given(vectors: Vectors, name: str, size: int | None = None) -> Vector | None:
    try:
        entries = vector(vectors[name])
    except (KeyError, LpgradeError):
        return None
    return entries if size in (None, len(entries)) else None


def _flow(lp: LP, data: Mapping[str, Any], vectors: Vectors, whose: str) -> Markup:
    arcs = edges_of(data["edges"], "capacity")
    nodes = list(dict.fromkeys([*nodes_of(arcs), data["source"], data["sink"]]))
    if len(nodes) > MOST_NODES:
        return Markup()
    ends = [(nodes.index(arc.tail), nodes.index(arc.head)) for arc in arcs]
    source, sink, answer = nodes.index(data["source"]), nodes.index(data["sink"]), solve(lp)
    theirs = _given(vectors, "flow", lp.n) or _given(vectors, "x", lp.n)
    cut = _given(vectors, "cut") or ()
    flow, side = theirs or answer.x or (), {k for k in range(len(nodes)) if k in cut}
    cut_name = f"{whose.lower()} cut"
    if (source in side) == (sink in side):
        side = set(map(nodes.index, read_cut(answer.y or (), **data).side))
        cut_name = "a minimum cut"
    elif sink in side:
        side = set(range(len(nodes))) - side
    spots = _network(len(nodes), ends, source, sink)
    canvas, curves, capacity = _canvas(spots), _curves(spots, ends), ZERO
    for (u, v), arc, amount, curve in zip(ends, arcs, flow, curves):
        crosses, allowed = u in side and v not in side, 0 <= amount <= arc.weight * 1000001 / 10**6
        capacity += arc.weight if crosses else 0
        tone = "bad" if not allowed else "link" if amount else "quiet"
        canvas.arrow(curve, tone, 2.4 if amount else 1, "6 3" if crosses else "")
    _draw_nodes(canvas, spots, nodes, side)
    for arc, amount, curve in zip(arcs, flow, curves):
        _name_edge(canvas, curve, f"{show(amount, 4)} of {show(arc.weight, 4)}")
    flow_name = f"{whose} flow" if theirs else "A maximum flow"
    title = f"{flow_name} from {nodes[source]} to {nodes[sink]}"
    caption = [
        f"{title}, of value {show(lp.objective(flow), 6)}.",
        "Each edge shows how much of its capacity is used.",
        f"Double rings are the source's side of {cut_name}.",
        f"The dashed edges leave it, and have capacity {show(capacity, 6)}.",
    ]
    if vectors.get("flow") and [str(node) for node in nodes] != list(map(str, range(len(nodes)))):
        caption.append(f"From 0, the nodes are {', '.join(map(shortened, nodes))}.")
    return canvas.figure(title, caption)


def _selection(model: str, lp: LP, data: Mapping[str, Any], vectors: Vectors, whose: str) -> Markup:
    nodes, ends, spots = _graph(model, data)
    if len(nodes) > MOST_NODES:
        return Markup()
    theirs = _given(vectors, "x", lp.n)
    shares = theirs or solve(lp).x or (ZERO,) * lp.n
    on_nodes = model in _ON_NODES
    canvas, curves = _canvas(spots), _curves(spots, ends)
    for k, curve in enumerate(curves):
        share = ZERO if on_nodes else shares[k]
        dashes = "" if share in (0, 1) else "6 3"
        canvas.line(curve, "link" if share else "quiet", 4 if share else 1, dashes)
    _draw_nodes(canvas, spots, nodes, {k for k, x in enumerate(shares) if x and on_nodes})
    weighted = any(cost != 1 for cost in lp.c)
    for k, share in enumerate(shares):
        if (words := _share_words(share, lp.c[k] if weighted else None)) and on_nodes:
            outward = 26j if spots[k].imag > canvas.height / 2 else -26j
            canvas.label([spots[k] + step for step in (outward, 1.6 * outward, -outward)], words)
        elif words:
            _name_edge(canvas, curves[k], words)
    name = model.replace("-", " ")
    title = f"{whose} {name}" if theirs else f"An optimum of the {name} relaxation"
    if not theirs and solve(lp).x is None:
        return canvas.figure(f"A graph with no {name}", [f"This graph has no {name}."])
    caption = [
        f"{title}, of value {show(lp.objective(shares), 6)}.",
        "Chosen nodes have a double ring." if on_nodes else "Chosen edges are thick.",
        "A share x is written unless it is 0 or 1." if set(shares) - {0, 1} else "",
        "Weights are in brackets." if weighted else "",
    ]
    return canvas.figure(title, caption)


def _graph(model: str, data: Mapping[str, Any]) -> tuple[list[Label], list[Ends], list[complex]]:
    links = edges_of(data["edges"], "weight")
    if model != "bipartite-matching":
        nodes = nodes_of(links, data.get("nodes"))
        ends = [(nodes.index(link.tail), nodes.index(link.head)) for link in links]
        return nodes, ends, _in_circle(len(nodes))
    left = list(dict.fromkeys(link.tail for link in links))
    right = list(dict.fromkeys(link.head for link in links))
    ends = [(left.index(link.tail), len(left) + right.index(link.head)) for link in links]
    sides = range(len(left)), range(len(left), len(left + right))
    return left + right, ends, _in_columns(sides, margin=60, row=56)


def _share_words(share: Fraction, weight: Fraction | None) -> str:
    words = [] if share in (0, 1) else [f"x = {show(share, 4)}"]
    return " ".join(words if weight is None else [*words, f"[{show(weight, 4)}]"])


def _canvas(spots: list[complex]) -> Canvas:
    heights = [spot.imag for spot in spots]
    return Canvas(WIDTH, round(max(heights) + min(heights)))


def _draw_nodes(canvas: Canvas, spots: list[complex], names: list[Label], chosen: set[int]) -> None:
    for k, (spot, name) in enumerate(zip(spots, names)):
        canvas.dot(spot, RADIUS, "link" if k in chosen else "", hollow=True)
        if k in chosen:
            canvas.dot(spot, RADIUS - 3, "link", hollow=True)
        for rim in (-8j, 8j):
            canvas.reserve(spot + rim, RADIUS)
        if len(str(name)) <= 3:
            canvas.text(spot, str(name))
        else:
            canvas.label([spot + 24j, spot - 24j], shortened(name, 12))


def _name_edge(canvas: Canvas, curve: list[complex], words: str) -> None:
    shares = (0.34, 0.5, 0.66, 0.2, 0.78)
    canvas.label((curve[int(share * len(curve))] for share in shares), words, on_line=True)


def _in_circle(count: int) -> list[complex]:
    radius = min(WIDTH / 2 - 40, 50 + 18 * count)
    centre = complex(WIDTH / 2, radius + 44)
    return [centre + rect(radius, 2 * pi * k / count - pi / 2) for k in range(count)]


def _in_columns(columns: Sequence[Sequence[int]], margin: int, row: int) -> list[complex]:
    height = max(2, *map(len, columns)) * row
    step = (WIDTH - 2 * margin) / max(1, len(columns) - 1)
    spots = {
        node: complex(margin + k * step, height / 2 + (place - (len(column) - 1) / 2) * row + 10)
        for k, column in enumerate(columns)
        for place, node in enumerate(column)
    }
    return [spots[node] for node in range(len(spots))]


def _network(count: int, edges: Sequence[Ends], source: int, sink: int) -> list[complex]:
    """Columns by distance from the source, or a circle if there would be too many."""
    columns, rest = [[source]], [node for node in range(count) if node not in (source, sink)]
    while rest:
        reached = [v for u in columns[-1] for v in rest if (u, v) in edges]
        columns.append(list(dict.fromkeys(reached)) or rest)
        rest = [node for node in rest if node not in columns[-1]]
    if len(columns) > 3 or max(map(len, columns)) > 4:
        order = [node for column in columns for node in column] + [sink]
        ring = _in_circle(count)
        return [ring[order.index(node)] for node in range(count)]
    return _in_columns([*columns, [sink]], margin=26, row=100)


def _curves(spots: Sequence[complex], edges: Sequence[Ends]) -> list[list[complex]]:
    """Each edge from circle to circle, bent to avoid other nodes and parallel edges."""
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
