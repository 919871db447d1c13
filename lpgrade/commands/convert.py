from pathlib import Path

import click

from lpgrade.commands import FORM, PATH
from lpgrade.terminal import say


@click.command("convert")
@click.argument("file", type=PATH)
@click.option("--form", type=FORM, default="general", show_default=True)
@click.option(
    "--to",
    type=click.Choice(["yaml", "mps", "fixed-mps", "lp"], case_sensitive=False),
    default="yaml",
    show_default=True,
    help="The file format to print.",
)
def command(file: Path, form: str, to: str) -> None:
    """Print a problem in another form or file format."""
    from problem_bank import Problem, dump_problem, read_problem
    from reference import convert

    problem = read_problem(file)
    if form != "general":
        problem = Problem(f"{problem.id}-{form}", convert(problem.lp, form).lp, problem.title)
    say(dump_problem(problem, to).rstrip())
