"""Judging an LP that must be a given one in another form, or its dual."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import Annotated, Any, ClassVar, Literal

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, Key
from graders.kinds.judges.normal_form import simplified
from graders.kinds.judges.pairing import Fault, differences, same, variable_counts
from graders.kinds.judges.returned_lp import LP_FIELDS, returned_lp
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference.equivalence.comparing import Verdict, compare, first_equivalent
from reference.equivalence.slacks import Undecided
from reference.lp import FREE, LP, NONNEGATIVE, Bound, Sense, show_bound
from reference.rationals import ZERO, negated, show_sum

_FEW_FAULTS = 2
"""An LP that pairs with the right one but for so many faults was not written another way."""
_MAX_EXPLAINED = 12
"""The most rows and variables, together, of an LP in which a missing row is sought."""
_IS_PRIMAL = "It is the primal: the dual has a variable per row of A."
_STATUS_WORDS = {
    "optimal": "has an optimum",
    "infeasible": "is infeasible",
    "unbounded": "is unbounded",
}


class EquivalenceSettings(TaskSettings, frozen=True):
    strict_bounds: Annotated[
        bool, Meta(description="A lost bound or a wrong sign costs even if the rows imply it.")
    ] = True


class ConvertSettings(EquivalenceSettings, frozen=True):
    to: Literal["standard", "canonical", "inequality"] = "standard"
    to_sense: Annotated[Sense | None, Meta(description="Overrides the target's.")] = None


class EquivalenceJudge(Judge[Key]):
    credit: ClassVar = {"lp": 100}
    fields = LP_FIELDS
    default_form = "general"
    Settings = EquivalenceSettings
    settings: EquivalenceSettings
    shifts: ClassVar[bool]
    """Whether x = x' + l is usual, so that the comparison row by row should allow for it."""

    def difference(self, wanted: LP, given: LP) -> str:
        """Why `given` is not equivalent to `wanted`, or "". Raises `Undecided` if unsure."""
        tolerance = self.tolerance
        if not _is_of_usual_size(wanted, given):
            verdict = compare(_wanted_forms(wanted), [given], tolerance)
            size = f"It has {given.m} rows and {given.n} variables, far more than it needs."
            return "" if verdict.equivalent else f"{_summary(verdict, None)} {size}"
        if same(wanted, given, tolerance, self.shifts):
            return ""
        find_faults = cache(partial(differences, wanted, given, tolerance, self.shifts))
        if self.settings.strict_bounds and (slip := _bound_slip(find_faults())):
            return slip
        verdict = compare(_wanted_forms(wanted), _forms(given, tolerance), tolerance)
        if verdict.equivalent:
            return ""
        faults = find_faults()
        return f"{_summary(verdict, faults)} {self._explanation(wanted, given, faults)}"

    def _explanation(self, wanted: LP, given: LP, faults: list[Fault] | None) -> str:
        found, needed = (show_sum(zip(lp.c, lp.variables)) for lp in (given, wanted))
        wrong_way = (
            f"The objective points the wrong way: you have {given.sense} {found}, where "
            f"{wanted.sense} {needed} is needed. To swap max and min, negate the costs."
        )
        if same(wanted, given.replace(c=negated(given.c)), self.tolerance, self.shifts):
            return wrong_way
        if faults and (len(faults) == 1 or _bound_slip(faults)):
            return faults[0].message
        # Some faults may be a right change of variables. Look for one mistake that explains all.
        if wanted.m + wanted.n <= _MAX_EXPLAINED:
            slips = [(wanted.replace(c=negated(wanted.c)), wrong_way), *_one_limit_changed(wanted)]
            if (k := first_equivalent([lp for lp, _ in slips], given)) is not None:
                return slips[k][1]
        if faults:
            return f"Here is the first difference, row by row. {faults[0].message}"
        return variable_counts(wanted, given, self.tolerance)


class ConvertJudge(EquivalenceJudge[None]):
    returns = ("c", "A", "b")
    shifts = True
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
        flaw = self.difference(case.problem.lp, given)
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


class DualJudge(EquivalenceJudge[LP]):
    """The key is the dual."""

    returns = ("c", "A", "b", "relations", "bounds", "sense")
    shifts = False

    def judge(self, case: Case[LP], answer: Returned) -> dict[str, Finding]:
        given = returned_lp(answer)
        given = given.replace(variables=[f"y{i + 1}" for i in range(given.n)])
        primal = case.problem.lp
        # A tiny LP can be equivalent to its dual by chance, but a copy of it is still no answer.
        is_copy = all(getattr(given, name) == getattr(primal, name) for name in LP_FIELDS)
        if not (flaw := _IS_PRIMAL if is_copy else self.difference(case.key, given)):
            return {"lp": Finding(True)}
        if _is_of_usual_size(primal, given) and same(primal, given, self.tolerance, shifts=False):
            flaw = _IS_PRIMAL
        return {"lp": Finding(False, f"This is not the dual. {flaw}")}


def _is_of_usual_size(wanted: LP, given: LP) -> bool:
    """Only then is it quick to compare them row by row."""
    return max(given.m, given.n) <= 4 * (wanted.m + wanted.n) + 10


def _forms(lp: LP, tolerance: Fraction) -> list[LP]:
    """`compare` cannot join the halves of a split variable if both have an upper bound."""
    return [lp, simplified(lp, tolerance)]


@lru_cache(maxsize=4096)
def _wanted_forms(lp: LP) -> list[LP]:
    return _forms(lp, ZERO)


def _bound_slip(faults: list[Fault] | None) -> str:
    """The first fault, if all that is wrong is that bounds are lost or signs are added."""
    return faults[0].message if faults and all(x.is_bound_slip for x in faults) else ""


def _summary(verdict: Verdict, faults: list[Fault] | None) -> str:
    """Of LPs that were not found equivalent. Raises `Undecided` if they still may be."""
    if not verdict.is_certain and not (faults and len(faults) <= _FEW_FAULTS):
        raise Undecided("this LP and the right one are both infeasible, but look unlike.")
    if verdict.given_status == verdict.wanted_status:
        return "No change of variables turns your LP into the right one."
    found, needed = _STATUS_WORDS[verdict.given_status], _STATUS_WORDS[verdict.wanted_status]
    return f"Your LP {found}, but the right one {needed}."


def _one_limit_changed(lp: LP) -> Iterator[tuple[LP, str]]:
    """The LP with one row or bound lost or reversed, and the message for an answer like it."""
    like = "It is what you would get"
    for j, (name, bound) in enumerate(zip(lp.variables, lp.bounds)):
        others = [Bound(None, bound.upper), Bound(bound.lower, None), NONNEGATIVE]
        for other in dict.fromkeys(x for x in others if x != bound):
            words = f"{like} with {show_bound(name, other)} in place of {show_bound(name, bound)}."
            yield lp.replace(bounds=[*lp.bounds[:j], other, *lp.bounds[j + 1 :]]), words
    for i, relation in enumerate(lp.relations):
        row = f"{lp.row_label(i)}: {lp.show_row(i)}"
        A, b = [*lp.rows[:i], {}, *lp.rows[i + 1 :]], [*lp.b[:i], ZERO, *lp.b[i + 1 :]]
        yield lp.replace(A=A, b=b), f"{like} without {row}."
        for changed in ("<=", ">=", "="):
            if changed != relation:
                relations = [*lp.relations[:i], changed, *lp.relations[i + 1 :]]
                yield lp.replace(relations=relations), f"{like} with {changed} in {row}."
