"""What a task kind is: how problems become cases, and how an answer to a case is judged."""

import dataclasses
import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, NamedTuple

from msgspec.structs import replace

from graders.course.settings import TaskSettings
from problem_bank import Problem
from problem_bank.generators import Recipe
from problem_bank.returned import Malformed, Returned
from reference import LP, convert
from reference.conditions import Condition
from reference.lp import Form
from reference.rationals import ZERO

FORM_WORDS = {
    "standard": "{} c.x subject to Ax = b, x >= 0",
    "canonical": "{} c.x subject to Ax <= b, x >= 0",
    "inequality": "{} c.x subject to Ax <= b, with x free",
    "general": "{} c.x subject to `A[i].x relations[i] b[i]` and `bounds`, a (lower, upper) "
    "pair per variable with None for no limit",
}


class Array(NamedTuple):
    """An argument that is handed over as a numpy array, or as lists if the task says so."""

    entries: Sequence[Any]
    shape: tuple[int, ...]


@dataclasses.dataclass(frozen=True)
class Callback:
    """An argument that the student can call. It runs in the grader, so it can keep a secret.

    `function` gets the student's arguments as a `Returned`, under the names in `parameters`. Its
    result is handed over as any argument is. It must be picklable, as a `functools.partial` is.
    """

    function: Callable[[Returned], Any] = dataclasses.field(compare=False)
    parameters: tuple[str, ...]
    limit: int
    """The student's run is ended at the call after this many."""


@dataclasses.dataclass(frozen=True)
class Case:
    problem: Problem
    """Its id names the case. Its `lp` is shown on the student's page."""
    arguments: dict[str, Any]
    """The names in scope for the call. Fractions are handed over as the task's `numbers`."""
    expected: dict[str, Any] = dataclasses.field(default_factory=dict)
    """One right answer, to show beside a wrong one."""
    key: Any = None
    """Whatever the kind needs in order to judge. It never reaches a worker."""
    given: dict[str, Any] = dataclasses.field(default_factory=dict)
    """What else was handed over, such as a basis or a point, to show beside the LP."""
    hidden: bool = False
    personal: bool = False


class Finding(NamedTuple):
    """The verdict on one part of the credit."""

    holds: bool
    message: str = ""
    conditions: Sequence[Condition] = ()


class Kind(ABC):
    """A subclass's docstring states the task in the handout, unless it overrides `describe`."""

    call: str
    """The default call."""
    credit: ClassVar[dict[str, int]]
    """The parts, and their default weights."""
    fields: ClassVar[tuple[str, ...]]
    """The names that are read from what the student returns."""
    returns: ClassVar[tuple[str, ...]] = ()
    """What a bare value or tuple stands for, where the result has none of the `fields`."""
    needs: ClassVar[dict[str, tuple[str, ...]]] = {}
    """For a part, the fields of which a task's `returns` must have one to earn it."""
    default_form: ClassVar[Form] = "canonical"
    written: ClassVar[bool] = False
    """Whether answers come from a YAML file even if the task does not say so."""
    Settings: ClassVar[type[TaskSettings]] = TaskSettings
    """A subclass of it gives the task keys of its own."""

    def __init__(self, settings: Any) -> None:
        self.settings = settings
        self.form: Form = settings.form or self.default_form
        self.tolerance = settings.tolerance or ZERO

    @abstractmethod
    def cases(self, problem: Problem) -> Iterable[Case]:
        """The cases that a problem gives: none if it does not suit. The same on every run."""

    @abstractmethod
    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        """A finding for each part that applies. A failed `status` part costs the whole case."""

    def describe(self) -> str:
        """The task and its conventions, in Markdown."""
        return inspect.cleandoc(type(self).__doc__ or "")

    def form_words(self) -> str:
        usual = {"canonical": "max", "general": "`sense` (max or min)"}.get(self.form, "min")
        return FORM_WORDS[self.form].format(self.settings.sense or usual)

    def fit(self, recipe: Recipe) -> Recipe:
        """The recipe in the task's form, so that students get the very size that it asks for."""
        from problem_bank.generators.kinds import kind_name
        from reference.models import MODELS

        if recipe.form or kind_name(recipe.kind) in MODELS:
            return recipe
        return replace(recipe, form=self.form, sense=recipe.sense or self.settings.sense)

    def handed(self, problem: Problem) -> Problem:
        """The problem in the task's form. Students are not handed the objective's constant."""
        lp = convert(problem.lp, self.form, self.settings.sense).lp.replace(offset=0)
        return problem if lp == problem.lp else dataclasses.replace(problem, lp=lp, expected=None)


def all_hold(claim: str, conditions: Iterable[Condition]) -> Finding:
    """A finding that names the first condition to fail, after the claim that it refutes."""
    listed = list(conditions)
    for holds, describe in listed:
        if not holds:
            return Finding(False, f"{claim}: {describe()}.", listed)
    return Finding(True, "", listed)


def readable(part: Callable[..., Finding], *arguments: Any) -> Finding:
    """The part's finding. An unreadable field costs only the part that needs it."""
    try:
        return part(*arguments)
    except Malformed as error:
        return Finding(False, str(error))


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
