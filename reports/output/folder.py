"""The output folder: writing it, and never harming a file there that is someone else's."""

import hashlib
from pathlib import Path

from graders.results import Results
from problem_bank.files import write_atomic
from reference import InputError
from reports.output.gradebook import grades_csv
from reports.output.names import file_stems, fold
from reports.output.results_file import RESULTS, encode, load
from reports.rendering import read_stamp
from reports.site.pages import Site

GRADES, INDEX, STUDENTS, REVIEW = "grades.csv", "index.html", "students", "review"
_CURE = "Move it away, or choose another folder with --out."


def write_reports(results: Results, out: Path) -> Path:
    """Write results.json, grades.csv, the class page and two pages a student. Returns index.html.

    Raises InputError, before anything is written, where `check_output` does.
    """
    try:
        _render(_store(results, out), out)
    except OSError as error:
        raise _unusable(error, out) from None
    return out / INDEX


def check_output(out: Path) -> Results | None:
    """Raise InputError if writing reports to `out` would harm a file that is not lpgrade's.

    Returns the results that are there now, if any.
    """
    return _inspect(out)


def _store(results: Results, out: Path) -> Results:
    """Apart from the rendering, so that the old results and the JSON are freed before it."""
    stored = _inspect(out)
    results, content = encode(results)
    for folder in (STUDENTS, REVIEW):
        (out / folder).mkdir(parents=True, exist_ok=True)
    # Rendering again leaves the file alone, with any fields that a later release has added.
    if results != stored:
        write_atomic(out / RESULTS, content)
    return results


def _render(results: Results, out: Path) -> None:
    # In this order, a run that is cut short leaves a grades.csv that either results.json or
    # index.html vouches for.
    grades = grades_csv(results)
    write_atomic(out / GRADES, grades)
    names = [f"{stem}.html" for stem in file_stems([each.id for each in results.submissions])]
    site = Site(results, names)
    write_atomic(out / INDEX, site.class_page(stamp=_digest(grades)))
    # Stale pages go first: where case is ignored, an old S01.html is the new s01.html.
    current = set(names)
    for page in _pages(out):
        if page.name not in current:
            page.unlink()
    for index, name in enumerate(names):
        write_atomic(out / STUDENTS / name, site.student_page(index, _stamp(STUDENTS, name)))
        write_atomic(out / REVIEW / name, site.review_page(index, _stamp(REVIEW, name)))


def _inspect(out: Path) -> Results | None:
    """Check that all we would replace is ours, and return the results that are there now."""
    try:
        for folder in (*out.parents, out, out / STUDENTS, out / REVIEW):
            if (folder.exists() or folder.is_symlink()) and not folder.is_dir():
                raise InputError(f"this is a file, and the reports need a folder. {_CURE}", folder)
        if (out / REVIEW).resolve().is_relative_to((out / STUDENTS).resolve()):
            raise InputError(f"this leads into students/, and would leak. {_CURE}", out / REVIEW)
        stored = _stored_results(out / RESULTS)
        if (out / INDEX).exists() and read_stamp(out / INDEX) is None:
            raise _foreign(out / INDEX)
        _check_grades(out, stored)
        for page in _pages(out):
            # A copy that someone keeps under another name is theirs.
            if read_stamp(page) != _stamp(page.parent.name, page.name):
                raise _foreign(page)
    except OSError as error:
        raise _unusable(error, out) from None
    return stored


def _stored_results(path: Path) -> Results | None:
    if not path.exists():
        return None
    try:
        return load(path)
    except InputError:
        raise InputError(
            f"this version of lpgrade did not write this file, or it is damaged. {_CURE}", path
        ) from None


def _check_grades(out: Path, stored: Results | None) -> None:
    path = out / GRADES
    if not path.exists():
        return
    if path.is_file():
        digest = _digest(path.read_bytes())
        if digest == read_stamp(out / INDEX) or (stored and digest == _digest(grades_csv(stored))):
            return
    raise InputError(f"this file has been edited, or lpgrade did not write it. {_CURE}", path)


def _pages(out: Path) -> list[Path]:
    folders = [folder for folder in (out / STUDENTS, out / REVIEW) if folder.is_dir()]
    entries = sorted(entry for folder in folders for entry in folder.iterdir())
    # macOS keeps a file's attributes in "._NAME" on some drives.
    return [page for page in entries if page.suffix.lower() == ".html" and page.name[0] != "."]


def _digest(content: bytes) -> str:
    """Line ends do not count, since version control changes them."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:32]


def _stamp(folder: str, name: str) -> str:
    """A page is ours only under the name, and in the folder, that it was written to."""
    place = name if folder == STUDENTS else f"{folder}/{name}"
    return _digest(fold(place).encode("utf-8", "surrogatepass"))


def _foreign(path: Path) -> InputError:
    return InputError(f"lpgrade did not write this file, and will not replace it. {_CURE}", path)


def _unusable(error: OSError, out: Path) -> InputError:
    cure = "Close the file if it is open, or choose another folder with --out."
    return InputError(f"{error.strerror or error}. {cure}", error.filename or out)
