"""What a task kind is: how problems become cases, and how an answer to a case is judged."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from msgspec.structs import replace

from graders.course.settings import TaskSettings
from graders.kinds.returned import Returned
from problem_bank import Problem
from problem_bank.generators import Recipe
from reference.conditions import Condition
from reference.forms import Form
from reference.lp import LP


class Array(NamedTuple):
    """An argument that is handed over as a numpy array, or as lists if the task says so."""

    entries: Sequence[Any]
    shape: tuple[int, ...]


@dataclass(frozen=True)
class Case:
    problem: Problem
    """Its `lp` is the one that the student is handed, and is shown."""
    arguments: dict[str, Any]
    """The names in scope for the call. Fractions are handed over as the task's `numbers`."""
    expected: dict[str, Any] = field(default_factory=dict)
    """One right answer, to show beside a wrong one."""
    key: Any = None
    """Whatever the kind needs in order to judge. It never reaches a worker."""
    hidden: bool = False
    personal: bool = False


class Finding(NamedTuple):
    """The verdict on one part of the credit."""

    holds: bool
    message: str = ""
    conditions: Sequence[Condition] = ()


class Kind(ABC):
    call: ClassVar[str]
    """The default call."""
    credit: ClassVar[dict[str, int]]
    """The parts, and their default weights."""
    fields: ClassVar[tuple[str, ...]]
    """The names that are read from what the student returns."""

    default_form: ClassVar[Form] = "canonical"

    def __init__(self, settings: TaskSettings) -> None:
        self.settings = settings
        self.form = settings.form or self.default_form

    def fit(self, recipe: Recipe) -> Recipe:
        """The recipe in the task's form, so that students get the very size that it asks for."""
        from problem_bank.generators.kinds import kind_name
        from reference.models import MODELS

        if recipe.form or kind_name(recipe.kind) in MODELS:
            return recipe
        return replace(recipe, form=self.form, sense=recipe.sense or self.settings.sense)

    @abstractmethod
    def cases(self, problem: Problem) -> Iterable[Case]:
        """The cases that a problem gives: usually one."""

    @abstractmethod
    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        """A finding for each part that applies. A failed `status` part costs the whole case."""


def all_hold(claim: str, conditions: Iterable[Condition]) -> Finding:
    """A finding that names the first condition to fail, after the claim that it refutes."""
    listed = list(conditions)
    for holds, describe in listed:
        if not holds:
            return Finding(False, f"{claim}: {describe()}.", listed)
    return Finding(True, "", listed)


def lp_arguments(lp: LP) -> dict[str, Any]:
    return {
        "c": Array(lp.c, (lp.n,)),
        "A": Array(lp.A, (lp.m, lp.n)),
        "b": Array(lp.b, (lp.m,)),
        "relations": list(lp.relations),
        "bounds": list(lp.bounds),
        "sense": lp.sense,
        "m": lp.m,
        "n": lp.n,
    }
