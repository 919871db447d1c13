"""The commands for grading and returning marks."""

import time
from pathlib import Path
from typing import Any

import click

from lpgrade.commands import (
    EXAMPLES,
    PATH,
    ConfinementMode,
    confinement_option,
    jobs_option,
    out_option,
)
from lpgrade.terminal import progress_bar, say, table

overrides_option = click.option(
    "--overrides",
    type=PATH,
    metavar="FILE",
    help="Changes to marks.  [default: overrides.yaml beside the assignment or the reports]",
)
# Spelled out, so that --help need not import graders. A test compares it with the registry.
PLATFORM = click.Choice(["canvas", "moodle", "blackboard", "brightspace"], case_sensitive=False)


@click.command("report")
@click.argument("folder", metavar="DIR", type=PATH)
@overrides_option
def report_command(folder: Path, overrides: Path | None) -> None:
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


@click.command("grade")
@click.argument("assignment", type=PATH)
@click.argument("submissions", type=PATH)
@out_option
@jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at tcp://HOST:PORT.")
@click.option("--roster", type=PATH, metavar="FILE", help="The class list, to see who is missing.")
@overrides_option
@confinement_option
@click.option("--feedback/--no-feedback", default=True, help="Seek counterexamples and causes.")
@click.option("--fresh", is_flag=True, help="Run everything, not only what has changed.")
def grade_command(
    assignment: Path,
    submissions: Path,
    out: Path,
    jobs: int | None,
    scheduler: str | None,
    roster: Path | None,
    overrides: Path | None,
    feedback: bool,
    fresh: bool,
    confinement: ConfinementMode,
) -> None:
    """Grade a class and write its reports. Run it again to regrade or to resume.

    SUBMISSIONS is one file, a platform's download, or a folder with a file or sub-folder per
    student.
    """
    from graders import find_submissions, grade, read_assignment
    from graders.adjusting import Names, read_overrides
    from graders.pipeline.stored_runs import Store
    from lpgrade.output_folder import OverridesFinder, locked_output, publish
    from reports.summary import closing_line, scores_only, summary_rows

    started = time.monotonic()
    homework = read_assignment(assignment)
    for warning in homework.warnings:
        say(f"Warning: {warning}", error=True)
    for note in homework.notes:
        say(f"Note: {note}", error=True)
    students = find_submissions(submissions, skip=out, roster=roster)
    with locked_output(out) as before:
        before = before and scores_only(before)
        finder, store = OverridesFinder(out, assignment, overrides), Store(out, fresh)
        path = finder.find()
        changes = read_overrides(path, Names.of_class(homework, students)) if path else None
        with progress_bar("Grading", len(students)) as advance:
            results = grade(
                homework,
                students,
                jobs=jobs,
                scheduler=scheduler,
                progress=advance,
                feedback=feedback,
                overrides=changes,
                store=store,
                confinement=confinement,
            )
        finder.remember()
        lines = publish(results, before, out, path)
    table(summary_rows(results))
    say(f"\n{closing_line(results)} It took {time.monotonic() - started:.1f} s.")
    say("\n".join([f"Submissions: {store.ran} run, {store.reused} reused.", *lines]))


@click.command("demo")
@out_option
@jobs_option
@click.pass_context
def demo_command(context: click.Context, out: Path, jobs: int | None) -> None:
    """Grade the bundled example class."""
    context.invoke(
        grade_command,
        assignment=EXAMPLES / "assignment.yaml",
        submissions=EXAMPLES / "submissions",
        out=out,
        jobs=jobs,
    )


@click.command("check")
@click.argument("assignment", type=PATH)
@click.argument("files", type=PATH, nargs=-1, required=True, metavar="FILE...")
@click.option("--student", metavar="ID", help="Use this student's own problems, not a sample.")
@click.option("--all", "in_full", is_flag=True, help="Print every failed case in full.")
@click.option("--page", type=PATH, metavar="FILE", help="Also write an HTML page, with pictures.")
@confinement_option
def check_command(
    assignment: Path,
    files: tuple[Path, ...],
    student: str | None,
    in_full: bool,
    page: Path | None,
    confinement: ConfinementMode,
) -> None:
    """Run one student's FILE on the public cases, and say what to fix first."""
    from graders.checking import check
    from reports.checking import all_passed, describe_check

    checks = check(assignment, files, student, confinement, feedback=True)
    say(describe_check(checks, in_full))
    if page:
        from reports.site.check_page import write_check_page

        write_check_page(page, checks, files)
        say(f"Page: {page.resolve()}")
    if not all_passed(checks):
        raise click.exceptions.Exit(1)


@click.command("export")
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("sheet", type=PATH, required=False)
@click.option("--platform", type=PLATFORM, help="Whose sheet it is.  [default: by its header]")
@click.option("--column", metavar="NAME", help="The column to fill.  [default: by the title]")
@click.option("--out", type=PATH, metavar="FILE", help="The file to upload.  [default: in DIR]")
@click.option("--feedback", type=PATH, metavar="ZIP", help="Also zip the students' pages.")
@click.option("--missing-zero", is_flag=True, help="Give 0 to those who handed in nothing.")
def export_command(folder: Path, sheet: Path | None, **options: Any) -> None:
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
