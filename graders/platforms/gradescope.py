"""Gradescope. A download has numbered folders, and a file that names the owner of each."""

import base64
import re
from collections.abc import Iterator

import yaml

from graders.platforms.base import Platform, Upload, find_columns
from graders.platforms.entries import Entry, Listing, renamed
from graders.platforms.sheets import read_class_list, repair_id
from graders.platforms.times import iso_time
from graders.results import Origin
from problem_bank.tables import Table
from reference.errors import InputError

_MAX_METADATA = 256 * 2**20
_METADATA = ("submission_metadata.yml", "submission_metadata.yaml", "submission_metadata.csv")
_FOLDER = re.compile(r"submission_\d+")
_NOBODY = "The download does not say whose this is."


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    sheets = [listing.pop(name)[0] for name in _METADATA if name in listing]
    if not sheets:
        return []
    owners = list(_owners(sheets[0]))
    folders = {name: renamed(listing.pop(name, [])) for name in dict(owners)}
    uploads = [
        Upload(origin.sid or origin.email or name, folders[name], origin, name)
        for name, origin in owners
    ]
    for name in list(filter(_FOLDER.fullmatch, listing)):
        entries = renamed(listing.pop(name))
        uploads.append(Upload(name, entries, Origin("gradescope"), flag=_NOBODY))
    return _separate_shared_numbers(uploads)


def _separate_shared_numbers(uploads: list[Upload]) -> list[Upload]:
    """Use the e-mail address as the id where two people have the same student number."""
    addresses: dict[str, set[str]] = {}
    for upload in uploads:
        addresses.setdefault(upload.id, set()).add(upload.origin.email.casefold())
    for upload in uploads:
        if len(addresses[upload.id] - {""}) > 1:
            upload.flag = f"Another student has the same number, {upload.id}."
            upload.id = upload.origin.email or upload.attempt
    return uploads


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
        submitted, group = iso_time(_scalar(record.get("created_at"))), record.get("submitters")
        for member in map(_fields, group.value if isinstance(group, yaml.SequenceNode) else []):
            person, email, sid = (_scalar(member.get(key)) for key in ("name", "email", "sid"))
            yield name, Origin("gradescope", person, email, sid=sid, submitted=submitted)


def _needed_lines(text: str) -> Iterator[str]:
    """Skip the results and the history, which are large, and any stray "---" or "..." line."""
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
    sheet = read_class_list(Table.parse(data))
    columns = find_columns(sheet.rows[0], number="Submission ID", time="Submission Time")
    for person in sheet.people:
        cells = {role: sheet.rows[person.row][index] for role, index in columns.items()}
        if number := cells.get("number"):
            time = iso_time(cells.get("time", ""))
            origin = Origin("gradescope", person.name, person.email, sid=person.sid, submitted=time)
            yield f"submission_{repair_id(number)}", origin


PLATFORM = Platform("gradescope", "Gradescope", take_uploads, id_field="sid")
