from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("handout")
@click.argument("assignment", type=PATH)
@click.option("--starter", is_flag=True, help="Print the starter file instead.")
def command(assignment: Path, starter: bool) -> None:
    """Print an assignment's handout, in Markdown."""
    from graders import read_assignment
    from reports.teaching import handout, starters

    homework = read_assignment(assignment)
    say(("\n".join(starters(homework).values()) if starter else handout(homework)).rstrip())
