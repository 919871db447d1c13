"""A file per command, each with a `command`. Heavy imports go inside it, to keep --help quick."""

from pathlib import Path

import click

PATH = click.Path(path_type=Path, readable=False)
FORM = click.Choice(["standard", "canonical", "inequality", "general"], case_sensitive=False)

out_option = click.option(
    "--out", type=PATH, default="lpgrade-out", show_default=True, help="Folder for the reports."
)
jobs_option = click.option(
    "--jobs", "-j", type=click.IntRange(1, 1024), help="Students at once.  [default: one per core]"
)
