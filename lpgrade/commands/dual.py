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
    # A problem file needs a variable, and so this one needs a row: 0 <= 0 changes nothing.
    lp = (
        problem.lp
        if problem.lp.m
        else problem.lp.replace(A=[{}], b=[0], relations="<=", row_names=None)
    )
    title = f"The dual of {problem.id}"
    say(dump_problem(Problem(f"{problem.id}-dual", dual(lp), title)).rstrip())
