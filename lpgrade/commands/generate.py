from pathlib import Path
from typing import Any

import click

from lpgrade.commands import FORM, PATH
from lpgrade.terminal import say

KINDS = (
    "feasible, infeasible, unbounded, degenerate, several-optima, dependent-rows, one-point, "
    "both-infeasible, cycling, klee-minty, badly-scaled, ties, or a model such as diet or max-flow."
)


@click.command("generate")
@click.option("--kind", required=True, help=KINDS)
@click.option("--rows", type=int, help="Constraints, not counting bounds.")
@click.option("--cols", type=int, help="Variables.")
@click.option("--form", type=FORM, help="[default: canonical, or a model's own]")
@click.option("--sense", type=click.Choice(["max", "min"]), help="Overrides the form's.")
@click.option("--count", default=1, show_default=True, help="How many problems.")
@click.option("--seed", default=0, show_default=True, help="The same seed gives the same files.")
@click.option("--rule", help="The pivot rule, for cycling or --pivots.")
@click.option("--pivots", type=int, help="How many pivots the rule must take.")
@click.option("--small", is_flag=True, help="Small whole numbers and a unique optimum.")
@click.option("--origin-feasible", is_flag=True, help="b >= 0, so that there is no phase 1.")
@click.option("--out", type=PATH, required=True, help="Folder for the problem files.")
def command(out: Path, **recipe: Any) -> None:
    """Write random problems of a chosen kind, with proven answers."""
    from problem_bank import dump_problem
    from problem_bank.documents.words import counted
    from problem_bank.files import write_new
    from problem_bank.generators import generate

    texts = {out / f"{problem.id}.yaml": dump_problem(problem) for problem in generate(**recipe)}
    new = write_new(texts, "another --out or --seed")
    kept = f"; {len(texts) - len(new)} already there" if len(new) < len(texts) else ""
    say(f"Wrote {counted(len(new), 'problem')} to {out}{kept}.")
