"""Finding the students in a folder, and the file to run for each."""

import ast
import io
import re
import tokenize
import warnings
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from problem_bank.files import FilePath, decode
from reference.errors import InputError

MAX_BYTES = 20 * 2**20
MAX_FILES = 1000
MAX_REVIEWED = 60_000
_CODING = re.compile(r"[ \t\f]*#.*?coding[:=]")
_IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +([^#;\n]*)")
_JUNK = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini", "venv", "node_modules")


@dataclass
class Submission:
    id: str
    files: dict[str, bytes] = field(default_factory=dict)
    """By relative path, with Python files in UTF-8."""
    error: str = ""
    """Why it cannot be run at all."""

    def add(self, name: str, content: bytes) -> None:
        if len(self.files) >= MAX_FILES or len(content) + self.size > MAX_BYTES:
            raise InputError(f"it has over {MAX_FILES} files or {MAX_BYTES >> 20} MiB.")
        self.files[name] = _as_utf8(content) if name.lower().endswith(".py") else content

    def sources(self) -> dict[str, str]:
        """The text of the files that a person would review, up to a limit in all."""
        texts, room = {}, MAX_REVIEWED
        for name, content in self.files.items():
            if room > 0 and name.lower().endswith((".py", ".yaml", ".yml")):
                text = (content if name.lower().endswith(".py") else _as_utf8(content)).decode()
                texts[name] = text[:room] + "\n# [the rest is cut]" * (len(text) > room)
                room -= len(text)
        return texts

    @property
    def size(self) -> int:
        return sum(map(len, self.files.values()))


def find_submissions(path: FilePath, *, skip: FilePath | None = None) -> list[Submission]:
    """One student for a file; for a folder, one for each file or folder in it but `skip`."""
    root = _existing(path)
    found: dict[str, Submission] = {}
    for entry in _entries(root) if root.is_dir() else [root]:
        if skip is not None and entry.resolve() == Path(skip).resolve():
            continue
        name = entry.name if entry.is_dir() else entry.stem
        submission = found.setdefault(name, Submission(name))
        try:
            _gather(submission, entry, PurePosixPath("" if entry.is_dir() else entry.name))
        except (InputError, OSError) as error:
            reason = error.message if isinstance(error, InputError) else f"{error.strerror}."
            submission.error, submission.files = f"The submission was not read: {reason}", {}
    if not found:
        raise InputError("this folder is empty. Put in a file or a folder per student.", path)
    return sorted(found.values(), key=lambda submission: submission.id)


def read_submission(path: FilePath) -> Submission:
    """One student's file or folder."""
    root = _existing(path)
    submission = Submission(root.resolve().stem)
    try:
        _gather(submission, root, PurePosixPath("" if root.is_dir() else root.name))
    except (InputError, OSError) as error:
        raise InputError(f"this cannot be read: {error}", path) from None
    return submission


def _existing(path: FilePath) -> Path:
    if not Path(path).exists():
        raise InputError("there is no such file or folder. Check the name.", path)
    return Path(path)


def _entries(folder: Path) -> list[Path]:
    return sorted(x for x in folder.iterdir() if x.name not in _JUNK and x.name[0] != ".")


def _gather(submission: Submission, path: Path, name: PurePosixPath) -> None:
    if path.is_dir():
        for entry in _entries(path):
            if not entry.is_symlink():
                _gather(submission, entry, name / entry.name)
    elif path.is_file():
        with path.open("rb") as stream:
            submission.add(str(name), stream.read(MAX_BYTES + 1))


def _as_utf8(source: bytes) -> bytes:
    """Python's own reading of the source if it has one, and otherwise as editors save text."""
    try:
        if b"\0" in source:
            raise UnicodeError
        text = source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
    except (SyntaxError, UnicodeError, LookupError):
        try:
            text = decode(source)
        except InputError:
            text = source.decode("utf-8", "replace")
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    lines[:2] = ["#" if _CODING.match(line) else line for line in lines[:2]]
    return "\n".join(lines).encode("utf-8", "replace")


def _python_files(submission: Submission, preferred: str | None) -> tuple[list[str], list[str]]:
    """All of them, and those with the preferred name."""
    files = [name for name in submission.files if name.lower().endswith(".py")]
    if not files:
        found = ", ".join(list(submission.files)[:5]) or "nothing"
        raise InputError(f"There is no Python file in the submission. It holds {found}.")
    return files, [name for name in files if f"/{name}".endswith(f"/{preferred}")]


def top_file(submission: Submission, preferred: str | None) -> str:
    """For an adapter: the preferred file, or else the only one that no other imports."""
    files, named = _python_files(submission, preferred)
    imports = {name: _imports(submission.files[name]) for name in files}
    tops = named or [
        name
        for name in files
        if (module := "." + name[:-3].replace("/", ".")).rpartition(".")[2] != "__init__"
        and not any(module.endswith(f".{x}") for k in files if k != name for x in imports[k])
    ]
    if len(tops or files) == 1:
        return (tops or files)[0]
    cure = f"Name the main one {preferred}." if preferred else "Hand in only what it needs."
    raise InputError(f"The program could be any of {', '.join((tops or files)[:10])}. {cure}")


def _imports(source: bytes) -> set[str]:
    """Read line by line, so that a file with a syntax error elsewhere still counts."""
    found = set()
    for package, names in _IMPORT.findall(source.decode("utf-8", "replace")):
        prefix = package.strip(".")
        found |= {prefix} | {f"{prefix}.{x}".strip(".") for x in re.findall(r"[\w.]+", names)}
    return found


def main_file(submission: Submission, names: list[str], preferred: str | None) -> str:
    """The one Python file that defines the names. Where that is unclear, it does not guess."""
    candidates, named = _python_files(submission, preferred)
    if len(named or candidates) == 1:
        return (named or candidates)[0]
    ranks = {name: _rank(submission.files[name], names) for name in named or candidates}
    best = [name for name, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) == 1:
        return best[0]
    wanted, files = " and ".join(names), ", ".join(best[:10])
    if not ranks[best[0]]:
        raise InputError(f"No file defines {wanted}. These were searched: {files}.")
    raise InputError(f"More than one file could hold {wanted}: {files}. Hand in just one of them.")


def _rank(source: bytes, names: list[str]) -> int:
    """2 for a file that defines the names, 1 for one that imports them, and otherwise 0."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            body = ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        # It cannot be run, but it may be the file that the student meant.
        spellings = [(f"def {name}(".encode(), f"class {name}".encode()) for name in names]
        return 2 * all(function in source or kind in source for function, kind in spellings)
    defined, imported = set(), set()
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            defined.add(node.name)
        elif isinstance(node, ast.Assign):
            defined |= {target.id for target in node.targets if isinstance(target, ast.Name)}
        elif isinstance(node, ast.Import | ast.ImportFrom):
            imported |= {alias.asname or alias.name for alias in node.names}
    return 2 if defined >= set(names) else int(defined | imported >= set(names))
