"""Pictures of the models on graphs: a flow with its cut, or the chosen nodes or edges."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from reference import LP, LpgradeError, solve
from reference.models import MODELS, read_cut
from reference.models.data import Label, edges_of, nodes_of
from reference.rationals import ZERO, Number, Vector, show, vector
from reports.pictures import layout
from reports.pictures.canvas import Canvas, shortened
from reports.pictures.layout import RADIUS, Ends

Vectors = Mapping[str, Sequence[Number]]

MOST_NODES, MOST_EDGES = 14, 26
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
    theirs, cut = (
        _given(vectors, "flow", lp.n) or _given(vectors, "x", lp.n),
        _given(vectors, "cut"),
    )
    flow, side = theirs or answer.x or (), {k for k in range(len(nodes)) if k in (cut or ())}
    cut_name = f"{whose.lower()} cut"
    if (source in side) == (sink in side):
        side, cut_name = (
            set(map(nodes.index, read_cut(answer.y or (), **data).side)),
            "a minimum cut",
        )
    elif sink in side:
        side = set(range(len(nodes))) - side
    spots = layout.network(len(nodes), ends, source, sink)
    canvas, curves, capacity = _canvas(spots), layout.curves(spots, ends), ZERO
    for (u, v), arc, amount, curve in zip(ends, arcs, flow, curves):
        crosses, allowed = u in side and v not in side, 0 <= amount <= arc.weight * 1000001 / 10**6
        capacity += arc.weight * crosses
        tone = "bad" if not allowed else "link" if amount else "quiet"
        canvas.arrow(curve, tone, 2.4 if amount else 1, "6 3" * crosses)
    _draw_nodes(canvas, spots, nodes, side)
    for arc, amount, curve in zip(arcs, flow, curves):
        _name_edge(canvas, curve, f"{show(amount, 4)} of {show(arc.weight, 4)}")
    title = (
        f"{f'{whose} flow' if theirs else 'A maximum flow'} from {nodes[source]} to {nodes[sink]}"
    )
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
    canvas, curves = _canvas(spots), layout.curves(spots, ends)
    for k, curve in enumerate(curves):
        share = ZERO if on_nodes else shares[k]
        dashes = "6 3" * (share not in (0, 1))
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
        "A share x is written unless it is 0 or 1." * any(x not in (0, 1) for x in shares),
        "Weights are in brackets." * weighted,
    ]
    return canvas.figure(title, caption)


def _graph(model: str, data: Mapping[str, Any]) -> tuple[list[Label], list[Ends], list[complex]]:
    links = edges_of(data["edges"], "weight")
    if model != "bipartite-matching":
        nodes = nodes_of(links, data.get("nodes"))
        ends = [(nodes.index(link.tail), nodes.index(link.head)) for link in links]
        return nodes, ends, layout.in_circle(len(nodes))
    left = list(dict.fromkeys(link.tail for link in links))
    right = list(dict.fromkeys(link.head for link in links))
    ends = [(left.index(link.tail), len(left) + right.index(link.head)) for link in links]
    sides = range(len(left)), range(len(left), len(left + right))
    return left + right, ends, layout.in_columns(sides, margin=60, row=56)


def _share_words(share: Fraction, weight: Fraction | None) -> str:
    words = [f"x = {show(share, 4)}"] * (share not in (0, 1))
    return " ".join(words if weight is None else [*words, f"[{show(weight, 4)}]"])


def _canvas(spots: list[complex]) -> Canvas:
    heights = [spot.imag for spot in spots]
    return Canvas(layout.WIDTH, round(max(heights) + min(heights)))


def _draw_nodes(canvas: Canvas, spots: list[complex], names: list[Label], marked: set[int]) -> None:
    for k, (spot, name) in enumerate(zip(spots, names)):
        canvas.dot(spot, RADIUS, "link" if k in marked else "", hollow=True)
        if k in marked:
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
