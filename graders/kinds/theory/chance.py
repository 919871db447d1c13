"""Choices that depend on a problem's data alone."""

from graders.course.selection import derive_seed
from reference import LP


class Chance:
    """The same draws for the same LP, on every platform and in every release."""

    def __init__(self, lp: LP) -> None:
        self._state = derive_seed(*lp.c, *lp.b, *(entry for row in lp.A for entry in row))

    def below(self, count: int) -> int:
        self._state = derive_seed(self._state)
        return self._state % count

    def order(self, count: int) -> list[int]:
        return sorted(range(count), key=lambda _: self.below(2**32))
