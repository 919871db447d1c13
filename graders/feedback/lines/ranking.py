"""How likely each statement is to be at fault.

Each clue about a statement is a number, mostly from 0 to 1. Its chance is proportional to the
exponential of their weighted sum.
"""

import ast
from collections import defaultdict
from collections.abc import Sequence
from math import exp, log
from statistics import fmean

from graders.feedback.lines.coverage import Coverage
from graders.feedback.lines.effects import Effect
from graders.feedback.lines.roles import Roles
from graders.feedback.lines.source import Statement, can_be_at_fault, feeds, supplies
from graders.feedback.lines.unfinished import signs_of_omission, unused_parameters

Clues = dict[str, float]
WEIGHTS: Clues = {
    # From the lines that run.
    "runs in every failure": 3.0,
    "runs in no failure": 1.7,
    "runs mostly in failures": 2.4,
    "feeds what raises": -2.1,
    "in the stuck loop": 0.9,
    # From the source.
    "omission": 3.0,
    "does nothing": 2.4,
    "unused parameter": 4.0,
    "fits the diagnosis": 3.2,
    "unit column": 2.6,
    "ratio test": -1.7,
    "after phase 1": 0.9,
    "size": -0.2,
    # From the small changes.
    "repairs": 3.1,
    "repairs by a number's type or size": 1.2,
    "repairs only a few failures": -1.6,
    "uses what another repair sets": -2.7,
    "changes that mend": 1.0,
    "changes that mend cycling": -0.8,
    "mends and keeps right answers": 1.0,
    "improves": 1.2,
    "alters only failures": 0.9,
}
"""Rounded from a logistic fit. See docs/speed.md."""
WITHOUT_A_REPAIR: Clues = {
    "raises": 1.6,
    "feeds what raises": 3.8,
    "ratio test": 1.9,
    "size": 0.3,
}
"""These are added to the weights if no change makes every problem pass."""
_FEW_FAILURES = 3
_NUMERICAL_SORTS = ("epsilon", "limit", "function", "copy")


class Ranking:
    def __init__(self, coverage: Coverage, names: list[str], codes: list[str]) -> None:
        """`names` are those that the task's call uses, and `codes` those of the diagnoses."""
        self.coverage, source = coverage, coverage.source
        self.omissions = signs_of_omission(source, names)
        self.unused_parameters = unused_parameters(source)
        self._roles = Roles(coverage, codes)
        self.cycles = "cycling" in codes
        """If so, a change that mends says little: almost any ends the cycling on one LP."""
        parts = [x.run.result.parts for x in coverage.failing]
        self._wrong_x = fmean(x.get("solution") is False for x in parts)
        self._not_only_proof = fmean(
            x.get("certificate", True) or not x.get("solution", 1) for x in parts
        )
        ran = set[Statement]().union(*(x.statements for x in coverage.failing))
        # A branch that is never taken may have been meant to be.
        near = (x for x in source.statements if x in ran or ran.intersection(x.parents[-1:]))
        self.clues = {x: self._clues(x) for x in near if can_be_at_fault(x)}
        self.effects: dict[Statement, list[Effect]] = defaultdict(list)

    def add(self, effects: Sequence[Effect]) -> None:
        for effect in effects:
            self.effects[effect.statement].append(effect)
        for statement, own in self.effects.items():
            clues = self.clues[statement]
            clues |= _clues_from_changes(own, self.coverage)
            clues["changes that mend cycling"] = self.cycles * clues["changes that mend"]
        repaired = [x for x, clues in self.clues.items() if clues.get("repairs")]
        for statement in repaired:
            is_later = any(supplies(x, statement) for x in repaired)
            self.clues[statement]["uses what another repair sets"] = is_later

    def chances(self) -> dict[Statement, float]:
        """They add up to 1."""
        weights = dict(WEIGHTS)
        if not any(clues.get("repairs") for clues in self.clues.values()):
            weights |= {
                name: weights.get(name, 0) + more for name, more in WITHOUT_A_REPAIR.items()
            }
        odds = {
            statement: exp(sum(weights.get(name, 0) * value for name, value in clues.items()))
            for statement, clues in self.clues.items()
        }
        total = sum(odds.values())
        return {statement: value / total for statement, value in odds.items()}

    def _clues(self, statement: Statement) -> Clues:
        failing, passing = self.coverage.failing, self.coverage.passing
        in_failing = fmean(statement in x.statements for x in failing)
        in_passing = fmean([statement in x.statements for x in passing] or [1])
        raising = [x.raised_at for x in failing if not x.stuck_in]
        return {
            "runs in every failure": in_failing == 1,
            "runs in no failure": in_failing == 0,
            "runs mostly in failures": in_failing * (1 - in_passing),
            "raises": sum(statement in x for x in raising) / len(failing),
            "feeds what raises": sum(feeds(statement, x) for x in raising) / len(failing),
            "in the stuck loop": fmean(
                x.stuck_in in (statement, *statement.parents) for x in failing
            ),
            "omission": statement in self.omissions,
            "does nothing": isinstance(statement.node, ast.Pass),
            "unused parameter": statement.function in self.unused_parameters,
            "unit column": (statement in self._roles.unit_columns) * self._wrong_x,
            "ratio test": (statement in self._roles.ratio_tests) * self._not_only_proof,
            "fits the diagnosis": statement in self._roles.diagnosed,
            "after phase 1": statement in self._roles.after_phase_one,
            "size": log(1 + len(statement.parts)),
        }


def _clues_from_changes(effects: list[Effect], coverage: Coverage) -> Clues:
    """The most that any one of a statement's changes does."""
    found: Clues = {"changes that mend": log(1 + sum(x.mended > 0 for x in effects))}
    reach = len(coverage.failing_with(effects[0].statement)) / len(coverage.failing)
    for effect in effects:
        failing, passing = effect.on(passing=False), effect.on(passing=True)
        if not any(after.differs_from(before) for before, after in failing):
            continue
        unbroken = 1 - effect.broken / max(len(passing), 1)
        each = reach * unbroken / len(failing)
        repairs, is_tested = effect.repairs(coverage), len(effect.outcomes) > 1
        keeps = is_tested and effect.keeps_right_answers
        alters = is_tested and effect.alters_without_harm
        clues = {
            "repairs": repairs,
            "repairs by a number's type or size": repairs
            and effect.change.sort in _NUMERICAL_SORTS,
            "repairs only a few failures": repairs and len(coverage.failing) <= _FEW_FAILURES,
            "mends and keeps right answers": keeps * each * effect.mended,
            "improves": each * sum(y.share > x.share for x, y in failing),
            "alters only failures": alters
            * unbroken
            * each
            * sum(y.differs_from(x) for x, y in failing),
        }
        found |= {name: max(value, found.get(name, 0)) for name, value in clues.items()}
    return found
