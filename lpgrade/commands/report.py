from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

if TYPE_CHECKING:
    from graders.results import Results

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
    from graders.pipeline.overrides_finder import Places
    from reports import read_results

    results = read_results(folder)
    out = folder if folder.is_dir() else folder.parent
    with turn(out) as before:
        results = before or results
        places = Places(out, named=overrides)
        if path := places.overrides():
            results = adjust(results, read_overrides(path, Names.of_results(results)))
        elif places.within_reach:
            results = adjust(results)
        elif results.overrides.students or results.overrides.dropped:
            say("The assignment is not where it was, so the earlier overrides are kept.")
        places.remember()
        say("\n".join(publish(results, before, out, path)))


@contextmanager
def turn(out: Path) -> Iterator["Results | None"]:
    """Have the output folder alone. Gives the results that are in it."""
    from graders.pipeline.stored_runs import FOLDER, taking_turns
    from reports import check_output

    if not (out / FOLDER).exists():
        check_output(out)  # Not even a lock is put into a folder that is someone else's.
    with taking_turns(out, lambda: say(f"Waiting for another lpgrade in {out}.", error=True)):
        yield check_output(out)


def publish(
    results: "Results", before: "Results | None", out: Path, overrides: Path | None
) -> list[str]:
    """Write the reports, and return what there is to say of them."""
    from reports import write_reports
    from reports.summary import moved_lines, remarks

    index = write_reports(results, out)
    lines = [*remarks(results), *(moved_lines(before, results) if before else [])]
    return [*lines, *[f"Overrides: {overrides}"] * bool(overrides), f"Report: {index.resolve()}"]
