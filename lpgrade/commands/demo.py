from pathlib import Path

import click

from lpgrade.commands import grade, jobs_option, out_option


@click.command("demo")
@out_option
@jobs_option
@click.pass_context
def command(context: click.Context, out: Path, jobs: int | None) -> None:
    """Grade the bundled example class."""
    package = Path(__file__).parent.parent
    # A wheel carries the examples inside this package; a checkout has them beside it.
    examples = (
        package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    )
    context.invoke(
        grade.command,
        assignment=examples / "assignment.yaml",
        submissions=examples / "submissions",
        out=out,
        jobs=jobs,
    )
