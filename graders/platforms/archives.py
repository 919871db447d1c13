"""Opening a zip, a tar archive or one compressed file, by what it is and not what it is called."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO

from graders.platforms.compression import Unpacker, reporting_damage
from graders.platforms.entries import Entry, list_zip, open_zip
from graders.platforms.tars import BLOCK, Allowance, list_tar, starts_tar
from reference.errors import InputError

# Canvas and browsers number a second copy before the last suffix: hw.tar-1.gz, hw.tar (1).gz.
_COMPRESSED = r"(?:-\d+|_\d+| ?\(\d+\))*\.(?:gz|bz2|xz)$"
ARCHIVE = re.compile(
    rf"(?i)\.(?:zip|tar|tgz|tbz2?|txz)$|\.(?P<inner>tar|tgz|zip|py|ipynb|ya?ml){_COMPRESSED}"
)
"""The end of a name that must be opened. A data file such as a.csv.gz is not one."""
_ZIP_START = b"PK"


def is_archive(entry: Entry) -> bool:
    """Whether its name says so, or it is a compressed tar archive with a name such as hw.gz."""
    if not entry.read or ARCHIVE.search(entry.name):
        return bool(entry.read)
    if not re.search(_COMPRESSED, entry.name, re.IGNORECASE):
        return False
    try:
        with reporting_damage(entry.name):
            block = Unpacker(io.BytesIO(entry.read_if_small(64 * 2**20))).read(BLOCK)
    except InputError:
        return False
    return any(block) and starts_tar(block)


def without_suffix(name: str) -> str:
    """An archive's name, as a name for the folder of its files.

    >>> without_suffix("hw.tar-1.gz"), without_suffix("hw.v2.gz")
    ('hw', 'hw.v2')
    """
    found = ARCHIVE.search(name)
    return (name[: found.start()] if found else name.rpartition(".")[0]) or name


def is_one_file(name: str) -> bool:
    """Whether the name is like hw.py.gz."""
    found = ARCHIVE.search(name)
    return bool(found and (found["inner"] or "tar").lower() not in ("tar", "tgz", "zip"))


@contextmanager
def open_archive(
    source: IO[bytes], name: str, allowance: Allowance, called: str = ""
) -> Iterator[list[Entry]]:
    """The entries, which can be read until the block ends. Messages use `called`, or `name`.

    A zip has an index, so it is listed without any charge to `allowance`.
    """
    called = called or name
    with reporting_damage(called):
        stream = Unpacker(source)
        start = stream.read(BLOCK)
    if starts_tar(start):
        yield list_tar(source, called, allowance)
    elif stream.compressed or (is_one_file(name) and not start.startswith(_ZIP_START)):
        yield [_one_file(source, name, called, allowance)]
    elif start.startswith(_ZIP_START) or name.lower().endswith(".zip"):
        with open_zip(source, called) as archive:
            yield list_zip(archive)
    else:
        with reporting_damage(called):
            raise EOFError


def _one_file(source: IO[bytes], name: str, called: str, allowance: Allowance) -> Entry:
    """The content of hw.py.gz, or the archive in one that was compressed twice."""
    with reporting_damage(called):
        stream = Unpacker(source)
        start = stream.read(BLOCK)
        packed_again = start.startswith(_ZIP_START) or Unpacker(io.BytesIO(start)).compressed
        if not (packed_again or is_one_file(name)):
            raise EOFError
        stream.skip_to(int(allowance.max_size - allowance.size) + 1)
    allowance.charge(stream.position)
    found = ARCHIVE.search(name := name.rpartition("/")[2])
    suffix = found["inner"] if found and not packed_again else "tar"
    read = partial(_read_whole, source, called, stream.position)
    return Entry((f"{without_suffix(name)}.{suffix}",), stream.position, read, packed=True)


def _read_whole(source: IO[bytes], name: str, size: int) -> bytes:
    with reporting_damage(name):
        return Unpacker(source).read_exactly(size)
