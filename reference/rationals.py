"""Exact numbers and vectors: making them, multiplying them, and writing them for people."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import gcd, isfinite, lcm
from numbers import Rational

from reference.errors import InputError

Number = int | float | str | Fraction | Decimal
Vector = tuple[Fraction, ...]
Sparse = Mapping[int, Fraction]
"""The nonzero entries of a row or column, by index."""

ZERO, ONE = Fraction(0), Fraction(1)
MAX_LENGTH = 100_000
MAX_EXPONENT = 1000

_DECIMAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d{1,9}))?")


def exact(number: Number) -> Fraction:
    """The rational that a number stands for. A float means the decimal that it prints as.

    >>> exact(0.1), exact("39/2"), exact("1e-3")
    (Fraction(1, 10), Fraction(39, 2), Fraction(1, 1000))
    """
    if type(number) is Fraction:
        return number
    if type(number) is int:
        return Fraction(number)
    if type(number) is float and isfinite(number):  # The usual case, so it skips the text checks.
        return Fraction(*Decimal(repr(number)).as_integer_ratio()) if number else ZERO
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    top, slash, bottom = str(number).partition("/")
    if not slash:
        return _decimal(top)
    if not (divisor := _decimal(bottom)):
        raise InputError(f'"{str(number)[:40]}" divides by zero. Correct the denominator.')
    return _decimal(top) / divisor


def _decimal(text: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise InputError(f"a number is longer than {MAX_LENGTH} characters. Round it.")
    if not (match := _DECIMAL.fullmatch(text.strip())):
        raise InputError(f'"{text[:40]}" is not a finite number. Write it like 3, -0.5 or 1/3.')
    if match[1] and abs(int(match[1])) > MAX_EXPONENT:
        raise InputError(f'the exponent in "{text[:40]}" is past {MAX_EXPONENT}. Rescale it.')
    return Fraction(*Decimal(text).as_integer_ratio())


def vector(numbers: Iterable[Number]) -> Vector:
    return tuple(map(exact, numbers))


def sparse(entries: Iterable[Fraction]) -> dict[int, Fraction]:
    return {index: entry for index, entry in enumerate(entries) if entry}


def dense(places: Iterable[int], entries: Iterable[Fraction], size: int) -> Vector:
    """A vector with the entries at these places, and 0 elsewhere. It is cut to `size`."""
    known = dict(zip(places, entries))
    return tuple(known.get(k, ZERO) for k in range(size))


def unit_vector(index: int, size: int) -> Vector:
    return dense([index], [ONE], size)


def dot(row: Sparse | Sequence[Fraction], x: Sequence[Fraction]) -> Fraction:
    """The inner product. Summing in integers and reducing once is what makes checks quick."""
    top, bottom = 0, 1
    for index, entry in row.items() if isinstance(row, (dict, Mapping)) else enumerate(row):
        other = x[index]
        if (factor := other.numerator) and (product := entry.numerator * factor):
            divisor = entry.denominator * other.denominator
            if divisor == bottom:
                top += product
                continue
            common = gcd(bottom, divisor)
            top = top * (divisor // common) + product * (bottom // common)
            bottom *= divisor // common
    return Fraction(top, bottom) if top else ZERO


def whole(numbers: Sequence[Fraction]) -> tuple[list[int], int]:
    """The numbers times their least common denominator, and that denominator."""
    bottoms = [number.denominator for number in numbers]
    scale = lcm(*bottoms)
    return [number.numerator * (scale // bottom) for number, bottom in zip(numbers, bottoms)], scale


def exact_text(number: Fraction) -> str:
    """The exact text of a number of any size (`str` refuses past 4,300 digits)."""
    top = str(Decimal(number.numerator))
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator)}"


def plain(number: Fraction) -> int | str:
    """A number for JSON or YAML: an integer that every reader keeps exact, or else a string."""
    if number.denominator == 1 and abs(number.numerator) <= 2**53:
        return number.numerator
    return exact_text(number)


def show(number: Fraction, digits: int = 10) -> str:
    """A number as text: exact if that is short, and otherwise rounded to `digits` digits.

    >>> show(Fraction(39, 2)), show(exact(0.1 + 0.2)), show(exact(1e-9))
    ('39/2', '0.3', '1e-9')
    """
    if abs(number.numerator) < 10**digits and number.denominator < 1000:
        return str(number)
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    return format(rounded, "f" if -5 <= rounded.adjusted() < digits else "e")


def show_apart(first: Fraction, second: Fraction) -> tuple[str, str]:
    """Two numbers, with enough digits to tell them apart."""
    for digits in (10, 20, 40, 80):
        texts = show(first, digits), show(second, digits)
        if first == second or texts[0] != texts[1]:
            break
    return texts


def show_vector(entries: Sequence[Fraction], most: int = 12) -> str:
    shown = [show(entry) for entry in entries[:most]]
    return f"({', '.join([*shown, '...'] if len(entries) > most else shown)})"


def show_sum(terms: Iterable[tuple[Fraction, str]]) -> str:
    """A linear expression from (coefficient, name) pairs; a constant has the empty name.

    >>> show_sum([(ONE, "x1"), (Fraction(-3, 2), "x2"), (ZERO, "x3"), (ONE, "")])
    'x1 - 3/2 x2 + 1'
    """
    text = ""
    for coefficient, name in terms:
        if coefficient:
            size = "" if abs(coefficient) == 1 and name else show(abs(coefficient))
            signs = (" + ", " - ") if text else ("", "-")
            text += signs[coefficient < 0] + f"{size} {name}".strip()
    return text or "0"


def negated(entries: Iterable[Fraction]) -> Vector:
    return tuple(-entry for entry in entries)
