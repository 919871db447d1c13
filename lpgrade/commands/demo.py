from pathlib import Path

import click

from lpgrade.bundled import EXAMPLES
from lpgrade.commands import grade, jobs_option, out_option


@click.command("demo")
@out_option
@jobs_option
@click.pass_context
def command(context: click.Context, out: Path, jobs: int | None) -> None:
    """Grade the bundled example class."""
    context.invoke(
        grade.command,
        assignment=EXAMPLES / "assignment.yaml",
        submissions=EXAMPLES / "submissions",
        out=out,
        jobs=jobs,
    )
