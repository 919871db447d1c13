"""An LP with its name, its description and its answer."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from reference import LP, Answer, InputError, find_flaw, solve


@dataclass(frozen=True)
class Problem:
    """An LP with its id and description, as the bank or a problem file gives it.

    >>> print(Problem("tiny", LP(sense="max", c=[3], A=[[2]], b=[1])).answer.value)
    3/2
    """

    id: str
    lp: LP
    title: str = ""
    tags: tuple[str, ...] = ()
    notes: str = ""
    source: str = ""
    expected: Answer | None = None
    model: str = ""
    """A key of `reference.models.MODELS`, if `lp` is that model's LP in some form."""
    data: dict[str, Any] = field(default_factory=dict, hash=False)
    """The model's keyword arguments, as plain data."""

    @cached_property
    def answer(self) -> Answer:
        """The proven answer. It is `expected` if that is given, or else the LP is solved."""
        if self.expected is None:
            return solve(self.lp)
        if flaw := find_flaw(self.lp, self.expected):
            raise InputError(f'the expected answer of "{self.id}" is false: {flaw}. Correct it.')
        return with_value(self.lp, self.expected)


def with_value(lp: LP, answer: Answer) -> Answer:
    if answer.status == "optimal" and answer.value is None:
        return replace(answer, value=lp.objective(answer.x or ()))
    return answer
