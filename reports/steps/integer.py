"""The steps of branch and bound, as text."""

from fractions import Fraction
from math import ceil, floor

from reference.integer.branching import Branch, Node, SearchResult, TooFar
from reference.integer.equations import Indivisible
from reference.lp import show_bound
from reference.rationals import show, show_sum, show_vector
from reports.plain_text import listed

MOST_LISTED = 12


def describe(step: object) -> str | None:
    match step:
        case Node():
            return _node(step)
        case Branch():
            name = step.node.lp.variables[step.column]
            below, above = Fraction(floor(step.value)), Fraction(ceil(step.value))
            return (
                f"Split node {step.node.number}, where {name} = {show(step.value)}: "
                f"{name} <= {show(below)} or {name} >= {show(above)}"
            )
        case TooFar():
            reason = f"if there is an integer optimum, one is within {step.reach} of node 1"
            return f"  Skip {show_bound(step.node.lp.variables[step.column], step.bound)}: {reason}"
        case Indivisible():
            combination = show_sum(zip(step.y, step.lp.row_names))
            left = show_sum(zip(step.left, step.lp.variables))
            return (
                f"The combination {combination} of the equations is {left} = {show(step.right)}. "
                "Its left side is whole and its right side is not, so there is no integer point"
            )
        case SearchResult(node=Node(number=number)):
            line = f"Node {number} is an integer point, and no open node has a better one"
            pruned = listed([str(node.number) for node in step.pruned], MOST_LISTED)
            return f"{line}. Pruned: {pruned}" if pruned else line
        case SearchResult():
            return "No node is left, so there is no integer point"
    return None


def _node(step: Node) -> str:
    title = f"Node {step.number}, the relaxation"
    if step.path:
        last = step.path[-1]
        limit = show_bound(step.lp.variables[last], step.lp.bounds[last])
        title = f"  Node {step.number}, with {limit}"
    if step.answer.x is None or step.answer.value is None:
        return f"{title}: infeasible"
    return f"{title}: value {show(step.answer.value)} at {show_vector(step.answer.x)}"
