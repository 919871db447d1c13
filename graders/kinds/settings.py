"""The keys of a task in an assignment file."""

from fractions import Fraction
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from graders.results import Scoring
from problem_bank.recipe import Recipe
from reference.errors import InputError
from reference.lp import Form, Sense

MAX_TOLERANCE = Fraction(1, 10)
MAX_INSTANCES = 5000

Name = Annotated[str, Meta(min_length=1, max_length=100)]
TinySize = Annotated[int, Meta(ge=1, le=12)]
Module = Annotated[str, Meta(pattern=r"^[A-Za-z_]\w*(\.\w+)*$", max_length=100)]
Allow = Annotated[list[Module], Meta(description="Packages that students may import.")]
Forbid = Annotated[list[Module], Meta(description="Parts of packages that they may not.")]
Provided = Annotated[
    list[str], Meta(description="Files, folders or patterns that every submission gets.")
]


class Generate(Recipe, frozen=True):
    """`hidden` and `per_student` may stand inside `generate` as well as beside it."""

    hidden: bool = False
    per_student: bool = False


class Sweep(Struct, frozen=True):
    """Many tiny problems that count as one case."""

    count: Annotated[int, Meta(ge=1, le=MAX_INSTANCES, description="How many instances.")] = 200
    kind: Annotated[str | None, Meta(description="A model, such as max-flow.")] = None
    rows: Annotated[TinySize, Meta(description="The most constraints.")] = 4
    cols: Annotated[TinySize, Meta(description="The most variables.")] = 4
    only: Annotated[list[str], Meta(description="Facts that must hold, such as unbounded.")] = []
    scales: Annotated[bool, Meta(description="Whether some have numbers of mixed scales.")] = True
    seed: Annotated[int | None, Meta(description="Replaces the assignment's seed.")] = None
    hidden: bool = False
    per_student: bool = False


class Skill(Struct, frozen=True):
    """A named share of a task's points, which its own cases earn."""

    name: Name
    points: Annotated[float, Meta(ge=0, le=10**6)]
    scoring: Scoring = "share"


class Source(Struct, frozen=True):
    """One entry of a task's `problems`."""

    bank: Annotated[list[str], Meta(description="Ids or tags of bank problems.")] = []
    files: Annotated[list[str], Meta(description="Patterns, relative to this file.")] = []
    generate: Generate | None = None
    hidden: Annotated[bool, Meta(description="Students see only their mark on these.")] = False
    per_student: Annotated[bool, Meta(description="Generate anew for each student.")] = False
    sweep: Annotated[Sweep | None, Meta(description="Tiny problems that count as one.")] = None
    skill: Annotated[str | None, Meta(description="By default, the task's first skill.")] = None


class TaskSettings(Struct, frozen=True):
    """The keys that every task takes. A kind adds its own in a subclass.

    >>> class Settings(TaskSettings, frozen=True):
    ...     margin: int = 2
    >>> Settings(id="rows", problems=[], margin=3).margin
    3
    """

    id: Name
    problems: Annotated[list[Source], Meta(min_length=1)]
    kind: Annotated[str, Meta(description="One of ours, or a Python file of yours.")] = "solve"
    call: Annotated[str | None, Meta(description="Evaluated in the student's module.")] = None
    file: Annotated[str | None, Meta(description="The file to prefer, of several.")] = None
    form: Form | None = None
    sense: Annotated[Sense | None, Meta(description="Overrides the form's.")] = None
    points: Annotated[float, Meta(ge=0, le=10**6)] = 100.0
    credit: Annotated[dict[str, Fraction], Meta(description="Weights of the parts.")] = {}
    timeout: Annotated[float, Meta(ge=0.01, le=3600, description="CPU seconds per case.")] = 2.0
    memory: Annotated[int, Meta(ge=16, le=2**20, description="MiB per case.")] = 1024
    tolerance: Annotated[Fraction | None, Meta(description="Overrides the assignment's.")] = None
    numbers: Literal["float", "fraction", "int"] = "float"
    arrays: Literal["numpy", "lists"] = "numpy"
    returns: Annotated[list[str], Meta(description="The names of a returned tuple's parts.")] = []
    statuses: Annotated[dict[str, Any], Meta(description="The course's own words and codes.")] = {}
    adapter: Annotated[str | None, Meta(description="A Python file, in place of `call`.")] = None
    scope: Annotated[Any, Meta(description="Narrows the problems, as in [b >= 0].")] = None
    written: Annotated[bool, Meta(description="Answers come in a YAML file.")] = False
    allow: Allow = []
    forbid: Forbid = []
    provided: Provided = []
    skills: Annotated[list[Skill], Meta(description="Named shares of the points.")] = []
    method: Annotated[str | None, Meta(description="The method that the handout names.")] = None
    epsilon: Annotated[
        Annotated[list[Fraction], Meta(min_length=2, max_length=2)] | None,
        Meta(description="The least and largest safe epsilon, for the handout."),
    ] = None


def check_tolerance(tolerance: Fraction | None) -> None:
    if tolerance is not None and not 0 <= tolerance <= MAX_TOLERANCE:
        raise InputError("the tolerance must be from 0 to 0.1. The default is 1e-6.")
