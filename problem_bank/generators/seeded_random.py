"""Random choices that are the same on every platform and in every version of Python."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from random import Random
from typing import TypeVar

T = TypeVar("T")


class SeededRandom:
    """Seeded by the key. It uses only `random()`, the one method that Python promises to keep."""

    def __init__(self, *key: object) -> None:
        digest = sha256(" ".join(map(str, key)).encode()).digest()
        self._random = Random(int.from_bytes(digest, "big")).random

    def between(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def several(self, count: int, low: int, high: int) -> list[int]:
        random, width = self._random, high - low + 1
        return [low + int(random() * width) for _ in range(count)]

    def one_in(self, odds: int) -> bool:
        return self.between(1, odds) == 1

    def pick(self, choices: Sequence[T]) -> T:
        return choices[int(self._random() * len(choices))]

    def sample(self, choices: Iterable[T], count: int) -> list[T]:
        """`count` of the choices, or all if there are fewer, in random order."""
        pool = list(choices)
        for k in range(min(count, len(pool))):
            other = self.between(k, len(pool) - 1)
            pool[k], pool[other] = pool[other], pool[k]
        return pool[:count]
