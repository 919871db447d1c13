import math
from pathlib import Path

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say


@click.group("bundle")
def command() -> None:
    """Build a Gradescope autograder, or the kit for students."""


@command.command()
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


@command.command()
@click.argument("assignment", type=PATH)
@click.option("--out", type=PATH, default="student-kit.zip", show_default=True, help="The zip.")
def student(assignment: Path, out: Path) -> None:
    """Build the zip to hand to students, with nothing hidden in it."""
    from lpgrade.bundles.kit.build import CONTENTS, student_kit
    from lpgrade.bundles.packing import write_zip

    write_zip(out, kit := student_kit(assignment))
    say(kit[CONTENTS].decode().strip())
    say(f"Wrote {out}. Hand it to your students.")
