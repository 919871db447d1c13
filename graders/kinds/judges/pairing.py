"""Comparing two LPs variable by variable and row by row.

This is quick, and names the row at fault. But it knows only the conventions of `NormalForm`.
"""

from fractions import Fraction
from typing import NamedTuple

from graders.kinds.judges.normal_form import NormalForm, Range, added, known_form, scaled
from reference.lp import FREE, LP, NONNEGATIVE, NONPOSITIVE, Bound, show_bound
from reference.rationals import ZERO, show

_PROOF_STEPS, _EXPLANATION_STEPS = 20_000, 150


class Fault(NamedTuple):
    message: str
    is_bound_slip: bool = False
    """Whether a variable has lost a bound, or has gained a sign."""


class Pairing(NamedTuple):
    """A wanted variable is `sign` times the given one in `column`, plus `shift`."""

    column: int
    sign: int
    shift: Fraction
    faults: tuple[Fault, ...]


Partners = list[list[tuple[Range, int]]]
"""For each wanted row, the given rows, with a sign, that agree on the variables paired so far."""


def same(wanted: LP, given: LP, tolerance: Fraction, shifts: bool) -> bool:
    """Whether only usual conventions tell them apart. `shifts` allows x = x' + l."""
    return _Matching(known_form(wanted, tolerance), NormalForm(given, tolerance), shifts).exists()


def differences(wanted: LP, given: LP, tolerance: Fraction, shifts: bool) -> list[Fault] | None:
    """The fewest that explain `given`. None if the variables cannot be paired."""
    return _Matching(known_form(wanted, tolerance), NormalForm(given, tolerance), shifts).nearest()


def variable_counts(wanted: LP, given: LP, tolerance: Fraction) -> str:
    """For LPs whose variables cannot be paired."""
    needed, found = (
        [lp.variables[j] for j in NormalForm(lp, tolerance).costs] for lp in (wanted, given)
    )
    ours, yours = (f"{len(names)} ({', '.join(names) or 'none'})" for names in (needed, found))
    return (
        "Leaving out slacks, and counting a split variable once, the variables needed are "
        f"{ours}, but you have {yours}. Unless you changed the variables in another way, check "
        "that each has its own column, and that the halves of a split one are opposite."
    )


class _Matching:
    """A search, by branch and bound, for the pairing of variables with the fewest faults."""

    def __init__(self, wanted: NormalForm, given: NormalForm, shifts: bool) -> None:
        self._wanted, self._given, self._shifts = wanted, given, shifts
        self._pairings: dict[int, list[Pairing]] = {}
        self._best: list[Fault] | None = None
        self._fewest = self._steps = 0

    def exists(self) -> bool:
        wanted, given = self._wanted, self._given
        if (len(wanted.costs), len(wanted.rows)) != (len(given.costs), len(given.rows)):
            return False
        return self._search(1, _PROOF_STEPS) is not None

    def nearest(self) -> list[Fault] | None:
        if len(self._wanted.costs) != len(self._given.costs):
            return None
        return self._search(10**6, _EXPLANATION_STEPS)

    def _search(self, limit: int, steps: int) -> list[Fault] | None:
        self._best, self._fewest, self._steps = None, limit, steps
        wanted, given = self._wanted, self._given
        self._pairings = {
            j: [
                self._pairing(j, k, sign)
                for sign in (1, -1)
                for k in given.costs
                if limit > 1 or wanted.close(cost, sign * given.costs[k])
            ]
            for j, cost in wanted.costs.items()
        }
        all_rows = [(row, sign) for sign in (1, -1) for row in self._given.rows]
        self._extend({}, [all_rows] * len(self._wanted.rows), 0)
        return self._best

    def _extend(self, paired: dict[int, Pairing], partners: Partners, spent: int) -> None:
        self._steps -= 1
        j = next((j for j in self._pairings if j not in paired), None)
        if j is None:
            faults = [fault for pairing in paired.values() for fault in pairing.faults]
            faults += map(Fault, self._row_faults(paired, partners))
            if len(faults) < self._fewest:
                self._best, self._fewest = faults, len(faults)
            return
        taken, options = {pairing.column for pairing in paired.values()}, []
        for pairing in self._pairings[j]:
            if pairing.column not in taken and (cost := spent + len(pairing.faults)) < self._fewest:
                left = self._narrowed(partners, j, pairing)
                options.append((cost + left.count([]), cost, pairing, left))
        for least, cost, pairing, left in sorted(options, key=lambda option: option[0]):
            if least < self._fewest and self._steps > 0:
                self._extend(paired | {j: pairing}, left, cost)

    def _narrowed(self, partners: Partners, j: int, pairing: Pairing) -> Partners:
        left = []
        for row, candidates in zip(self._wanted.rows, partners):
            entry = row.entries.get(j, ZERO)
            signed = {pairing.sign: entry, -pairing.sign: -entry}
            left.append(
                [
                    (other, sign)
                    for other, sign in candidates
                    if self._wanted.close(signed[sign], other.entries.get(pairing.column, ZERO))
                ]
            )
        return left

    def _pairing(self, j: int, k: int, sign: int) -> Pairing:
        wanted, given = self._wanted, self._given
        needed, found = wanted.bounds[j], scaled(given.bounds[k], sign)
        gaps = [p - q for p, q in zip(needed, found) if p is not None and q is not None]
        shift = gaps[0] if gaps and self._shifts else ZERO
        name = wanted.lp.variables[j]
        yours = f"your variable {k + 1}{', negated,' if sign < 0 else ''}"
        faults = []
        if not wanted.close(wanted.costs[j], sign * given.costs[k]):
            cost = wanted.lp.sign * sign * given.costs[k]
            message = (
                f"In the objective, as a {wanted.lp.sense}, {name} needs the coefficient "
                f"{show(wanted.lp.c[j])}, but {yours} stands for it and has {show(cost)}."
            )
            faults.append(Fault(message))
        if not self._agree(needed, found, shift, abs(shift)):
            message = (
                f"The variable {name} needs {show_bound(name, needed)}, but {yours} stands for it "
                f"and has {show_bound(name, found)}. Check its sign, and any row in it alone."
            )
            kept = Bound(*(None if q is None else p for p, q in zip(needed, found)))
            has_gained_sign = needed == FREE and found in (NONNEGATIVE, NONPOSITIVE)
            is_slip = has_gained_sign or self._agree(kept, found, shift, abs(shift))
            faults.append(Fault(message, is_slip))
        return Pairing(k, sign, shift, tuple(faults))

    def _agree(self, needed: Bound, found: Bound, shift: Fraction, size: Fraction) -> bool:
        return all(
            p is q if p is None or q is None else self._wanted.close(p, q, size)
            for p, q in zip(needed, added(found, Bound(shift, shift)))
        )

    def _row_faults(self, paired: dict[int, Pairing], partners: Partners) -> list[str]:
        faults, unmatched = [], list(self._given.rows)
        for row, candidates in zip(self._wanted.rows, partners):
            needs = f"The LP needs {_show(self._wanted.lp, row)}"
            if not (candidates := [pair for pair in candidates if pair[0] in unmatched]):
                faults.append(
                    f"{needs}, but no row of yours has that left side. Check its entries' signs."
                )
                continue
            other, sign = candidates[0]
            unmatched.remove(other)
            terms = [entry * paired[j].shift for j, entry in row.entries.items()]
            shift, size = sum(terms, ZERO), sum(map(abs, terms), ZERO)
            found = scaled(other.limits, sign)
            if not self._agree(row.limits, found, shift, size):
                alike = all((p is None) == (q is None) for p, q in zip(row.limits, found))
                part = "right side" if alike else "relation, or the sign of its slack"
                yours = _show(self._given.lp, other)
                faults.append(f"{needs}, but for it you have {yours}. Check the {part}.")
        return faults + [f"Your {_show(self._given.lp, row)} does not belong." for row in unmatched]


def _show(lp: LP, row: Range) -> str:
    return " and ".join(f"{lp.row_label(i)}: {lp.show_row(i)}" for i in row.sources[:3])
