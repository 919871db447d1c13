"""CSV and TSV sheets, read however they were saved and written back in the same way."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice, repeat
from pathlib import Path

from problem_bank.files import FilePath, decode, evident_encoding, tidy
from reference.errors import InputError

MAX_BYTES = 8 * 2**20
_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'(?i)"?sep=([^\w"\r\n])"?[,;\t ]*(?:\r\n|\r|\n)')
_LINE_END = re.compile(r"\r\n|\r|\n")
_QUOTED = re.compile(r' *"([^"]*(?:""[^"]*)*)" *')
# Daggers and the like in Windows-1252, which are letters in Japanese and old Mac encodings.
_NOT_IN_NAMES = re.compile(rb"[\x82\x83\x86-\x89\x8b\x98\x9b]")
_WORKBOOK = "this is a workbook or an archive. In the spreadsheet, use Save As and choose CSV."


def clean(cell: str) -> str:
    """A cell without stray spaces, or the marks that keep a number as text.

    >>> clean(' ="007" '), clean("Student  One")
    ('007', 'Student One')
    """
    return re.sub(r'^="(.*)"$|^\'(\d+)$', r"\1\2", " ".join(tidy(cell).split()))


@dataclass
class Table:
    rows: list[list[str]]
    """Every row, untrimmed, with any titles and blank rows. A `sep=` line is not a row."""
    lines: list[int]
    """The line of the file on which each row starts."""
    separator: str
    encoding: str
    _written: list[list[str]] = field(repr=False)
    _ends: list[str] = field(repr=False)
    _start: str = field(repr=False)
    path: FilePath | None = None

    @classmethod
    def read(cls, path: FilePath) -> "Table":
        try:
            with Path(path).open("rb") as stream:
                return replace(cls.parse(stream.read(MAX_BYTES + 1)), path=path)
        except InputError as error:
            raise InputError(error.message, path, error.line) from None
        except (OSError, ValueError) as error:
            reason = str(getattr(error, "strerror", error)).lower()
            raise InputError(f"cannot read this file: {reason}. Check the name.", path) from None

    @classmethod
    def parse(cls, data: bytes) -> "Table":
        text, encoding = _text(data)
        start = len(text) - len(text.lstrip("\ufeff"))
        if declared := _DECLARED.match(text, start):
            start = declared.end()
        body = text[start:].rstrip("\x1a")
        if not body.strip():
            raise InputError("this sheet is empty. Download or save it again.")
        separator = (
            declared[1] if declared else max(_SEPARATORS, key=lambda x: _separator_score(body, x))
        )
        table = cls([], [], separator, encoding, [], [], text[:start])
        for line, cells, end in _split(body, separator, 2 if declared else 1):
            table.rows.append([_value(cell) for cell in cells])
            table.lines.append(line)
            table._written.append(cells)
            table._ends.append(end)
        return table

    @property
    def header(self) -> int:
        """The index of the likely header: the first row that is about as full as any."""
        filled = [sum(bool(clean(cell)) for cell in row) for row in self.rows]
        least = max(min(2, max(filled)), max(filled) * 2 / 3)
        return next(index for index, count in enumerate(filled) if count >= least)

    def encode(self, rows: Iterable[Sequence[str]]) -> bytes:
        """Write rows in the format of this file. A cell that is unchanged keeps its bytes.

        A character that the encoding lacks becomes "?". Guarding against formulas is left to
        the caller, who knows which cells are numbers.
        """
        heads = [cell for cell in self._written[self.header] if cell.strip()]
        quote_all = all(_QUOTED.fullmatch(cell) for cell in heads)
        known = {tuple(map(_value, cells)): cells for cells in self._written}
        usual = next((end for end in self._ends if end), "\r\n")
        parts = []
        for index, row in enumerate(rows):
            old = self._written[index] if index < len(self._written) else []
            if list(map(_value, old)) != list(row):
                old = known.get(tuple(row), old)
            cells = [
                self._write_cell(new, was, quote_all)
                for new, was in zip(row, chain(old, repeat(None)))
            ]
            end = self._ends[index] if index < len(self._ends) else ""
            parts += [self.separator.join(cells), end or usual]
        if not self._ends[-1]:
            parts = parts[:-1]
        return (self._start + "".join(parts)).encode(self.encoding, "replace")

    def _write_cell(self, value: str, was: str | None, quote_all: bool) -> str:
        if was is not None and _value(was) == value:
            return was
        quote = bool(_QUOTED.fullmatch(was)) if was else quote_all
        if quote or any(mark in value for mark in f'{self.separator}"\r\n'):
            return '"' + value.replace('"', '""') + '"'
        return value


def _text(data: bytes) -> tuple[str, str]:
    """Return the text and its encoding. The byte order mark and the line ends are kept."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError(_WORKBOOK)
    if len(data) > MAX_BYTES:
        raise InputError(f"the sheet is larger than {MAX_BYTES >> 20} MiB. Keep only one class.")
    decode(data, strict=True)  # It refuses what is not text, or is in an unknown code page.
    encoding = evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), encoding or "utf-8"
    except UnicodeDecodeError:
        if odd := _NOT_IN_NAMES.search(data):
            message = "this line is in an unknown encoding. Save the sheet as CSV UTF-8."
            raise InputError(message, line=len(data[: odd.end()].splitlines())) from None
        return data.decode("cp1252"), "cp1252"


def _value(cell: str) -> str:
    return quoted[1].replace('""', '"') if (quoted := _QUOTED.fullmatch(cell)) else cell


def _split(text: str, separator: str, line: int = 1) -> Iterator[tuple[int, list[str], str]]:
    """Yield each row's line number, cells and line end. Unlike `csv`, this keeps the quotes."""
    mark = re.escape(separator)
    cell = re.compile(rf'( *"[^"]*(?:""[^"]*)*" *|(?! *")[^{mark}\r\n]*)({mark}|\r\n|\r|\n|\Z)')
    at = 0
    while at < len(text):
        first, cells, end = at, [], separator
        while end == separator:
            if not (found := cell.match(text, at)):
                cure = "Open the sheet in a spreadsheet, and save it again as CSV."
                raise InputError(f'a quotation mark (") is out of place. {cure}', line=line)
            cells.append(found[1])
            at, end = found.end(), found[2]
        yield line, cells, end
        line += len(_LINE_END.findall(text, first, at))


def _separator_score(text: str, separator: str) -> tuple[int, int]:
    """Score a separator: how many of the first rows get the same width, and that width."""
    widths: Counter[int] = Counter()
    with suppress(InputError):
        for _, cells, _ in islice(_split(text, separator), 50):
            widths[len(cells)] += bool("".join(cells).strip())
    return max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))
