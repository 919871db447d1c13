"""Whether an affine map carries the slacks and the objective of one LP to those of another.

If one does, it carries the coordinates of the first to some slacks of the second. With those as its
coordinates, the second has the same table of coefficients, apart from order and positive scale.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from reference.answer import Status
from reference.equivalence.slacks import Entry, Slacks
from reference.rationals import ONE


def move_origin(slacks: Slacks) -> Status:
    """Put the origin at an optimal vertex, or else at any vertex, if there is one."""
    if not slacks.find_point():
        return "infeasible"
    if slacks.optimize():
        return "optimal"
    slacks.find_point()
    return "unbounded"


def matches(wanted: Slacks, given: Slacks, status: Status) -> bool:
    """`status` is from `move_origin` on `wanted`. An infeasible `given` may have more rows."""
    extra_rows = len(given.rows) - len(wanted.rows)
    if (
        (wanted.dimension, wanted.has_free_gain) != (given.dimension, given.has_free_gain)
        or extra_rows < 0
        or (extra_rows and status != "infeasible")
        or move_origin(given := given.copy()) != status
    ):
        return False
    table = _Table(wanted)
    return any(_Pairing(table, _Table(x), given).exists() for x in _bases(given, status))


def _bases(start: Slacks, status: Status) -> Iterator[Slacks]:
    """Each choice of coordinates that `move_origin` could have made. Exchanges connect them."""
    seen, found = {frozenset(start.coordinates)}, [start]
    yield start
    for slacks in found:
        for name, row in slacks.rows.items():
            for j, old in enumerate(slacks.coordinates):
                slacks.budget.spend(20 + slacks.dimension)
                basis = frozenset(slacks.coordinates) ^ {old, name}
                if row[j] and basis not in seen:
                    seen.add(basis)
                    if other := _neighbour(slacks, name, j, status):
                        found.append(other)
                        yield other


def _neighbour(slacks: Slacks, name: int, j: int, status: Status) -> Slacks | None:
    """After the exchange, unless the origin is then no longer feasible, or no longer optimal."""
    step = -slacks.rows[name][-1] / slacks.rows[name][j]
    if status == "optimal" and step and slacks.objective[j]:
        return None
    if status != "infeasible" and step:
        slacks.budget.spend(4 * len(slacks.rows))
        if step < 0 or any(slacks.add(x[-1], step * x[j]) < 0 for x in slacks.rows.values()):
            return None
    other = slacks.copy()
    other.exchange(name, j)
    return None if status == "optimal" and max(other.objective[:-1]) > 0 else other


class _Line(NamedTuple):
    """A row or column of a table. The objective and the constants have the index -1."""

    is_row: bool
    place: int


class _Table:
    """The coefficients, without the constant of the objective."""

    def __init__(self, slacks: Slacks) -> None:
        self._rows = [*slacks.rows.values(), [*slacks.objective[:-1], 0.0]]
        self.lines = [_Line(True, i) for i in range(-1, len(slacks.rows))]
        self.lines += [_Line(False, j) for j in range(-1, slacks.dimension)]
        slacks.budget.spend(10 * len(self._rows) * (slacks.dimension + 1))
        columns = list(zip(*self._rows))
        self.signs = {
            line: Counter(x > 0 for x in (self._rows if line.is_row else columns)[line.place] if x)
            for line in self.lines
        }

    def entry(self, first: _Line, second: _Line) -> Entry:
        """Where a row and a column meet."""
        row, column = (first, second) if first.is_row else (second, first)
        return self._rows[row.place][column.place]


class _Pairing:
    """A search for the line of the given table, and its scale, for each line of the wanted one."""

    def __init__(self, wanted: _Table, given: _Table, slacks: Slacks) -> None:
        self._wanted, self._given, self._slacks = wanted, given, slacks
        slacks.budget.spend(15 * len(wanted.lines) * len(given.lines))
        self._partners = {
            line: [other for other in given.lines if self._may_pair(line, other)]
            for line in wanted.lines
        }

    def _may_pair(self, line: _Line, other: _Line) -> bool:
        if line.is_row != other.is_row or (line.place < 0) != (other.place < 0):
            return False
        ours, theirs = self._wanted.signs[line], self._given.signs[other]
        has_extra_rows = len(self._given.lines) > len(self._wanted.lines)
        return ours <= theirs if has_extra_rows and not line.is_row else ours == theirs

    def exists(self) -> bool:
        return all(self._partners.values()) and self._extend(self._order(), {})

    def _order(self) -> list[_Line]:
        """Each line meets as many earlier ones as it can. The first of those gives its scale."""
        order, meetings = [], dict.fromkeys(self._wanted.lines, 0)
        while meetings:
            line = max(meetings, key=lambda x: (meetings[x], -len(self._partners[x])))
            order.append(line)
            del meetings[line]
            for other in meetings:
                if other.is_row != line.is_row and self._wanted.entry(line, other):
                    meetings[other] += 1
        return order

    def _extend(self, order: list[_Line], paired: dict[_Line, tuple[_Line, Entry]]) -> bool:
        if len(paired) == len(order):
            return True
        line, taken = order[len(paired)], {other for other, _ in paired.values()}
        return any(
            self._extend(order, paired | {line: (other, scale)})
            for other in self._partners[line]
            if other not in taken and (scale := self._scale(line, other, paired))
        )

    def _scale(
        self, line: _Line, other: _Line, paired: dict[_Line, tuple[_Line, Entry]]
    ) -> Entry | None:
        """The positive factor that makes `other` agree with `line` on the lines paired so far."""
        found: Entry | None = None
        for crossing, (partner, scale) in paired.items():
            if crossing.is_row == line.is_row:
                continue
            self._slacks.budget.spend(20)
            ours, theirs = self._wanted.entry(line, crossing), self._given.entry(other, partner)
            if ours and theirs:
                factor = ours / (theirs * scale)
                found = found or factor
                if not factor > 0 or self._slacks.add(found, -factor):
                    return None
            elif ours or theirs:
                return None
        return found or ONE
