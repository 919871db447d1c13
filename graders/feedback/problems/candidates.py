"""The problems that may become a task's counterexample: fair, in scope, and not hidden."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice, product

from msgspec import structs

from graders.course.simplicity import numbers, size
from graders.course.task import Task
from graders.feedback import shrinking
from graders.feedback.pool import NAME, SWEEP_TRIES, Candidate, Fact, HiddenProblems, Pool
from graders.feedback.problems import tiny_lps
from graders.kinds.base import Case
from graders.kinds.seeds import derive_seed
from problem_bank import Problem
from problem_bank.facts import holds
from problem_bank.generators import Recipe, problems
from reference import LP
from reference.algebra.gauss import rank
from reference.errors import LpgradeError

SAMPLE, EXTRA = 40, 400
"""How many random LPs every failing student is tried on, and how many more if none fails."""
ORDINARY_SPREAD = 1000
MAX_CYCLING_COST = 5
"""The `cost` of the largest LP on which every pivot rule is tried."""
_MAX_CACHED = 5000
_CYCLING_RULES = ("dantzig/top-row", "dantzig/lowest-index", "bland/top-row", "bland/bottom-row")


class Candidates(Pool):
    """One task's candidates. They are cached for the whole class, which changes no result."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._senses = sorted({case.problem.lp.sense for case in task.calls()})
        self._hidden = HiddenProblems(task, parts=False)
        self._facts: dict[tuple[Fact, LP], bool] = {}
        self._opposites: dict[LP, Case | None] = {}
        self._known: dict[LP, list[Candidate]] = {}
        self._drawn: dict[Recipe, list[Candidate]] = {}
        self._swept: dict[tuple[str, int], list[Candidate]] = {}

    def of(self, lp: LP) -> list[Candidate]:
        if lp not in self._known:
            if len(self._known) >= _MAX_CACHED:
                self._known.clear()
            self._known[lp] = self._from_problem(Problem(NAME, lp))
        return self._known[lp]

    @cached_property
    def sample(self) -> list[Candidate]:
        form = self._task.kind.form
        lps = chain(
            tiny_lps.picked(form, self._senses[0]), tiny_lps.drawn(form, self._senses, SAMPLE)
        )
        found = [each for lp in dict.fromkeys(lps) for each in self.of(lp)]
        return sorted(found, key=lambda each: size(each.case.problem.lp))

    def extra(self) -> Iterator[Candidate]:
        lps = tiny_lps.drawn(self._task.kind.form, self._senses, SAMPLE + EXTRA)
        return (each for lp in islice(lps, SAMPLE, None) for each in self.of(lp))

    def simpler(self, lp: LP) -> Iterator[LP]:
        return shrinking.simpler(lp)

    def has_fact(self, fact: Fact, problem: Problem) -> bool:
        lp = problem.lp
        if fact == "cycling" and shrinking.cost(lp) > MAX_CYCLING_COST:
            return False
        if (known := self._facts.get((fact, lp))) is None:
            known = self._facts[fact, lp] = holds(fact, lp, problem.answer)
        return known

    def opposite(self, case: Case) -> Case | None:
        lp = case.problem.lp
        if lp not in self._opposites:
            negated = Problem(NAME, lp.replace(c=[-entry for entry in lp.c]))
            self._opposites[lp] = next(iter(self._task.kind.cases(negated)), None)
        return self._opposites[lp]

    def like(self, problem: Problem) -> Iterator[Candidate]:
        if problem.model:
            recipes = [Recipe(problem.model, cols=cols) for cols in (3, 4, None)]
        else:
            kinds = dict.fromkeys([problem.answer.status.replace("optimal", "feasible"), "ties"])
            kinds |= dict.fromkeys(x for x in ("degenerate", "dependent-rows") if x in problem.tags)
            recipes = [Recipe(kind, side, side + 1) for side in (3, 5, 8) for kind in kinds]
        return self._from_recipes(recipes)

    def like_sweep(self, name: str) -> Iterator[Candidate]:
        task, step = self._task, SWEEP_TRIES // 10
        for start in range(0, SWEEP_TRIES, step):  # In parts, since most searches end early.
            if (name, start) not in self._swept:
                cases = task.tiny_cases(task.sweeps[name], derive_seed(NAME, start))
                self._swept[name, start] = list(map(_unnamed, islice(cases, step)))
            yield from self._swept[name, start]

    def cycling(self) -> Iterator[Candidate]:
        sizes = product(((3, 3), (2, 4), (4, 7), (6, 6)), _CYCLING_RULES)
        return self._from_recipes(Recipe("cycling", m, n, rule=rule) for (m, n), rule in sizes)

    def _from_recipes(self, recipes: Iterable[Recipe]) -> Iterator[Candidate]:
        for recipe in recipes:
            if recipe not in self._drawn:
                self._drawn[recipe] = self._generated(recipe)
            yield from self._drawn[recipe]

    def _generated(self, recipe: Recipe) -> list[Candidate]:
        task, found = self._task, []
        # The assignment's seed is not used: students could work it out from the problems.
        recipe = structs.replace(recipe, count=4, seed=derive_seed(NAME, recipe.kind))
        with suppress(LpgradeError):
            for each in problems(task.scope.fit(task.kind.fit(recipe))):
                unnamed = replace(each, id=NAME, title="", tags=(), notes="", source="")
                found += self._from_problem(unnamed)
        return found

    def _from_problem(self, problem: Problem) -> list[Candidate]:
        try:
            cases = [case for case in self._task.cases_of(problem) if self.suits(case)]
            for case in cases:
                self._task.check_numbers(case)
        except Exception:  # A kind need not expect our LPs, and no mark depends on them.
            return []
        return [Candidate(problem.lp, case) for case in cases]

    def suits(self, case: Case) -> bool:
        """Whether the case needs nothing of the code that the task's own cases do not need."""
        lp = case.problem.lp
        is_ordinary = lp.m and lp.n and _features(case) <= self._features
        if not is_ordinary or self._hidden.revealed_by(lp):
            return False
        settings, answer = self._task.settings, _fractions(case.expected.values())
        is_exact = settings.numbers != "fraction" and (settings.tolerance or 0) < 1e-12
        if is_exact and any(x.denominator.bit_count() > 1 for x in (*answer, *numbers(lp))):
            return False
        spread = _spread(case)
        return spread <= ORDINARY_SPREAD or spread <= self._spread

    @cached_property
    def _features(self) -> set[object]:
        return {feature for case in self._task.calls() for feature in _features(case)}

    @cached_property
    def _spread(self) -> Fraction:
        return max(map(_spread, self._task.calls()))


def _unnamed(case: Case) -> Candidate:
    return Candidate(case.problem.lp, replace(case, problem=replace(case.problem, id=NAME)))


def _features(case: Case) -> set[object]:
    """What the case needs that a course may not teach, such as equations or a negative b."""
    lp = case.problem.lp
    found: set[object] = {lp.sense, *lp.relations, str(case.expected.get("status"))}
    found |= {tuple(end if end is None else bool(end) for end in bound) for bound in lp.bounds}
    equations = [row for row, relation in zip(lp.A, lp.relations) if relation == "="]
    facts = {
        "negative b": any(b < 0 for b in lp.b),
        "fractions": any(x.denominator > 1 for x in numbers(lp)),
        "dependent equations": 0 < len(equations) <= 12 and rank(equations) < len(equations),
    }
    return found | {name for name, holds in facts.items() if holds}


def _fractions(values: Iterable[object]) -> Iterator[Fraction]:
    for value in values:
        if isinstance(value, list | tuple):
            yield from _fractions(value)
        elif isinstance(value, Fraction) and value:
            yield value


def _spread(case: Case) -> Fraction:
    """The largest absolute value over the smallest. A high ratio is hard for floats."""
    entries = [*numbers(case.problem.lp), *_fractions(case.expected.values())]
    sizes = [Fraction(1), *map(abs, entries)]
    return max(sizes) / min(sizes)
