"""The subcommands. Each has its heavy imports inside it, to keep --help quick."""

from pathlib import Path
from typing import Literal, get_args

import click

PATH = click.Path(path_type=Path, readable=False)
FORM = click.Choice(["standard", "canonical", "inequality", "general"], case_sensitive=False)
JOBS = click.IntRange(1, 1024)
ConfinementMode = Literal["auto", "strict", "off"]

out_option = click.option(
    "--out", type=PATH, default="lpgrade-out", show_default=True, help="Folder for the reports."
)
jobs_option = click.option(
    "--jobs", "-j", type=JOBS, help="Students at once.  [default: one per core]"
)
confinement_option = click.option(
    "--confinement",
    type=click.Choice(get_args(ConfinementMode)),
    default="auto",
    show_default=True,
    help="strict stops where the system cannot enforce all of it.",
)
# The examples are inside this package in a wheel, and beside it in a checkout.
_PACKAGE = Path(__file__).parents[1]
EXAMPLES = (
    _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "examples"
)
TEMPLATES = EXAMPLES / "templates"
