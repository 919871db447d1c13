"""Reading MPS, free or fixed. docs/problems.md lists the choices made where readers disagree."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from problem_bank.documents import fold, quote
from problem_bank.formats.numbers import NumberReader, is_infinite
from problem_bank.formats.parsed import ParsedLP, ParsedRow, not_linear
from reference.errors import InputError, suggest
from reference.lp import LP
from reference.rationals import ONE, ZERO

_RELATIONS = {"L": "<=", "G": ">=", "E": "=", "N": ""}
_SENSES = {"max": "max", "maximize": "max", "min": "min", "minimize": "min"}
_NOT_LINEAR = dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms")
_NOT_LINEAR |= dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)")
_NOT_LINEAR |= {"CSECTION": "cones", "INDICATORS": "indicator constraints"}
_NOT_LINEAR |= {"GENCONS": "general constraints", "PWLOBJ": "piecewise linear terms"}
_SIDES = {"UP": (1,), "UI": (1,), "LO": (-1,), "LI": (-1,), "FX": (-1, 1)}
_VALUELESS: dict[str, dict[int, Fraction | None]] = {
    "FR": {-1: None, 1: None},
    "MI": {-1: None},
    "PL": {1: None},
    "BV": {-1: ZERO, 1: ONE},
}
_FIXED = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) *")


def read_mps(text: str) -> LP:
    """Read free MPS. If that fails, read fixed MPS, in which names may contain spaces."""
    try:
        return _Reader(text).read(str.split)
    except InputError as free:
        try:
            return _Reader(text).read(_by_position)
        except InputError as fixed:
            raise fixed if (fixed.line or 0) > (free.line or 0) else free from None


def _by_position(line: str) -> list[str]:
    if not (match := _FIXED.fullmatch(line.ljust(61))):
        return line.split()
    return [text for field in match.groups() if (text := field.strip())]


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.numbers, self.parsed = text, NumberReader(text), ParsedLP()
        self.rows: dict[str, ParsedRow] = {}
        self.objective: str | None = None
        self.sense: str | None = None
        self.in_marker = False
        self.marked: set[int] = set()
        self.sets: dict[str, str] = {}
        self.rights: dict[str, Fraction] = {}
        self.ranges: dict[str, Fraction] = {}
        self.sections: dict[str, Callable[[list[str]], None]] = {
            "NAME": self._stray,
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": lambda words: self._vector(words, "RHS", self.rights),
            "RANGES": lambda words: self._vector(words, "RANGES", self.ranges),
            "BOUNDS": self._bound,
            "ENDATA": self._after_end,
        }

    def read(self, split: Callable[[str], list[str]]) -> LP:
        take: Callable[[list[str]], None] = self._stray
        last = 1
        try:
            for number, line in enumerate(self.text.split("\n"), 1):
                if not (words := split(line)) or line[0] == "*":
                    continue
                last = number
                if ("$" in line or "*" in line) and not (words := self._uncommented(words)):
                    continue
                if (len(words) == 1 or line[0] > " " or take == self._stray) and (
                    section := self._section(words, take)
                ):
                    take = section
                else:
                    take(words)
            if take != self._after_end:
                raise InputError("there is no ENDATA, so the file may be cut short. Complete it.")
            return self._finish()
        except InputError as error:
            raise InputError(error.message, line=last) from None

    def _uncommented(self, words: list[str]) -> list[str]:
        """Remove a comment. It starts at a word that begins with $ or * and is not a name."""
        for index, word in enumerate(words):
            if word[0] not in "$*" or word in self.rows or word in self.parsed.columns:
                continue
            new_row = index == 1 and words[0].upper() in _RELATIONS
            new_column = index == 0 and len(words) > 2 and words[1] in self.rows
            if not (new_row or new_column):
                return words[:index]
        return words

    def _section(
        self, words: list[str], current: Callable[[list[str]], None]
    ) -> Callable[[list[str]], None] | None:
        name = words[0].upper()
        if len(words) > 2 and words[1] in self.rows:
            return None  # An entry that is not indented, whatever its column is called.
        if name in _NOT_LINEAR:
            raise not_linear(_NOT_LINEAR[name])
        if current == self._after_end:
            return None
        if name in ("OBJSENSE", "OBJNAME") and len(words) == 2:
            self.sections[name](words[1:])
        elif len(words) > 1 and not (name == "NAME" and not self.rows):
            return None
        if name not in self.sections and current not in (self._sense, self._objective):
            cure = suggest(name, self.sections)
            raise InputError(f"{quote(words[0])} is not a section of an MPS file. {cure}")
        return self.sections.get(name)

    def _stray(self, words: list[str]) -> None:
        cure = "An MPS file starts with NAME or ROWS, and a comment with *."
        raise InputError(f"{quote(' '.join(words))} is in no section. {cure}")

    def _after_end(self, words: list[str]) -> None:
        raise InputError(f"{quote(' '.join(words))} comes after ENDATA. Move or remove it.")

    def _sense(self, words: list[str]) -> None:
        if self.sense or not (sense := _SENSES.get(fold(" ".join(words)))):
            raise InputError(f"OBJSENSE has {quote(' '.join(words))}. Give one MAX or MIN.")
        self.parsed.sense = self.sense = sense

    def _objective(self, words: list[str]) -> None:
        if self.objective or len(words) != 1:
            raise InputError("OBJNAME names one row. Give it once, before ROWS.")
        self.objective = words[0]

    def _row(self, words: list[str]) -> None:
        if len(words) != 2 or (relation := _RELATIONS.get(words[0].upper())) is None:
            raise _malformed(words, "N, L, G or E, and a row's name")
        if (name := words[1]) in self.rows:
            raise InputError(f"the row {quote(name)} is given twice. Rename one.")
        self.rows[name] = ParsedRow(name, relation)
        if not relation:
            self.objective = self.objective or name

    def _column(self, words: list[str]) -> None:
        if len(words) not in (3, 5):
            raise _malformed(words, "a column, then one or two pairs of a row and a number")
        if words[1] not in self.rows and words[1].strip("'\"‘’").upper() == "MARKER":
            self._marker(words)
            return
        columns = self.parsed.columns
        j = columns.setdefault(words[0], len(columns))
        if self.in_marker:
            self.marked.add(j)
        for place in (1, 3) if len(words) == 5 else (1,):
            entries = (self.rows.get(words[place]) or self._find_row(words[place])).entries
            if j in entries:
                pair = f"{quote(words[0])} has a second entry in {quote(words[place])}"
                raise InputError(f"{pair}. Keep one.")
            entries[j] = self.numbers[words[place + 1]]

    def _marker(self, words: list[str]) -> None:
        kind = words[-1].strip("'\"‘’").upper()
        if kind.startswith("SOS"):
            raise not_linear(_NOT_LINEAR["SOS"])
        if kind != ("INTEND" if self.in_marker else "INTORG") or len(words) != 3:
            raise _malformed(words, "markers in pairs, 'INTORG' and then 'INTEND'")
        self.in_marker = not self.in_marker

    def _find_row(self, name: str) -> ParsedRow:
        if name not in self.rows:
            raise InputError(f"there is no row {quote(name)}. Correct it, or add it under ROWS.")
        return self.rows[name]

    def _vector(self, words: list[str], section: str, values: dict[str, Fraction]) -> None:
        if not 2 <= len(words) <= 5:
            raise _malformed(words, "a set's name, then one or two pairs of a row and a number")
        named = len(words) % 2
        for name, text in zip(words[named::2], words[named + 1 :: 2]):
            row, number = self._find_row(name), self.numbers.limit(text)
            if name in values:
                raise InputError(f"{quote(name)} has a second entry under {section}. Keep one.")
            if section == "RHS" and row.relation:
                row.set_right(number)
            elif name == self.objective and (section == "RANGES" or is_infinite(number)):
                raise InputError(f"the objective cannot have this {section} entry. Remove it.")
            values[name] = number
        if named:
            self._one_set(section, words[0])

    def _one_set(self, section: str, name: str) -> None:
        if (first := self.sets.setdefault(section, name)) != name:
            raise InputError(f"{section} has two sets, {quote(first)} and {quote(name)}. Keep one.")

    def _bound(self, words: list[str]) -> None:
        kind, *rest = words
        if (kind := kind.upper()) in ("SC", "SI"):
            raise not_linear("semi-continuous variables")
        if kind in _SIDES and len(rest) in (2, 3):
            ends: dict[int, Fraction | None]
            ends = dict.fromkeys(_SIDES[kind], self.numbers.limit(rest.pop()))
        elif kind in _VALUELESS and 1 <= len(rest) <= 3:
            ends = _VALUELESS[kind]
            columns = self.parsed.columns
            if len(rest) == 3 or (len(rest) == 2 and rest[0] in columns and rest[1] not in columns):
                self.numbers.limit(rest.pop())  # Some programs write a number that means nothing.
        else:
            kinds = ", ".join([*_SIDES, *_VALUELESS])
            raise _malformed(words, f"a type ({kinds}), a set's name, a column and a number")
        if (name := rest[-1]) not in self.parsed.columns:
            raise InputError(f"there is no column {quote(name)}. Correct it, or add it to COLUMNS.")
        if len(rest) == 2:
            self._one_set("BOUNDS", rest[0])
        for side, end in ends.items():
            self.parsed.set_bound(name, side, end)
        if kind in ("BV", "LI", "UI"):
            self.parsed.integer.add(self.parsed.columns[name])

    def _finish(self) -> LP:
        parsed = self.parsed
        if self.objective:
            if (objective := self._find_row(self.objective)).relation:
                raise InputError("OBJNAME names a constraint. Name an N row.")
            parsed.costs, parsed.offset = objective.entries, -self.rights.get(self.objective, ZERO)
        parsed.rows = list(self._constraints())
        parsed.integer |= self.marked
        parsed.upper |= dict.fromkeys(self.marked - parsed.lower.keys() - parsed.upper.keys(), ONE)
        return parsed.finish()

    def _constraints(self) -> Iterator[ParsedRow]:
        for name, row in self.rows.items():
            if not row.relation:
                continue
            if (width := self.ranges.get(name)) is not None:
                if is_infinite(self.rights.get(name, ZERO)):
                    raise InputError(f"{quote(name)} has a range from infinity. Remove it.")
                _widen(row, width)
            yield row


def _widen(row: ParsedRow, width: Fraction) -> None:
    if not width:
        row.relation = "="
        return
    if row.relation == "=":
        row.relation = ">=" if width > 0 else "<="
    if not is_infinite(width):
        row.other = row.right + (abs(width) if row.relation == ">=" else -abs(width))


def _malformed(words: list[str], wanted: str) -> InputError:
    return InputError(f"cannot read {quote(' '.join(words))}. Give {wanted}.")
