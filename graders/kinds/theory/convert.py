"""The `convert` task: the same LP in another form."""

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Literal

from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import FORM_WORDS, Case, Finding, Kind, lp_arguments
from graders.kinds.returned_lp import LP_FIELDS, read_lp
from graders.kinds.theory.matching import MAX_SIZE, difference, same
from graders.kinds.theory.skeleton import Skeleton
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import LP, convert
from reference.lp import FREE, NONNEGATIVE, Sense, show_bound


class Convert(Kind):
    call = "convert(c, A, b, relations, bounds, sense)"
    credit: ClassVar = {"lp": 100}
    fields = LP_FIELDS
    returns = ("c", "A", "b")
    default_form = "general"

    class Settings(TaskSettings, frozen=True):
        to: Literal["standard", "canonical", "inequality"] = "standard"
        to_sense: Annotated[Sense | None, Meta(description="Overrides the target's.")] = None

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        usual: Sense = "max" if settings.to == "canonical" else "min"
        self._sense: Sense = settings.to_sense or usual
        self._relation = "=" if settings.to == "standard" else "<="
        self._bound = FREE if settings.to == "inequality" else NONNEGATIVE

    def describe(self) -> str:
        return (
            f"You are given the LP {self.form_words()}. Write it in {self.settings.to} form: "
            f"{FORM_WORDS[self.settings.to].format(self._sense)}. Return the new `(c, A, b)`.\n\n"
            "Rows and variables may come in any order. You may negate or scale a row, write an "
            "equation as two rows or a bound as a row, add slacks, and negate, shift or split a "
            "variable, but not scale one. Drop any constant in the objective."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        lp = problem.lp
        if max(lp.m, lp.n) > MAX_SIZE or Skeleton(lp, self.tolerance).trivial:
            return
        target = convert(lp, self.settings.to, self._sense).lp
        split = convert(convert(lp, "inequality").lp, self.settings.to, self._sense).lp
        untouched = LP(c=lp.c, A=lp.rows, b=lp.b, **self._fixed(lp.n))
        # A problem suits if it needs work, and if shifting and splitting are both recognised.
        verdicts = [same(lp, x, self.tolerance, shifts=True) for x in (target, split, untouched)]
        if verdicts == [True, True, False]:
            yield Case(problem, lp_arguments(lp), {"c": target.c, "A": target.A, "b": target.b})

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        given = read_lp(answer, **self._fixed(len(answer.vector("c"))))
        if flaw := self._form_flaw(given):
            return {"lp": Finding(False, f"Your LP is not in {self.settings.to} form: {flaw}.")}
        given = given.replace(variables=[f"v{j + 1}" for j in range(given.n)])
        flaw = difference(case.problem.lp, given, self.tolerance, shifts=True)
        return {"lp": Finding(not flaw, flaw)}

    def _fixed(self, n: int) -> dict[str, Any]:
        bounds = [list(self._bound)] * n
        return {"sense": self._sense, "relations": self._relation, "bounds": bounds}

    def _form_flaw(self, lp: LP) -> str:
        if lp.sense != self._sense:
            return f"the objective needs to be a {self._sense}, but is a {lp.sense}"
        for i, relation in enumerate(lp.relations):
            if relation != self._relation:
                return f"row {i + 1} needs {self._relation}, but reads {lp.show_row(i)}"
        for name, bound in zip(lp.variables, lp.bounds):
            if bound != self._bound:
                return f"it needs {show_bound(name, self._bound)}, not {show_bound(name, bound)}"
        return ""
