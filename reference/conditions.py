"""The conditions of a proof, and the sentences that explain a failed one to a student."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple, ParamSpec

from reference.lp import LP, Bound, show_bound
from reference.rationals import Vector, dot, show, show_apart, show_sum, show_vector

P = ParamSpec("P")


class Wording(NamedTuple):
    subject: str
    needs: str
    found: str

    def __str__(self) -> str:
        return f"{self.subject} needs {self.needs}, but {self.found}"


class Condition(NamedTuple):
    """One condition of a proof. `describe` builds its text only when called, as most hold."""

    holds: bool
    describe: Callable[[], Wording]


def condition(
    holds: bool, words: Callable[P, Wording], *args: P.args, **kwargs: P.kwargs
) -> Condition:
    return Condition(holds, partial(words, *args, **kwargs))


def bound_words(subject: str, name: str, bound: Bound, entry: Fraction) -> Wording:
    found = show_apart(entry, bound.nearest(entry))[0]
    return Wording(subject, show_bound(name, bound), f"{name} = {found}")


def sign_words(lp: LP, i: int, sign: Bound, entry: Fraction) -> Wording:
    subject = f"the sign for the {lp.relations[i]} in {lp.row_label(i)}"
    return bound_words(subject, f"y{i + 1}", sign, entry)


def row_words(lp: LP, i: int, right: Fraction, name: str, x: Vector, left: Fraction) -> Wording:
    found = f"{name} = {show_vector(x)} gives {show_apart(left, right)[0]}"
    return Wording(lp.row_label(i), lp.show_row(i, right), found)


def column_words(lp: LP, j: int, sign: int, right: Fraction, y: Vector, left: Fraction) -> Wording:
    lower, upper = lp.bounds[j]
    relation = "=" if lower == upper else ">=" if (upper is None) == (sign > 0) else "<="
    terms = show_sum((entry, f"y{i + 1}") for i, entry in lp.columns[j].items())
    found = f"y = {show_vector(y)} gives {show_apart(left, right)[0]}"
    return Wording(f"the column of {lp.variables[j]}", f"{terms} {relation} {show(right)}", found)


def optimum_words(subject: str, source: str, found: Fraction, optimum: Fraction) -> Wording:
    given, best = show_apart(found, optimum)
    return Wording(subject, f"to be the optimum, {best}", f"{source} {given}")


def attained_words(x: Vector, found: Fraction, optimum: Fraction) -> Wording:
    return optimum_words("the objective", f"x = {show_vector(x)} gives", found, optimum)


def gap_words(y: Vector, limit: Fraction, optimum: Fraction) -> Wording:
    return optimum_words("the dual objective", f"y = {show_vector(y)} gives", limit, optimum)


def contradiction_words(y: Vector, least: Fraction, right: Fraction) -> Wording:
    below, found = show_apart(least, right)
    needs = f"b.y < {below}" + (", the least that (A'y).x can be" if least else "")
    return Wording("the contradiction", needs, f"y = {show_vector(y)} gives {found}")


def gain_words(lp: LP, ray: Vector) -> Wording:
    found = f"ray = {show_vector(ray)} gives {show(dot(lp.c, ray))}"
    return Wording("the objective", f"c.ray {'>' if lp.sign > 0 else '<'} 0", found)
