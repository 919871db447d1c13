"""The output folder: writing all its files, and checking first that none is the user's own."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from graders.results import Results
from problem_bank.files import (
    DRAFTS,
    FREE_SPACE,
    check_folders,
    check_replaceable,
    disk_is_full,
    writing_together,
)
from reference import InputError
from reports.output.grades_csv import grades_csv
from reports.output.names import comparable_name, file_stems
from reports.output.results_file import RESULTS, encode, load
from reports.rendering import read_stamp
from reports.site.pages import Site

GRADES, INDEX, STUDENTS, REVIEW = "grades.csv", "index.html", "students", "review"
_Write = Callable[[Path, str | bytes], None]


def write_reports(results: Results, out: Path) -> Path:
    """Write results.json, grades.csv, the class page and two pages a student. Returns index.html.

    Raises InputError, before anything is written, where `check_output` does. If the disk
    fills, it raises InputError too, and the earlier files are as they were.

    Example:
        results = grade(read_assignment("assignment.yaml"), find_submissions("submissions"))
        class_page = write_reports(results, Path("lpgrade-out"))
    """
    with _file_errors(out), writing_together() as write:
        _render(_store(results, out, write), out, write)
    return out / INDEX


def check_output(out: Path) -> Results | None:
    """Raise InputError if writing reports to `out` would harm a file that is not lpgrade's.

    Returns the results that are there now, if any. Call it before a long run, to fail early.

    Example:
        if earlier := check_output(Path("lpgrade-out")):
            print(f"This run replaces the results of {len(earlier.submissions)} students.")
    """
    stored = None

    def is_loadable(path: Path) -> bool:
        nonlocal stored
        stored = load(path)
        return True

    with _file_errors(out):
        check_folders([out / STUDENTS, out / REVIEW])
        if (out / REVIEW).resolve().is_relative_to((out / STUDENTS).resolve()):
            problem = "this leads into students/, where it would show the hidden cases"
            raise InputError(f"{problem}. Move it, or choose another --out.", out / REVIEW)
        damaged = "this version of lpgrade did not write this file, or it is damaged"
        check_replaceable([out / RESULTS], is_loadable, otherwise=damaged)
        check_replaceable([out / INDEX], lambda path: read_stamp(path) is not None)
        check_replaceable([out / GRADES], lambda path: _is_our_csv(path, stored))
        check_replaceable(_pages(out), lambda path: read_stamp(path) == _page_stamp(path))
    return stored


def _store(results: Results, out: Path, write: _Write) -> Results:
    """Write results.json. This is a function of its own, so that its memory is freed early."""
    stored = check_output(out)
    results, content = encode(results)
    for folder in (STUDENTS, REVIEW):
        (out / folder).mkdir(parents=True, exist_ok=True)
    for folder in (".", STUDENTS, REVIEW):
        for draft in (out / folder).glob(DRAFTS):  # From a run that was killed.
            draft.unlink()
    # Rendering again leaves the file alone, with any fields that a later release has added.
    if results != stored:
        write(out / RESULTS, content)
    return results


def _render(results: Results, out: Path, write: _Write) -> None:
    # In this order, `_is_our_csv` still recognises grades.csv after a run that was cut short.
    grades = grades_csv(results)
    write(out / GRADES, grades)
    names = [f"{stem}.html" for stem in file_stems([each.id for each in results.submissions])]
    site = Site(results, names)
    write(out / INDEX, site.class_page(stamp=_digest(grades)))
    for index, name in enumerate(names):
        for folder, render in (STUDENTS, site.student_page), (REVIEW, site.review_page):
            page = out / folder / name
            write(page, render(index, _page_stamp(page)))
    # Before the new pages take their places: where case is ignored, S01.html is also s01.html.
    current = set(names)
    for page in _pages(out):
        if page.name not in current:
            page.unlink()


def _is_our_csv(path: Path, stored: Results | None) -> bool:
    """Whether it matches the digest in index.html, or else the stored results."""
    digest = _digest(path.read_bytes())
    if digest == read_stamp(path.with_name(INDEX)):
        return True
    return stored is not None and digest == _digest(grades_csv(stored))


def _pages(out: Path) -> list[Path]:
    folders = [folder for folder in (out / STUDENTS, out / REVIEW) if folder.is_dir()]
    entries = sorted(entry for folder in folders for entry in folder.iterdir())
    # macOS keeps a file's attributes in "._NAME" on some drives.
    return [page for page in entries if page.suffix.lower() == ".html" and page.name[0] != "."]


def _digest(content: bytes) -> str:
    """Line ends do not count, since version control changes them."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:32]


def _page_stamp(page: Path) -> str:
    """It depends on the name and the folder, so a user's copy elsewhere is never replaced."""
    place = page.name if page.parent.name == STUDENTS else f"{REVIEW}/{page.name}"
    return _digest(comparable_name(place).encode("utf-8", "surrogatepass"))


@contextmanager
def _file_errors(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        first = FREE_SPACE if disk_is_full(error) else "Close the file if it is open"
        cure = f"{first}, or choose another folder with --out."
        raise InputError(f"{error.strerror or error}. {cure}", error.filename or out) from None
