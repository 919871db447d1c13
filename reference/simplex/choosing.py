"""Choosing each pivot: first those that the user gave, then by the rule. Cycles are detected."""

from collections import Counter, deque
from collections.abc import Sequence
from random import Random

from reference.errors import InputError
from reference.simplex.basis import Basis
from reference.simplex.rules import Cycling, parse_rule, pivot_flaw

RANDOM_RETURNS = 1000
"""A random rule can escape from a repeated basis, so it counts as cycling only after this many."""


class Chooser:
    """Chooses the pivots of one run. Ties go to the lowest index, unless the rule is random."""

    def __init__(self, rule: str = "default", pivots: Sequence[str] = (), seed: int = 0) -> None:
        self.rule, self._random = parse_rule(rule), Random(seed)
        texts = pivots.split(",") if isinstance(pivots, str) else map(str, pivots)
        self._given = deque(enumerate((text.strip() for text in texts if text.strip()), 1))
        self._stall: list[tuple[int, ...]] = []
        self._visits: Counter[tuple[int, ...]] = Counter()

    def choose(self, tableau: Basis) -> tuple[int, int | None] | None:
        """The entering variable and the leaving row, if any limits it. None at an optimum."""
        if self._given and tableau.improving():
            return self._follow(tableau)
        if not (allowed := self.rule.entering_choices(tableau)):
            return None
        self._watch(tableau)
        entering = self._take(allowed, self.rule.entering)
        return entering, self._leaving(tableau, entering)

    def finish(self, outcome: str) -> None:
        if self._given:
            number, text = self._given[0]
            raise InputError(
                f'pivot {number} ("{text}") comes too late: the run has ended ({outcome}). '
                "Leave it out."
            )

    def _take(self, allowed: list[int], half: str) -> int:
        return allowed[int(self._random.random() * len(allowed)) if half == "random" else 0]

    def _leaving(self, tableau: Basis, entering: int) -> int | None:
        allowed = self.rule.leaving_choices(tableau, entering)
        return self._take(allowed, self.rule.leaving) if allowed else None

    def _follow(self, tableau: Basis) -> tuple[int, int | None]:
        number, text = self._given.popleft()
        first, _, second = (text, "", "") if text in tableau.names else text.partition(":")
        try:
            entering = tableau.variable(first.strip())
            leaving = tableau.variable(second.strip()) if second else None
            if flaw := pivot_flaw(tableau, entering, leaving):
                raise InputError(f"{flaw.reason}. {flaw.cure}")
        except InputError as error:
            raise InputError(f'pivot {number} ("{text}") is not legal: {error}') from None
        if leaving is None:
            return entering, self._leaving(tableau, entering)
        row = tableau.basis.index(leaving)
        if row not in self.rule.leaving_choices(tableau, entering):
            # The lexicographic rule is safe only along its own pivots, so it starts afresh.
            tableau.anchor = tuple(entering if j == leaving else j for j in tableau.basis)
        return entering, row

    def _watch(self, tableau: Basis) -> None:
        """Raise Cycling if the run has been in this state since the objective last rose."""
        if self.rule.entering == "default":
            return  # It may repeat a basis, since it changes to Bland's rule when it stalls.
        if not tableau.stalled:
            self._stall.clear()
            self._visits.clear()
        by_row = self.rule.leaving in ("top-row", "bottom-row")
        state = tuple(tableau.basis if by_row else sorted(tableau.basis))
        random = "random" in (self.rule.entering, self.rule.leaving)
        if self._visits[state] >= (RANDOM_RETURNS if random else 1):
            last = max(k for k, basis in enumerate(self._stall) if set(basis) == set(state))
            cycle = tuple(tuple(tableau.names[j] for j in basis) for basis in self._stall[last:])
            raise Cycling(str(self.rule), cycle)
        self._visits[state] += 1
        self._stall.append(tuple(tableau.basis))
