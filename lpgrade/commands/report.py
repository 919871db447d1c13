from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("report")
@click.argument("folder", metavar="DIR", type=PATH)
def command(folder: Path) -> None:
    """Render the pages again from results.json, running nothing."""
    from reports import read_results, write_reports

    say(f"Report: {write_reports(read_results(folder), folder).resolve()}")
