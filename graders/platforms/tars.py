"""Listing a tar archive, and reading its files, without unpacking it to disk.

`tarfile` decodes each header, but does not walk the archive: it takes a damaged header for the
end, and reads a long name of any size into memory.
"""

import tarfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import IO

from graders.platforms.compression import Unpacker, reporting_damage
from graders.platforms.entries import DOCUMENTS, LINK, Entry, archive_entry, tidied
from reference.errors import InputError

BLOCK = tarfile.BLOCKSIZE
_MAX_EXTENSION = 2**20
_MAX_NAME = 4096
_MAX_PADDING = 16 * 2**20
_MAX_HELD = 64 * 2**20
_PAX = (tarfile.XHDTYPE, tarfile.XGLTYPE, tarfile.SOLARIS_XHDTYPE)
_LONG = {tarfile.GNUTYPE_LONGNAME: b"path", tarfile.GNUTYPE_LONGLINK: b"linkpath"}
LEFT_OUT_FACTOR = 5
"""What is left out, such as a virtual environment, must be unpacked to get past it. So it has
limits too, which are this many times as high."""


@dataclass
class Allowance:
    """How much may be unpacked. It is charged from each header, before the content is read."""

    max_size: int
    max_entries: int
    size: float = 0
    entries: float = 0

    def charge(self, size: int, left_out: bool = False) -> None:
        share = 1 / LEFT_OUT_FACTOR if left_out else 1
        self.size += size * share
        self.entries += share
        if self.size > self.max_size:
            raise InputError(f"it is over {self.max_size >> 20} MiB once unpacked.")
        if self.entries > self.max_entries:
            raise InputError(f"it has over {self.max_entries:,} files and folders.")


def starts_tar(block: bytes) -> bool:
    """Whether these are the first 512 bytes of a tar archive, which may be empty."""
    try:
        return block == bytes(BLOCK) or bool(_header(block))
    except ValueError:
        return False


def list_tar(source: IO[bytes], name: str, allowance: Allowance) -> list[Entry]:
    """`source` must stay open while the entries are read."""
    contents = _Contents(source, name)
    found: dict[tuple[str, ...], Entry] = {}  # Of two members with one name, the later counts.
    with reporting_damage(name):
        for member in _members(Unpacker(source), allowance):
            entry = _entry(member, contents, found)
            allowance.charge(max(member.size, entry.size), entry.is_folder and not member.isdir())
            if not (entry.parts in found and found[entry.parts].fault):
                found[entry.parts] = entry
    return tidied(found.values())


def _entry(
    member: tarfile.TarInfo, contents: "_Contents", earlier: dict[tuple[str, ...], Entry]
) -> Entry:
    entry = archive_entry(member.name + "/" * member.isdir(), member.size, bytes)
    if entry.fault or entry.is_folder:
        return entry
    if member.islnk():  # tar writes a hard link when it is given the same file twice.
        target = archive_entry(member.linkname, 0, bytes)
        if not target.fault and (same := earlier.get(target.parts)) and same.read:
            return same.at(*entry.parts)
        return Entry(entry.parts, fault="is a link to a file that is not in the archive")
    if member.issym():
        return Entry(entry.parts, fault=LINK)
    if member.type == tarfile.GNUTYPE_SPARSE:
        return Entry(entry.parts, fault="is stored as a sparse file, so use a zip")
    if not member.isreg():
        return Entry(entry.parts, note="is a device or a pipe, and was not read")
    place = _Place(entry.parts, member.offset_data, member.size)
    if not DOCUMENTS.search(entry.name):
        contents.expected.append(place)
    return replace(entry, read=partial(contents.read, place))


def _members(stream: Unpacker, allowance: Allowance) -> Iterator[tarfile.TarInfo]:
    """Each header, with its long name. The content is skipped when the next one is asked for."""
    extended: dict[bytes, bytes] = {}
    while (block := stream.read(BLOCK)) != bytes(BLOCK):
        if not block and stream.compressed:  # The checksum shows that nothing is missing.
            return
        member = _header(block)
        if member.type in _PAX or member.type in _LONG:
            if member.size > _MAX_EXTENSION:
                raise ValueError("the header is too long")
            # Headers take far longer to read than content does.
            allowance.charge(50 * member.size, left_out=True)
            data = stream.read_exactly(_padded(member.size))[: member.size]
            if member.type in _LONG:
                extended[_LONG[member.type]] = data.partition(b"\0")[0]
            elif member.type != tarfile.XGLTYPE:
                extended.update(_pax_records(data))
            continue
        more_holes = member.type == tarfile.GNUTYPE_SPARSE and block[482]
        while more_holes:
            allowance.charge(BLOCK)
            more_holes = stream.read_exactly(BLOCK)[504]
        _extend(member, extended)
        member.offset_data, extended = stream.position, {}
        yield member
        stream.skip_to(end := member.offset_data + _padded(member.size))
        if stream.position < end:
            raise EOFError
    stream.skip_to(stream.position + _MAX_PADDING)  # The checksum is tested at the very end.


def _header(block: bytes) -> tarfile.TarInfo:
    try:
        member = tarfile.TarInfo.frombuf(block, "utf-8", "replace")
    except tarfile.TarError as error:
        raise ValueError(str(error)) from None
    if member.size < 0:
        raise ValueError("the size is negative")
    return member


def _pax_records(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The records that we use. Each is "LENGTH KEY=VALUE\\n", and LENGTH counts all of that."""
    start = 0
    while start < len(data) and data[start]:
        space = data.index(b" ", start, start + 20)
        if (end := start + int(data[start:space])) <= space:
            raise ValueError("the record is too short")
        key, _, value = data[space + 1 : end - 1].partition(b"=")
        if key in (b"path", b"linkpath", b"size", b"GNU.sparse.name", b"GNU.sparse.size"):
            yield key, value
        start = end


def _extend(member: tarfile.TarInfo, extended: dict[bytes, bytes]) -> None:
    if any(len(value) > _MAX_NAME for value in extended.values()):
        raise ValueError("the name is too long")
    texts = {key: value.decode("utf-8", "replace") for key, value in extended.items()}
    member.name = texts.get(b"GNU.sparse.name") or texts.get(b"path", member.name)
    member.linkname = texts.get(b"linkpath", member.linkname)
    member.size = int(texts.get(b"size", member.size))
    if member.size < 0:
        raise ValueError("the size is negative")
    if any(key.startswith(b"GNU.sparse") for key in texts):
        member.type = tarfile.GNUTYPE_SPARSE
    if member.isdir() or member.islnk() or member.issym() or member.isdev():
        member.size = 0  # No content follows these, whatever the header says.


def _padded(size: int) -> int:
    return size + -size % BLOCK


@dataclass(frozen=True, order=True)
class _Place:
    parts: tuple[str, ...]
    offset: int
    size: int


class _Contents:
    """Reads the files of an archive.

    A compressed archive can only be read from its start. Files are asked for in order of name, so
    each pass also keeps those whose names come next.
    """

    def __init__(self, source: IO[bytes], name: str) -> None:
        self._source, self._name = source, name
        self.expected: list[_Place] = []
        self._held: dict[_Place, bytes] = {}

    def read(self, place: _Place) -> bytes:
        if place not in self._held:
            self._held = {}
            with reporting_damage(self._name):
                stream = Unpacker(self._source)
                batch = self._batch(place) if stream.compressed else [place]
                for each in sorted(batch, key=lambda x: x.offset):
                    stream.skip_to(each.offset)
                    self._held[each] = stream.read_exactly(each.size)
        return self._held[place]

    def _batch(self, first: _Place) -> list[_Place]:
        batch, room = [first], _MAX_HELD - first.size
        for place in sorted(self.expected, key=lambda x: (x < first, x.parts)):
            if place != first and place.size <= room:
                batch.append(place)
                room -= place.size
        return batch
