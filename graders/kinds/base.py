"""What a task kind is: how problems become cases, and how an answer to a case is judged."""

import dataclasses
import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from msgspec.structs import replace

from graders.kinds.settings import Sweep, TaskSettings
from problem_bank import Problem
from problem_bank.recipe import Recipe
from problem_bank.returned import Malformed, Returned
from reference.conditions import Condition
from reference.lp import LP, Form
from reference.rationals import ZERO

if TYPE_CHECKING:
    import typing_extensions

    from problem_bank.generators.seeded_random import SeededRandom

    Key = typing_extensions.TypeVar("Key", default=Any)  # Python has defaults only from 3.13.
else:
    Key = TypeVar("Key")

FORM_WORDS = {
    "standard": "{} c.x subject to Ax = b, x >= 0",
    "canonical": "{} c.x subject to Ax <= b, x >= 0",
    "inequality": "{} c.x subject to Ax <= b, with x free",
    "general": "{} c.x subject to `A[i].x relations[i] b[i]` and `bounds`, a (lower, upper) "
    "pair per variable with None for no limit",
}


@dataclasses.dataclass(frozen=True)
class Case(Generic[Key]):
    """One call of the student's code, with what is needed to judge it.

    Example:
        Case(problem, {"n": problem.lp.n}, expected={"count": 3})
    """

    problem: Problem
    """Its id names the case. Its `lp` is shown on the student's page."""
    arguments: dict[str, Any]
    """The names in scope for the call. Fractions are handed over as the task's `numbers`."""
    expected: dict[str, Any] = dataclasses.field(default_factory=dict)
    """One right answer, to show beside a wrong one."""
    key: Key = None  # type: ignore[assignment]
    """Whatever the kind needs in order to judge. It never reaches a worker."""
    given: dict[str, Any] = dataclasses.field(default_factory=dict)
    """What else was handed over, such as a basis or a point, to show beside the LP."""
    hidden: bool = False
    personal: bool = False
    seed: int = 0
    """For the student's random numbers. The task sets this, `hidden`, `personal` and the rest."""
    skill: str = ""
    instances: "tuple[Case[Key], ...]" = ()
    """If this case is a sweep: its calls, smallest first. Its other fields are the first one's."""

    def calls(self) -> "tuple[Case[Key], ...]":
        """A sweep's instances, or else this case alone."""
        return self.instances or (self,)


class Finding(NamedTuple):
    """The verdict on one part of the credit.

    >>> Finding(False, "Row 2 is not tight.").with_hint("Look at b.").message
    'Row 2 is not tight. Look at b.'
    """

    holds: bool
    message: str = ""
    conditions: Sequence[Condition] = ()

    def with_hint(self, hint: str) -> "Finding":
        """A finding that fails gets the hint after its message."""
        return self if self.holds else self._replace(message=f"{self.message} {hint}")


class Unread(Finding):
    """A part that failed because a field could not be read."""

    error: Malformed | None = None


class Judge(ABC, Generic[Key]):
    """The half of a kind that judges answers. It is all that a student's kit needs."""

    credit: ClassVar[dict[str, int]]
    """The parts, and their default weights."""
    fields: ClassVar[tuple[str, ...]]
    """The names that are read from what the student returns."""
    returns: ClassVar[tuple[str, ...]] = ()
    """The fields that a plain value or tuple gives, if the result has no named `fields`."""
    needs: ClassVar[dict[str, tuple[str, ...]]] = {}
    """To earn a part, a task's `returns` must have one of these fields."""
    default_form: ClassVar[Form] = "canonical"
    Settings: ClassVar[type[TaskSettings]] = TaskSettings
    """Subclass it to give the task more keys."""

    def __init__(self, settings: TaskSettings) -> None:
        self.settings = settings
        self.form: Form = settings.form or self.default_form
        self.tolerance = settings.tolerance or ZERO

    @abstractmethod
    def judge(self, case: Case[Key], answer: Returned) -> dict[str, Finding]:
        """A finding for each part that applies. A failed `status` part costs the whole case."""


class Kind(Judge[Key]):
    """A judge that also makes its cases, and states the task. The docstring is that statement.

    Example:
        class CountRows(Kind):
            "Return the number of rows of A."

            call = "count(A)"
            credit = {"count": 1}
            fields = returns = ("count",)

            def cases(self, problem):
                lp = problem.lp
                yield Case(problem, {"A": Array(lp.A, (lp.m, lp.n))}, {"count": lp.m})

            def judge(self, case, answer):
                right = answer.number("count") == case.expected["count"]
                return {"count": Finding(right, "Count the rows again.")}
    """

    call: str
    """The default call."""
    written: ClassVar[bool] = False
    """Whether answers come from a YAML file even if the task does not say so."""
    method: ClassVar[str] = ""
    """What the handout tells students to use, unless the task names its own `method`."""

    @abstractmethod
    def cases(self, problem: Problem) -> Iterable[Case[Key]]:
        """The cases that a problem gives: none if it does not suit. The same on every run."""

    def describe(self) -> str:
        """The task and its conventions, in Markdown."""
        return inspect.cleandoc(type(self).__doc__ or "")

    @property
    def sense(self) -> str | None:
        """Max or min. None where it differs from problem to problem."""
        return self.settings.sense or {"canonical": "max", "general": None}.get(self.form, "min")

    def form_words(self) -> str:
        return FORM_WORDS[self.form].format(self.sense or "`sense` (max or min)")

    # An instructor's own kind brings this file into the kit, but not what these three import.
    def fit(self, recipe: Recipe) -> Recipe:
        """The recipe in the task's form, so that students get exactly the size that it asks for."""
        from problem_bank.generators.kinds import kind_name
        from reference.models import MODELS

        if recipe.form or kind_name(recipe.kind) in MODELS:
            return recipe
        return replace(recipe, form=self.form, sense=recipe.sense or self.settings.sense)

    def tiny_problem(self, sweep: Sweep, rng: "SeededRandom") -> Problem:
        """One problem for a sweep. If it gives no case, another is drawn."""
        from problem_bank.generators.tiny import tiny_lp
        from problem_bank.generators.tiny_models import tiny_model

        if sweep.kind:
            return tiny_model(rng, sweep.kind, sweep.rows, sweep.cols, sweep.scales)
        lp = tiny_lp(rng, self.form, self.sense, sweep.rows, sweep.cols, sweep.scales)
        return Problem("tiny", lp)

    def handed(self, problem: Problem) -> Problem:
        """The problem in the task's form. Students are not handed the objective's constant."""
        from reference.forms import convert

        lp = convert(problem.lp, self.form, self.settings.sense).lp.replace(offset=0)
        return with_lp(problem, lp)


def with_lp(problem: Problem, lp: LP) -> Problem:
    """The problem with this LP. A stored answer is kept only if the LP is the same."""
    return problem if lp == problem.lp else dataclasses.replace(problem, lp=lp, expected=None)


def all_hold(claim: str, conditions: Iterable[Condition]) -> Finding:
    """If a condition fails, the message is `claim` and then the first such condition."""
    listed = list(conditions)
    for holds, describe in listed:
        if not holds:
            return Finding(False, f"{claim}: {describe()}.", listed)
    return Finding(True, "", listed)


def readable(part: Callable[..., Finding], *arguments: Any) -> Finding:
    """Call `part`. If it cannot read a field, only that part of the credit is lost."""
    try:
        return part(*arguments)
    except Malformed as error:
        finding = Unread(False, str(error))
        finding.error = error
        return finding
