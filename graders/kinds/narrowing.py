"""Keeping what does not apply to a task out of its statement."""

import re
from collections.abc import Iterable
from copy import copy

from graders.kinds.base import Key, Kind


class NarrowedKind(Kind[Key]):
    """A kind whose `describe` follows the task's scope and interface."""

    excluded: frozenset[str] = frozenset()
    """What the scope rules out: "infeasible", "unbounded", "negative b" or "dependent rows"."""

    def without(self, excluded: Iterable[str]) -> "NarrowedKind[Key]":
        narrowed = copy(self)
        narrowed.excluded = frozenset(excluded)
        return narrowed

    @property
    def by_hand(self) -> bool:
        return self.written or self.settings.written

    @property
    def has_default_result(self) -> bool:
        """Whether a function returns the answer, in the shape that the kind sets."""
        return not (self.by_hand or self.settings.adapter or self.settings.returns)

    def passes(self, name: str) -> bool:
        """Whether the call has this argument. For an adapter, the default call is taken."""
        return not self.by_hand and name in re.findall(r"\w+", self.settings.call or self.call)

    def rounding_words(self, advice: str) -> str:
        """The advice, if the code may work in floats and the task gives no `epsilon` instead."""
        is_exact = self.by_hand or self.settings.numbers == "fraction"
        return "" if is_exact or self.settings.epsilon else f"In floats, {advice}."


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))
