import time
from pathlib import Path

import click

from lpgrade.commands import PATH, jobs_option, out_option
from lpgrade.terminal import progress_bar, say, table


@click.command("grade")
@click.argument("assignment", type=PATH)
@click.argument("submissions", type=PATH)
@out_option
@jobs_option
@click.option("--feedback/--no-feedback", default=True, help="Seek counterexamples and causes.")
def command(
    assignment: Path, submissions: Path, out: Path, jobs: int | None, feedback: bool
) -> None:
    """Grade a class and write its reports.

    SUBMISSIONS is one file, or a folder with a file or sub-folder per student.
    """
    from graders import find_submissions, grade, read_assignment
    from reports import check_output, write_reports
    from reports.summary import closing_line, summary_rows

    started = time.monotonic()
    check_output(out)
    homework, students = read_assignment(assignment), find_submissions(submissions, skip=out)
    with progress_bar("Grading", len(students)) as advance:
        results = grade(homework, students, jobs=jobs, progress=advance, feedback=feedback)
    index = write_reports(results, out)
    table(summary_rows(results))
    say(f"\n{closing_line(results)} It took {time.monotonic() - started:.1f} s.")
    say(f"Report: {index.resolve()}")
