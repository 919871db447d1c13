"""The rule for files that carry a digest of themselves: only an unedited one is replaced."""

import os
from collections.abc import Callable
from pathlib import Path

from reference.errors import InputError


def check_replaceable(path: Path, is_unedited: Callable[[bytes], bool], otherwise: str) -> None:
    """Refuse a path that holds somebody's work. `otherwise` follows "this exists, and"."""
    if not os.path.lexists(path):
        return
    try:
        ours = path.is_file() and is_unedited(path.read_bytes())
    except OSError:
        ours = False
    if not ours:
        cure = "Move it, or choose another --out. Nothing was written."
        raise InputError(f"this exists, and {otherwise}. {cure}", path)
