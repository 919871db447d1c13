"""Judging a solved LP: its status, its optimum if there is one, and the certificate."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, all_hold, readable
from graders.kinds.credit import answer_fields, task_credit
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference.answer import ANSWER_FIELDS, PROOF, Answer, Status
from reference.conditions import Condition, Wording, condition, contradiction_words, sign_words
from reference.lp import LP, REVERSED, SIGN
from reference.rationals import ZERO, Vector, show, show_apart, show_vector
from reference.tolerance import Checker


class SolveSettings(TaskSettings, frozen=True):
    duals: Annotated[
        Literal["shadow-price", "negated", "nonnegative"], Meta(description="y at an optimum.")
    ] = "shadow-price"
    farkas: Annotated[Literal["standard", "negated"], Meta(description="y if infeasible.")] = (
        "standard"
    )
    slacks: Annotated[bool, Meta(description="Whether slacks and artificials may follow x.")] = True
    index_base: Annotated[
        Annotated[int, Meta(ge=0, le=1)] | None, Meta(description="Where a dict's keys start.")
    ] = None


class Asked(NamedTuple):
    """What an answer must hold, and how its vectors are read."""

    x: bool = True
    value: bool = False
    slacks: bool = True
    index_base: int | None = None


class SolveJudge(Judge[Checker]):
    credit: ClassVar = {"status": 10, "solution": 45, "certificate": 45}
    needs: ClassVar = {"solution": ("x", "value"), "certificate": ("y", "ray")}
    fields = ANSWER_FIELDS
    Settings = SolveSettings
    settings: SolveSettings

    @cached_property
    def answer_fields(self) -> set[str]:
        return answer_fields(self)

    @cached_property
    def weights(self) -> dict[str, Fraction]:
        return task_credit(self)

    def judge(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        settings, asked_for = self.settings, self.answer_fields
        optional = "status" not in asked_for or settings.adapter or not self.weights["status"]
        if optional and not answer.has("status"):
            if not (answer.has("x") or answer.has("value")):  # `get` raises, and names the field.
                answer.get(next((x for x in ("status", "x", "value") if x in asked_for), "y"))
            answer = replace(answer, fields=answer.fields | {"status": "optimal"})
        value = bool(settings.returns) and "value" in asked_for
        asked = Asked("x" in asked_for, value, settings.slacks, settings.index_base)
        checker = case.key
        findings = judge_answer(checker, answer, asked)
        if not self.asks_proof(checker.key.status):
            findings.pop("certificate", None)
        return findings

    def asks_proof(self, status: Status) -> bool:
        """Whether this status's certificate earns credit. It must fit into the task's `returns`."""
        needed = {"y"} if status == "optimal" else {"status", *PROOF[status]}
        return bool(self.weights["certificate"]) and needed <= self.answer_fields


def judge_answer(checker: Checker, answer: Returned, asked: Asked) -> dict[str, Finding]:
    key = checker.key
    if (status := answer.status(PROOF)) != key.status:
        return {"status": Finding(False, f'You answered "{status}", but {_truth(key)}.')}
    findings = {"status": Finding(True)}
    if status == "optimal":
        findings["solution"] = readable(_solution, checker, answer, asked)
    findings["certificate"] = readable(_certificate, checker, answer, asked)
    return findings


def _truth(key: Answer) -> str:
    x, y, ray = (show_vector(entries or ()) for entries in (key.x, key.y, key.ray))
    if key.status == "optimal":
        return f"this LP has the optimum {show(key.value or ZERO)}, at x = {x}"
    if key.status == "infeasible":
        return f"this LP is infeasible: the rows times y = {y} add up to a contradiction"
    return f"this LP is unbounded: x = {x} is feasible, and improves for ever along {ray}"


def _best(
    judge: Callable[[Vector], Finding], name: str, checker: Checker, answer: Returned, asked: Asked
) -> Finding:
    """Judge each way to read the vector. Return a finding that holds, or else the first."""
    found = list(map(judge, answer.points(name, checker.lp, asked.slacks, asked.index_base)))
    best = next((finding for finding in found if finding.holds), found[0])
    return _with_order_note(best, answer, name, checker.lp.variables)


def _with_order_note(
    finding: Finding, answer: Returned, name: str, known: tuple[str, ...]
) -> Finding:
    note = "" if finding.holds else answer.order_note(name, known)
    return finding.with_hint(note) if note else finding


def _solution(checker: Checker, answer: Returned, asked: Asked) -> Finding:
    if not asked.x:
        return all_hold("The value is wrong", [checker.value(answer.number("value"))])
    return _best(lambda x: _optimal(checker, answer, asked, x), "x", checker, answer, asked)


def _optimal(checker: Checker, answer: Returned, asked: Asked, x: Vector) -> Finding:
    value = [checker.value(answer.number("value"), x)] if asked.value or answer.has("value") else []
    conditions = list(checker.feasible(x))
    finding = all_hold("x is not feasible", conditions)
    if finding.holds:
        conditions.append(checker.attains(x))
        finding = all_hold("x is feasible but not optimal", conditions)
    if finding.holds:
        return all_hold("x is optimal, but the value is wrong", conditions + value)
    if value and value[0].holds and not checker.attains(x).holds:  # So the value is not from x.
        return finding.with_hint("Your value is right, so look at how you read off x.")
    return finding


def _certificate(checker: Checker, answer: Returned, asked: Asked) -> Finding:
    lp, status = checker.lp, checker.key.status
    if status != "unbounded":
        y = answer.multipliers("y", lp)
        if status == "optimal":
            proof = all_hold("y does not prove the optimum", checker.dual(y))
        else:
            proof = all_hold("y does not prove that the LP is infeasible", checker.farkas(y))
        return _with_order_note(proof, answer, "y", lp.row_names)
    infeasible = "x, where the ray starts, is not feasible"
    start = _best(lambda x: all_hold(infeasible, checker.feasible(x)), "x", checker, answer, asked)
    if not start.holds:
        return start

    def judge_ray(ray: Vector) -> Finding:
        claim = "The ray does not prove that the LP is unbounded"
        return all_hold(claim, [*start.conditions, *checker.ray(ray)])

    return _best(judge_ray, "ray", checker, answer, asked)


class SignedChecker(Checker):
    """For a course with its own signs for y: each entry is ours times a factor, 1 or -1.

    That is our y for the LP in which those rows are negated.
    """

    def __init__(self, lp: LP, key: Answer, tolerance: Fraction, factors: list[int]) -> None:
        key = replace(key, y=tuple(k * entry for k, entry in zip(factors, key.y or ())))
        flipped = lp.replace(
            A=[{j: k * entry for j, entry in row.items()} for k, row in zip(factors, lp.rows)],
            b=[k * entry for k, entry in zip(factors, lp.b)],
            relations=[x if k > 0 else REVERSED[x] for k, x in zip(factors, lp.relations)],
        )
        super().__init__(lp, key, tolerance)
        self._flipped = Checker(flipped, key, tolerance)

    def dual(self, y: Vector) -> Iterator[Condition]:
        return map(self._reworded, self._flipped.dual(y))

    def farkas(self, y: Vector) -> Iterator[Condition]:
        return map(self._reworded, self._flipped.farkas(y))

    def _reworded(self, line: Condition) -> Condition:
        """The same condition, in terms of the rows and the b that the student was given."""
        describe: Any = line.describe
        if describe.func is sign_words:
            return condition(line.holds, sign_words, self.lp, *describe.args[1:])
        if describe.func is contradiction_words:
            return condition(line.holds, _negated_contradiction, *describe.args)
        return line


def _negated_contradiction(y: Vector, least: Fraction, right: Fraction) -> Wording:
    above, found = show_apart(-least, -right)
    needs = f"b.y > {above}" + (", the most that (A'y).x can be" if least else "")
    return Wording("the contradiction", needs, f"y = {show_vector(y)} gives {found}")


def signed_checker(lp: LP, key: Answer, tolerance: Fraction, duals: str, farkas: str) -> Checker:
    convention = {"optimal": duals, "infeasible": farkas}.get(key.status)
    if convention == "nonnegative":
        factors = [lp.sign * SIGN[relation] or 1 for relation in lp.relations]
    else:
        factors = [-1 if convention == "negated" else 1] * lp.m
    if -1 in factors:
        return SignedChecker(lp, key, tolerance, factors)
    return Checker(lp, key, tolerance)
