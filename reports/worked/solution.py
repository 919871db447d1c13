"""A worked solution: the steps of one run, its answer, the check of its proof, and pictures."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from markupsafe import Markup

from graders.results import Check
from problem_bank import Problem
from reference import LP, Answer, solve_steps
from reference.conditions import Condition
from reference.ellipsoid.optimize import SearchStart
from reference.ellipsoid.search import Iteration
from reference.ellipsoid.update import Ellipsoid
from reference.geometry import seidel
from reference.integer.branching import IntegerAnswer
from reference.interior.karmarkar import ProjectivePoint
from reference.interior.path_following import PathPoint
from reference.models import MODELS
from reference.rationals import ZERO, Vector
from reference.simplex.records import Snapshot
from reference.steps import Stage, finish
from reference.tolerance import Checker
from reports.pictures import lp_picture, model_picture
from reports.plain_text import answer_lines
from reports.rendering import render
from reports.typeset import typeset, with_signs
from reports.worked.html_steps import steps_html

FIRST_STEPS, LAST_STEPS, MOST_CHECKS = 120, 20, 60
_PROOFS = {
    "optimal": "x is feasible, and y proves that no feasible point is better.",
    "infeasible": "The rows, multiplied by y and added, contradict each other or the bounds.",
    "unbounded": "x is feasible, and stays so along the ray while the objective improves.",
}


@dataclass
class Solution:
    """Pass each step of a run to `watch`. Then set `result`, or put the reason in `stopped`."""

    problem: Problem
    lp: LP
    method: str = "simplex"
    result: Answer | IntegerAnswer | None = None
    stopped: str = ""
    _first: list[object] = field(default_factory=list)
    _last: deque[object] = field(default_factory=lambda: deque(maxlen=LAST_STEPS))
    _count: int = 0

    @classmethod
    def by_simplex(cls, problem: Problem) -> "Solution":
        solution = cls(problem, problem.lp)
        solution.result = finish(solve_steps(problem.lp, "simplex"), solution.watch)
        return solution

    def watch(self, step: object) -> None:
        self._count += 1
        (self._first if self._count <= FIRST_STEPS else self._last).append(step)

    @property
    def steps(self) -> list[object]:
        skipped = self._count - len(self._first) - len(self._last)
        gap = Stage(f"Steps left out here: {skipped:,}. lpgrade solve --steps prints all.")
        return [*self._first, gap, *self._last] if skipped else [*self._first, *self._last]

    @property
    def proven(self) -> Answer | None:
        """The answer to the LP without integrality."""
        return self.result.relaxation if isinstance(self.result, IntegerAnswer) else self.result

    def answer_lines(self) -> list[str]:
        return list(map(with_signs, answer_lines(self.lp, self.result))) if self.result else []

    def proofs(self) -> Iterator[tuple[str, list[Check]]]:
        """What is claimed, and the conditions that show it, each checked exactly."""
        if (answer := self.proven) is None:
            return
        checker, claim = Checker(self.lp, answer, ZERO), _PROOFS[answer.status]
        if isinstance(self.result, IntegerAnswer):
            claim = f"For the relaxation: {claim}"
            if self.result.x is not None:
                yield _listed("The integer point is feasible.", checker.feasible(self.result.x))
        yield _listed(claim, _conditions(checker, answer))

    def pictures(self) -> Markup:
        problem, result = self.problem, self.result
        whole = result.x if isinstance(result, IntegerAnswer) else None
        draw = partial(lp_picture, self.lp, answer=self.proven)
        path, path_name = self._path()
        ellipses = [] if path else _ellipses(self.lp, self.steps)
        region = draw(whole=whole, path=path, path_name=path_name, ellipses=ellipses)
        if ellipses:  # The first ones are much larger than the region, and need their own picture.
            radius = next(step.radius for step in self._first if isinstance(step, SearchStart))
            region += draw(ellipses=ellipses[:7], radius=radius)
        vectors = {"x": result.x} if result and result.x and _is_as_modelled(problem) else {}
        return region + model_picture(problem.model, problem.data, vectors, whose="The")

    def _path(self) -> tuple[list[Vector], str]:
        """The points that the method went through, and what the caption calls them."""
        if path := [step.x for step in self._first if isinstance(step, Snapshot)]:
            return path, "the basic solutions"
        if path := [x.x for x in self._first if isinstance(x, PathPoint | ProjectivePoint)]:
            return path, "the iterates"
        path = _seidel_path(self.steps)
        return path if len(path) > 1 else [], "the best points so far that are clear of the box"


def solution_page(solutions: list[Solution]) -> bytes:
    return worked_page("solution", solutions=solutions)


def worked_page(template: str, **data: object) -> bytes:
    """A page of templates/worked/. It may go to a terminal, so control characters are removed."""
    helpers = {"typeset": typeset, "steps_html": steps_html, "with_signs": with_signs}
    page = render(f"worked/{template}.html", **helpers, **data)
    return re.sub(rb"[\x00-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]", b" ", page)


def _is_as_modelled(problem: Problem) -> bool:
    model = MODELS.get(problem.model)
    return model is not None and model.build(**problem.data) == problem.lp


def _conditions(checker: Checker, answer: Answer) -> Iterator[Condition]:
    if answer.status == "infeasible":
        yield from checker.farkas(answer.y or ())
        return
    yield from checker.feasible(answer.x or ())
    if answer.status == "optimal":
        yield checker.attains(answer.x or ())
        yield from checker.dual(answer.y or ())
    else:
        yield from checker.ray(answer.ray or ())


def _listed(claim: str, conditions: Iterator[Condition]) -> tuple[str, list[Check]]:
    checks = []
    for holds, describe in islice(conditions, MOST_CHECKS):
        subject, needs, found = map(with_signs, describe())
        checks.append(Check(subject, needs, found, holds))
    if rest := [each.holds for each in conditions]:
        checks.append(Check("the rest", f"{len(rest):,} more conditions", "", all(rest)))
    return claim, checks


def _seidel_path(steps: list[object]) -> list[Vector]:
    """The points of the first search. A later one seeks a certificate, in other variables."""
    points, starts = [], 0
    for step in steps:
        if isinstance(step, seidel.Start):
            starts += 1
        if starts == 1 and isinstance(step, seidel.Start | seidel.Cut):
            points.append(step.x if isinstance(step, seidel.Start) else step.after)
    return [point.constant for point in points if not any(point.slope)]


def _ellipses(lp: LP, steps: list[object]) -> list[Ellipsoid]:
    """The ellipsoids of the first search that is in the LP's own variables."""
    found: list[Ellipsoid] = []
    own = False
    for step in steps:
        if isinstance(step, SearchStart | Stage) and found:
            break
        if isinstance(step, SearchStart):
            own = step.lp.variables == lp.variables
        elif own and isinstance(step, Iteration):
            found.append(step.ellipsoid)
    return found
