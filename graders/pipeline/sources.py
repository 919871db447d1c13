"""The part of our own code that marks depend on."""

import os
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_MARKING_PACKAGES = ("graders", "problem_bank", "reference")


def marking_sources() -> list[bytes]:
    """The content of each source file, in order of path."""
    paths = sorted(
        os.path.join(folder, name)  # noqa: PTH118 (pathlib would double the time)
        for package in _MARKING_PACKAGES
        for folder, _, names in os.walk(_ROOT / package)
        for name in names
        if name.endswith(".py")
    )
    return [_content(path) for path in paths]


def _content(path: str) -> bytes:
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123
        return file.readall()
