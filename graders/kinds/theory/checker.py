"""The `checker` task: the student's own certificate checker, tried on a batch for each LP."""

import dataclasses
from collections.abc import Iterator
from typing import Any, ClassVar

from graders.kinds.base import Array, Case, Finding, Kind, lp_arguments
from graders.kinds.theory.certificates import MARGIN, Trial, trials
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned, display
from reference import Answer, InputError
from reference.answer import PROOF
from reference.duality import bounds_to_rows
from reference.rationals import show, show_vector

MAX_SIZE = 30
"""The most rows and variables, together, of a problem that is set."""


class CertificateChecker(Kind):
    call = "[check(c, A, b, certificate) for certificate in certificates]"
    credit: ClassVar = {"verdicts": 100}
    fields = returns = ("verdicts",)

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        if settings.numbers == "int":
            raise InputError('certificates are not whole numbers. Use "float" or "fraction".')
        if self.form == "general":
            self.call = self.call.replace(" b, ", " b, relations, bounds, sense, ")

    def describe(self) -> str:
        return (
            f"Decide whether `certificate` proves its claim about the LP {self.form_words()}. "
            "Return True or False. It is a dict with a `status` and that status's vectors.\n\n"
            f"{self._conditions()}\n\n"
            "Allow 1e-6 for rounding: a strict inequality must hold by more than that. A false "
            f"certificate misses a condition by {show(MARGIN)}, or has 0 where it needs a strict "
            "sign. An LP counts only if all your verdicts on its certificates are right."
        )

    def _conditions(self) -> str:
        usual = "max" if self.form == "canonical" else "min"
        more, less = (">", "<") if (self.settings.sense or usual) == "max" else ("<", ">")
        prices, farkas, ray = {
            "canonical": (
                f"y {more}= 0, y'A {more}= c",
                "y >= 0, y'A >= 0",
                "ray >= 0, A ray <= 0",
            ),
            "standard": (f"y'A {more}= c", "y'A >= 0", "ray >= 0, A ray = 0"),
            "inequality": (f"y {more}= 0, y'A = c", "y >= 0, y'A = 0", "A ray <= 0"),
            "general": (
                "for a max, y >= 0 on <= rows and y <= 0 on >= rows, y'A >= c where x >= 0, <= c "
                "where x <= 0 and = c where x is free (for a min, all reversed)",
                "y has the signs, and y'A the relations, of a max with c = 0",
                "the ray is feasible for b = 0",
            ),
        }[self.form]
        gain = "c.ray improves the objective" if self.form == "general" else f"0 {less} c.ray"
        return (
            f'- `"optimal"`, with `x` and `y`: x is feasible, {prices}, and c.x = b.y.\n'
            f'- `"infeasible"`, with `y`: {farkas}, and b.y < 0.\n'
            f'- `"unbounded"`, with `x` and `ray`: x is feasible, {ray}, and {gain}.'
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        if (lp := bounds_to_rows(problem.lp)) != problem.lp:
            problem = dataclasses.replace(problem, lp=lp, expected=None)
        if lp.m and lp.m + lp.n <= MAX_SIZE and (batch := trials(lp, problem.answer)):
            yield Case(
                problem,
                lp_arguments(lp) | {"certificates": [_handed(x.certificate) for x in batch]},
                {"verdicts": [not trial.flaw for trial in batch]},
                batch,
                {f"certificate {k}": _show(x.certificate) for k, x in enumerate(batch, 1)},
            )

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        batch: list[Trial] = case.key
        verdicts = answer.get("verdicts")
        if not isinstance(verdicts, list) or len(verdicts) != len(batch):
            raise Malformed(f"{len(batch)} verdicts are needed, but you gave {display(verdicts)}.")
        named = Returned({f"The verdict on certificate {k}": x for k, x in enumerate(verdicts, 1)})
        wrong = [x for x, name in zip(batch, named.fields) if named.truth(name) == bool(x.flaw)]
        if not wrong:
            return {"verdicts": Finding(True)}
        certificate, flaw = wrong[0]
        mistake = (
            f"You accepted {_show(certificate)}, which breaks {flaw}."
            if flaw
            else f"You rejected {_show(certificate)}, which meets every condition. Allow for "
            "rounding, for any scale, and for other answers than your own."
        )
        count = f"Wrong verdicts: {len(wrong)} of {len(batch)}."
        return {"verdicts": Finding(False, f"{mistake} {count}")}


def _handed(certificate: Answer) -> dict[str, Any]:
    vectors = {name: getattr(certificate, name) for name in PROOF[certificate.status]}
    return {"status": certificate.status} | {k: Array(x, (len(x),)) for k, x in vectors.items()}


def _show(certificate: Answer) -> str:
    names = PROOF[certificate.status]
    vectors = " and ".join(f"{x} = {show_vector(getattr(certificate, x))}" for x in names)
    return f'"{certificate.status}" with {vectors}'
