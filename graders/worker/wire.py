"""How the grader and a worker talk.

Requests are pickled tuples, since the worker trusts the grader. Replies are size-capped lines of
JSON. In an answer, each object is a tag: {"fraction": [hex, hex]}, {"float": "nan"},
{"pairs": [...]}, {"enum": [name, value]} or {"other": "a description"}.
"""

import ast
import dataclasses
import json
from typing import Any, Literal, NamedTuple

MAX_REPLY = 8 * 2**20
MAX_ITEMS = 200_000
MAX_DEPTH = 12
MAX_BITS = 40_000
MAX_TEXT = 2000
SKIP_ALL = "*"
"""In `LoadRequest.skip`: every top-level statement that could run for long."""
ARRAY, CALLBACK = "\0array", "\0callback"
"""Keys that tag a part of a request as something for the worker to build."""
Cells = list[tuple[int, str]]
"""Of a file that was a notebook: the line above each code cell, and what to call that cell."""
EDIT, LOOP_START, LOOP_ROUND = "__lpgrade_edit__", "__lpgrade_start__", "__lpgrade_round__"
"""Names in `LoadRequest.trees`: the number of the edit that is switched on, and two functions.

Each takes a loop's number. One is called before the loop, and one at the start of each round.
"""
NO_EDIT = -1
MAX_SHOWN = 3


class Rules(NamedTuple):
    """How workers are confined. An interpreter gets these when it starts."""

    layers: list[str]
    allow: list[str]
    forbid: list[str]
    user: str
    scratch: str


class LoadRequest(NamedTuple):
    """A worker's first request: load the student's file."""

    home: str
    file: str
    names: list[str]
    """What the file must define."""
    adapter: str
    notebooks: dict[str, Cells]
    """The files that run as IPython would run them. An exported script may have no cells."""
    skip: list[str]
    """The places of top-level statements to leave out, or `SKIP_ALL`."""
    strict: bool
    memory: int
    statement_timeout: float
    timeout: float
    trees: dict[str, ast.Module]
    """For feedback: by file, what to run in place of its text."""


class Watch(NamedTuple):
    """How to make a call for feedback, in a worker that was given `trees`."""

    max_rounds: int
    """A loop is stopped after this many."""
    edit: int = NO_EDIT
    lines: bool = False
    """Whether to record the lines that run."""
    show: tuple[str, int, int] | None = None
    """The file and the first and last line of a statement, after which `names` are read."""
    names: tuple[str, ...] = ()


class CallRequest(NamedTuple):
    """Every later request: make the call for one case."""

    arguments: dict[str, Any]
    call: str
    fields: list[str]
    """The names to read from the result."""
    returns: list[list[str]]
    """The fields that each part of a tuple stands for, by the task's `returns`."""
    default_returns: list[str]
    """The kind's own `returns`, for a result that has none of the fields."""
    status_codes: bool
    """Whether the course has statuses of its own, so that None or a number may be one."""
    timeout: float
    seed: int
    fresh: bool = True
    """Whether to undo what earlier calls did. A call for no mark may save that time."""
    watch: tuple[Any, ...] = ()
    """The fields of a `Watch`. A worker has this file under another name, so gets plain tuples."""


Outcome = Literal[
    "ready",  # The worker is confined, and has run none of the student's code yet.
    "starts",  # A top-level statement starts at `place`, or ends if that is empty.
    "asks",  # The code calls the callback that `message` names.
    "returned",
    "raised",
    "refused",  # The answer breaks a rule of the interface, which `message` gives.
    "missing",  # The file lacks a name that the call needs.
    "oversized",
    "overfull",  # The scratch folder is over its limit.
    "timeout",
    "stalled",  # The code waits without computing.
    "memory",
    "crash",
    "spoiled",  # Earlier cases left something in the worker, so this one needs a new worker.
]


class Replacement(NamedTuple):
    """A top-level statement replaced a function, class or variable that an earlier one set."""

    name: str
    earlier_place: str
    place: str


@dataclasses.dataclass
class Seen:
    """What a watched call did."""

    rounds: int = 0
    """The most that a loop made."""
    stopped_loop: int | None = None
    """The number of the loop that went past `Watch.max_rounds`. They count from 1."""
    stack: list[tuple[str, int]] = dataclasses.field(default_factory=list)
    """After an exception: the student's files and lines, innermost last."""
    lines: dict[str, list[int]] = dataclasses.field(default_factory=dict)
    steps: int = 0
    """How often a line began to run."""
    visits: int = 0
    """How often the statement of `Watch.show` ran."""
    values: list[str] = dataclasses.field(default_factory=list)
    """The variables after its first visits, and after its last."""


@dataclasses.dataclass
class Reply:
    """What a worker says. The grader makes one itself for a worker that it has to stop."""

    outcome: Outcome
    fields: dict[str, Any] = dataclasses.field(default_factory=dict)
    """The answer. `Flattener` writes the values, and `read_reply` restores them."""
    shape: str = ""
    """What was returned, in words such as "a tuple of length 2"."""
    is_none: bool = False
    message: str = ""
    exception: list[str] = dataclasses.field(default_factory=list)
    """The name of the exception's class, and of those it derives from."""
    place: str = ""
    source_line: str = ""
    """The line that has a syntax error."""
    traceback: str = ""
    output: str = ""
    seconds: float = 0.0
    """CPU time, as the worker reports it. No mark depends on it."""
    reload_seconds: float = 0.0
    """The CPU time that it took to give this case a fresh state."""
    endless: bool = False
    """For a timeout: the code was stopped early, in a loop that cannot end."""
    obstacle: str = ""
    """What the grading machine refused or lacked, in words that can follow "because"."""
    stopped_by_obstacle: bool = False
    """If not, the code met the obstacle and went on."""
    other_keys: bool = False
    """Whether the answer had keys besides the wanted ones."""
    skipped: "list[Reply]" = dataclasses.field(default_factory=list)
    """The top-level statements that failed and were skipped."""
    stand_ins: list[str] = dataclasses.field(default_factory=list)
    """The display packages that are absent, and were replaced by stand-ins."""
    refused_imports: list[str] = dataclasses.field(default_factory=list)
    old_numpy_names: list[str] = dataclasses.field(default_factory=list)
    doubts: list[str] = dataclasses.field(default_factory=list)
    """What was left out as the file loaded, and could change the answers without an error."""
    main_block_matters: bool = False
    """Whether the file's `__main__` block, which was not run, sets what its functions read."""
    replacements: list[Replacement] = dataclasses.field(default_factory=list)
    unenforced: list[str] = dataclasses.field(default_factory=list)
    """What the worker's confinement does not prevent."""
    seen: Seen | None = None
    size: int = 0
    """All the bytes that the worker sent for this case, as the grader counted them."""

    @property
    def exception_name(self) -> str:
        return self.exception[0] if self.exception else ""

    def to_json(self) -> str:
        return _ENCODER.encode(self)


_ENCODER = json.JSONEncoder(default=lambda reply: {k: x for k, x in vars(reply).items() if x})


def clean(text: str) -> str:
    """Text that any encoder takes: lone surrogates are replaced."""
    return text.encode("utf-8", "replace").decode("utf-8")
