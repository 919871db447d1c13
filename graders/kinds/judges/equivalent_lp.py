"""Judging an LP that must be a given one in another form, or its dual."""

from typing import Annotated, Any, ClassVar, Literal

from msgspec import Meta

from graders.kinds.base import (
    Case,
    Finding,
    Judge,
)
from graders.kinds.judges.matching import difference, same
from graders.kinds.judges.returned_lp import LP_FIELDS, returned_lp
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference.lp import FREE, LP, NONNEGATIVE, Sense, show_bound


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
