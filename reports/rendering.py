"""Filling in templates, and recognising later the files that were made from them."""

import base64
import hashlib
import re
from functools import cache, lru_cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from problem_bank.files import check_replaceable, write_atomic
from reports.marks import OUTCOMES, SWEEP_WORDS, outcome_style, points, score_out_of
from reports.suspects import place_of, source_lines

TEMPLATES = Path(__file__).parent / "templates"
_STAMP = re.compile(rb'<meta name="generator" content="lpgrade" data-stamp="(\w+)">')


def render(template: str, **data: object) -> bytes:
    """A file of templates/, filled in. Text is escaped unless it is `Markup`."""
    return _ENVIRONMENT.get_template(template).render(data).encode("utf-8", "backslashreplace")


def read_stamp(page: Path) -> str | None:
    """The `stamp` that a page was rendered with, or None if lpgrade did not write it."""
    if not page.is_file():
        return None
    with page.open("rb") as file:
        found = _STAMP.search(file.read(512))
    return found[1].decode("ascii") if found else None


def write_documents(files: dict[Path, bytes], instead: str = "another --out") -> None:
    """Write HTML or LaTeX files that the user may edit. If one has been edited, write none.

    The last line of each is a comment with a digest of the rest, which shows any later edit.
    """
    check_replaceable(files, _is_unedited, instead)
    for path, content in files.items():
        write_atomic(path, _with_digest(path, content))


def _with_digest(path: Path, content: bytes) -> bytes:
    body = content.rstrip() + b"\n"
    digest = b"lpgrade " + hashlib.sha256(body).hexdigest()[:16].encode("ascii")
    return body + (b"%% %s\n" if path.suffix == ".tex" else b"<!-- %s -->\n") % digest


def _is_unedited(path: Path) -> bool:
    content = path.read_bytes().replace(b"\r\n", b"\n")
    return content == _with_digest(path, content.rstrip().rpartition(b"\n")[0])


@cache
def _asset(name: str) -> Markup:
    """A style sheet or script of templates/, to be put inside a page."""
    return Markup((TEMPLATES / name).read_text(encoding="utf-8"))


@cache
def _script_hash(name: str) -> Markup:
    """The hash by which a page's security policy allows this script and no other."""
    digest = hashlib.sha256(_asset(name).encode("utf-8")).digest()
    return Markup(f"'sha256-{base64.b64encode(digest).decode('ascii')}'")


@lru_cache(maxsize=1024)
def _badge(outcome: str, count: int | None = None) -> Markup:
    style, sign = outcome_style(outcome)
    words = OUTCOMES.get(outcome, outcome)
    text = words if count is None else f"{count} {words}"
    return Markup('<span class="badge {}"><b>{}</b> {}</span>').format(style, sign, text)


_ENVIRONMENT = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_ENVIRONMENT.filters.update(points=points, out_of=score_out_of, badge=_badge)
_ENVIRONMENT.filters.update(place=place_of, source_lines=source_lines)
_ENVIRONMENT.globals.update(asset=_asset, script_hash=_script_hash, stamp="page")
_ENVIRONMENT.globals.update(sweep_words=SWEEP_WORDS)
