"""Reading text in any usual encoding, and writing files without harming the user's own."""

import codecs
import errno
import gzip
import io
import os
import re
import tempfile
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from reference.errors import InputError, LpgradeError

FilePath = str | os.PathLike[str]

MAX_BYTES = 32 * 2**20
DRAFTS = ".lpgrade-*.tmp"
"""The names of files that are still being written."""
FREE_SPACE = "Free some space on that disk"

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Spaces and marks that come with text pasted from a page or a word processor.
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\u2028\u2029\x85]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")
# Signs that bytes are not Windows-1252: pieces of UTF-8, a run of letters that are all outside
# ASCII (as in Cyrillic or Chinese), or a byte that it does not use.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]"
    rb"|[\xa1-\xaa\xac-\xba\xbc-\xff]{4}|[\x81\x8d\x8f\x90\x9d]"
)
_WINDOWS_FULL = (39, 1295)  # A full disk and a full quota, which Python does not call ENOSPC.
_NOT_OURS = "lpgrade did not write this file, or it has been edited since"
_NOT_TEXT = "this is not a text file, or it is damaged. Save it as plain text in UTF-8."


def read_text(path: FilePath) -> str:
    """The text of a file, gzipped or not, as `decode` gives it."""
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError("this is a folder. Name a file in it.", path)
    try:
        with Path(path).open("rb") as stream:
            return decode(_unpacked(stream.read(MAX_BYTES + 1)), strict=True)
    except InputError as error:
        raise InputError(error.message, path, error.line) from None
    except FileNotFoundError:
        raise InputError("there is no such file. Check the name and the folder.", path) from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read this file: {_reason(error)}.", path) from None


def _unpacked(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b") or len(data) > MAX_BYTES:
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            return stream.read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("this gzip file is damaged or cut short. Get it again.") from None


def tidy(text: str) -> str:
    """Text with plain spaces, and without the invisible marks that pasting brings."""
    return text if text.isascii() else _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text))


def decode(data: bytes, *, strict: bool = False) -> str:
    r"""Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with every line ending in \n.

    `strict` refuses what looks like another code page. That suits data, but not a student's
    program, which runs just as well with its comments garbled.

    >>> decode("x ≤ 1\r\n".encode("utf-16"))
    'x ≤ 1\n'
    """
    if len(data) > MAX_BYTES:
        raise InputError(f"the file is larger than {MAX_BYTES >> 20} MiB. Use a smaller one.")
    encoding = evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(_NOT_TEXT) from None
        text = _western(data) if strict else data.decode("cp1252", errors="replace")
    if _CONTROL.search(text):
        raise InputError(_NOT_TEXT)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _western(data: bytes) -> str:
    if odd := _NOT_WESTERN.search(data):
        message = "this line is in an unknown encoding, or a mix of two. Save the file as UTF-8."
        raise InputError(message, line=len(data[: odd.end()].splitlines()))
    return data.decode("cp1252")


def evident_encoding(data: bytes) -> str | None:
    """The encoding, if a byte order mark or a pattern of zero bytes shows it."""
    return next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)


def _wide(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark, told by where the zero bytes of ASCII characters fall."""
    head = data[:4096]
    if 0 not in head:
        return None
    for name, top in (("utf-32-le", 3), ("utf-32-be", 0)):
        if not any(head[top::4]) and head.count(0) > len(head) / 2:
            return name
    for name, top in (("utf-16-le", 1), ("utf-16-be", 0)):
        if head[top::2].count(0) > len(head) / 4:
            return name
    return None


def write_atomic(path: FilePath, content: str | bytes) -> None:
    """Write a file, and its folders, so that no reader ever sees a part of it. Text is UTF-8."""
    with writing_together() as write:
        write(path, content)


@contextmanager
def writing_together() -> Iterator[Callable[[FilePath, str | bytes], None]]:
    """Gives a function like `write_atomic`, whose files take their places at the end, in order.

    So if the disk fills, or anything else is raised before the end, no file has changed.
    """
    drafts: dict[Path, FilePath] = {}

    def write(path: FilePath, content: str | bytes) -> None:
        data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
        draft = Path(path).parent / DRAFTS.replace("*", os.urandom(8).hex())
        drafts[draft] = path
        with _write_errors(path):
            draft.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as stream:
                stream.write(data)

    try:
        yield write
        for draft in list(drafts):
            with _write_errors(drafts[draft]):
                draft.replace(drafts[draft])
            del drafts[draft]
    finally:
        for draft in drafts:
            with suppress(OSError, ValueError):
                draft.unlink()


@contextmanager
def _write_errors(path: FilePath) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        first = FREE_SPACE if disk_is_full(error) else "Close it if it is open"
        message = f"cannot write this file: {_reason(error)}. {first}, or choose another place."
        raise InputError(message, path) from error


def disk_is_full(error: BaseException) -> bool:
    """Whether that is what the error says. A user's quota counts as the disk."""
    if getattr(error, "winerror", None) in _WINDOWS_FULL:
        return True
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


@contextmanager
def temp_folder_errors() -> Iterator[None]:
    """For code that writes only in the temp folder: turn a failure into a message with its cure.

    The error is no InputError, so that it is never taken for a fault of a student's files.
    """
    try:
        yield
    except (OSError, InputError) as error:
        cause = error if isinstance(error, OSError) else error.__cause__  # As in `write_atomic`.
        if not isinstance(cause, OSError):
            raise
        if tempfile.tempdir is None:  # Python could write in none, and its message lists them.
            problem, first = str(cause.strerror), "Free some space in one of them"
        else:
            problem = f"{tempfile.gettempdir()}: cannot use the temp folder: {_reason(cause)}"
            first = FREE_SPACE if disk_is_full(cause) else "Make it a folder that you can write in"
        raise LpgradeError(f"{problem}. {first}, or set TMPDIR to another folder.") from None


def check_replaceable(
    paths: Collection[Path],
    is_ours: Callable[[Path], bool],
    instead: str = "another --out",
    otherwise: str = _NOT_OURS,
) -> None:
    """Raise InputError unless each path is free, or is a plain file that `is_ours` recognises.

    Call this with all the paths before writing any. A link is never replaced, wherever it leads.
    `instead` is what the user can choose instead. `otherwise` says why `is_ours` said no.
    """
    check_folders({path.parent for path in paths}, instead)
    for path in filter(os.path.lexists, paths):
        if path.is_symlink():
            raise _refusal("this is a link", instead, path)
        if not path.is_file():
            raise _refusal(
                f"this is {'a folder' if path.is_dir() else 'not a file'}", instead, path
            )
        try:
            path.open("rb").close()
            recognised = is_ours(path)
        except OSError as error:
            raise _refusal(f"cannot read this file: {_reason(error)}", instead, path) from None
        except InputError:  # Our own files can always be parsed.
            recognised = False
        if not recognised:
            raise _refusal(otherwise, instead, path)


def check_folders(folders: Iterable[Path], instead: str = "another --out") -> None:
    """Raise InputError unless each is a folder, a link to one, or can be made."""
    for path in sorted({path for folder in folders for path in (folder, *folder.parents)}):
        if os.path.lexists(path) and not os.path.isdir(path):  # noqa: PTH112 (never raises)
            raise _refusal("this is not a folder, and the files need a folder here", instead, path)


def _refusal(problem: str, instead: str, path: Path) -> InputError:
    return InputError(f"{problem}. Move it, or choose {instead}. Nothing was written.", path)


def write_new(texts: dict[Path, str], instead: str) -> list[Path]:
    """Write the files that are not there yet, and list them. If a different one is, write none."""
    different = "a different file of this name exists"
    check_replaceable(texts, lambda path: read_text(path) == texts[path], instead, different)
    new = [path for path in texts if not os.path.lexists(path)]
    for path in new:
        write_atomic(path, texts[path])
    return new


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
