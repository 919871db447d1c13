"""Files that end in a digest of themselves, so that only unedited ones are ever replaced."""

import hashlib
from functools import partial
from pathlib import Path

from problem_bank.files import write_atomic
from reports.replacing import check_replaceable


def write_stamped(files: dict[Path, bytes]) -> None:
    """Write all the files, or none if one would replace somebody's work."""
    otherwise = "lpgrade did not write it or it has been edited since"
    for path in files:
        check_replaceable(path, partial(_is_unedited, path), otherwise)
    for path, content in files.items():
        write_atomic(path, _stamped(path, content))


def _stamped(path: Path, content: bytes) -> bytes:
    body = content.rstrip() + b"\n"
    stamp = b"lpgrade " + hashlib.sha256(body).hexdigest()[:16].encode("ascii")
    return body + (b"%% %s\n" if path.suffix == ".tex" else b"<!-- %s -->\n") % stamp


def _is_unedited(path: Path, content: bytes) -> bool:
    content = content.replace(b"\r\n", b"\n")
    return content == _stamped(path, content.rstrip().rpartition(b"\n")[0])
