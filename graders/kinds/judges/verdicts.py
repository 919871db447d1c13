"""Judging a list of True and False, for `vertex-test` and `checker`."""

from typing import ClassVar

from graders.kinds.base import Case, Finding, Judge
from problem_bank.returned import Malformed, Returned, display


class VerdictsJudge(Judge[list[str]]):
    """The key has, for each question, the message for a wrong verdict."""

    subject: ClassVar[str]
    credit: ClassVar = {"verdicts": 100}
    fields = returns = ("verdicts",)

    def judge(self, case: Case[list[str]], answer: Returned) -> dict[str, Finding]:
        given, truths = answer.get("verdicts"), case.expected["verdicts"]
        if not isinstance(given, list) or len(given) != len(truths):
            needs = f"True or False for each of the {len(truths)} {self.subject}s"
            raise Malformed(f"Your answer is {display(given)}, but needs to be {needs}.")
        named = Returned({f"The verdict on {self.subject} {k}": x for k, x in enumerate(given, 1)})
        wrong = [k for k, name in enumerate(named.fields) if named.truth(name) != truths[k]]
        if not wrong:
            return {"verdicts": Finding(True)}
        count = f"Wrong verdicts: {len(wrong)} of {len(truths)}."
        return {"verdicts": Finding(False, f"{case.key[wrong[0]]} {count}")}


class VertexTestJudge(VerdictsJudge):
    subject = "point"
    default_form = "standard"


class CheckerJudge(VerdictsJudge):
    subject = "certificate"
