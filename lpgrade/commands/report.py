from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

overrides_option = click.option(
    "--overrides",
    type=PATH,
    metavar="FILE",
    help="Changes to marks.  [default: overrides.yaml beside the assignment or the reports]",
)


@click.command("report")
@click.argument("folder", metavar="DIR", type=PATH)
@overrides_option
def command(folder: Path, overrides: Path | None) -> None:
    """Apply overrides.yaml and render the pages again, running nothing."""
    from graders.adjusting import Names, adjust, read_overrides
    from lpgrade.output_folder import OverridesFinder, locked_output, publish
    from reports import read_results

    results = read_results(folder)
    out = folder if folder.is_dir() else folder.parent
    with locked_output(out) as before:
        results = before or results
        finder = OverridesFinder(out, named=overrides)
        if path := finder.find():
            results = adjust(results, read_overrides(path, Names.of_results(results)))
        elif finder.has_assignment:
            results = adjust(results)
        elif results.overrides.students or results.overrides.dropped:
            say("The assignment is not where it was, so the earlier overrides are kept.")
        finder.remember()
        say("\n".join(publish(results, before, out, path)))
