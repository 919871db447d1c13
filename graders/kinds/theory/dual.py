"""The `dual` task: writing the dual of an LP."""

import dataclasses
from collections.abc import Iterator
from typing import ClassVar

from graders.kinds.base import Case, Finding, Kind, lp_arguments
from graders.kinds.returned_lp import LP_FIELDS, LP_WORDS, read_lp
from graders.kinds.theory.matching import MAX_SIZE, difference, same
from graders.kinds.theory.skeleton import Skeleton
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import dual
from reference.duality import bounds_to_rows


class Dual(Kind):
    call = "dual(c, A, b, relations, bounds, sense)"
    credit: ClassVar = {"lp": 100}
    fields = LP_FIELDS
    returns = ("c", "A", "b", "relations", "bounds", "sense")
    default_form = "general"

    def describe(self) -> str:
        signs = " Each variable is >= 0, <= 0 or free." if self.form == "general" else ""
        return (
            f"Write the dual of the LP {self.form_words()}.{signs} Return {LP_WORDS}.\n\n"
            "Rows and variables may come in any order, and any sign convention will do: you may "
            "negate a row or a variable, write a max as the min of the negated objective, an "
            "equation as two rows or a sign as a row, split a free variable and add slacks."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        # Other bounds than signs have several duals that look nothing alike.
        lp = bounds_to_rows(self.handed(problem).lp)
        if max(lp.m, lp.n) > MAX_SIZE:
            return
        wanted = dual(lp).replace(
            variables=[f"y{i + 1}" for i in range(lp.m)],
            row_names=[f"for {name}" for name in lp.variables],
        )
        trivial = Skeleton(wanted, self.tolerance).trivial
        if not trivial and not same(wanted, lp, self.tolerance, shifts=False):
            expected = {name: getattr(wanted, name) for name in LP_FIELDS}
            problem = dataclasses.replace(problem, lp=lp, expected=None)
            yield Case(problem, lp_arguments(lp), expected, wanted)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        given = read_lp(answer)
        given = given.replace(variables=[f"y{i + 1}" for i in range(given.n)])
        if not (flaw := difference(case.key, given, self.tolerance, shifts=False)):
            return {"lp": Finding(True)}
        if same(case.problem.lp, given, self.tolerance, shifts=False):
            flaw = f"It is the primal: the dual has a variable per row of A. {flaw}"
        return {"lp": Finding(False, f"This is not the dual. {flaw}")}
