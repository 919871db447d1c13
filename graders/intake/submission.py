"""One student's files."""

import io
import re
import tokenize
import unicodedata
from dataclasses import dataclass, field
from itertools import count
from pathlib import PurePosixPath

from graders.results import Origin
from problem_bank.files import decode
from reference.errors import InputError

MAX_BYTES = 20 * 2**20
MAX_FILES = 1000
MAX_REVIEWED = 60_000
TOO_LARGE = f"it has over {MAX_FILES} files or {MAX_BYTES >> 20} MiB."
_MAX_PART, _MAX_PATH = 100, 180
_CODING = re.compile(r"[ \t\f]*#.*?coding[:=]")
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)")


@dataclass
class Submission:
    id: str
    files: dict[str, bytes] = field(default_factory=dict)
    """The keys are relative paths that are valid on any system. Python files are in UTF-8."""
    error: str = ""
    """Why it cannot be run at all."""
    origin: Origin = field(default_factory=Origin)
    notes: list[str] = field(default_factory=list)
    """For the student's page."""
    flags: list[str] = field(default_factory=list)
    """Only for the instructor."""
    left_out: list[str] = field(default_factory=list)
    """The names of documents, pictures and the like, which are not kept."""
    broken_cells: list[tuple[str, str]] = field(default_factory=list)
    """The source of each notebook cell that was skipped, and what is wrong with it."""
    notebooks: dict[str, list[tuple[int, str]]] = field(default_factory=dict)
    """The files that were notebooks or their exports, with each cell's heading line and name."""

    def add(self, name: str, content: bytes) -> str:
        """Add a file, and return its name, which is changed if it is taken or not portable."""
        if len(self.files) >= MAX_FILES or len(content) + self.size > MAX_BYTES:
            raise InputError(TOO_LARGE)
        name = self._unused_path(_portable(name))
        self.files[name] = as_utf8(content) if name.lower().endswith(".py") else content
        return name

    def _unused_path(self, parts: list[str]) -> str:
        """Number the path if a file or folder already has it, in upper or lower case."""
        taken, path = {name.casefold() for name in self.files}, ""
        for depth, part in enumerate(map(PurePosixPath, parts), 1):
            for copy in count(1):
                name = f"{path}{part.stem}_{copy}{part.suffix}" if copy > 1 else f"{path}{part}"
                folder = f"{name.casefold()}/"
                if folder[:-1] not in taken and (
                    depth < len(parts) or not any(other.startswith(folder) for other in taken)
                ):
                    break
            path = f"{name}/"
        return path[:-1]

    def sources(self) -> dict[str, str]:
        """The text of the files that a person would review, cut at MAX_REVIEWED in total."""
        texts, room = {}, MAX_REVIEWED
        for name, content in self.files.items():
            if room > 0 and name.lower().endswith((".py", ".yaml", ".yml")):
                text = (content if name.lower().endswith(".py") else as_utf8(content)).decode()
                texts[name] = text if len(text) <= room else text[:room] + "\n# [the rest is cut]"
                room -= len(text)
        return texts

    @property
    def size(self) -> int:
        return sum(map(len, self.files.values()))


def printable(name: str) -> str:
    """A name without control characters, or bytes that were not text."""
    name = unicodedata.normalize("NFC", name)
    return "".join(x if x.isprintable() else " " if x.isspace() else "_" for x in name)


def _portable(name: str) -> list[str]:
    parts = []
    for given in re.sub(r'[<>:"\\|?*]', "_", printable(name)).split("/"):
        part = given.rstrip(". ") or "_"
        if len(part.encode()) > _MAX_PART:
            start, end = part.encode()[: _MAX_PART - 20], part.encode()[-12:]
            part = (start + b"~" + end).decode(errors="ignore")
        parts.append(f"_{part}" if _DEVICE.match(part) else part)
    while len("/".join(parts).encode()) > _MAX_PATH:
        del parts[0]
    return parts


def as_utf8(source: bytes) -> bytes:
    """Convert source code to UTF-8. Decode it as Python would, or else guess the encoding."""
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
