from pathlib import Path

import click

from lpgrade.commands import PATH, Confinement, confinement_option
from lpgrade.terminal import say


@click.command("check")
@click.argument("assignment", type=PATH)
@click.argument("files", type=PATH, nargs=-1, required=True, metavar="FILE...")
@click.option("--student", metavar="ID", help="Use this student's own problems, not a sample.")
@confinement_option
def command(
    assignment: Path, files: tuple[Path, ...], student: str | None, confinement: Confinement
) -> None:
    """Run one student's FILE on the public cases, as `grade` would. Writes nothing."""
    from graders import read_assignment
    from graders.checking import check
    from reports.checking import all_passed, describe_check

    checks = check(read_assignment(assignment).confined(confinement), files, student, feedback=True)
    say(describe_check(checks))
    if not all_passed(checks):
        raise click.exceptions.Exit(1)
