"""An LP that a student returned, in matrix form."""

from collections.abc import Iterable
from fractions import Fraction

from problem_bank.returned import Malformed, Opaque, Returned, display
from reference import LP, InputError
from reference.rationals import Vector

LP_FIELDS = ("sense", "c", "A", "relations", "b", "bounds")
LP_WORDS = (
    'a mapping or object with `sense` ("max" or "min"), `c`, `A`, `relations` ("<=", ">=" or "=", '
    "for all rows or per row), `b` and optionally `bounds` (a (lower, upper) pair per variable, "
    'with None for no limit, or "free"; the default is x >= 0)'
)
MAX_SIZE = 400
MAX_BITS = 2000
_RELATIONS = {"==": "=", "≤": "<=", "≥": ">=", "=<": "<=", "=>": ">="}


def returned_lp(answer: Returned, **defaults: object) -> LP:
    """`defaults` are for fields, such as sense and relations, that the task already fixes."""
    given = defaults | {name: x for name, x in answer.fields.items() if x is not None}
    answer = Returned(given, answer.shape)
    c = answer.vector("c")
    A = answer.matrix("A", len(c))
    b = answer.vector("b", len(A), "row of A")
    if max(len(c), len(A)) > MAX_SIZE:
        raise Malformed(
            f"Your LP has over {MAX_SIZE} rows or variables, which is too many to check."
        )
    check_lengths([c, b, *A])
    relations = answer.get("relations")
    try:
        return LP(
            sense=_word(answer.get("sense"))[:3],
            c=c,
            A=A,
            b=b,
            relations=map(_word, relations) if isinstance(relations, list) else _word(relations),
            bounds=_bounds(given.get("bounds", "nonnegative"), len(c)),
        )
    except InputError as error:
        raise Malformed(f"In your LP, {error.message}") from None


def check_lengths(vectors: Iterable[Vector]) -> None:
    """Refuse numbers that would make exact work on them slow."""
    if any((x.numerator * x.denominator).bit_length() > MAX_BITS for v in vectors for x in v):
        raise Malformed(
            f"Your LP has a number of over {MAX_BITS} bits, which is too long to check."
        )


def _word(value: object) -> str:
    word = value.strip().lower() if isinstance(value, str) else display(value, 40)
    return _RELATIONS.get(word, word)


def _bounds(given: object, n: int) -> str | list[list[Fraction | None]]:
    if not isinstance(given, list):
        return _word(given)
    if len(given) == 2 and not any(isinstance(end, list) for end in given):
        given = [given] * n
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in given):
        raise Malformed(f"bounds is {display(given)}, but needs a (lower, upper) per variable.")
    return [[_end(lower, "-inf"), _end(upper, "inf")] for lower, upper in given]


def _end(value: object, infinity: str) -> Fraction | None:
    if value is None or value == Opaque(infinity):
        return None
    return Returned({"a bound": value}).number("a bound")
