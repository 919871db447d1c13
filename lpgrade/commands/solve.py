import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

if TYPE_CHECKING:
    from reference import LP
    from reports.worked.solution import Solution

METHODS = "simplex, revised, vertices, fourier-motzkin, seidel, ellipsoid, interior or karmarkar"
RULES = "bland, largest-coefficient, largest-increase, steepest-edge, random, lexicographic"
MOST_WORKED = 80
"""With more rows and variables than this, a page has steps only if a method is named."""


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """--html takes a value only if that is plainly a page, so it never swallows a FILE."""
        spelt = []
        for word, following in zip(args, [*args[1:], ""]):
            if word.startswith("--html="):
                word = word.replace("--html", "--out", 1)
            elif word == "--html" and following.lower().endswith((".html", ".htm")):
                word = word if following.startswith("--") else "--out"
            spelt.append(word)
        return super().parse_args(ctx, spelt)


@click.command("solve", cls=_Command)
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option("--method", default="auto", show_default=True, help=f"Or {METHODS}.")
@click.option("--rule", help=f"The pivot rule: {RULES}, or ENTERING/LEAVING.")
@click.option("--pivots", help="Pivots to make first, such as x2,x1 or x2:x3 (entering:leaving).")
@click.option("--slacks-first", is_flag=True, help="Number the slacks first when breaking ties.")
@click.option("--perturb", is_flag=True, help="Perturb b at random against degeneracy.")
@click.option("--seed", type=int, help="For the methods and rules that draw at random.")
@click.option("--integer", is_flag=True, help="Find the integer optimum, by branch and bound.")
@click.option("--steps", is_flag=True, help="Print each step (with --json, to standard error).")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON answer per line.")
@click.option("--html", is_flag=True, help="Print a worked solution, or write it: --html x.html.")
@click.option("--out", type=PATH, help="The file to write the worked solution to.")
def command(
    files: tuple[Path, ...], method: str, pivots: str | None, out: Path | None, **flags: Any
) -> None:
    """Solve problem files exactly, with certificates."""
    from reference.errors import InputError, LpgradeError
    from reference.simplex.rules import Cycling

    shown = {name: flags.pop(name) for name in ("integer", "steps", "as_json", "html")}
    options = {name: value for name, value in flags.items() if value not in (None, False)}
    if pivots:
        options["pivots"] = pivots.replace(",", " ").split()
    method = method.lower().replace("_", "-")
    if shown["integer"] and (options or method not in ("auto", "simplex")):
        raise InputError("--integer uses branch and bound. Leave out --method and its options.")
    if shown["html"] and shown["as_json"] and not out:
        raise InputError("--json and --html would both print. Give the page a file with --out.")
    if method == "auto" and (options or shown["steps"]):
        method = "simplex"
    job, status = _Job(method, options, out, **shown), 0
    for file in files:
        try:
            job.solve(file)
        except LpgradeError as error:
            say(str(error) if getattr(error, "file", None) else f"{file}: {error}", error=True)
            status = max(status, 1 if isinstance(error, Cycling) else 2)
    if job.solutions:
        job.publish()
    raise click.exceptions.Exit(status)


@dataclass
class _Job:
    method: str
    options: dict[str, Any]
    out: Path | None
    integer: bool
    steps: bool
    as_json: bool
    html: bool
    solutions: "list[Solution]" = field(default_factory=list)

    def solve(self, file: Path) -> None:
        from problem_bank import read_problem
        from reports import answers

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
        from reference.simplex.rules import Cycling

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

    def _run(self, lp: "LP", method: str, watchers: list[Any]) -> Any:
        from reference import solve, solve_steps
        from reference.integer.branching import integer_steps
        from reference.steps import finish
        from reports.steps import describe_step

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
