"""Gradescope: numbered folders, and a file beside them that says whose each is."""

import base64
import re
from collections.abc import Iterator

import yaml

from graders.intake.entries import Entry
from graders.intake.people import people_in
from graders.intake.platforms.base import Delivery, Listing, renamed
from graders.intake.times import read_time
from graders.results import Origin
from problem_bank.tables import Table, clean
from reference.errors import InputError

_MAX_METADATA = 256 * 2**20
_METADATA = ("submission_metadata.yml", "submission_metadata.yaml", "submission_metadata.csv")
_FOLDER = re.compile(r"submission_\d+")
_NOBODY = "The download does not say whose this is."


def gradescope(listing: Listing) -> list[Delivery]:
    sheets = [listing.pop(name)[0] for name in _METADATA if name in listing]
    if not sheets:
        return []
    owners = list(_owners(sheets[0]))
    folders = {name: renamed(listing.pop(name, []), None) for name in dict(owners)}
    deliveries = [
        Delivery(origin.sid or origin.email or name, folders[name], origin, name)
        for name, origin in owners
    ]
    for name in list(filter(_FOLDER.fullmatch, listing)):
        entries = renamed(listing.pop(name), None)
        deliveries.append(Delivery(name, entries, Origin("gradescope"), flag=_NOBODY))
    return _apart(deliveries)


def _apart(deliveries: list[Delivery]) -> list[Delivery]:
    """Two people with one student number, such as a placeholder, go by their addresses."""
    addresses: dict[str, set[str]] = {}
    for delivery in deliveries:
        addresses.setdefault(delivery.id, set()).add(delivery.origin.email.casefold())
    for delivery in deliveries:
        if len(addresses[delivery.id] - {""}) > 1:
            delivery.flag = f"Another student has the same number, {delivery.id}."
            delivery.id = delivery.origin.email or delivery.attempt
    return deliveries


def _owners(sheet: Entry) -> Iterator[tuple[str, Origin]]:
    try:
        if not sheet.read or sheet.fault or sheet.size > _MAX_METADATA:
            raise ValueError
        yield from (_from_csv if sheet.name.endswith(".csv") else _from_yaml)(sheet.read())
    except (yaml.YAMLError, ValueError, RecursionError):
        cure = "Export the submissions again."
        raise InputError(f"{sheet.name}, which names the students, is unreadable. {cure}") from None


def _from_yaml(data: bytes) -> Iterator[tuple[str, Origin]]:
    """Read as nodes, so that a student number such as 0123 stays as it is written."""
    text = "\n".join(_needed_lines(data.decode("utf-8-sig", "replace")))
    for name, node in _fields(yaml.compose(text, yaml.SafeLoader)).items():
        record = _fields(node)
        submitted, group = read_time(_scalar(record.get("created_at"))), record.get("submitters")
        for member in map(_fields, group.value if isinstance(group, yaml.SequenceNode) else []):
            person, email, sid = (_scalar(member.get(key)) for key in ("name", "email", "sid"))
            yield name, Origin("gradescope", person, email, sid=sid, submitted=submitted)


def _needed_lines(text: str) -> Iterator[str]:
    """Without the results and history, which are nearly all of it, or stray document marks."""
    needed = True
    for line in text.replace("\r\n", "\n").split("\n"):
        if re.match(r"[^\s'\"]|['\"].*:$|  ['\"]?:\w", line):
            needed = not line.startswith(("  :results:", "  :history:"))
        if needed and line.rstrip() not in ("---", "..."):
            yield line


def _fields(node: yaml.Node | None) -> dict[str, yaml.Node]:
    pairs = node.value if isinstance(node, yaml.MappingNode) else []
    return {_scalar(key).removeprefix(":"): value for key, value in pairs}


def _scalar(node: yaml.Node | None) -> str:
    if not isinstance(node, yaml.ScalarNode) or node.tag.endswith(":null"):
        return ""
    if node.tag.endswith("binary"):
        return base64.b64decode(node.value).decode("utf-8", "replace")
    return str(node.value).strip()


def _from_csv(data: bytes) -> Iterator[tuple[str, Origin]]:
    table = Table.parse(data)
    header = [clean(cell).lower() for cell in table.rows[table.header]]
    for person in people_in(table):
        row = dict(zip(header, map(clean, table.rows[person.row])))
        if number := row.get("submission id"):
            time = read_time(row.get("submission time", ""))
            origin = Origin("gradescope", person.name, person.email, sid=person.sid, submitted=time)
            yield f"submission_{number}", origin
