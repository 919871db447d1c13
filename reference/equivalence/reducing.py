"""Taking out of an LP what depends on how it was written."""

from collections.abc import Iterator
from itertools import combinations, product

from reference.equivalence.slacks import Affine, Slacks


def reduce(slacks: Slacks) -> None:
    """Leave one slack for each facet, and one coordinate for each dimension of the region.

    In an empty region every row is redundant, so there the rows are kept.
    """
    if not slacks.find_point():
        _fix_opposite_rows(slacks)
        return
    _fix_implicit_equations(slacks)
    for name in slacks.names:
        if not slacks.can_be_positive([-entry for entry in slacks.affine(name)], without=name):
            slacks.release(name)


def _fix_implicit_equations(slacks: Slacks) -> None:
    """Fix the slacks that are 0 on the whole region. The origin must be feasible, and stays so."""
    # The coordinates are independent, so they are all positive somewhere if the rows are.
    positive = {name for name, row in slacks.rows.items() if row[-1] > 0}
    while unknown := [name for name in slacks.rows if name not in positive]:
        if slacks.can_be_positive(slacks.rows[unknown[0]]):
            positive.add(unknown[0])
        else:
            slacks.fix(unknown[0])


def _fix_opposite_rows(slacks: Slacks) -> None:
    """Make an equation of each pair of opposite rows, and drop rows such as 0 <= 1."""
    while (name := _with_opposite(slacks)) is not None:
        slacks.fix(name)
    for name, row in list(slacks.rows.items()):
        if not any(row[:-1]) and row[-1] >= 0:
            slacks.release(name)


def _with_opposite(slacks: Slacks) -> int | None:
    forms = {name: slacks.affine(name) for name in slacks.names}
    for (name, first), (_, second) in combinations(forms.items(), 2):
        slacks.budget.spend(20)
        factor = next((-p / q for p, q in zip(first[:-1], second) if q), 0.0)
        if factor > 0 and not any(slacks.combine(first, factor, second)):
            return name
    return None


def projections(slacks: Slacks, rank: int, fewest_rows: int) -> Iterator[Slacks]:
    """Each way to get down to this rank by ignoring neutral rays.

    A ray is neutral if it keeps every row and leaves the objective as it is, as (1, 1) does for
    x = x' - x''. Far enough along it, each slack that it raises is positive. So to ignore the ray
    is to drop those slacks.
    """
    if (extra := slacks.rank - rank) <= 0:
        yield from [slacks] if extra == 0 else []
        return
    cone = _neutral_cone(slacks)
    if cone.dimension < extra:
        return
    rays = [frozenset(cone.names)] if cone.dimension == extra else _extreme_rays(cone)
    most, seen = len(slacks.names) - fewest_rows, set[frozenset[int]]()
    waiting = [(frozenset[int](), slacks.copy())]
    while waiting:
        dropped, smaller = waiting.pop()
        for name in sorted(dropped.intersection(smaller.names)):
            smaller.release(name)
        if smaller.rank == rank:
            yield smaller
        elif smaller.rank > rank:
            slacks.budget.spend(10 * len(rays))
            more = {dropped | ray for ray in rays} - seen - {dropped}
            seen |= more
            # The rays of split variables raise few slacks, so those are tried first.
            in_order = sorted(more, key=lambda names: (len(names), sorted(names)), reverse=True)
            waiting += [(names, smaller.copy()) for names in in_order if len(names) <= most]


def _neutral_cone(slacks: Slacks) -> Slacks:
    """The neutral rays, with only the slacks that some such ray raises."""
    cone, gain = slacks.copy(), max(slacks.names, default=0) + 1
    rows = slacks.rows | {gain: slacks.objective}
    cone.rows = {name: [*row[:-1], 0 * row[-1]] for name, row in rows.items()}
    cone.fix(gain)
    _fix_implicit_equations(cone)
    return cone


def _extreme_rays(cone: Slacks) -> list[frozenset[int]]:
    """The slacks that each extreme ray raises, by the double description method."""
    names, forms = cone.names, [cone.affine(name) for name in cone.names]
    rays: list[Affine] = [[form[j] for form in forms] for j in range(cone.dimension)]
    for k in range(cone.dimension, len(names)):
        supports = [{i for i in range(k) if ray[i]} for ray in rays]
        above = [i for i, ray in enumerate(rays) if ray[k] > 0]
        below = [i for i, ray in enumerate(rays) if ray[k] < 0]
        cone.budget.spend(len(above) * len(below) * len(rays))
        between = [
            cone.combine(rays[p], -rays[p][k] / rays[q][k], rays[q])
            for p, q in product(above, below)
            if sum(map((supports[p] | supports[q]).issuperset, supports)) == 2  # They are adjacent.
        ]
        rays = [ray for ray in rays if ray[k] >= 0] + between
    return [frozenset(name for name, entry in zip(names, ray) if entry) for ray in rays]
