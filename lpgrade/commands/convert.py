from pathlib import Path

import click

from lpgrade.commands import FORM, PATH
from lpgrade.terminal import say


@click.command("convert")
@click.argument("file", type=PATH)
@click.option("--form", type=FORM, default="general", show_default=True)
def command(file: Path, form: str) -> None:
    """Print a problem in another form, as a problem file."""
    from problem_bank import Problem, dump_problem, read_problem
    from reference import convert

    problem = read_problem(file)
    converted = Problem(f"{problem.id}-{form}", convert(problem.lp, form).lp, problem.title)
    say(dump_problem(problem if form == "general" else converted).rstrip())
