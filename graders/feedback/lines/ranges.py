"""From the chance of each statement to a few short ranges of lines."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from graders.feedback.lines.source import Place, Statement

MAX_LINES = 8
_FOR_NEIGHBOURS = 0.3
"""The share of a statement's chance that goes to the lines beside it, where code may be missing."""
_PER_LINE = 0.002
"""A line is shown only if it adds this much to the chance."""


class Range(NamedTuple):
    file: str
    first: int
    last: int

    def overlaps(self, statement: Statement) -> bool:
        numbers = statement.numbers
        return statement.file == self.file and self.first <= numbers[-1] and numbers[0] <= self.last


def likeliest_ranges(chances: Mapping[Statement, float]) -> Iterator[tuple[Range, float]]:
    """Ranges that share no line, each with its chance, likeliest first."""
    by_line: dict[Place, float] = defaultdict(float)
    for statement, chance in chances.items():
        file, numbers = statement.file, statement.numbers
        for number in numbers:
            by_line[file, number] += chance * (1 - _FOR_NEIGHBOURS) / len(numbers)
        for number in (numbers[0] - 1, numbers[-1] + 1):
            by_line[file, number] += chance * _FOR_NEIGHBOURS / 2
    taken: set[Place] = set()
    while options := [x for place in by_line for x in _ranges_from(place, by_line, taken)]:
        best, chance = max(options, key=lambda x: x[1] - _PER_LINE * (x[0].last - x[0].first))
        taken.update((best.file, number) for number in range(best.first, best.last + 1))
        yield best, chance


def _ranges_from(
    start: Place, by_line: Mapping[Place, float], taken: set[Place]
) -> Iterator[tuple[Range, float]]:
    (file, first), total = start, 0.0
    for last in range(first, first + MAX_LINES):
        if (file, last) in taken:
            return
        total += by_line.get((file, last), 0)
        yield Range(file, first, last), total
