from pathlib import Path

import click

from lpgrade.commands import PATH, Confinement, confinement_option
from lpgrade.terminal import say


@click.command("validate")
@click.argument("assignment", type=PATH)
@click.argument("solution", type=PATH, required=False)
@confinement_option
def command(assignment: Path, solution: Path | None, confinement: Confinement) -> None:
    """Check an assignment, the mistakes it would miss, and that SOLUTION gets full marks."""
    from graders import read_assignment
    from graders.intake.gathering import read_submission
    from graders.pipeline.validate import validate

    report = validate(
        read_assignment(assignment).confined(confinement),
        read_submission(solution) if solution else None,
    )
    for lead, lines in (
        ("", report.facts),
        ("Warning: ", report.warnings),
        ("Fault: ", report.faults),
    ):
        for line in lines:
            say(lead + line)
    if report.faults:
        raise click.exceptions.Exit(1)
    say("No faults found." if solution else "No faults found. Give a SOLUTION to try it too.")
