"""The one template environment, so that every page escapes its text and looks alike."""

import base64
import hashlib
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from reports.marks import badge, mark, points

if TYPE_CHECKING:
    from jinja2 import Environment

TEMPLATES = Path(__file__).parent / "templates"
_STAMP = re.compile(rb'<meta name="generator" content="lpgrade" data-stamp="(\w+)">')


def render(template: str, **data: Any) -> bytes:
    """A file of templates/, filled in. Text is escaped unless it is `Markup`."""
    return _environment().get_template(template).render(data).encode("utf-8", "backslashreplace")


def compile_ahead(*templates: str) -> Iterator[None]:
    """Compiles one at each step, for a caller that has short waits to fill."""
    for template in templates:
        _environment().get_template(template)
        yield


def read_stamp(page: Path) -> str | None:
    """The `stamp` that a page was rendered with, or None if lpgrade did not write it."""
    if not page.is_file():
        return None
    with page.open("rb") as file:
        found = _STAMP.search(file.read(512))
    return found[1].decode("ascii") if found else None


@cache
def asset(name: str) -> Markup:
    """A style sheet or script of templates/, to be put inside a page."""
    return Markup((TEMPLATES / name).read_text(encoding="utf-8"))


@cache
def _script_hash(name: str) -> Markup:
    """Lets a page's policy allow this script and no other."""
    digest = hashlib.sha256(asset(name).encode("utf-8")).digest()
    return Markup(f"'sha256-{base64.b64encode(digest).decode('ascii')}'")


@cache
def _environment() -> "Environment":
    # Imported here, so that checking the folder before a run does not wait for it.
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(points=points, mark=mark, badge=badge)
    environment.globals.update(asset=asset, script_hash=_script_hash, stamp="page")
    return environment
