import re
import secrets
import tempfile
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
    from graders import read_assignment
    from problem_bank.files import read_text, write_atomic, write_new
    from reports.teaching.handout import handout
    from reports.teaching.starter import answer_key, starters

    seed = secrets.randbits(48) if seed is None else seed
    text = read_text(TEMPLATES / template / "assignment.yaml")
    text = re.sub(r"(?m)^seed: .*$", f"seed: {seed}", text)
    with tempfile.TemporaryDirectory() as scratch:
        write_atomic(draft := Path(scratch, "assignment.yaml"), text)
        assignment = read_assignment(draft)
    files = {"assignment.yaml": text, "handout.md": handout(assignment)} | starters(assignment)
    if solution and assignment.tasks[0].written:
        files["solution.yaml"] = answer_key(assignment)
    elif solution:
        files["solution.py"] = read_text(TEMPLATES / template / "solution.py")
    write_new({folder / name: content for name, content in files.items()}, "another DIR")
    say(f"Wrote {', '.join(files)} in {folder}.")
    say(f"Next: lpgrade validate {folder / 'assignment.yaml'} YOUR_SOLUTION")
