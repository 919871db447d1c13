"""A parsed file that can say on which line each value stands."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from problem_bank.documents.records import Converter, Key, Mismatch, type_info
from problem_bank.documents.syntax import parse
from problem_bank.documents.tree import Lines
from problem_bank.documents.words import fold
from problem_bank.files import FilePath, read_text
from reference.errors import InputError

T = TypeVar("T")

MAX_CHARACTERS = 8 * 2**20


@dataclass(frozen=True)
class Document:
    """A parsed file. `data` holds only dicts, lists, None and text; numbers are read later.

    >>> Document.parse("b: [0.1, 010, no, ~]", "lp.yaml").data
    {'b': ['0.1', '010', 'no', None]}
    """

    data: Any
    file: FilePath | None
    _lines: Lines = field(repr=False, compare=False)

    @classmethod
    def load(cls, path: FilePath) -> "Document":
        return cls.parse(read_text(path), path)

    @classmethod
    def parse(cls, text: str, file: FilePath | None = None) -> "Document":
        if len(text) > MAX_CHARACTERS:
            limit = f"{MAX_CHARACTERS >> 20} MiB"
            raise InputError(f"the file is larger than {limit}. Use a smaller one.", file)
        try:
            tree = parse(text)
        except InputError as error:
            raise InputError(error.message, file, error.line) from None
        return cls(tree.data, file, tree.lines)

    def line(self, *keys: Key) -> int:
        """The line of the value at these keys. If it is missing, the line of its parent."""
        value, line = self.data, 1
        for key in keys:
            if key == 0 and not isinstance(value, list):
                continue  # A lone value stands for a list of one.
            if not isinstance(value, list | dict):
                break
            lines = self._lines.get(id(value), (None, {}))[1]
            if isinstance(key, str) and key not in lines:
                key = next((other for other in lines if fold(str(other)) == fold(key)), key)
            if key not in lines:
                break
            value, line = cast(Any, value)[key], lines[key]
        return line

    def rename(self, key: str, name: str) -> None:
        """Give a top-level key its usual name, keeping its line."""
        if name in self.data:
            raise self.error(f'"{key}" means the same as "{name}". Remove one.', key)
        lines = self._lines[id(self.data)][1]
        self.data[name], lines[name] = self.data.pop(key), lines[key]

    def error(self, message: str, *keys: Key) -> InputError:
        """An error to raise, placed at a key path such as "tasks", 0, "timeout"."""
        return InputError(message, self.file, self.line(*keys))

    @contextmanager
    def at(self, *keys: Key) -> Iterator[None]:
        """Give the file and the line of these keys to any InputError raised without a file."""
        try:
            yield
        except InputError as error:
            if error.file is not None:
                raise
            raise self.error(error.message, *keys) from None

    def record(self, kind: type[T]) -> T:
        """The whole document as a msgspec Struct."""
        return cast(T, self.convert(self.data, kind))

    def convert(self, value: object, kind: Any, *keys: Key) -> Any:
        """Convert the value found at these keys to `kind`, a type that msgspec knows."""
        try:
            return Converter().convert(value, type_info(kind), keys)
        except Mismatch as error:
            raise self.error(error.message, *error.keys) from None
