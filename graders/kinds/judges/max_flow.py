"""Judging a maximum flow, and the minimum cut that proves it."""

from fractions import Fraction
from typing import Any, ClassVar

from graders.kinds.base import Case, Finding, Judge, all_hold, readable
from problem_bank.returned import Malformed, Returned
from reference.conditions import condition, optimum_words
from reference.rationals import ZERO, show
from reference.tolerance import Checker


class MaxFlowJudge(Judge[Checker]):
    credit: ClassVar = {"flow": 50, "cut": 50}
    fields = ("flow", "cut", "value")
    returns = ("flow", "cut")

    def judge(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        try:
            _side(case.arguments, answer)
        except Malformed:  # If the flow is unreadable too, so is the answer.
            answer.vector("flow", case.key.lp.n, "edge")
        flow = readable(_flow, case.key, answer)
        cut = readable(_cut, case, answer, self.tolerance)
        # A cut around just the source or the sink is easy to guess, so it needs a right flow too.
        # Not so if the task has its own weights: it may not ask for the flow.
        alone = cut.holds and len(_side(case.arguments, answer)) in (1, case.arguments["n"] - 1)
        if alone and not flow.holds and not self.settings.credit:
            return {"flow": flow}
        return {"flow": flow, "cut": cut}


def _flow(checker: Checker, answer: Returned) -> Finding:
    flow = answer.vector("flow", checker.lp.n, "edge")
    finding = all_hold("The flow is not feasible", checker.feasible(flow))
    if not finding.holds:
        return finding
    finding = all_hold("The flow is feasible but not a maximum", [checker.attains(flow)])
    if not finding.holds:
        hint = "Look for an augmenting path, which may go backwards along an edge with flow."
        return finding.with_hint(hint)
    value = [checker.value(answer.number("value"))] if answer.has("value") else []
    return all_hold("The flow is a maximum, but the value is wrong", value)


def _cut(case: Case[Checker], answer: Returned, tolerance: Fraction) -> Finding:
    network, least = case.arguments, case.expected["value"]
    side = _side(network, answer)
    if (network["source"] in side) == (network["sink"] in side):
        return Finding(
            False,
            f"The cut {sorted(side)} does not separate the source {network['source']} from the "
            f"sink {network['sink']}. List the nodes on the source's side.",
        )
    if network["sink"] in side:  # The other side names the same cut.
        side = set(range(network["n"])) - side
    arcs = zip(network["edges"], network["capacities"].entries)
    capacity = sum((limit for (u, v), limit in arcs if u in side and v not in side), ZERO)
    holds = capacity <= least * (1 + tolerance)
    source = f"the edges that leave {sorted(side)} have"
    smallest = condition(holds, optimum_words, "its capacity", source, capacity, least)
    finding = all_hold("The cut is not a minimum", [smallest])
    hint = "Take the nodes that the source reaches in the residual network of a maximum flow."
    return finding.with_hint(hint)


def _side(network: dict[str, Any], answer: Returned) -> set[int]:
    n, given = network["n"], answer.get("cut")
    if isinstance(given, list) and len(given) == n and all(type(x) is bool for x in given):
        return {node for node, inside in enumerate(given) if inside}
    if len(nodes := answer.vector("cut")) > n:
        raise Malformed(f"cut has {len(nodes)} entries, but there are only {n} nodes.")
    for node in nodes:
        if node.denominator != 1 or not 0 <= node < n:
            raise Malformed(f"cut has {show(node)}, but needs to list nodes from 0 to {n - 1}.")
    return set(map(int, nodes))
