"""The commands for setting homework."""

import json
import math
import secrets
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lpgrade.commands import JOBS, PATH, TEMPLATES, ConfinementMode, confinement_option
from lpgrade.terminal import progress_bar, say

if TYPE_CHECKING:
    from graders.course.assignment import Assignment
    from graders.intake.submission import Submission
    from graders.pipeline.validate import Validation

NAMES = sorted(path.parent.name for path in TEMPLATES.glob("*/assignment.yaml"))


@click.command("init")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--template", type=click.Choice(NAMES, False), default="simplex", show_default=True)
@click.option("--seed", type=int, help="[default: one that nobody can guess]")
@click.option("--solution", is_flag=True, help="Also write a model solution.")
def init_command(folder: Path, template: str, seed: int | None, solution: bool) -> None:
    """Write a ready assignment, a starter file and a handout."""
    from problem_bank.files import write_new
    from reports.teaching import template_files

    seed = secrets.randbits(48) if seed is None else seed
    files = template_files(TEMPLATES / template, seed, solution)
    write_new({folder / name: content for name, content in files.items()}, "another DIR")
    say(f"Wrote {', '.join(files)} in {folder}.")
    say(f"Next: lpgrade validate {folder / 'assignment.yaml'} YOUR_SOLUTION")


@click.command("handout")
@click.argument("assignment", type=PATH)
@click.option("--starter", is_flag=True, help="Print the starter file instead.")
def handout_command(assignment: Path, starter: bool) -> None:
    """Print an assignment's handout, in Markdown."""
    from graders import read_assignment
    from reports.teaching import handout, starters

    homework = read_assignment(assignment)
    say(("\n".join(starters(homework).values()) if starter else handout(homework)).rstrip())


@click.command("validate")
@click.argument("assignment", type=PATH)
@click.argument("solution", type=PATH, required=False)
@click.option("--audit", is_flag=True, help="Try small edits of SOLUTION. It takes minutes.")
@click.option("--save", is_flag=True, help="Save the audit's problems beside the assignment.")
@click.option("--jobs", "-j", type=JOBS, help="Edits at once.  [default: one per core]")
@confinement_option
def validate_command(
    assignment: Path,
    solution: Path | None,
    audit: bool,
    save: bool,
    jobs: int | None,
    confinement: ConfinementMode,
) -> None:
    """Check an assignment, the mistakes it would miss, and that SOLUTION gets full marks."""
    from graders import read_assignment
    from graders.intake.gathering import read_submission
    from graders.pipeline.validate import validate

    if (audit or save) and not (audit and solution):
        raise click.UsageError("An audit needs a SOLUTION and --audit.")
    homework = read_assignment(assignment).confined(confinement)
    model = read_submission(solution) if solution else None
    report = validate(homework, model)
    if audit and report.faults:
        report.faults.append("No audit was made. Fix the faults above first.")
    elif audit and model:
        _audit(report, homework, model, jobs, assignment.parent if save else None)
    for lead, lines in (
        ("", report.facts),
        ("Warning: ", report.warnings),
        ("Fault: ", report.faults),
    ):
        for line in lines:
            say(lead + line)
    if report.faults:
        raise click.exceptions.Exit(1)
    say("No faults found." if solution else "No faults found. Give a SOLUTION to try it too.")


def _audit(
    report: "Validation",
    homework: "Assignment",
    solution: "Submission",
    jobs: int | None,
    folder: Path | None,
) -> None:
    from graders.pipeline.audit import Audit
    from graders.pipeline.audit_report import add_findings

    audit, verdicts = Audit(homework, solution), []
    with progress_bar("Trying edits", len(audit.edits)) as advance:
        for verdict in audit.verdicts(jobs):
            verdicts.append(verdict)
            advance(verdict)
    add_findings(report, audit, verdicts, folder)


@click.command("worksheet")
@click.argument("sources", nargs=-1, required=True, metavar="SOURCE...")
@click.option("--out", type=PATH, default="worksheet", show_default=True, help="Folder to fill.")
@click.option("--students", help="A variant for each: ids with commas, a count, or a file of ids.")
@click.option("--title", help="The heading of the sheet.")
def worksheet_command(
    sources: tuple[str, ...], out: Path, students: str | None, title: str | None
) -> None:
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


@click.group("bundle")
def bundle_command() -> None:
    """Build a Gradescope autograder, or the kit for students."""


@bundle_command.command()
@click.argument("assignment", type=PATH)
@click.option("--out", type=PATH, default="autograder.zip", show_default=True, help="The zip.")
@click.option(
    "--minutes",
    type=click.FloatRange(0.05, 600),
    default=10,
    show_default=True,
    help="The time limit that is set on Gradescope.",
)
@click.option("--scale/--no-scale", default=True, help="Scale marks to Gradescope's total points.")
@click.option("--with", "extras", multiple=True, metavar="PACKAGE", help="Install this as well.")
def gradescope(
    assignment: Path, out: Path, minutes: float, scale: bool, extras: tuple[str, ...]
) -> None:
    """Build the zip to upload as a Gradescope autograder."""
    from lpgrade.bundles.gradescope.building import autograder
    from lpgrade.bundles.gradescope.run import Options
    from lpgrade.bundles.packing import write_zip

    if math.isnan(minutes):
        raise click.BadParameter("give a number.", param_hint="--minutes")
    write_zip(out, autograder(assignment, Options(minutes, scale), extras))
    say(f"Wrote {out}. Upload it to Gradescope, with a time limit of {minutes:g} minutes.")
    say("It holds the hidden problems, so do not give it to students.")


@bundle_command.command()
@click.argument("assignment", type=PATH)
@click.option("--out", type=PATH, default="student-kit.zip", show_default=True, help="The zip.")
def student(assignment: Path, out: Path) -> None:
    """Build the zip to hand to students, with nothing hidden in it."""
    from lpgrade.bundles.kit.build import CONTENTS, student_kit
    from lpgrade.bundles.packing import write_zip

    write_zip(out, kit := student_kit(assignment))
    say(kit[CONTENTS].decode().strip())
    say(f"Wrote {out}. Hand it to your students.")


@click.command("schema")
@click.argument("name", type=click.Choice(["assignment", "problem"]))
def schema_command(name: str) -> None:
    """Print the JSON Schema of a file, for editors."""
    from graders.course.schemas import schema

    say(json.dumps(schema(name), indent=2))
