from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.command("worksheet")
@click.argument("sources", nargs=-1, required=True, metavar="SOURCE...")
@click.option("--out", type=PATH, default="worksheet", show_default=True, help="Folder to fill.")
@click.option("--students", help="A variant for each: ids with commas, a count, or a file of ids.")
@click.option("--title", help="The heading of the sheet.")
def command(sources: tuple[str, ...], out: Path, students: str | None, title: str | None) -> None:
    """Write a problem sheet and a separate key, in HTML and LaTeX.

    SOURCE is an assignment, or problem files, folders, and ids or tags of the bank.
    """

    from reference.errors import InputError
    from reports.rendering import write_documents
    from reports.worked.sources import read_sources, read_students
    from reports.worked.worksheet import Worksheets

    ids = [] if students is None else read_students(students)
    source, sheets = read_sources(sources), Worksheets(out, title)
    if not isinstance(source, list):
        sheets.of_assignment(source, ids)
    elif ids:
        raise InputError(
            '--students needs an assignment with a "generate" entry that has "per_student: true". '
            "Start one with: lpgrade init hw --template written"
        )
    else:
        sheets.of_problems(source)
    write_documents(sheets.files)
    for note in dict.fromkeys(sheets.notes):
        say(note, error=True)
    if ids:
        say(f"Hand out:  {out / 'sheets'} ({len(ids)} in HTML and in LaTeX)")
        say(f"Keep:      {out / 'keys'}")
        say("A submission is graded on its sheet only if it is named by the id on that sheet.")
    else:
        say(f"Hand out:  {out / 'sheet.html'} or {out / 'sheet.tex'}")
        say(f"Keep:      {out / 'key.html'} and {out / 'key.tex'}")
