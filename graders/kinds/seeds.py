"""Seeds and random choices that depend on a problem's data alone.

A seed must keep giving the same cases, so none of these may change, or replace another.
"""

import hashlib
import random

from reference import LP
from reference.rationals import plain


def derive_seed(*parts: object) -> int:
    """A 48-bit seed that is the same everywhere, and does not reveal the parts."""
    text = "\n".join(map(str, parts)).encode("utf-8", "surrogatepass")
    return int.from_bytes(hashlib.sha256(text).digest()[:6], "big")


def seed_of(lp: LP, *label: object) -> int:
    """A number that looks random, and is the same on every run."""
    return derive_seed(*(plain(x) for row in (lp.c, lp.b, *lp.A) for x in row), *label)


def random_of(lp: LP) -> random.Random:
    return random.Random(derive_seed(lp.to_data()))


class Choices:
    """The same draws for the same LP, on every platform and in every release."""

    def __init__(self, lp: LP) -> None:
        self._state = derive_seed(*lp.c, *lp.b, *(entry for row in lp.A for entry in row))

    def below(self, count: int) -> int:
        self._state = derive_seed(self._state)
        return self._state % count

    def order(self, count: int) -> list[int]:
        return sorted(range(count), key=lambda _: self.below(2**32))
