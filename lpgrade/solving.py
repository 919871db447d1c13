"""What `lpgrade solve` does with each file: an answer, its steps, or a worked solution."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lpgrade.terminal import say
from problem_bank import read_problem
from reference import LP, Answer, solve, solve_steps
from reference.integer.branching import IntegerAnswer, integer_steps
from reference.simplex.rules import Cycling
from reference.steps import finish
from reports.plain_text import answer_lines

if TYPE_CHECKING:  # Only a page needs the templates and pictures.
    from reports.worked.solution import Solution

MOST_WORKED = 80
"""With more rows and variables than this, a page has steps only if a method is named."""


@dataclass
class SolveCommand:
    """The options of one command, and the worked solutions that it has gathered."""

    method: str
    options: dict[str, bool | int | str | list[str]]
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

            result = self._run_for_page(Solution(problem, lp))
        else:
            result = self._run(lp, self.method)
        if self.as_json:
            say(json.dumps({"problem": problem.id} | result.to_data()))
        elif self.out or not self.html:
            text = f"{problem.id}: " + "\n  ".join(answer_lines(lp, result))
            say(f"\n{text}" if self.steps else text)

    def _run_for_page(self, solution: "Solution") -> Answer | IntegerAnswer:
        """Run the method, and keep its steps for the page, even if it cycles."""
        lp = solution.lp
        method = "simplex" if self.method == "auto" and lp.m + lp.n <= MOST_WORKED else self.method
        options = [_describe_option(name, value) for name, value in self.options.items()]
        solution.method = ", ".join(["branch and bound" if self.integer else method, *options])
        try:
            solution.result = self._run(lp, method, solution)
        except Cycling as error:
            solution.stopped = str(error)
            self.solutions.append(solution)
            raise
        self.solutions.append(solution)
        return solution.result

    def _run(self, lp: LP, method: str, page: "Solution | None" = None) -> Answer | IntegerAnswer:
        def watch(step: object) -> None:
            if page:
                page.watch(step)
            if self.steps:
                from reports.steps import describe_step  # It imports every method.

                say(describe_step(step), error=self.as_json or (self.html and not self.out))

        if self.integer:
            return finish(integer_steps(lp), watch)
        if self.steps or (page and method != "auto"):
            return finish(solve_steps(lp, method, **self.options), watch)
        return solve(lp, method, **self.options)

    def write_page(self) -> None:
        from reports.rendering import write_documents
        from reports.worked.solution import solution_page

        page = solution_page(self.solutions)
        if self.out:
            write_documents({self.out: page})
            say(f"Wrote {self.out}", error=self.as_json)
        else:
            click.echo(page)


def _describe_option(name: str, value: object) -> str:
    words = [] if value is True else value if isinstance(value, list) else [str(value)]
    return " ".join([name.replace("_", " "), *words])
