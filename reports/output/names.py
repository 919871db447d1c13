"""File names for students, whose ids can be any text."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

MOST_BYTES = 100
_PLAIN = re.compile(r"\w([\w .-]*[\w-])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)")


def file_stems(ids: Sequence[str]) -> list[str]:
    """A name per id, safe on Linux, macOS and Windows, and distinct even where case is ignored.

    A plain id is its own name. Any other ends in "~" and a digest, which no plain id does.
    """
    alike = Counter(map(comparable_name, ids))
    used: Counter[str] = Counter()
    stems = []
    for student in ids:
        keeps_name = alike[comparable_name(student)] == 1 or student == comparable_name(student)
        stem = student if keeps_name and _is_plain(student) else _with_digest(student)
        key = comparable_name(stem)
        used[key] += 1
        stems.append(stem if used[key] == 1 else f"{stem}~{used[key]}")
    return stems


def comparable_name(name: str) -> str:
    """Equal for two names that some file system treats as the same file, such as S01 and s01."""
    return unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).upper().casefold())


def _is_plain(student: str) -> bool:
    return (
        _PLAIN.fullmatch(student) is not None
        and len(student.encode("utf-8")) <= MOST_BYTES
        and not _DEVICE.match(comparable_name(student))
    )


def _with_digest(student: str) -> str:
    words = re.findall(r"[A-Za-z0-9]+", unicodedata.normalize("NFKD", student))
    digest = hashlib.sha256(student.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{'_'.join(words)[:40] or 'student'}~{digest[:10]}"
