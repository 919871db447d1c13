"""Linear expressions and rows as people type them."""

import re
from fractions import Fraction

from problem_bank.documents import fold, quote
from reference.errors import InputError
from reference.rationals import ONE, ZERO, exact

Sum = dict[str, Fraction]
"""Coefficients by variable, in order of appearance. The constant has the empty name."""

MAX_BRACKETS = 32
MAX_BITS = 400_000

SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑‒－", "-")
    | dict.fromkeys("×·⋅∗", "*")
    | dict.fromkeys("≤⩽≦", "<=")
    | dict.fromkeys("≥⩾≧", ">=")
    | dict.fromkeys("⁄∕÷", "/")
    | {"＋": "+", "＝": "="}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
)
_RELATIONS = {"<=": "<=", "=<": "<=", ">=": ">=", "=>": ">=", "=": "=", "==": "="}
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<name>[^\W\d]\w*(?:\[[\w,]+\])*'*)|\S"
)
_COMMA = (
    "it has a comma. Write decimals with a point, thousands with no separator, "
    'and limits on several variables under "bounds".'
)
_NOT_LINEAR = "so it is not linear. Join terms with + or -, and use _ for a space in a name."


def read_name(text: str) -> str:
    """A variable's name, with x₁ the same as x1."""
    return re.sub("[₀-₉]", lambda digit: digit[0].translate(SIGNS), text.strip())


def read_relation(text: str) -> str:
    sign = text.translate(SIGNS).strip()
    if sign in ("<", ">"):
        raise InputError(f'an LP has no strict inequalities. Use "{sign}=" in place of "{sign}".')
    if sign not in _RELATIONS:
        raise InputError(f'{quote(text)} is not a relation. Use "<=", ">=" or "=".')
    return _RELATIONS[sign]


def read_row(text: str) -> tuple[Sum, str, Fraction]:
    """A row with its variables moved to the left and its constants to the right.

    >>> read_row("3x + 1 ≤ 5 - y/2")
    ({'x': Fraction(3, 1), 'y': Fraction(1, 2)}, '<=', Fraction(4, 1))
    """
    parts = re.split(r"([<>=!≠]+)", text.translate(SIGNS))
    if len(parts) != 3:
        cure = "Add <=, >= or =." if len(parts) == 1 else 'Write separate rows, or use "bounds".'
        raise InputError(f"{quote(text)} must have exactly one relation. {cure}")
    relation = read_relation(parts[1])
    terms = _Parser(parts[0], text).read()
    _add(terms, _Parser(parts[2], text).read(), -1)
    right = -terms.pop("", ZERO)
    return terms, relation, right


def read_sum(text: str) -> Sum:
    return _Parser(text.translate(SIGNS), text).read()


def check_exponents(text: str, variables: set[str]) -> None:
    """Refuse 2e1 where e1 is a variable, and 2E+3P where E is: each has two readings."""
    tokens = list(_TOKEN.finditer(text.translate(SIGNS)))
    for token in tokens:
        tail = token["number"] and re.search(r"[eE]\d*", token["number"])
        if tail and tail[0] in variables:
            raise InputError(
                f"{quote(token[0])} may be one number or a multiple of {tail[0]}. "
                f"Put a space before {tail[0]}, or write the number with no exponent."
            )


def _add(total: Sum, terms: Sum, sign: int) -> None:
    for name, coefficient in terms.items():
        total[name] = check_digits(total.get(name, ZERO) + sign * coefficient)


def check_digits(number: Fraction) -> Fraction:
    if max(number.numerator.bit_length(), number.denominator.bit_length()) > MAX_BITS:
        raise InputError("a coefficient works out to more than 100,000 digits. Round it.")
    return number


class _Parser:
    """Recursive descent: a sum of products of numbers, names and bracketed sums."""

    def __init__(self, text: str, whole: str) -> None:
        self.whole = whole
        self.tokens = [(match.lastgroup or match[0], match[0]) for match in _TOKEN.finditer(text)]
        self.tokens = [("end", ""), *reversed(self.tokens)]

    @property
    def next(self) -> str:
        return self.tokens[-1][0]

    def read(self) -> Sum:
        total = self._sum(0)
        if self.next != "end":
            raise self._unexpected()
        return total

    def _sum(self, depth: int) -> Sum:
        if depth > MAX_BRACKETS:
            raise self._error(f"brackets are nested more than {MAX_BRACKETS} deep. Expand them.")
        total = self._product(depth)
        while self.next in ("+", "-"):
            _add(total, self._product(depth), 1)
        return total

    def _product(self, depth: int) -> Sum:
        terms = self._factor(depth)
        while self.next in ("*", "/", "name", "("):
            operator = self.tokens.pop()[0] if self.next in ("*", "/") else "*"
            other = self._factor(depth)
            if operator == "/":
                if any(other):
                    raise self._error("it divides by a variable, so it is not linear. Rewrite it.")
                if not other[""]:
                    raise self._error("it divides by zero. Correct the denominator.")
                other = {"": 1 / other[""]}
            if any(terms) and any(other):
                raise self._error(f"it multiplies variables, {_NOT_LINEAR}")
            terms, scale = (other, terms[""]) if any(other) else (terms, other[""])
            terms = {name: check_digits(scale * entry) for name, entry in terms.items()}
        return terms

    def _factor(self, depth: int) -> Sum:
        sign = ONE
        while self.next in ("+", "-"):
            sign = -sign if self.tokens.pop()[0] == "-" else sign
        if self.next == "number":
            return {"": sign * exact(self.tokens.pop()[1])}
        if self.next == "name":
            return {self._name(self.tokens.pop()[1]): sign}
        if self.next != "(":
            raise self._unexpected()
        self.tokens.pop()
        inner = self._sum(depth + 1)
        if self.next != ")":
            raise self._unexpected()
        self.tokens.pop()
        return {name: sign * entry for name, entry in inner.items()}

    def _name(self, name: str) -> str:
        if fold(name) in ("inf", "infinity", "nan"):
            raise self._error(f"{name} is not a finite number. Leave out a row with no limit.")
        if any(letter.isnumeric() and not letter.isdecimal() for letter in name):
            raise self._error("it has a power or a fraction sign. Write linear terms like 1/2 x.")
        return name

    def _unexpected(self) -> InputError:
        kind, text = self.tokens[-1]
        if kind == ",":
            return self._error(_COMMA)
        if kind == "end":
            return self._error("a term or a closing bracket is missing. Complete it.")
        if kind == "number":
            return self._error(f"nothing joins {quote(text)} to what is before it. Add +, - or *.")
        return self._error(f"{quote(text)} is out of place. Write terms like 3 x - 1/2 y.")

    def _error(self, reason: str) -> InputError:
        return InputError(f"cannot read {quote(self.whole)}: {reason}")
