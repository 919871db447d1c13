"""Judging an LP that must be a given one in another form, or its dual."""

from fractions import Fraction
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge
from graders.kinds.judges.normal_form import NormalForm, Range, added, scaled
from graders.kinds.judges.returned_lp import LP_FIELDS, returned_lp
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned
from reference.lp import FREE, LP, NONNEGATIVE, Bound, Sense, show_bound
from reference.rationals import ZERO, show, show_sum

_PROOF_STEPS, _EXPLANATION_STEPS = 20_000, 150


class ConvertSettings(TaskSettings, frozen=True):
    to: Literal["standard", "canonical", "inequality"] = "standard"
    to_sense: Annotated[Sense | None, Meta(description="Overrides the target's.")] = None


class ConvertJudge(Judge[None]):
    credit: ClassVar = {"lp": 100}
    fields = LP_FIELDS
    returns = ("c", "A", "b")
    default_form = "general"
    Settings = ConvertSettings
    settings: ConvertSettings

    def __init__(self, settings: ConvertSettings) -> None:
        super().__init__(settings)
        usual: Sense = "max" if settings.to == "canonical" else "min"
        self.target_sense: Sense = settings.to_sense or usual
        self._relation = "=" if settings.to == "standard" else "<="
        self._bound = FREE if settings.to == "inequality" else NONNEGATIVE

    def judge(self, case: Case[None], answer: Returned) -> dict[str, Finding]:
        given = returned_lp(answer, **self.fixed_fields(len(answer.vector("c"))))
        if flaw := self._form_flaw(given):
            return {"lp": Finding(False, f"Your LP is not in {self.settings.to} form: {flaw}.")}
        given = given.replace(variables=[f"v{j + 1}" for j in range(given.n)])
        flaw = difference(case.problem.lp, given, self.tolerance, shifts=True)
        return {"lp": Finding(not flaw, flaw)}

    def fixed_fields(self, n: int) -> dict[str, Any]:
        bounds = [list(self._bound)] * n
        return {"sense": self.target_sense, "relations": self._relation, "bounds": bounds}

    def _form_flaw(self, lp: LP) -> str:
        if lp.sense != self.target_sense:
            return f"the objective needs to be a {self.target_sense}, but is a {lp.sense}"
        for i, relation in enumerate(lp.relations):
            if relation != self._relation:
                return f"row {i + 1} needs {self._relation}, but reads {lp.show_row(i)}"
        for name, bound in zip(lp.variables, lp.bounds):
            if bound != self._bound:
                return f"it needs {show_bound(name, self._bound)}, not {show_bound(name, bound)}"
        return ""


class DualJudge(Judge[LP]):
    """The key is the dual."""

    credit: ClassVar = {"lp": 100}
    fields = LP_FIELDS
    returns = ("c", "A", "b", "relations", "bounds", "sense")
    default_form = "general"

    def judge(self, case: Case[LP], answer: Returned) -> dict[str, Finding]:
        given = returned_lp(answer)
        given = given.replace(variables=[f"y{i + 1}" for i in range(given.n)])
        if not (flaw := difference(case.key, given, self.tolerance, shifts=False)):
            return {"lp": Finding(True)}
        if same(case.problem.lp, given, self.tolerance, shifts=False):
            flaw = f"It is the primal: the dual has a variable per row of A. {flaw}"
        return {"lp": Finding(False, f"This is not the dual. {flaw}")}


class Pairing(NamedTuple):
    """A wanted variable is `sign` times the given one in `column`, plus `shift`."""

    column: int
    sign: int
    shift: Fraction
    faults: tuple[str, ...]


Partners = list[list[tuple[Range, int]]]
"""For each wanted row, the given rows, with a sign, that agree on the variables paired so far."""


def difference(wanted: LP, given: LP, tolerance: Fraction, shifts: bool) -> str:
    """The first difference that no convention explains, or "". `shifts` allows x = x' + l."""
    if max(given.m, given.n) > (most := 4 * (wanted.m + wanted.n) + 10):
        raise Malformed(f"Your LP has over {most} rows or variables, far more than it needs.")
    ours = NormalForm(wanted, tolerance)
    matching = _Matching(ours, NormalForm(given, tolerance), shifts)
    if matching.exists():
        return ""
    negated = given.replace(c=[-cost for cost in given.c])
    if _Matching(ours, NormalForm(negated, tolerance), shifts).exists():
        found, needed = (show_sum(zip(lp.c, lp.variables)) for lp in (given, wanted))
        return (
            f"The objective points the wrong way: you have {given.sense} {found}, where "
            f"{wanted.sense} {needed} is needed. To swap max and min, negate the costs."
        )
    return matching.nearest()


def same(wanted: LP, given: LP, tolerance: Fraction, shifts: bool) -> bool:
    return _Matching(NormalForm(wanted, tolerance), NormalForm(given, tolerance), shifts).exists()


class _Matching:
    """A search, by branch and bound, for the pairing of variables with the fewest faults."""

    def __init__(self, wanted: NormalForm, given: NormalForm, shifts: bool) -> None:
        self._wanted, self._given, self._shifts = wanted, given, shifts
        self._pairings = {
            j: [self._pairing(j, k, sign) for sign in (1, -1) for k in given.costs]
            for j in wanted.costs
        }
        self._best: list[str] | None = None
        self._fewest = self._steps = 0

    def exists(self) -> bool:
        wanted, given = self._wanted, self._given
        if (len(wanted.costs), len(wanted.rows)) != (len(given.costs), len(given.rows)):
            return False
        return self._search(1, _PROOF_STEPS) is not None

    def nearest(self) -> str:
        wanted, given = self._wanted, self._given
        if len(wanted.costs) != len(given.costs):
            ours, yours = (
                ", ".join(each.lp.variables[j] for j in each.costs) or "none"
                for each in (wanted, given)
            )
            return (
                "Leaving out slacks, and counting a split variable once, the variables needed are "
                f"{len(wanted.costs)} ({ours}), but you have {len(given.costs)} ({yours}). Check "
                "that each has its own column, and that the halves of a split one are opposite."
            )
        faults = self._search(10**6, _EXPLANATION_STEPS)
        return faults[0] if faults else ""

    def _search(self, limit: int, steps: int) -> list[str] | None:
        self._best, self._fewest, self._steps = None, limit, steps
        all_rows = [(row, sign) for sign in (1, -1) for row in self._given.rows]
        self._extend({}, [all_rows] * len(self._wanted.rows), 0)
        return self._best

    def _extend(self, paired: dict[int, Pairing], partners: Partners, spent: int) -> None:
        self._steps -= 1
        j = next((j for j in self._pairings if j not in paired), None)
        if j is None:
            faults = [fault for pairing in paired.values() for fault in pairing.faults]
            faults += self._row_faults(paired, partners)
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
            faults.append(
                f"In the objective, as a {wanted.lp.sense}, {name} needs the coefficient "
                f"{show(wanted.lp.c[j])}, but {yours} stands for it and has {show(cost)}."
            )
        if not self._agree(needed, found, shift, abs(shift)):
            faults.append(
                f"The variable {name} needs {show_bound(name, needed)}, but {yours} stands for it "
                f"and has {show_bound(name, found)}. Check its sign, and any row in it alone."
            )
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
