"""Listing the files of a folder or a zip, without reading them or unpacking them to disk."""

import os
import re
import stat
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import IO

from reference.errors import InputError

MAX_DEPTH = 20
DOCUMENTS = re.compile(
    r"(?i)\.(pdf|docx?|pptx?|od[tp]|rtf|pages|html?|e?ps|png|jpe?g|gif|bmp|tiff?|heic|webp|svg"
    r"|mp[34]|mov|avi|mkv|wav|exe|dll|so|dylib|pyc|whl)$"
)
"""The names of files that are never read."""
LINK = "is a symbolic link in an archive"
_JUNK = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "icon\r"}
_INSTALLED = {"venv", "node_modules", "site-packages"}
_BESIDE_VENV_MARK = ("pyvenv.cfg", "bin", "Scripts", "lib64", "include", "Include", "share", "etc")
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError)
_UNUSABLE = (*_DAMAGE, ValueError, RuntimeError, OverflowError)


@dataclass(frozen=True)
class Entry:
    """A file or a folder. `parts` is its path, and `packed` says that it is in an archive."""

    parts: tuple[str, ...]
    size: int = 0
    read: Callable[[], bytes] | None = None
    """None for a folder, and for a file that must not be read."""
    fault: str = ""
    """Why the whole submission that holds this entry is refused."""
    note: str = ""
    """Why this one entry is left out."""
    packed: bool = False

    @property
    def name(self) -> str:
        return "/".join(self.parts)

    @property
    def is_folder(self) -> bool:
        return not (self.read or self.fault or self.note)

    def at(self, *parts: str) -> "Entry":
        """The same entry with another path."""
        return replace(self, parts=parts)

    def read_if_small(self, limit: int) -> bytes:
        """The content, or nothing if it is over `limit` bytes or cannot be read."""
        try:
            return self.read() if self.read and not self.fault and self.size <= limit else b""
        except InputError:
            return b""


Listing = dict[str, list[Entry]]
"""The entries of a download, grouped by the first part of their path."""


def matching_names(listing: Listing, pattern: re.Pattern[str]) -> list[re.Match[str]]:
    return [found for top in listing if (found := pattern.fullmatch(top))]


def renamed(entries: list[Entry], name: str | None = None) -> list[Entry]:
    """Replace the first part of each path by `name`. With no name, remove the top folder."""
    if name:
        return [entry.at(name, *entry.parts[1:]) for entry in entries]
    return [entry.at(*entry.parts[1:] or entry.parts) for entry in entries]


def is_junk(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _JUNK | _INSTALLED


def list_path(path: Path, skip: frozenset[Path] = frozenset(), follow: bool = True) -> list[Entry]:
    """List a file, or everything in a folder. Only links at the top level can be followed."""
    try:
        tops = _children(path) if path.is_dir() else [path]
    except OSError as error:
        raise InputError(f"cannot read this folder: {error.strerror}.", path) from None
    places = {top.name: Path(os.path.realpath(top)) if follow else top for top in tops}
    return [entry for name, place in places.items() for entry in _walk(place, (name,), skip)]


def _children(folder: Path) -> list[Path]:
    return sorted(x for x in folder.iterdir() if not is_junk(x.name))


def _walk(path: Path, parts: tuple[str, ...], skip: frozenset[Path]) -> Iterator[Entry]:
    if path in skip:
        return
    try:
        status = path.lstat()
        if stat.S_ISREG(status.st_mode):
            yield Entry(parts, status.st_size, partial(_read_file, path, status.st_size))
        elif stat.S_ISLNK(status.st_mode) or getattr(status, "st_reparse_tag", 0) == 0xA0000003:
            yield Entry(parts, note="is a symbolic link, which was not followed")  # Or a junction.
        elif not stat.S_ISDIR(status.st_mode):
            yield Entry(parts, note="is a device or a pipe, and was not read")
        elif len(parts) > MAX_DEPTH:
            yield Entry(parts, fault=f"is over {MAX_DEPTH} folders deep")
        elif not (path / "pyvenv.cfg").exists() or len(parts) == 1:
            yield Entry(parts)
            for child in _children(path):
                yield from _walk(child, (*parts, child.name), skip)
    except OSError as error:
        yield Entry(parts, fault=f"cannot be read ({error.strerror})")


def _read_file(path: Path, size: int) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(size)
    except OSError as error:
        raise InputError(f"{path.name} cannot be read ({error.strerror}).") from None


def open_zip(source: Path | IO[bytes], name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except _UNUSABLE:
        raise InputError(f"{name} is damaged, or is not a zip. Make or fetch it again.") from None


def list_zip(archive: zipfile.ZipFile) -> list[Entry]:
    return tidied(
        archive_entry(_member_name(x), x.file_size, partial(_read_member, archive, x), _fault(x))
        for x in archive.infolist()
    )


def archive_entry(name: str, size: int, read: Callable[[], bytes], fault: str = "") -> Entry:
    """A member of any archive. One that is left out becomes the folder that holds it."""
    name = name.replace("\\", "/")
    steps = [part for part in re.sub(r"^[A-Za-z]:(?=/)", "", name).split("/") if part]
    parts = tuple(part for part in steps if part not in (".", ".."))
    junk = next((k for k, part in enumerate(parts) if is_junk(part)), None)
    if ".." in steps or (parts and re.match(r"/|[A-Za-z]:/", name)):
        return Entry(parts or ("_",), fault="has a path that leads out of the archive")
    if junk is not None or name.endswith("/"):
        return Entry(parts[:junk])
    if len(parts) > MAX_DEPTH + 1:
        fault = fault or f"is over {MAX_DEPTH} folders deep"
    return Entry(parts, size, read, fault, packed=True)


def tidied(entries: Iterable[Entry]) -> list[Entry]:
    """An archive's entries in order of name, without those of virtual environments."""
    named = sorted((entry for entry in entries if entry.parts), key=lambda entry: entry.parts)
    installed: set[tuple[str, ...]] = set()
    for parts in (entry.parts for entry in named):
        if parts[-1] == "pyvenv.cfg":  # After `python -m venv .`, the work is in this folder too.
            installed.update((*parts[:-1], name) for name in _BESIDE_VENV_MARK)
        elif len(parts) > 2 and parts[-2] == "conda-meta":
            installed.add(parts[:-2])
    if not installed:
        return named
    depths = {len(parts) for parts in installed}
    return [x for x in named if not any(x.parts[:depth] in installed for depth in depths)]


def _member_name(member: zipfile.ZipInfo) -> str:
    """Many tools write UTF-8 without setting the flag that says so."""
    if not member.flag_bits & 0x800:
        with suppress(UnicodeError):
            return member.filename.encode("cp437").decode("utf-8")
    return member.filename


def _fault(member: zipfile.ZipInfo) -> str:
    if stat.S_ISLNK(member.external_attr >> 16):
        return LINK
    if member.flag_bits & 1:
        return "is encrypted, so zip it without a password"
    # With the other methods, a small read can unpack to any size.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is compressed in an unusual way, so zip it with the standard method"
    return ""


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except _UNUSABLE:
        raise InputError(f"{member.filename} is damaged in the archive.") from None
