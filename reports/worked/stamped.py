"""Files that end in a digest of themselves, so that only unedited ones are ever replaced."""

import hashlib
import os
from pathlib import Path

from problem_bank.files import write_atomic
from reference.errors import InputError


def write_stamped(files: dict[Path, bytes]) -> None:
    """Write all the files, or none if one would replace somebody's work."""
    for path in files:
        if os.path.lexists(path) and not _is_ours(path):
            raise InputError(
                "this exists, and lpgrade did not write it or it has been edited since. "
                "Move it, or choose another --out. Nothing was written.",
                path,
            )
    for path, content in files.items():
        write_atomic(path, _stamped(path, content))


def _stamped(path: Path, content: bytes) -> bytes:
    body = content.rstrip() + b"\n"
    stamp = b"lpgrade " + hashlib.sha256(body).hexdigest()[:16].encode("ascii")
    return body + (b"%% %s\n" if path.suffix == ".tex" else b"<!-- %s -->\n") % stamp


def _is_ours(path: Path) -> bool:
    try:
        content = path.read_bytes().replace(b"\r\n", b"\n") if path.is_file() else b""
    except OSError:
        return False
    return content == _stamped(path, content.rstrip().rpartition(b"\n")[0])
