import json
from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("solve")
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option("--method", default="auto", show_default=True, help="auto or simplex.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON answer per line.")
def command(files: tuple[Path, ...], method: str, as_json: bool) -> None:
    """Solve problem files exactly, with certificates."""
    from problem_bank import read_problem
    from reference import solve
    from reports.answers import describe_answer

    for problem in [read_problem(file) for file in files]:
        answer = solve(problem.lp, method)
        if as_json:
            say(json.dumps({"problem": problem.id} | answer.to_data()))
        else:
            say(f"{problem.id}: {describe_answer(problem.lp, answer)}")
