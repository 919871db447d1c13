import time
from pathlib import Path

import click

from lpgrade.commands import PATH, Confinement, confinement_option, jobs_option, out_option
from lpgrade.commands.report import overrides_option
from lpgrade.terminal import progress_bar, say, table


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
def command(
    assignment: Path,
    submissions: Path,
    out: Path,
    jobs: int | None,
    scheduler: str | None,
    roster: Path | None,
    overrides: Path | None,
    feedback: bool,
    fresh: bool,
    confinement: Confinement,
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
