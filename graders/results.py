"""What a grading run found: the records of results.json. Exact numbers are ints or strings."""

from typing import Any, Literal

from msgspec import Struct, field

FORMAT = 1
ConfinementMode = Literal["auto", "strict", "off"]
Scoring = Literal["share", "all-or-nothing", "worst-case"]
UNTRIED = ("not-run", "unjudged")
"""The outcomes that do not show whether the code can solve the problem."""


class Check(Struct, omit_defaults=True):
    """One condition of a proof, with the student's numbers."""

    subject: str
    """Such as "row 2"."""
    needs: str
    """Such as "x1 + x2 <= 1"."""
    found: str
    """Such as "x gives 2"."""
    holds: bool


class CaseResult(Struct, omit_defaults=True):
    problem: str
    """The id of one of the task's `problems`."""
    outcome: str
    """passed, partial, wrong, malformed, error, timeout, memory, crash, not-run or unjudged."""
    score: float
    max_score: float
    message: str
    parts: dict[str, bool] = {}
    """Which parts of the credit were earned. This and the rest are empty for a passed case."""
    answer: dict[str, str] = {}
    """What the student returned, as text, field by field."""
    checks: list[Check] = []
    output: str = ""
    traceback: str = ""
    vectors: dict[str, list[int | str]] = {}
    """The short vectors of the answer (such as x, ray or flow) as numbers, for pictures."""
    skill: str = ""
    own_score: float | None = None
    """What the case earned by itself, if another case of its skill has lowered `score`."""
    instance: "ProblemRecord | None" = None
    """Of a sweep that lost points: the instance that the rest describes. It may be hidden."""


class ProblemRecord(Struct, omit_defaults=True):
    """A case as it was handed to students."""

    id: str
    lp: dict[str, Any]
    """In matrix form, so that `LP(**lp)` reads it."""
    expected: dict[str, str]
    """One right answer, as text, field by field."""
    title: str = ""
    tags: list[str] = []
    hidden: bool = False
    """If so, a student may see only the mark: not the problem, and not their run on it."""
    given: dict[str, str] = {}
    """What was handed over besides the LP, as text."""
    model: str = ""
    data: dict[str, Any] = {}
    """The model's own data, such as a graph, if the problem comes from one."""
    instances: int = 0
    """If the case is a sweep: how many it has. The rest then describes the smallest."""


class Example(Struct, omit_defaults=True):
    """A small problem on which the student's code fails. All of it is safe for the student."""

    problem: ProblemRecord
    result: CaseResult
    reproduce: str = ""
    """Lines of Python to paste under the student's code."""


class Diagnosis(Struct, omit_defaults=True):
    """A likely cause of lost points. All of it is safe for the student."""

    code: str
    """The same for all students with this mistake."""
    title: str
    evidence: str
    advice: str
    example: Example | None = None
    """A problem that shows this fault and no other. Results of earlier releases have none."""


class Suspect(Struct, omit_defaults=True):
    """Lines of a student's file that are likely at fault. All of it is safe for the student."""

    file: str
    """One of the submission's `sources`. A notebook is there as a Python file."""
    first: int
    last: int
    likeliest: list[int] = []
    """The lines among them that the evidence is about."""
    place: str = ""
    """Such as "hw.py, lines 20 to 23" or "code cell 3 of hw.ipynb, lines 2 to 5"."""
    cell_start: int = 0
    """In a notebook, subtract this from a line's number for its number in the cell."""
    source: list[str] = []
    """The text of each line."""
    evidence: str = ""
    values: list[str] = []
    """Sentences that give the variables there, as the code ran on the task's `example`."""


class Fix(Struct, omit_defaults=True):
    """One edit to a student's code, and what the task would earn with it. For the instructor."""

    file: str
    line: int
    place: str
    old: str
    new: str
    """The whole lines from `line` on, before and after the edit."""
    score: float
    swept: int = 0
    """How many further problems it then passed. 0 for a mended syntax error with other faults."""


class Feedback(Struct):
    """What explains a task's lost points. It is stored as fields of the task."""

    example: Example | None = None
    diagnoses: list[Diagnosis] = []
    suspects: list[Suspect] = []


class SkillResult(Struct):
    name: str
    score: float
    max_score: float
    scoring: Scoring = "share"


class TaskResult(Struct):
    id: str
    score: float
    max_score: float
    counterexample: dict[str, Any] | None
    cases: list[CaseResult]
    """In the order of the task's `problems`."""
    error: str = ""
    """Why nothing could be run, such as a syntax error with its line. Safe for the student."""
    problems: list[ProblemRecord] = []
    """The problems that were generated only for this student."""
    example: Example | None = None
    """The `counterexample`, with the student's run on it."""
    diagnoses: list[Diagnosis] = []
    raw_score: float | None = None
    """What the code earned, if `score` has been adjusted."""
    dropped: list[str] = []
    """The problems whose cases do not count."""
    review: str = ""
    """Why the lost points may be the grader's fault. Safe for the student."""
    skills: list[SkillResult] = []
    """After dropped problems, but not after a score that the instructor has set."""
    suspects: list[Suspect] = []
    """At most three, likeliest first. Students see them if the task has `line_hints`."""
    fix: Fix | None = None


class Origin(Struct, omit_defaults=True):
    """Who handed a submission in, and when, as far as the download or the roster says."""

    platform: str = ""
    """canvas, moodle, blackboard, brightspace, gradescope or github."""
    name: str = ""
    email: str = ""
    username: str = ""
    sid: str = ""
    """The institution's number for the student."""
    submitted: str = ""
    """ISO 8601, with an offset only where the platform gives one."""
    late: bool = False
    """Whether the platform calls it late. It may not say how late."""
    missing: bool = False
    """On the roster, with nothing handed in."""


class Adjustment(Struct, omit_defaults=True):
    """One step from the earned mark to the final one. Only `flag` is not for the student."""

    kind: str
    """dropped, score, comment, extension or late."""
    text: str
    task: str = ""
    before: float | None = None
    after: float | None = None
    flag: str = ""


class SubmissionResult(Struct):
    id: str
    score: float
    max_score: float
    tasks: list[TaskResult]
    notes: list[str] = []
    """What a person should know about this submission. Safe for the student."""
    flags: list[str] = []
    """Why a person should look at it. Only for the instructor."""
    sources: dict[str, str] = {}
    """The text of its code or answer files, cut if long. Only for the instructor."""
    origin: Origin = field(default_factory=Origin)
    raw_score: float | None = None
    """What the code earned, if there are adjustments. `score` is the final mark."""
    adjustments: list[Adjustment] = []


class TaskRecord(Struct):
    id: str
    kind: str
    call: str
    points: float
    credit: dict[str, float]
    timeout: float
    tolerance: float
    problems: list[ProblemRecord]
    line_hints: bool = True


class LatePolicy(Struct, frozen=True, omit_defaults=True):
    """The assignment's `late`, as typed."""

    due: str
    zone: str = ""
    grace: str = ""
    penalty: str = ""
    per: Literal["day", "hour", "once"] = "day"
    cap: str = ""
    cutoff: str = ""


class Change(Struct, omit_defaults=True):
    score: float | None = None
    reason: str = ""
    comment: str = ""


class StudentChange(Change, omit_defaults=True):
    extension: str = ""
    submitted: str = ""
    tasks: dict[str, Change] = {}


class Overrides(Struct, omit_defaults=True):
    """The keys of overrides.yaml."""

    format: int = 1
    students: dict[str, StudentChange] = {}
    dropped: dict[str, dict[str, str]] = {}
    """The reason for each, by task and then by problem."""


class Results(Struct):
    format: int
    submissions: list[SubmissionResult]
    title: str = ""
    tasks: list[TaskRecord] = []
    late: LatePolicy | None = None
    overrides: Overrides = field(default_factory=Overrides)
    """The overrides that are already applied to the scores."""
    warnings: list[str] = []
    """What the late policy or the overrides left in doubt. Only for the instructor."""
    unenforced: list[str] = []
    """What confinement did not prevent, on any of the grading machines."""


class PublicCase(Struct, frozen=True):
    """One case of a student's own check. It is never stored."""

    task: str
    problem: ProblemRecord
    result: CaseResult

    @property
    def passed(self) -> bool:
        return self.result.outcome == "passed"

    @property
    def message(self) -> str:
        return self.result.message

    def __str__(self) -> str:
        return f"{self.task}/{self.problem.id}"


class TaskCheck(Struct):
    """One task's public cases. Of the hidden ones it has only the number."""

    id: str
    points: float
    cases: list[PublicCase]
    hidden: int = 0
    sample: bool = False
    """Whether a sample replaced the per-student problems."""
    marked: bool = True
    """If not, a case passes by having an answer."""
    error: str = ""
    example: Example | None = None
    diagnoses: list[Diagnosis] = []
    notes: list[str] = []
    review: str = ""
    hidden_points: float = 0
    skills: list[SkillResult] = []
    suspects: list[Suspect] = []
    kind: str = ""


def unenforced_words(unenforced: list[str]) -> str:
    return f"Not enforced: student code is not kept from {'; '.join(unenforced)}."
