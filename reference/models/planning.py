"""Choosing amounts: the cheapest diet, and the best use of a week."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from reference.errors import InputError
from reference.forms import Row
from reference.lp import LP
from reference.models.data import (
    Label,
    assemble,
    by_position,
    declared,
    leading,
    listed,
    mapping,
    number,
)
from reference.rationals import ONE, ZERO, Number

Amounts = Mapping[str, Number]


def diet(*, costs: Amounts, contents: Mapping[str, Amounts], needs: Amounts) -> LP:
    """The cheapest amounts of food that meet each need. `contents` is by food, then nutrient.

    >>> print(diet(costs={"rice": 9}, contents={"rice": {"starch": 5}}, needs={"starch": 16}))
    min 9 rice
      5 rice >= 16
      rice >= 0
    """
    prices, least = mapping(costs, "costs"), mapping(needs, "needs")
    held = mapping(contents, "contents")
    foods = declared(held, list(prices), "costs")
    declared(foods, list(held), "contents")
    columns = [by_position(held[food], list(least), f"the contents of {food}") for food in foods]
    rows = []
    for i, (nutrient, need) in enumerate(least.items()):
        entries = {j: column.get(i, ZERO) for j, column in enumerate(columns)}
        rows.append(Row(str(nutrient), entries, ">=", number(need, f"the need for {nutrient}")))
    c = [number(prices[food], f"the cost of {food}") for food in foods]
    return assemble("min", c, map(str, foods), rows)


def read_diet(x: Sequence[Number], *, costs: Amounts, **_: object) -> dict[Label, Fraction]:
    """The amount of each food."""
    return dict(zip(mapping(costs, "costs"), leading(x, len(costs))))


def time_planning(*, hours: Number, values: Amounts, demands: Iterable[Sequence[Any]] = ()) -> LP:
    """Share all the hours among activities, for the most value.

    `values` has the worth of an hour of each activity. A demand `[weights, least]` asks that the
    hours, weighted by activity, add up to at least so much.

    >>> print(time_planning(hours=24, values={"play": 1, "sleep": 0}, demands=[[{"sleep": 1}, 8]]))
    max play
      play + sleep = 24
      sleep >= 8
      play, sleep >= 0
    """
    worth = mapping(values, "values")
    total = number(hours, "hours", signed=False)
    rows = [Row("hours", dict.fromkeys(range(len(worth)), ONE), "=", total)]
    for k, demand in enumerate(listed(demands, "demands"), 1):
        if len(parts := listed(demand, what := f"demand {k}")) != 2:
            raise InputError(f"{what} has {len(parts)} entries. Give [weights, least].")
        rows.append(
            Row(what, by_position(parts[0], list(worth), what), ">=", number(parts[1], what))
        )
    c = [number(value, f"the value of {activity}") for activity, value in worth.items()]
    return assemble("max", c, map(str, worth), rows)


def read_plan(x: Sequence[Number], *, values: Amounts, **_: object) -> dict[Label, Fraction]:
    """The hours of each activity."""
    return dict(zip(mapping(values, "values"), leading(x, len(values))))
