"""The `checker` task: the student's own checker is tried on certificates for each LP.

Some are valid, and the others break exactly one condition. Each condition is linear in the
certificate, so each certificate is found by solving a small LP.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case, Kind, with_lp
from graders.kinds.judges.checker import CertificateJudge, CheckerSettings
from graders.kinds.seeds import Choices
from graders.kinds.settings import Sweep
from graders.kinds.tiny_systems import with_asked_status
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference import LP, InputError, solve
from reference.answer import PROOF, Answer, Status
from reference.duality import dual, with_sign_bounds_only
from reference.geometry.constraints import bounds_as_rows
from reference.rationals import ONE, ZERO, Vector, dot, plain, show, show_sum, show_vector

MAX_SIZE = 30
"""The most rows and variables, together, of a problem that is used."""
MARGIN = Fraction(1, 50)
"""A broken condition fails by this much. A strict one holds by at least this much."""
MAX_TERMS = Fraction(500)
"""A condition with larger terms could hide the margin from a relative tolerance."""
MAX_VALID_TERMS = 10**6
FINE_SHARE = Fraction(1, 4)
"""With `every_condition`, further samples fail by this share of the margin."""
MAX_FINE_VALID_TERMS = 10**4
"""With `every_condition`, this keeps rounding errors well below 1e-10."""
_MISSES = {"<=": [MARGIN], ">=": [-MARGIN], "=": [MARGIN, -MARGIN], "<": [ZERO, MARGIN]}
_EXAMPLE = LP(sense="max", c=[3, 2], A=[[1, 1], [1, 0]], b=[4, 1])
_CLAIMS: tuple[Status, ...] = ("optimal", "infeasible", "unbounded")


class CertificateChecker(CertificateJudge, Kind[list[str]]):
    call = "[check(c, A, b, certificate) for certificate in certificates]"
    method = "the conditions for a certificate, without solving the LP"

    def __init__(self, settings: CheckerSettings) -> None:
        super().__init__(settings)
        if settings.numbers == "int":
            raise InputError('certificates are not whole numbers. Use "float" or "fraction".')
        if self.form == "general":
            self.call = self.call.replace(" b, ", " b, relations, bounds, sense, ")

    def describe(self) -> str:
        epsilon = "your epsilon" if self.settings.epsilon else "1e-6"
        return (
            f"Decide whether `certificate` proves its claim about the LP {self.form_words()}. "
            "Return True or False. The certificate is a dict with a `status` and its vectors. "
            "It is valid if it meets every condition for that status:\n\n"
            f"{self._conditions()}\n\n"
            f"Allow for rounding. A condition may fail by {epsilon}, and a strict inequality must "
            "hold by more than that. An LP counts only if you judge all its certificates rightly."
        )

    def example(self) -> str:
        """The default call takes a whole batch, which is too long to show."""
        lp = self.handed(Problem("example", _EXAMPLE)).lp
        proof = solve(lp)
        names = ["c", "A", "b"]
        if self.form == "general":
            names += ["relations", "bounds", "sense"]
        data, call = lp.to_data(), f"check({', '.join(names)}, certificate)"
        data["bounds"] = [tuple(pair) for pair in data["bounds"]]
        wrap = "np.array({})" if self.settings.arrays == "numpy" else "{}"
        lines = ["import numpy as np", ""] if self.settings.arrays == "numpy" else []
        lines += [f"{name} = {wrap.format(data[name])}" for name in names[:3]]
        lines += [f"{name} = {data[name]!r}" for name in names[3:]]
        for factor, verdict in ((1, "True"), (2, "False, since c.x is not b.y")):
            x = wrap.format([plain(entry) for entry in proof.x or ()])
            y = wrap.format([plain(factor * entry) for entry in proof.y or ()])
            lines.append(f'certificate = {{"status": "optimal", "x": {x}, "y": {y}}}')
            lines.append(f"{call}  # {verdict}")
        return "\n".join(["```python", *lines, "```"])

    def _conditions(self) -> str:
        more, less = (">", "<") if self.sense == "max" else ("<", ">")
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

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return with_asked_status(super().tiny_problem, sweep, rng)

    def cases(self, problem: Problem) -> Iterator[Case[list[str]]]:
        problem = self.handed(problem)
        lp = with_sign_bounds_only(problem.lp)
        problem = with_lp(problem, lp)
        if not lp.m or lp.m + lp.n > MAX_SIZE:
            return
        if batch := samples(lp, problem.answer, self.settings.every_condition):
            yield Case(
                problem,
                lp_arguments(lp) | {"certificates": [_handed(x.certificate) for x in batch]},
                {"verdicts": [not sample.flaw for sample in batch]},
                [_message_if_wrong(each) for each in batch],
                {f"certificate {k}": _show(x.certificate) for k, x in enumerate(batch, 1)},
            )


class _Requirement(NamedTuple):
    """entries.z (relation) right, where z is the certificate's vectors end to end."""

    group: str
    entries: dict[int, Fraction]
    relation: str
    right: Fraction

    def terms(self, z: Vector) -> Fraction:
        return sum((abs(entry * z[j]) for j, entry in self.entries.items()), abs(self.right))


class Sample(NamedTuple):
    certificate: Answer
    flaw: str
    """Empty if the certificate is valid."""


def _handed(certificate: Answer) -> dict[str, Any]:
    vectors = {name: getattr(certificate, name) for name in PROOF[certificate.status]}
    return {"status": certificate.status} | {k: Array(x, (len(x),)) for k, x in vectors.items()}


def _show(certificate: Answer) -> str:
    names = PROOF[certificate.status]
    vectors = " and ".join(f"{x} = {show_vector(getattr(certificate, x))}" for x in names)
    return f'"{certificate.status}" with {vectors}'


def _message_if_wrong(sample: Sample) -> str:
    if sample.flaw:
        return f"You accepted {_show(sample.certificate)}, which breaks {sample.flaw}."
    return (
        f"You rejected {_show(sample.certificate)}, which meets every condition. Allow for "
        "rounding, for any scale, and for other answers than your own."
    )


def samples(lp: LP, key: Answer, every_condition: bool = False) -> list[Sample]:
    """For an LP whose variables are >= 0, <= 0 or free. Empty if floats are too inexact for it."""
    choices = Choices(lp)
    max_terms = MAX_FINE_VALID_TERMS if every_condition else MAX_VALID_TERMS
    valid = list(_SampleMaker(lp, key.status, choices).valid(key, max_terms))
    broken = [
        sample
        for status in _CLAIMS
        for sample in _SampleMaker(lp, status, choices).broken(thorough=status == key.status)
    ]
    if every_condition:
        broken += _SampleMaker(lp, key.status, choices).each_broken()
    found = list(dict.fromkeys(valid + broken)) if valid and broken else []
    return [found[k] for k in choices.order(len(found))]


class _SampleMaker:
    def __init__(self, lp: LP, status: Status, choices: Choices) -> None:
        self._status, self._choices = status, choices
        self._sizes = {name: lp.m if name == "y" else lp.n for name in PROOF[status]}
        self._names = [f"{x}{k + 1}" for x, size in self._sizes.items() for k in range(size)]
        self._requirements = list(_requirements(lp, status))

    def valid(self, key: Answer, max_terms: int) -> Iterator[Sample]:
        points = [tuple(entry for name in self._sizes for entry in getattr(key, name))]
        for _ in range(2):
            costs = [self._choices.below(7) - 3 for _ in self._names]
            found = solve(self._system(self._requirements).replace(c=costs))
            ray = found.ray or (ZERO,) * len(costs)
            points.append(tuple(start + step for start, step in zip(found.x or (), ray)))
        if self._status != "optimal":
            fixed = self._sizes.get("x", 0)
            points += [
                points[-1][:fixed] + tuple(factor * entry for entry in points[-1][fixed:])
                for factor in (Fraction(1, 7), Fraction(30))
            ]
        strict = [need for need in self._requirements if need.relation == "<"]
        for z in points:
            if all(need.terms(z) <= max_terms for need in self._requirements) and all(
                -dot(need.entries, z) >= MARGIN * max(ONE, need.terms(z) / MAX_TERMS)
                for need in strict
            ):
                yield Sample(self._answer(z), "")

    def broken(self, thorough: bool) -> Iterator[Sample]:
        """For each group of conditions and each way to fail, a sample that breaks only that."""
        tries: dict[tuple[str, Fraction], list[_Requirement]] = {}
        for k in self._choices.order(len(self._requirements)):
            need = self._requirements[k]
            for miss in _MISSES[need.relation]:
                tries.setdefault((need.group, miss), []).append(need)
        for (_, miss), needs in tries.items():
            attempts = (
                self._breaking(need, miss, MAX_TERMS) for need in needs[: 6 if thorough else 1]
            )
            if sample := next(filter(None, attempts), None):
                yield sample

    def each_broken(self) -> Iterator[Sample]:
        """For each condition and each way to fail, a sample that breaks only that, if any does."""
        for need in self._requirements:
            for miss in _MISSES[need.relation]:
                if sample := self._breaking(need, miss * FINE_SHARE, MAX_TERMS * FINE_SHARE):
                    yield sample

    def _breaking(self, need: _Requirement, miss: Fraction, max_terms: Fraction) -> Sample | None:
        others = [other for other in self._requirements if other is not need]
        z = solve(self._system([*others, need._replace(relation="=", right=need.right + miss)])).x
        if z is None or need.terms(z) > max_terms:
            return None
        left = show_sum((entry, self._names[j]) for j, entry in need.entries.items())
        wanted = f"{left} {need.relation} {show(need.right)}"
        flaw = f"{need.group}: it needs {wanted}, but gives {show(need.right + miss)}"
        return Sample(self._answer(z), flaw)

    def _system(self, needs: list[_Requirement]) -> LP:
        """A strict < 0 becomes <= -1. A sign condition becomes a bound, which is quicker."""
        bounds: list[list[Fraction | None]] = [[None, None] for _ in self._names]
        rows = []
        for need in needs:
            end = {">=": 0, "<=": 1}.get(need.relation)
            if list(need.entries.values()) == [ONE] and not need.right and end is not None:
                bounds[next(iter(need.entries))][end] = ZERO
            elif need.relation == "<":
                rows.append(need._replace(relation="<=", right=-ONE))
            else:
                rows.append(need)
        return LP(
            sense="max",
            c=[0] * len(self._names),
            A=[need.entries for need in rows],
            relations=[need.relation for need in rows],
            b=[need.right for need in rows],
            bounds=bounds,
        )

    def _answer(self, z: Vector) -> Answer:
        n = self._sizes.get("x", 0)
        if self._status == "unbounded":
            return Answer("unbounded", x=z[:n], ray=z[n:])
        return Answer(self._status, x=z[:n] if "x" in self._sizes else None, y=z[n:])


def _requirements(lp: LP, status: Status) -> Iterator[_Requirement]:
    if status == "infeasible":
        cone = dual(lp.replace(sense="max", c=[0] * lp.n))
        yield from _region(cone, 0, "the condition on a column of y'A", "the sign of y")
        yield _Requirement("the contradiction b.y < 0", dict(enumerate(lp.b)), "<", ZERO)
        return
    yield from _region(lp, 0, "a row that x must meet", "the sign of x")
    if status == "optimal":
        yield from _region(dual(lp), lp.n, "a row of the dual", "the sign of y")
        gap = dict(enumerate([*lp.c, *(-b for b in lp.b)]))
        yield _Requirement("the equality of c.x and b.y", gap, "=", ZERO)
    else:
        cone = lp.replace(b=[0] * lp.m)
        yield from _region(cone, lp.n, "a row that the ray must keep", "the sign of the ray")
        loss = {lp.n + j: -lp.sign * cost for j, cost in enumerate(lp.c)}
        yield _Requirement("the gain along the ray", loss, "<", ZERO)


def _region(lp: LP, start: int, rows: str, signs: str) -> Iterator[_Requirement]:
    system = bounds_as_rows(lp)
    for i, (row, relation, b) in enumerate(zip(system.rows, system.relations, system.b)):
        entries = {start + j: entry for j, entry in row.items()}
        yield _Requirement(rows if i < lp.m else signs, entries, relation, b)
