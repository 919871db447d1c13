"""Choosing amounts: the cheapest diet, and the best use of a week."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from reference.errors import InputError
from reference.forms import Row
from reference.lp import LP
from reference.models import data
from reference.models.data import Label
from reference.rationals import ONE, ZERO, Number

Amounts = Mapping[str, Number]


def diet(*, costs: Amounts, contents: Mapping[str, Amounts], needs: Amounts) -> LP:
    """The cheapest amounts of food that meet each need. `contents` is by food, then nutrient.

    >>> print(diet(costs={"rice": 9}, contents={"rice": {"starch": 5}}, needs={"starch": 16}))
    min 9 rice
      5 rice >= 16
      rice >= 0
    """
    prices, least = data.as_mapping(costs, "costs"), data.as_mapping(needs, "needs")
    held = data.as_mapping(contents, "contents")
    foods = data.check_declared(held, list(prices), "costs")
    data.check_declared(foods, list(held), "contents")
    columns = [
        data.by_position(held[food], list(least), f"the contents of {food}", "contents", str(food))
        for food in foods
    ]
    rows = []
    for i, (nutrient, need) in enumerate(least.items()):
        entries = {j: column.get(i, ZERO) for j, column in enumerate(columns)}
        amount = data.as_number(need, f"the need for {nutrient}")
        rows.append(Row(str(nutrient), entries, ">=", amount))
    c = [data.as_number(prices[food], f"the cost of {food}") for food in foods]
    return data.assemble("min", c, map(str, foods), rows)


def read_diet(x: Sequence[Number], *, costs: Amounts, **_: object) -> dict[Label, Fraction]:
    """The amount of each food."""
    return dict(zip(data.as_mapping(costs, "costs"), data.first_entries(x, len(costs))))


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
    worth = data.as_mapping(values, "values")
    total = data.as_number(hours, "hours", "hours", signed=False)
    rows = [Row("hours", dict.fromkeys(range(len(worth)), ONE), "=", total)]
    for k, demand in enumerate(data.as_list(demands, "demands"), 1):
        if len(parts := data.as_list(demand, what := f"demand {k}")) != 2:
            raise InputError(f"{what} has {len(parts)} entries. Give [weights, least].")
        weights = data.by_position(parts[0], list(worth), what, "demands", k - 1)
        rows.append(Row(what, weights, ">=", data.as_number(parts[1], what)))
    c = [data.as_number(value, f"the value of {activity}") for activity, value in worth.items()]
    return data.assemble("max", c, map(str, worth), rows)


def read_plan(x: Sequence[Number], *, values: Amounts, **_: object) -> dict[Label, Fraction]:
    """The hours of each activity."""
    return dict(zip(data.as_mapping(values, "values"), data.first_entries(x, len(values))))
