"""What the installed distributions behind some packages consist of, with all that they need."""

import re
from collections.abc import Collection, Iterator
from importlib import metadata
from pathlib import Path


def with_dependencies(packages: Collection[str]) -> Iterator[metadata.Distribution]:
    # An editable install lists no modules, nor do many wheels under Python 3.10.
    owners = metadata.packages_distributions()
    waiting = [name for package in packages for name in owners.get(package, [package])]
    seen = {"lpgrade"}  # A course's package that needs lpgrade must not open its solvers.
    while waiting:
        if (name := _module_name(waiting.pop())) in seen:
            continue
        seen.add(name)
        try:
            found = metadata.distribution(name)
        except metadata.PackageNotFoundError:
            continue
        needs = [line for line in found.requires or [] if not re.search(r"extra\s*==", line)]
        waiting += [re.split(r"[^\w.-]", line)[0] for line in needs]
        yield found


def roots(distribution: metadata.Distribution) -> set[Path]:
    """Its files and folders directly inside site-packages, the metadata included."""
    names = {file.parts[0] for file in distribution.files or [] if not file.is_absolute()}
    return {Path(str(distribution.locate_file(name))) for name in names - {"..", "__pycache__"}}


def editable_packages(distribution: metadata.Distribution) -> list[str]:
    """The packages of an editable install, which are not among its `roots`."""
    if not re.search(r'"editable":\s*true', distribution.read_text("direct_url.json") or ""):
        return []
    declared = (distribution.read_text("top_level.txt") or "").split()
    return declared or [_module_name(distribution.metadata["Name"])]


def _module_name(distribution: str) -> str:
    return re.sub(r"[-_.]+", "_", distribution).lower()
