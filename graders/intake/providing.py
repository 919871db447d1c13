"""Putting the files that the instructor provides among a student's own."""

import dataclasses
from collections.abc import Callable, Mapping
from pathlib import PurePosixPath

from graders.intake.submission import Submission
from reference.errors import InputError


@dataclasses.dataclass(frozen=True)
class Placed:
    """The files to run, and which of them is the student's main file."""

    files: dict[str, bytes]
    main: str
    changed: list[str] = dataclasses.field(default_factory=list)
    """The student's files that differed from the provided ones which replaced them."""

    def notes(self) -> list[str]:
        cure = "Keep your own code and data in other files."
        return [
            f"Your {name} differs from the one that the course provides, which was used. {cure}"
            for name in self.changed[:10]
        ]

    def flags(self, lost_points: bool) -> list[str]:
        if not (lost_points and self.changed):
            return []
        names = ", ".join(self.changed[:10])
        return [f"It lost points, and its own changed {names} was replaced by the provided one."]


def place_provided(
    submission: Submission, provided: Mapping[str, bytes], choose: Callable[[Submission], str]
) -> Placed:
    """Choose the main file from the student's own, and put the provided files beside it.

    `choose` names the main file of a submission, or raises InputError.
    """
    if not provided:
        return Placed(submission.files, choose(submission))
    main = _main_file(submission, provided, choose)
    # If the main file is the student's version of lp/io.py, the provided lp/ is there already.
    own_name = _provided_name(main, provided) or PurePosixPath(main).name
    folder = PurePosixPath(main[: -len(own_name)])
    files, changed = dict(submission.files), []
    for name, content in provided.items():
        # A copy in a folder above the main file can be imported or opened too.
        for place in (folder, *folder.parents):
            path = str(place / name)
            clashes = [other for other in submission.files if _clash(other, path)]
            if main in clashes or not (clashes or place == folder):
                continue
            changed += [x for x in clashes if not same_text(submission.files[x], content)]
            for other in clashes:
                files.pop(other, None)
            files[path] = content
    return Placed(files, main, list(dict.fromkeys(changed)))


def _main_file(
    submission: Submission, provided: Mapping[str, bytes], choose: Callable[[Submission], str]
) -> str:
    """A copy of a provided file is chosen only if it was changed, and is the best choice."""
    copies = {path: name for path in submission.files if (name := _provided_name(path, provided))}
    unchanged = {x for x, name in copies.items() if same_text(submission.files[x], provided[name])}
    own = _without(submission, unchanged)
    code = sorted(x for x in unchanged if x.endswith(".py"))
    if code and not any(name.lower().endswith(".py") for name in own.files):
        message = f"The only code is {', '.join(code[:5])}, as the course provides it."
        raise InputError(f"{message} Hand in your own work.")
    try:
        return choose(own)
    except InputError:
        rest = _without(submission, set(copies))
        if rest.files == own.files or not any(x.lower().endswith(".py") for x in rest.files):
            raise
    return choose(rest)


def _provided_name(path: str, provided: Mapping[str, bytes]) -> str:
    """The longest provided name that the path ends in, if there is one."""
    ending = f"/{path}".lower()
    return max((x for x in provided if ending.endswith(f"/{x}".lower())), key=len, default="")


def _without(submission: Submission, names: set[str]) -> Submission:
    files = {name: content for name, content in submission.files.items() if name not in names}
    return dataclasses.replace(submission, files=files)


def _clash(one: str, other: str) -> bool:
    """Whether some system could not hold both: they differ in case, or one needs to be a folder."""
    one, other = f"{one.casefold()}/", f"{other.casefold()}/"
    return one.startswith(other) or other.startswith(one)


def same_text(one: bytes, other: bytes) -> bool:
    """Whether the files are the same, but for their line ends."""
    return one == other or one.rstrip(b"\r\n").splitlines() == other.rstrip(b"\r\n").splitlines()
