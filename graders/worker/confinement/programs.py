"""The programs that allowed packages ship, such as PuLP's CBC."""

import os
import struct
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_ELF_64_LITTLE_ENDIAN = b"\x7fELF\x02\x01"
_HEADER = struct.Struct("<16xH6xQQ14xHH")  # Type, entry point, segments' offset, size and count.
_SEGMENT = struct.Struct("<I4xQ16xQ")  # Type, offset and size.
_SHARED_OBJECT, _EXECUTABLE, _LOADER_SEGMENT = 3, 2, 3


def executables(files: Iterable[str]) -> set[Path]:
    """The compiled programs among the files, with the loaders that the kernel starts them by.

    Scripts are left out, since one would need a shell or an interpreter.
    """
    found = set()
    for name in files:
        if name.endswith((".py", ".pyi", ".so")) or ".so." in name or not os.access(name, os.X_OK):
            continue
        with suppress(OSError, struct.error), Path(name).open("rb") as file:
            if (loaders := _loaders(file)) is not None:
                found |= {Path(name), *loaders}
    return found


def _loaders(file: BinaryIO) -> list[Path] | None:
    """None if it is not a program. One that is linked statically has no loader."""
    header = file.read(_HEADER.size)
    if not header.startswith(_ELF_64_LITTLE_ENDIAN):
        return None
    kind, entry_point, start, size, count = _HEADER.unpack(header)
    if kind not in (_EXECUTABLE, _SHARED_OBJECT) or not entry_point:
        return None
    for number in range(count):
        file.seek(start + number * size)
        segment, offset, length = _SEGMENT.unpack(file.read(_SEGMENT.size))
        if segment == _LOADER_SEGMENT:
            file.seek(offset)
            return [Path(os.fsdecode(file.read(length).rstrip(b"\0")))]
    return []
