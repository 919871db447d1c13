import secrets
from pathlib import Path

import click

from lpgrade.bundled import TEMPLATES
from lpgrade.commands import PATH
from lpgrade.terminal import say

NAMES = sorted(path.parent.name for path in TEMPLATES.glob("*/assignment.yaml"))


@click.command("init")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--template", type=click.Choice(NAMES, False), default="simplex", show_default=True)
@click.option("--seed", type=int, help="[default: one that nobody can guess]")
@click.option("--solution", is_flag=True, help="Also write a model solution.")
def command(folder: Path, template: str, seed: int | None, solution: bool) -> None:
    """Write a ready assignment, a starter file and a handout."""
    from problem_bank.files import write_new
    from reports.teaching import template_files

    seed = secrets.randbits(48) if seed is None else seed
    files = template_files(TEMPLATES / template, seed, solution)
    write_new({folder / name: content for name, content in files.items()}, "another DIR")
    say(f"Wrote {', '.join(files)} in {folder}.")
    say(f"Next: lpgrade validate {folder / 'assignment.yaml'} YOUR_SOLUTION")
