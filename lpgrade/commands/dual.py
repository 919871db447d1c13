from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("dual")
@click.argument("file", type=PATH)
def command(file: Path) -> None:
    """Print the dual of a problem, as a problem file."""
    from problem_bank import Problem, dump_problem, read_problem
    from reference import dual

    problem = read_problem(file)
    title = f"The dual of {problem.id}"
    say(dump_problem(Problem(f"{problem.id}-dual", dual(problem.lp), title)).rstrip())
