"""The problems that may become a task's counterexample: fair, in scope, and not hidden."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice, product

from msgspec import structs

from graders.course.simplicity import BY_HAND, numbers, size
from graders.course.task import Task
from graders.feedback import shrinking
from graders.feedback.pool import NAME, SWEEP_TRIES, Candidate, Fact, HiddenProblems, Pool
from graders.feedback.problems import tiny_lps
from graders.feedback.problems.call_data import hands_over_data
from graders.kinds.base import Case
from graders.kinds.judges.solve import SolveJudge
from graders.kinds.seeds import derive_seed
from problem_bank import Problem
from problem_bank.facts import holds
from problem_bank.generators import Recipe, problems
from reference import LP
from reference.algebra.gauss import rank
from reference.errors import LpgradeError
from reference.tolerance import DEFAULT_TOLERANCE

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
        self.task = task
        self._senses = sorted({case.problem.lp.sense for case in task.calls()})
        self._hidden = HiddenProblems(task, parts=False)
        self._hands_over_data = hands_over_data(task)
        self._facts: dict[tuple[Fact, LP], bool] = {}
        self._opposites: dict[LP, Case | None] = {}
        self._known: dict[LP, list[Candidate]] = {}
        self._drawn: dict[Recipe, list[Candidate]] = {}
        self._swept: dict[tuple[str, int], list[Candidate]] = {}

    def of(self, lp: LP) -> list[Candidate]:
        if lp not in self._known:
            if len(self._known) >= _MAX_CACHED:
                self._known.clear()
            self._known[lp] = self._from_problem(Problem(NAME, lp), self._suits_as_example)
        return self._known[lp]

    @cached_property
    def sample(self) -> list[Candidate]:
        lps = dict.fromkeys(
            [*tiny_lps.picked(self.task.kind.form, self._senses[0]), *self._lps[:SAMPLE]]
        )
        found = [each for lp in lps for each in self.of(lp)]
        # Few of those suit a narrow task.
        more = (x for lp in self._lps[SAMPLE : 5 * SAMPLE] if lp not in lps for x in self.of(lp))
        found += islice(more, max(SAMPLE - len(found), 0))
        return sorted(dict.fromkeys(found), key=lambda each: size(each.case.problem.lp))

    @cached_property
    def extremes(self) -> list[list[Candidate]]:
        """They may be smaller than the task's problems, so the plain one must be solved first."""
        if not isinstance(self.task.kind, SolveJudge):
            return []
        found = []
        for lps in tiny_lps.extremes(self.task.kind.form, self._senses[0]):
            series = [self._from_problem(Problem(NAME, lp), self._suits_as_extreme) for lp in lps]
            if series[0]:
                found.append(list(chain(*series)))
        return found

    @cached_property
    def _lps(self) -> list[LP]:
        return list(tiny_lps.drawn(self.task.kind.form, self._senses, SAMPLE + EXTRA))

    def extra(self) -> Iterator[Candidate]:
        seen = set(self.sample)
        infeasible = tiny_lps.infeasible(self.task.kind.form, self._senses[0])
        for lp in chain(infeasible, self._lps[SAMPLE:]):
            new = [each for each in self.of(lp) if each not in seen]
            seen.update(new)
            yield from new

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
            self._opposites[lp] = next(iter(self.task.kind.cases(negated)), None)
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
        if not self._hands_over_data:
            return
        task, step = self.task, SWEEP_TRIES // 10
        for start in range(0, SWEEP_TRIES, step):  # In parts, since most searches end early.
            if (name, start) not in self._swept:
                cases = task.tiny_cases(task.sweeps[name], derive_seed(NAME, start))
                self._swept[name, start] = list(map(_unnamed, islice(cases, step)))
            yield from self._swept[name, start]

    def cycling(self) -> Iterator[Candidate]:
        sizes = product(((3, 3), (2, 4), (4, 7), (6, 6)), _CYCLING_RULES)
        recipes = [Recipe("cycling", m, n, rule=rule) for (m, n), rule in sizes]
        yield from self._from_recipes(recipes)
        # A rule that counts from the other end cycles on the same LPs, written backwards.
        for each in self._from_recipes(recipes):
            for rows, columns in ((-1, 1), (1, -1), (-1, -1)):
                yield from self.of(_reordered(each.source, rows, columns))

    def _from_recipes(self, recipes: Iterable[Recipe]) -> Iterator[Candidate]:
        for recipe in recipes:
            if recipe not in self._drawn:
                self._drawn[recipe] = self._generated(recipe)
            yield from self._drawn[recipe]

    def _generated(self, recipe: Recipe) -> list[Candidate]:
        task, found = self.task, []
        # The assignment's seed is not used: students could work it out from the problems.
        recipe = structs.replace(recipe, count=4, seed=derive_seed(NAME, recipe.kind))
        with suppress(LpgradeError):
            for each in problems(task.scope.fit(task.kind.fit(recipe))):
                unnamed = replace(each, id=NAME, title="", tags=(), notes="", source="")
                found += self._from_problem(unnamed, self._suits_as_example)
        return found

    def _from_problem(self, problem: Problem, suits: Callable[[Case], bool]) -> list[Candidate]:
        if not self._hands_over_data:
            return []
        try:
            cases = list(filter(suits, self.task.cases_of(problem)))
            for case in cases:
                self.task.check_numbers(case)
        except Exception:  # A kind need not expect our LPs, and no mark depends on them.
            return []
        return [Candidate(problem.lp, case) for case in cases]

    def suits(self, case: Case) -> bool:
        """Whether the case needs nothing of the code that the task's own cases do not need."""
        if not (_features(case) <= self._features and self._can_be_judged(case)):
            return False
        spread = _spread(case)
        return spread <= ORDINARY_SPREAD or spread <= self._spread

    def _suits_as_example(self, case: Case) -> bool:
        """Whether it also has a shape that a student had to expect."""
        lp = case.problem.lp
        has_usual_size = self._variables in (None, lp.n)
        return has_usual_size and _special_shapes(lp) <= self._shapes and self.suits(case)

    def _suits_as_extreme(self, case: Case) -> bool:
        """A small number suits if a safe epsilon does not take it for 0."""
        if not (_features(case) - {"fractions"} <= self._features and self._can_be_judged(case)):
            return False
        safe, least = self.task.settings.epsilon, min(abs(x) for x in numbers(case.problem.lp))
        if safe and least <= safe[1]:
            return False
        is_small = 1 > least > (safe[1] if safe else DEFAULT_TOLERANCE)
        spread = _spread(case)
        return is_small or spread <= ORDINARY_SPREAD or spread <= self._spread

    def _can_be_judged(self, case: Case) -> bool:
        """Not if it is hidden, or if the task asks for more digits than floats can give."""
        lp, settings = case.problem.lp, self.task.settings
        if not (lp.m and lp.n) or self._hidden.revealed_by(lp):
            return False
        is_exact = settings.numbers != "fraction" and (settings.tolerance or 0) < 1e-12
        entries = chain(_fractions(case.expected.values()), numbers(lp)) if is_exact else ()
        return all(x.denominator.bit_count() == 1 for x in entries)

    @cached_property
    def _variables(self) -> int | None:
        """If every problem is in the plane, or every one in space, code may rely on that."""
        counts = {case.problem.lp.n for case in self.task.calls()}
        return min(counts) if len(counts) == 1 and min(counts) <= BY_HAND else None

    @cached_property
    def _shapes(self) -> set[str]:
        return {name for case in self.task.calls() for name in _special_shapes(case.problem.lp)}

    @cached_property
    def _features(self) -> set[object]:
        return {feature for case in self.task.calls() for feature in _features(case)}

    @cached_property
    def _spread(self) -> Fraction:
        return max(map(_spread, self.task.calls()))


def _reordered(lp: LP, rows: int, columns: int) -> LP:
    """A step of -1 reverses the rows or the columns."""
    return LP(
        sense=lp.sense,
        c=lp.c[::columns],
        A=[row[::columns] for row in lp.A[::rows]],
        b=lp.b[::rows],
        relations=lp.relations[::rows],
        bounds=lp.bounds[::columns],
    )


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


def _special_shapes(lp: LP) -> set[str]:
    """Right code may leave these out, if none of the task's problems has them."""
    shapes = {
        "one row": lp.m == 1,
        "one variable": lp.n == 1,
        "zero row": not all(lp.rows),
        "zero column": not all(lp.columns),
        "zero objective": not any(lp.c),
        "zero in b": 0 in lp.b,
        "no more variables than equations": lp.n <= lp.relations.count("="),
    }
    return {name for name, holds in shapes.items() if holds}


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
