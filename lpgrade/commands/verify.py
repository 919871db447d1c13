from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("verify")
@click.argument("problem", type=PATH)
@click.argument("answer", type=PATH)
@click.option("--tolerance", default="1e-6", show_default=True, help="0 demands exactness.")
def command(problem: Path, answer: Path, tolerance: str) -> None:
    """Check a YAML or JSON answer and its certificate."""
    from graders.marking.written import verify
    from problem_bank import read_problem
    from problem_bank.answer_files import read_answer_fields
    from reference.rationals import exact

    posed = read_problem(problem)
    claimed = read_answer_fields(answer, posed.lp)
    if faults := verify(posed, claimed, exact(tolerance)):
        say("\n".join(["The answer is not valid.", *faults]))
        raise click.exceptions.Exit(1)
    say(f'The answer is valid: its certificate proves "{posed.answer.status}".')
