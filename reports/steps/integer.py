"""The steps of branch and bound, as text."""

from reference.integer.branching import Branch, Node, TooFar, Verdict
from reference.integer.equations import Indivisible
from reference.lp import show_bound
from reference.rationals import show, show_sum, show_vector
from reports.steps.base import text

MOST_LISTED = 12


@text.register
def _node(step: Node) -> str:
    title = f"Node {step.number}, the relaxation"
    if step.path:
        last = step.path[-1]
        limit = show_bound(step.lp.variables[last], step.lp.bounds[last])
        title = f"  Node {step.number}, with {limit}"
    if step.answer.x is None or step.answer.value is None:
        return f"{title}: infeasible"
    return f"{title}: value {show(step.answer.value)} at {show_vector(step.answer.x)}"


@text.register
def _branch(step: Branch) -> str:
    name = step.node.lp.variables[step.column]
    below, above = step.value - step.value % 1, step.value + -step.value % 1
    return (
        f"Split node {step.node.number}, where {name} = {show(step.value)}: "
        f"{name} <= {show(below)} or {name} >= {show(above)}"
    )


@text.register
def _too_far(step: TooFar) -> str:
    limit = show_bound(step.node.lp.variables[step.column], step.bound)
    return f"  Skip {limit}: if there is an integer optimum, one is within {step.reach} of node 1"


@text.register
def _indivisible(step: Indivisible) -> str:
    combination = show_sum(zip(step.y, step.lp.row_names))
    left = show_sum(zip(step.left, step.lp.variables))
    return (
        f"The combination {combination} of the equations is {left} = {show(step.right)}. "
        "Its left side is whole and its right side is not, so there is no integer point"
    )


@text.register
def _verdict(step: Verdict) -> str:
    if step.node is None:
        return "No node is left, so there is no integer point"
    line = f"Node {step.node.number} is an integer point, and no open node has a better one"
    numbers = [str(node.number) for node in step.pruned[:MOST_LISTED]]
    numbers += ["..."] * (len(step.pruned) > MOST_LISTED)
    return f"{line}. Pruned: {', '.join(numbers)}" if numbers else line
