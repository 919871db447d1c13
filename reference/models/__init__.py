"""Models: `build(**data)` makes an LP from plain data, and `read(x, **data)` is the way back.

The decision variables come first in x, and `read` ignores the others.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from reference.lp import LP
from reference.models.fitting import features as features
from reference.models.fitting import hinge_classifier, line_fit, read_function, separable_classifier
from reference.models.flows import max_flow, read_flow
from reference.models.flows import read_cut as read_cut
from reference.models.planning import diet, read_diet, read_plan, time_planning
from reference.models.selection import (
    bipartite_matching,
    edge_cover,
    independent_set,
    read_edges,
    read_nodes,
    read_sets,
    set_cover,
    vertex_cover,
)


class Model(NamedTuple):
    build: Callable[..., LP]
    read: Callable[..., Any]


MODELS = {
    "diet": Model(diet, read_diet),
    "time-planning": Model(time_planning, read_plan),
    "max-flow": Model(max_flow, read_flow),
    "line-fit": Model(line_fit, read_function),
    "separable-classifier": Model(separable_classifier, read_function),
    "hinge-classifier": Model(hinge_classifier, read_function),
    "independent-set": Model(independent_set, read_nodes),
    "vertex-cover": Model(vertex_cover, read_nodes),
    "edge-cover": Model(edge_cover, read_edges),
    "set-cover": Model(set_cover, read_sets),
    "bipartite-matching": Model(bipartite_matching, read_edges),
}
