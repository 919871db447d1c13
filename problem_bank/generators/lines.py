"""Rows and columns of small whole numbers: drawing them to order, and judging their looks."""

from collections.abc import Sequence
from math import gcd

from problem_bank.generators.dice import Dice

Weights = dict[int, int]
"""The nonzero entries of a planted vector, by index."""

PRIME = 32_749


def weigh(line: Sequence[int], weights: Weights) -> int:
    return sum([line[k] * weight for k, weight in weights.items()])


def mixed(line: Sequence[int]) -> bool:
    return len(line) < 2 or min(line) < 0 < max(line)


def draw(dice: Dice, size: int, limit: int) -> list[int]:
    """A line with entries of both signs."""
    while not (mixed(line := dice.several(size, -limit, limit)) and any(line)):
        pass
    return line


def fit(dice: Dice, line: list[int], weights: Weights, low: int, high: int, limit: int) -> None:
    """Redraw entries until the weighted sum is from low to high. Some weight must be 1 or -1.

    Every entry stays within the limit, so a fitted line looks like any other.
    """
    places, total = list(weights), weigh(line, weights)
    target, misses = dice.between(low, high), 0
    while not low <= total <= high:
        k = dice.pick(places)
        entry = line[k] + (target - total) // weights[k]
        if abs(entry) > limit or entry == line[k]:
            entry = dice.between(-limit, limit)
        changed = total + (entry - line[k]) * weights[k]
        misses += 1
        if abs(changed - target) < abs(total - target) or misses > 12:
            line[k], total, misses = entry, changed, 0


def divisible(dice: Dice, line: list[int], weights: Weights, prime: int, step: int) -> None:
    """Move one digit by a multiple of `step`, so that the prime divides the weighted sum."""
    if rest := weigh(line, weights) % prime:
        k = dice.pick([k for k, weight in weights.items() if weight % prime])
        old = line[k]
        entries = range(-9 + (old + 9) % step, 10, step)
        options = [new for new in entries if (rest + (new - old) * weights[k]) % prime == 0]
        line[k] = dice.pick([new for new in options if new * old > 0] or options)


def full_rank(block: list[list[int]]) -> bool:
    """Whether the rank is the shorter side. Full rank modulo a prime proves it, and is quick."""
    if block and len(block) < len(block[0]):
        block = [list(column) for column in zip(*block)]
    while block and block[0]:
        top = next((row for row in block if row[0] % PRIME), None)
        if top is None:
            return False
        inverse = pow(top[0], -1, PRIME)
        unit = [entry * inverse % PRIME for entry in top[1:]]
        rest = [(row[0] % PRIME, row[1:]) for row in block if row is not top]
        block = [[a - factor * b for a, b in zip(row, unit)] for factor, row in rest]
    return True


def parallel(lines: Sequence[Sequence[int]]) -> int:
    """How many lines are multiples of an earlier one."""
    directions = set()
    for line in lines:
        scale = (gcd(*line) or 1) * (1 if next(filter(None, line), 0) > 0 else -1)
        directions.add(tuple([entry // scale for entry in line]))
    return len(lines) - len(directions)
