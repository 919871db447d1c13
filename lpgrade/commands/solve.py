import json
from pathlib import Path
from typing import Any

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

METHODS = "simplex, revised, vertices, fourier-motzkin, seidel, ellipsoid, interior or karmarkar"
RULES = "bland, largest-coefficient, largest-increase, steepest-edge, random, lexicographic"


@click.command("solve")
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
def command(files: tuple[Path, ...], method: str, pivots: str | None, **flags: Any) -> None:
    """Solve problem files exactly, with certificates."""
    from reference.errors import InputError, LpgradeError
    from reference.simplex.rules import Cycling

    shown = {name: flags.pop(name) for name in ("integer", "steps", "as_json")}
    options = {name: value for name, value in flags.items() if value not in (None, False)}
    if pivots:
        options["pivots"] = pivots.replace(",", " ").split()
    method = method.lower().replace("_", "-")
    if shown["integer"] and (options or method not in ("auto", "simplex")):
        raise InputError("--integer uses branch and bound. Leave out --method and its options.")
    if method == "auto" and (options or shown["steps"]):
        method = "simplex"
    status = 0
    for file in files:
        try:
            _solve(file, method, options, **shown)
        except LpgradeError as error:
            say(str(error) if getattr(error, "file", None) else f"{file}: {error}", error=True)
            status = max(status, 1 if isinstance(error, Cycling) else 2)
    raise click.exceptions.Exit(status)


def _solve(
    file: Path, method: str, options: dict[str, Any], integer: bool, steps: bool, as_json: bool
) -> None:
    from problem_bank import read_problem
    from reference import solve, solve_steps
    from reference.integer.branching import integer_steps
    from reference.steps import Run, finish
    from reports import answers
    from reports.steps import describe_step

    def follow(run: Run[Any]) -> Any:
        return finish(
            run, (lambda step: say(describe_step(step), error=as_json)) if steps else None
        )

    problem = read_problem(file)
    lp = problem.lp
    if integer:
        lp = lp if lp.integer else lp.replace(integer=range(lp.n))
        found = follow(integer_steps(lp))
        data, text = found.to_data(), answers.describe_integer(lp, found)
    else:
        answer = (
            follow(solve_steps(lp, method, **options)) if steps else solve(lp, method, **options)
        )
        data, text = answer.to_data(), answers.describe_answer(lp, answer)
    say(
        json.dumps({"problem": problem.id} | data)
        if as_json
        else "\n" * steps + f"{problem.id}: {text}"
    )
