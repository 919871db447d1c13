"""What `lpgrade solve` does with each file: an answer, its steps, or a worked solution."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lpgrade.terminal import say
from problem_bank import read_problem
from reference import LP, solve, solve_steps
from reference.integer.branching import integer_steps
from reference.simplex.rules import Cycling
from reference.steps import finish
from reports import answers
from reports.steps import describe_step

if TYPE_CHECKING:  # Only a page needs the templates and pictures.
    from reports.worked.solution import Solution

MOST_WORKED = 80
"""With more rows and variables than this, a page has steps only if a method is named."""


@dataclass
class Job:
    """The options of one command, and the worked solutions that it has gathered."""

    method: str
    options: dict[str, Any]
    out: Path | None
    integer: bool
    steps: bool
    as_json: bool
    html: bool
    solutions: "list[Solution]" = field(default_factory=list)

    def solve(self, file: Path) -> None:
        problem = read_problem(file)
        lp = problem.lp
        if self.integer and not lp.integer:
            lp = lp.replace(integer=range(lp.n))
        if self.html or self.out:
            from reports.worked.solution import Solution

            result = self._work(Solution(problem, lp))
        else:
            result = self._run(lp, self.method, [])
        if self.as_json:
            say(json.dumps({"problem": problem.id} | result.to_data()))
        elif self.out or not self.html:
            describe = answers.describe_integer if self.integer else answers.describe_answer
            say("\n" * self.steps + f"{problem.id}: {describe(lp, result)}")

    def _work(self, solution: "Solution") -> Any:
        """A run that cycles is worth a page too."""
        lp = solution.lp
        method = "simplex" if self.method == "auto" and lp.m + lp.n <= MOST_WORKED else self.method
        chosen = [
            f"{name.replace('_', ' ')} {' '.join(x) if isinstance(x, list) else x}"
            for name, x in self.options.items()
        ]
        words = ["branch and bound" if self.integer else method, *chosen]
        solution.method = ", ".join(word.removesuffix(" True") for word in words)
        try:
            solution.result = self._run(lp, method, [solution.watch])
        except Cycling as error:
            solution.stopped = str(error)
            self.solutions.append(solution)
            raise
        self.solutions.append(solution)
        return solution.result

    def _run(self, lp: LP, method: str, watchers: list[Any]) -> Any:
        def watch(step: object) -> None:
            for watcher in watchers:
                watcher(step)
            if self.steps:
                say(describe_step(step), error=self.as_json or (self.html and not self.out))

        if self.integer:
            return finish(integer_steps(lp), watch)
        if self.steps or (watchers and method != "auto"):
            return finish(solve_steps(lp, method, **self.options), watch)
        return solve(lp, method, **self.options)

    def publish(self) -> None:
        from reports.worked.solution import solution_page
        from reports.worked.stamped import write_stamped

        page = solution_page(self.solutions)
        if self.out:
            write_stamped({self.out: page})
            say(f"Wrote {self.out}", error=self.as_json)
        else:
            click.echo(page)
