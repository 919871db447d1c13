"""One student's files."""

import io
import re
import tokenize
from dataclasses import dataclass, field

from graders.results import Origin
from problem_bank.files import decode
from reference.errors import InputError

MAX_BYTES = 20 * 2**20
MAX_FILES = 1000
MAX_REVIEWED = 60_000
_CODING = re.compile(r"[ \t\f]*#.*?coding[:=]")
_IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +([^#;\n]*)")


@dataclass
class Submission:
    id: str
    files: dict[str, bytes] = field(default_factory=dict)
    """By relative path, with Python files in UTF-8."""
    error: str = ""
    """Why it cannot be run at all."""
    origin: Origin = field(default_factory=Origin)
    notes: list[str] = field(default_factory=list)
    """For the student's page."""
    flags: list[str] = field(default_factory=list)
    """For the instructor alone."""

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
