"""Reading Gradescope's submission_metadata.json. Any part of it may be missing."""

import json
import math
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from graders.adjusting.late import Lateness, lateness
from graders.results import LatePolicy, Origin
from problem_bank.files import read_text
from reference.errors import InputError


class Metadata(NamedTuple):
    student: str
    submitted: str
    total_points: float | None
    extensions: tuple[str, ...]
    """The students' own due dates, where they differ from the assignment's."""

    def lateness(self, policy: LatePolicy | None) -> Lateness:
        origin = Origin("gradescope", submitted=self.submitted)
        found = [lateness(policy, origin)]
        for due in self.extensions:
            with suppress(InputError):
                found.append(lateness(policy, origin, due))
        return min(found, key=lambda each: each.lost)


def read_metadata(path: Path) -> Metadata:
    try:
        data = json.loads(read_text(path))
    except (InputError, ValueError, RecursionError):
        data = {}
    listed, assignment = _part(data, "users"), _part(data, "assignment")
    users = listed if isinstance(listed, list) else []
    ids = [_text(user, "sid") or _text(user, "email") for user in users]
    # A group gets the same problems whichever of its members uploads.
    student = min(filter(None, ids), default="student")
    dates = (_text(_part(user, "assignment"), "due_date") for user in users)
    extensions = tuple(due for due in dates if due not in ("", _text(assignment, "due_date")))
    return Metadata(student, _text(data, "created_at"), _total(assignment), extensions)


def _total(assignment: object) -> float | None:
    with suppress(ValueError):
        if 0 < (total := float(_text(assignment, "total_points"))) < math.inf:
            return total
    return None


def _part(data: object, key: str) -> object:
    return data.get(key) if isinstance(data, dict) else None


def _text(data: object, key: str) -> str:
    value = _part(data, key)
    return "" if value is None else str(value).strip()
