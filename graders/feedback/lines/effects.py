"""What small changes to the likeliest statements do to the failing and the passing problems."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, zip_longest
from math import sqrt

from graders.feedback.lines.coverage import Coverage, Covered
from graders.feedback.lines.repairs import Repairs
from graders.feedback.lines.slips import Change
from graders.feedback.lines.source import Statement, supplies
from graders.feedback.lines.trials import Outcome, Trials
from graders.sandbox.launcher import forks
from graders.worker.wire import Watch

MAX_CHANGES = 600
_BATCH = 50
_LEAST_TRIED = 100
"""This many changes are tried even if an earlier one repairs the code."""
_LOADED_FIRST = 200
_KEPT_FOR_LAST = 200
"""The calls that are kept for changes that mend nothing, in case no change mends everything."""
_PER_STATEMENT = 2
_SORT_WEIGHTS = {
    **dict.fromkeys(("limit", "not", "function", "epsilon", "result"), 10),
    **dict.fromkeys(("bound", "sign", "comparison", "transpose", "slice"), 6),
    **dict.fromkeys(("order", "statement", "negation", "copy", "operator", "term"), 2),
}
"""A change of a sort with a higher weight is tried earlier. Any other sort has the weight 1."""


@dataclass(eq=False)
class Effect:
    """One change, with its outcome on each problem that it was tried on."""

    number: int
    statement: Statement
    change: Change
    problems: list[Covered]
    """Those that run the statement, in the order of trying. The first is a failing one."""
    outcomes: list[Outcome] = field(default_factory=list)

    def on(self, passing: bool) -> list[tuple[Outcome, Outcome]]:
        """The outcomes before and after the change."""
        pairs = zip((x.outcome for x in self.problems), self.outcomes)
        return [(before, after) for before, after in pairs if before.passed == passing]

    @property
    def mended(self) -> int:
        return sum(after.passed for _, after in self.on(passing=False))

    @property
    def broken(self) -> int:
        return sum(not after.passed for _, after in self.on(passing=True))

    @property
    def always_passed(self) -> bool:
        return bool(self.outcomes) and all(x.passed for x in self.outcomes)

    @property
    def is_finished(self) -> bool:
        return len(self.outcomes) == len(self.problems)

    @property
    def keeps_right_answers(self) -> bool:
        """A change that only avoids the fault, as another pivot rule may, tends to alter these."""
        return all(x.answer == y.answer and y.passed for x, y in self.on(passing=True))

    @property
    def alters_without_harm(self) -> bool:
        """Whether it changes what happens on a failing problem, and makes none of them worse."""
        pairs = self.on(passing=False)
        is_worse = any(y.share < x.share or (y.ending and not x.ending) for x, y in pairs)
        return not is_worse and any(y.differs_from(x) for x, y in pairs)

    def repairs(self, coverage: Coverage) -> bool:
        """Whether every problem passes with it."""
        return self.is_finished and self.always_passed and self.mended == len(coverage.failing)


def try_changes(
    trials: Trials, coverage: Coverage, chances: Mapping[Statement, float]
) -> list[Effect]:
    """`chances` says how likely each statement is to be at fault, from the coverage alone."""
    effects = _most_promising(coverage, chances)
    loaded = 0
    for start in range(0, len(effects), _BATCH):
        if start == loaded:  # Most repairs are among the first few, which are quick to compile.
            loaded = len(effects) if loaded or not forks() else _LOADED_FIRST
            at_load = {x.number for x in effects if x.statement in coverage.at_load}
            if not trials.load([x.change for x in effects[:loaded]], at_load):
                break
        _try(trials, effects[start : start + _BATCH])
        is_found = any(x.repairs(coverage) and x.keeps_right_answers for x in effects)
        if (is_found and start + _BATCH >= _LEAST_TRIED) or trials.left < _KEPT_FOR_LAST:
            break
    if repairs := [x for x in effects if x.repairs(coverage)]:
        # A sign that is mended where a value is used may belong where that value is made.
        untried = (x for x in effects[:loaded] if not x.outcomes)
        _try(trials, [x for x in untried if any(_comes_before(x, y) for y in repairs)])
    else:
        altering = (x for x in effects if len(x.outcomes) == 1 and x.alters_without_harm)
        _advance(trials, _first_of_each_statement(altering), 4)
    return [x for x in effects if x.outcomes]


def _most_promising(coverage: Coverage, chances: Mapping[Statement, float]) -> list[Effect]:
    repairs, found = Repairs(coverage.source), []
    for statement, chance in chances.items():
        if failing := coverage.failing_with(statement):
            # The problems on which the code does most are the likeliest to show a bad change.
            passing = sorted(coverage.passing_with(statement), key=lambda x: -x.outcome.seen.steps)
            problems = list(filter(None, chain(*zip_longest(failing, passing))))
            for change in repairs.of(statement):
                priority = sqrt(chance) * _SORT_WEIGHTS.get(change.sort, 1)
                found.append((priority, statement, change, problems))
    found.sort(key=lambda entry: -entry[0])
    return [Effect(k, *entry[1:]) for k, entry in enumerate(found[:MAX_CHANGES])]


def _comes_before(effect: Effect, repair: Effect) -> bool:
    return effect.change.sort == repair.change.sort and supplies(effect.statement, repair.statement)


def _try(trials: Trials, effects: list[Effect]) -> None:
    """Go on with those that mend their first problem, for as long as they break none."""
    _advance(trials, effects, 1)
    effects = [x for x in effects if x.always_passed]
    for count in (2, 4, 8):
        effects = [x for x in effects if not x.broken]
        _advance(trials, effects, count)
    effects = _first_of_each_statement(x for x in effects if x.always_passed)
    for count in (16, 32, 64):
        effects = [x for x in effects if x.always_passed]
        _advance(trials, effects, count)


def _first_of_each_statement(effects: Iterable[Effect]) -> list[Effect]:
    counts, found = Counter[Statement](), []
    for effect in effects:
        counts[effect.statement] += 1
        if counts[effect.statement] <= _PER_STATEMENT:
            found.append(effect)
    return found


def _advance(trials: Trials, effects: Sequence[Effect], count: int) -> None:
    """Try each change until it has outcomes for its first `count` problems."""
    pairs = [(x, problem) for x in effects for problem in x.problems[len(x.outcomes) : count]]
    calls = [(problem.probe, Watch(problem.max_rounds, x.number)) for x, problem in pairs]
    for (effect, _), outcome in zip(pairs, trials.run(calls)):
        effect.outcomes.append(outcome)
