"""Reading and writing numbers in MPS and CPLEX LP files, which have no fractions.

A number that has no short decimal is written rounded, and a comment says what it stands for. So
other programs get the nearest value they can hold, and lpgrade gets the exact one back.
"""

import re
from decimal import Context, Decimal
from fractions import Fraction

from problem_bank.documents import read_number
from reference.errors import InputError
from reference.rationals import exact, exact_text, show

INFINITE = 10**20
"""A bound or right-hand side of this size or more is no limit, as in HiGHS."""

_NOTE = re.compile(r"^[*\\] lpgrade: (\S+) stands for (\S+) *$", re.MULTILINE)
_INFINITY = re.compile(r"[+-]?(?:inf|infinity|∞)", re.IGNORECASE)
_PLAIN = re.compile(r"([+-]?[0-9]{0,40})(?:\.([0-9]{0,40}))?(?<![+-])")


class NumberReader(dict[str, Fraction]):
    """Maps the text of a number to its exact value. Each text is parsed only once."""

    def __init__(self, text: str) -> None:
        for note in _NOTE.finditer(text) if " lpgrade: " in text else ():
            try:
                self._note(note[1], note[2])
            except InputError as error:
                raise InputError(
                    error.message, line=text.count("\n", 0, note.start()) + 1
                ) from None

    def _note(self, rounded: str, meant: str) -> None:
        number = exact(meant)
        if abs(exact(rounded) - number) * 1000 > abs(number):
            raise InputError("this comment pairs two different numbers. Correct or remove it.")
        self[rounded], self[f"+{rounded}"], self[f"-{rounded}"] = number, number, -number

    def __missing__(self, text: str) -> Fraction:
        if text[-1:].isdigit() and (match := _PLAIN.fullmatch(text)):
            tail = match[2] or ""
            number = Fraction(int(match[1] + tail), 10 ** len(tail))
        else:  # Fortran writes its exponents with a D.
            number = read_number(re.sub(r"(?<=[\d.])[dD](?=[+-]?\d+$)", "e", text))
        self[text] = number
        return number

    def limit(self, text: str) -> Fraction:
        """A bound or right-hand side, where infinity may be spelled out."""
        if text not in self and _INFINITY.fullmatch(text):
            return Fraction(-INFINITE if text[0] == "-" else INFINITE)
        return self[text]


def is_infinite(number: Fraction) -> bool:
    return abs(number.numerator) >= INFINITE * number.denominator


def bound_end(number: Fraction, side: int) -> Fraction | None:
    """A lower (side -1) or upper (side 1) limit, or None where there is none."""
    if not is_infinite(number):
        return number
    if number * side < 0:
        raise InputError("nothing can meet this limit: 1e20 or more means infinity. Correct it.")
    return None


class NumberWriter:
    """Writes numbers in at most `width` characters, and remembers those that it had to round."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._texts: dict[Fraction, str] = {}
        self._meanings: dict[str, Fraction] = {}

    def write(self, number: Fraction) -> str:
        if number not in self._texts:
            sign = "-" if number < 0 else ""
            self._texts[number] = sign + self._size(abs(number), self._width - len(sign))
        return self._texts[number]

    def limit(self, number: Fraction) -> str:
        text = self.write(number)
        if is_infinite(number):
            cure = "Rescale the problem, or write it as YAML."
            raise InputError(f"the limit {show(number)} would be read as infinity. {cure}")
        return text

    def notes(self, mark: str) -> list[str]:
        return [
            f"{mark} lpgrade: {text} stands for {exact_text(number)}"
            for text, number in self._meanings.items()
            if exact(text) != number
        ]

    def _size(self, size: Fraction, width: int) -> str:
        for digits in range(width, 4, -1):
            context = Context(prec=digits)
            rounded = context.divide(size.numerator, size.denominator).normalize(context)
            if abs(rounded.adjusted()) > 300:
                cure = "Rescale the problem, or write it as YAML."
                raise InputError(f"{show(size)} is out of other programs' range. {cure}")
            text = _shortest(rounded, width)
            # Two numbers may round to the same text. Leading zeros then tell them apart.
            for length in range(len(text), width + 1):
                if self._meanings.setdefault(spelling := text.zfill(length), size) == size:
                    return spelling
        cure = "Use a format with more room, such as YAML."
        raise InputError(f"too many numbers near {show(size)} look alike when rounded. {cure}")


def _shortest(number: Decimal, width: int) -> str:
    plain = format(number, "f")
    if len(plain) <= width:
        return plain
    return min(plain.removeprefix("0"), format(number, "e").replace("+", ""), key=len)
