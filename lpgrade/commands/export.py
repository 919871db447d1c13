from pathlib import Path
from typing import Any

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

# Spelled out, so that --help need not import graders. A test compares it with the registry.
PLATFORM = click.Choice(["canvas", "moodle", "blackboard", "brightspace"], case_sensitive=False)


@click.command("export")
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("sheet", type=PATH, required=False)
@click.option("--platform", type=PLATFORM, help="Whose sheet it is.  [default: by its header]")
@click.option("--column", metavar="NAME", help="The column to fill.  [default: by the title]")
@click.option("--out", type=PATH, metavar="FILE", help="The file to upload.  [default: in DIR]")
@click.option("--feedback", type=PATH, metavar="ZIP", help="Also zip the students' pages.")
@click.option("--missing-zero", is_flag=True, help="Give 0 to those who handed in nothing.")
def command(folder: Path, sheet: Path | None, **options: Any) -> None:
    """Fill in your platform's grade sheet, ready to upload.

    DIR is the folder that `lpgrade grade` wrote. SHEET is the grade sheet that you downloaded,
    and is never changed. With no SHEET, only the zip of feedback pages is written.
    """
    from reports.gradebooks.exporting import export

    needs_sheet = options["column"] or options["missing_zero"]
    if sheet is None and (needs_sheet or (options["out"] and options["out"].suffix != ".zip")):
        raise click.UsageError(
            "Marks need a SHEET: download the grade sheet, and name it after DIR."
        )
    for note in export(folder, sheet, **options):
        say(note)
