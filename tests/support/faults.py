"""The simplex template's solution with one slip in it, and problems that show the usual ones."""

from tests.support.classes import WITH_NUMPY

PROBLEMS = (
    "[{bank: [dictionaries, diet, zero-ratio, thirds-and-fifths, negative-budget, open-strip,"
    " mixed-sign-farkas, one-feasible-point, zero-beside-negative]}]"
)


def with_slip(right, wrong, code=WITH_NUMPY):
    assert code.count(right) == 1
    return code.replace(right, wrong)


def line_of(code, text):
    return code[: code.index(text)].count("\n") + 1
