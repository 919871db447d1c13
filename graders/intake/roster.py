"""Linking submissions to the people in a sheet, with no guess between two."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from graders.intake.people import Person
from graders.intake.submission import Submission
from graders.intake.times import read_time
from graders.results import Origin

# These number students for themselves, so that an id which equals a student number is chance.
_OWN_NUMBERS = ("canvas", "moodle", "brightspace")


@dataclass
class Matching:
    people: dict[str, Person] = field(default_factory=dict)
    """By submission id. No person is here twice."""
    unclear: dict[str, list[Person]] = field(default_factory=dict)
    """Submissions that fit several people, or a person whom another fits too."""
    unknown: list[str] = field(default_factory=list)
    """Submissions that fit nobody."""
    absent: list[Person] = field(default_factory=list)
    """People whom no submission fits."""


def match(students: Mapping[str, Origin], people: Sequence[Person]) -> Matching:
    """Link {submission id: origin} to people: by id, then address or number, and last by name."""
    result = Matching()
    for theirs, ours in _KEYS:
        index: dict[str, list[Person]] = defaultdict(list)
        for person in people:
            for key in {key.casefold() for key in theirs(person) if key}:
                index[key].append(person)
        fits: dict[str, list[Person]] = {}
        for student, origin in students.items():
            if student not in result.people and student not in result.unclear:
                found = [x for key in ours(student, origin) for x in index.get(key.casefold(), [])]
                weak = theirs is _names
                if found := [x for x in found if not (weak and _differ(student, origin, x))]:
                    fits[student] = list(dict.fromkeys(found))
        _settle(fits, result)
    result.unknown = [x for x in students if x not in result.people and x not in result.unclear]
    seen = {*result.people.values(), *(x for some in result.unclear.values() for x in some)}
    result.absent = [person for person in people if person not in seen]
    return result


def _settle(fits: dict[str, list[Person]], result: Matching) -> None:
    claims: dict[Person, int] = defaultdict(int, dict.fromkeys(result.people.values(), 1))
    for person in (person for found in fits.values() for person in found):
        claims[person] += 1
    for student, found in fits.items():
        if len(found) == 1 and claims[found[0]] == 1:
            result.people[student] = found[0]
        else:
            result.unclear[student] = found


def _differ(student: str, origin: Origin, person: Person) -> bool:
    """That these are known to be two people, whatever their names."""
    if person.platform and person.platform == origin.platform:
        return person.id != student
    ours, theirs = origin.sid.lstrip("0").casefold(), person.sid.lstrip("0").casefold()
    return bool(ours and theirs and ours != theirs)


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.findall(r"[^\W_]+", "".join(x for x in letters if not unicodedata.combining(x)))


def _names(person: Person) -> Iterator[str]:
    """With the family name at either end and no spaces, since Canvas drops them."""
    words = _words(person.name)
    for cut in range(len(words)):
        for before in {"", "".join(_words(person.username)), "".join(_words(person.sid))}:
            yield before + "".join(words[cut:] + words[:cut])


def _general(student: str, origin: Origin) -> list[str]:
    own = [] if origin.platform in _OWN_NUMBERS else [student]
    return [*own, origin.sid, origin.username, origin.email]


def _any(person: Person) -> list[str]:
    return [person.id * (not person.platform), person.sid, person.username, person.email]


def _loose(keys: list[str]) -> list[str]:
    """As a spreadsheet leaves a number, and as an address is often shortened."""
    return [key.lstrip("0") if key.isdigit() else key.partition("@")[0] for key in keys]


def _own(student: str, origin: Origin) -> list[str]:
    return [f":{student}", f"{origin.platform}:{student}"] + [
        f"{platform}:{student}" for platform in _OWN_NUMBERS if not origin.platform
    ]


_KEYS: list[
    tuple[Callable[[Person], list[str] | Iterator[str]], Callable[[str, Origin], list[str]]]
] = [
    (lambda person: [f"{person.platform}:{person.id}"], _own),
    (lambda person: [person.email], lambda student, origin: [origin.email, student]),
    (_any, _general),
    (lambda person: [person.repository], lambda student, _: [student]),
    (lambda person: _loose(_any(person)), lambda *student: _loose(_general(*student))),
    (_names, lambda student, origin: ["".join(_words(origin.name or student))]),
]


def apply_roster(submissions: list[Submission], people: Sequence[Person]) -> list[Submission]:
    """The submissions with what the roster says of them, and one more for each who is missing."""
    matching = match({x.id: x.origin for x in submissions}, people)
    for submission in submissions:
        if person := matching.people.get(submission.id):
            _fill(submission, person)
        elif found := matching.unclear.get(submission.id):
            whom = " or ".join(f"{x.label} (line {x.line})" for x in found[:5])
            cure = f"Put {submission.id} in the id column of the right row."
            if len(found) == 1:
                cure = "Another submission could be theirs too."
            submission.flags.append(f"On the roster, this could be {whom}. {cure}")
        else:
            submission.flags.append("This student is not on the roster.")
    platform = next((x.origin.platform for x in submissions if x.origin.platform), "")
    taken, missing = {x.id.casefold() for x in submissions}, []
    for person in matching.absent:
        usual = {"blackboard": person.username, "github": person.username, "gradescope": person.sid}
        name = usual.get(platform) or person.label
        if name.casefold() in taken:
            name = f"{name} (line {person.line})"
        taken.add(name.casefold())
        origin = Origin(platform, missing=True)
        missing.append(Submission(name, error="Nothing was handed in.", origin=origin))
        _fill(missing[-1], person)
    return submissions + missing


def _fill(submission: Submission, person: Person) -> None:
    origin = submission.origin
    other = "" if person.platform or person.id.casefold() == submission.id.casefold() else person.id
    origin.name = person.name or origin.name
    origin.email = origin.email or person.email
    origin.username = origin.username or person.username
    origin.sid = origin.sid or person.sid or other
    if not origin.missing:
        origin.submitted = origin.submitted or read_time(person.submitted)
