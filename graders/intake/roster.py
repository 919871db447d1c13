"""Matching submissions to the people in a sheet. It never guesses between two people."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from graders.intake.submission import Submission
from graders.platforms.registry import GRADEBOOKS, PLATFORMS
from graders.platforms.sheets import Person, comparable_id, read_class_list
from graders.platforms.times import iso_time
from graders.results import Origin
from problem_bank.files import FilePath
from problem_bank.tables import Table

# The account with which an instructor tries out a course is never reported as absent.
_TEST_STUDENT = re.compile(r"(?i)test student|student, test")


def read_roster(path: FilePath) -> list[Person]:
    return read_class_list(Table.read(path), GRADEBOOKS.values()).people


@dataclass
class Matching:
    people: dict[str, Person] = field(default_factory=dict)
    """By submission id. No person is here twice."""
    unclear: dict[str, list[Person]] = field(default_factory=dict)
    """Submissions that fit several people, or the same person as another submission."""
    absent: list[Person] = field(default_factory=list)
    """People whom no submission fits."""


def match(students: Mapping[str, Origin], people: Sequence[Person]) -> Matching:
    """Link {submission id: origin} to people: by id, then address or number, and last by name."""
    result = Matching()
    for person_keys, submission_keys in _ROUNDS:
        index: dict[str, list[Person]] = defaultdict(list)
        for person in people:
            for key in {key.casefold() for key in person_keys(person) if key}:
                index[key].append(person)
        fits: dict[str, list[Person]] = {}
        for student, origin in students.items():
            if student not in result.people and student not in result.unclear:
                keys = submission_keys(student, origin)
                found = [person for key in keys for person in index.get(key.casefold(), [])]
                if person_keys is _names:
                    found = [person for person in found if not _differ(student, origin, person)]
                if found:
                    fits[student] = list(dict.fromkeys(found))
        _accept_unique(fits, result)
    seen = {*result.people.values(), *(x for some in result.unclear.values() for x in some)}
    result.absent = [x for x in people if x not in seen and not _TEST_STUDENT.fullmatch(x.name)]
    return result


def _accept_unique(fits: dict[str, list[Person]], result: Matching) -> None:
    claims = Counter([*result.people.values(), *(x for found in fits.values() for x in found)])
    for student, found in fits.items():
        if len(found) == 1 and claims[found[0]] == 1:
            result.people[student] = found[0]
        else:
            result.unclear[student] = found


def _differ(student: str, origin: Origin, person: Person) -> bool:
    """Whether their ids show that these are two people, even if they have the same name."""
    if person.platform and person.platform == origin.platform:
        return person.id != student
    ours, theirs = origin.sid.lstrip("0").casefold(), person.sid.lstrip("0").casefold()
    return bool(ours and theirs and ours != theirs)


def without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", without_accents(name))


def _names(person: Person) -> list[str]:
    """The ways a download may write the name: without spaces, and the family name at either end."""
    words = _words(person.name)
    prefixes = {"", "".join(_words(person.username)), "".join(_words(person.sid))}
    return [x + "".join(words[k:] + words[:k]) for k in range(len(words)) for x in prefixes]


def _platform_ids(student: str, origin: Origin) -> list[str]:
    """Work that comes from no platform may be named with the id of any platform."""
    platforms = [origin.platform] if origin.platform else list(PLATFORMS)
    return [f"{platform}:{student}" for platform in ("", *platforms)]


def _submission_ids(student: str, origin: Origin) -> list[str]:
    """A platform's own number is left out, because it can equal a student number by chance."""
    ids, platform = [origin.sid, origin.username, origin.email], PLATFORMS.get(origin.platform)
    return ids if platform and platform.id_field == "id" else [student, *ids]


def _person_ids(person: Person) -> list[str]:
    return ["" if person.platform else person.id, person.sid, person.username, person.email]


def _loose(ids: list[str]) -> list[str]:
    """Ids without a number's format and leading zeros, and addresses without their domain."""
    return [comparable_id(each).partition("@")[0] for each in ids]


# The rounds of matching, most certain first. Each gives the keys of a person and of a submission.
_ROUNDS: list[tuple[Callable[[Person], list[str]], Callable[[str, Origin], list[str]]]] = [
    (lambda person: [f"{person.platform}:{person.id}"], _platform_ids),
    (lambda person: [person.email], lambda student, origin: [origin.email, student]),
    (_person_ids, _submission_ids),
    (lambda person: [person.repository], lambda student, _: [student]),
    (lambda person: _loose(_person_ids(person)), lambda *who: _loose(_submission_ids(*who))),
    (_names, lambda student, origin: ["".join(_words(origin.name or student))]),
]


def apply_roster(submissions: list[Submission], people: Sequence[Person]) -> list[Submission]:
    """Add the roster's details to the submissions, and an empty one for each missing student."""
    matching = match({x.id: x.origin for x in submissions}, people)
    for submission in submissions:
        if person := matching.people.get(submission.id):
            _add_details(submission, person)
        elif found := matching.unclear.get(submission.id):
            whom = " or ".join(f"{x.label} (line {x.line})" for x in found[:5])
            cure = f"Put {submission.id} in the id column of the right row."
            if len(found) == 1:
                cure = "Another submission could be theirs too."
            submission.flags.append(f"On the roster, this could be {whom}. {cure}")
        else:
            submission.flags.append("This student is not on the roster.")
    platform = next((x.origin.platform for x in submissions if x.origin.platform), "")
    id_field = PLATFORMS[platform].id_field if platform in PLATFORMS else "id"
    taken, missing = {x.id.casefold() for x in submissions}, []
    for person in matching.absent:
        name = getattr(person, id_field) or person.label
        if name.casefold() in taken:
            name = f"{name} (line {person.line})"
        taken.add(name.casefold())
        origin = Origin(platform, missing=True)
        missing.append(Submission(name, error="Nothing was handed in.", origin=origin))
        _add_details(missing[-1], person)
    return submissions + missing


def _add_details(submission: Submission, person: Person) -> None:
    origin = submission.origin
    other = "" if person.platform or person.id.casefold() == submission.id.casefold() else person.id
    origin.name = person.name or origin.name
    origin.email = origin.email or person.email
    origin.username = origin.username or person.username
    origin.sid = origin.sid or person.sid or other
    if not origin.missing:
        origin.submitted = origin.submitted or iso_time(person.submitted)
