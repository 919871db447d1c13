"""Pivot rules. A rule lists every entering variable and leaving row that it allows.

>>> from reference.lp import LP
>>> from reference.simplex.tableau import Tableau
>>> tableau = Tableau(LP(sense="max", c=[1, 2, 2], A=[[1, 1, 1]], b=[1]))
>>> parse_rule("dantzig").entering_choices(tableau), parse_rule("bland").entering_choices(tableau)
([1, 2], [0])
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from reference.errors import InputError, LpgradeError, suggest
from reference.rationals import show
from reference.simplex.basis import Basis


class Cycling(LpgradeError):
    """`cycle` lists the bases, as names by row. The pivot from the last leads to the first."""

    def __init__(self, rule: str, cycle: tuple[tuple[str, ...], ...]) -> None:
        super().__init__(rule, cycle)
        self.rule, self.cycle = rule, cycle

    def __str__(self) -> str:
        bases = "\n  -> ".join(f"{{{', '.join(basis)}}}" for basis in (*self.cycle, self.cycle[0]))
        return (
            f"the rule {self.rule} cycles. It is back at the same basis after {len(self.cycle)} "
            f'pivots:\n     {bases}\nUse the rule "bland" or "lexicographic", which never cycle.'
        )


def _increase(tableau: Basis, j: int) -> tuple[bool, Fraction]:
    """How much the objective rises if j enters. An unbounded edge scores highest."""
    ratios = tableau.ratios(j)
    return not ratios, tableau.cost(j) * min(ratios.values(), default=0)


def _steepness(tableau: Basis, j: int) -> Fraction:
    """The square of the objective's rise per unit of length along the edge, slacks included."""
    return tableau.cost(j) ** 2 / (1 + sum(a * a for a in tableau.column(j)))


def _perturbed_ratio(tableau: Basis, row: int, j: int) -> list[Fraction]:
    """Minus the coefficients of e, e^2, ... in the row's ratio, had b been perturbed by them."""
    return [-tableau.entry(row, k) / tableau.entry(row, j) for k in tableau.anchor]


# The candidates with the highest score are allowed.
ENTERING: dict[str, Callable[[Basis, int], Any]] = {
    "largest-coefficient": lambda tableau, j: tableau.cost(j),
    "largest-increase": _increase,
    "steepest-edge": _steepness,
    "lowest-index": lambda tableau, j: -tableau.index(j),
    "random": lambda tableau, j: 0,
    # A cycle is made of stalled pivots alone, and Bland's rule has no cycle.
    "default": lambda tableau, j: -tableau.index(j) if tableau.stalled else tableau.cost(j),
}
LEAVING: dict[str, Callable[[Basis, int, int], Any]] = {
    "lowest-index": lambda tableau, row, j: -tableau.index(tableau.basis[row]),
    "top-row": lambda tableau, row, j: -row,
    "bottom-row": lambda tableau, row, j: row,
    "largest-pivot": lambda tableau, row, j: tableau.entry(row, j),
    "lexicographic": _perturbed_ratio,
    "random": lambda tableau, row, j: 0,
    "any": lambda tableau, row, j: 0,
}
SYNONYMS = {
    "dantzig": "largest-coefficient",
    "largest-improvement": "largest-increase",
    "best-neighbour": "largest-increase",
    "smallest-index": "lowest-index",
    "bland": "lowest-index",
}
WHOLE_RULES = {
    "default": ("default", "lowest-index"),
    "bland": ("lowest-index", "lowest-index"),
    "lexicographic": ("largest-coefficient", "lexicographic"),
}


@dataclass(frozen=True)
class Rule:
    """A key of ENTERING, and a key of LEAVING to break ties in the ratio test."""

    entering: str
    leaving: str

    def entering_choices(self, tableau: Basis) -> list[int]:
        """The variables that may enter, by index. There are none at an optimum."""
        return _best(tableau.improving(), lambda j: ENTERING[self.entering](tableau, j))

    def leaving_choices(self, tableau: Basis, entering: int) -> list[int]:
        """The rows that may leave, by their variables' index. An edge with no end has none."""
        ratios = tableau.ratios(entering)
        least = min(ratios.values(), default=None)
        tied = [row for row, ratio in ratios.items() if ratio == least]
        tied.sort(key=lambda row: tableau.index(tableau.basis[row]))
        return _best(tied, lambda row: LEAVING[self.leaving](tableau, row, entering))

    def __str__(self) -> str:
        return "default" if self.entering == "default" else f"{self.entering}/{self.leaving}"


def _best(candidates: list[int], score: Callable[[int], Any]) -> list[int]:
    if len(candidates) < 2:
        return candidates
    scores = [score(candidate) for candidate in candidates]
    top = max(scores)
    return [candidate for candidate, own in zip(candidates, scores) if own == top]


def parse_rule(text: str) -> Rule:
    """The rule called NAME or ENTERING/LEAVING, in any case, with -, _ or a space between words.

    >>> print(parse_rule("Dantzig/top_row"), parse_rule("steepest edge"))
    largest-coefficient/top-row steepest-edge/any
    """
    first, slash, second = (
        re.sub(r"[\s_-]+", "-", part.strip()) for part in str(text).lower().partition("/")
    )
    if not slash and first in WHOLE_RULES:
        return Rule(*WHOLE_RULES[first])
    halves = [name for name in ENTERING if name != "default"]
    if not slash:
        return Rule(_known(first, [*WHOLE_RULES, *halves], "pivot rule"), "any")
    return Rule(_known(first, halves, "entering rule"), _known(second, LEAVING, "leaving rule"))


def _known(word: str, names: Iterable[str], kind: str) -> str:
    known = [*names]
    known += [other for other, name in SYNONYMS.items() if name in known and other not in known]
    if word not in known:
        raise InputError(f'unknown {kind} "{word[:80]}". {suggest(word, known)}')
    return SYNONYMS.get(word, word)


class PivotFlaw(NamedTuple):
    reason: str
    cure: str


def pivot_flaw(tableau: Basis, entering: int, leaving: int | None = None) -> PivotFlaw | None:
    """Why no rule could make this pivot between two variables, or None if one could."""
    names, improving = tableau.names, tableau.improving()
    name, others = names[entering], " or ".join(names[j] for j in improving)
    cure = f"Let {others} enter." if improving else "No variable improves the objective."
    if entering in tableau.basis:
        return PivotFlaw(f"{name} is basic already", cure)
    if entering >= tableau.real:
        return PivotFlaw(f"{name} is artificial, and never comes back", cure)
    if entering not in improving:
        return PivotFlaw(f"raising {name} does not improve the objective", cure)
    if leaving is None:
        return None
    if not (tied := Rule("default", "any").leaving_choices(tableau, entering)):
        return PivotFlaw(f"nothing limits {name}, so no variable leaves", f"Give {name} alone.")
    cure = f"Let {' or '.join(names[tableau.basis[row]] for row in tied)} leave."
    if leaving not in tableau.basis:
        return PivotFlaw(f"{names[leaving]} is not basic", cure)
    row, ratios = tableau.basis.index(leaving), tableau.ratios(entering)
    if row not in ratios:
        return PivotFlaw(f"{names[leaving]} does not fall as {name} rises", cure)
    if row not in tied:
        own, least = show(ratios[row]), show(ratios[tied[0]])
        return PivotFlaw(f"the ratio of {names[leaving]} is {own}, but the least is {least}", cure)
    return None
