from pathlib import Path
from typing import Any

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say

METHODS = "simplex, revised, vertices, fourier-motzkin, seidel, ellipsoid, interior or karmarkar"
RULES = "bland, largest-coefficient, largest-increase, steepest-edge, random, lexicographic"


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """--html takes the next word only if that ends in .html or .htm. Any other is a FILE."""
        spelt = []
        for word, following in zip(args, [*args[1:], ""]):
            if word.startswith("--html="):
                word = word.replace("--html", "--out", 1)
            elif word == "--html" and following.lower().endswith((".html", ".htm")):
                word = word if following.startswith("--") else "--out"
            spelt.append(word)
        return super().parse_args(ctx, spelt)


@click.command("solve", cls=_Command)
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option("--method", default="auto", show_default=True, help=f"Or {METHODS}.")
@click.option("--rule", help=f"The pivot rule: {RULES}, or ENTERING/LEAVING.")
@click.option("--pivots", help="Pivots to make first, such as x2,x1 or x2:x3 (entering:leaving).")
@click.option("--slacks-first", is_flag=True, help="Number the slacks first when breaking ties.")
@click.option("--perturb", is_flag=True, help="Perturb b at random against degeneracy.")
@click.option("--seed", type=int, help="For the methods and rules that draw at random.")
@click.option("--integer", is_flag=True, help="Find the integer optimum, by branch and bound.")
@click.option("--steps", is_flag=True, help="Print each step (with --json, to standard error).")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON answer per line.")
@click.option("--html", is_flag=True, help="Print a worked solution, or write it: --html x.html.")
@click.option("--out", type=PATH, help="The file to write the worked solution to.")
def command(
    files: tuple[Path, ...], method: str, pivots: str | None, out: Path | None, **flags: Any
) -> None:
    """Solve problem files exactly, with certificates."""
    from lpgrade.solving import SolveCommand
    from reference.errors import InputError, LpgradeError
    from reference.simplex.rules import Cycling

    shown = {name: flags.pop(name) for name in ("integer", "steps", "as_json", "html")}
    options = {name: value for name, value in flags.items() if value not in (None, False)}
    if pivots:
        options["pivots"] = pivots.replace(",", " ").split()
    method = method.lower().replace("_", "-")
    if shown["integer"] and (options or method not in ("auto", "simplex")):
        raise InputError("--integer uses branch and bound. Leave out --method and its options.")
    if shown["html"] and shown["as_json"] and not out:
        raise InputError("--json and --html would both print. Give the page a file with --out.")
    if method == "auto" and (options or shown["steps"]):
        method = "simplex"
    solving, status = SolveCommand(method, options, out, **shown), 0
    for file in files:
        try:
            solving.solve(file)
        except LpgradeError as error:
            say(str(error) if getattr(error, "file", None) else f"{file}: {error}", error=True)
            status = max(status, 1 if isinstance(error, Cycling) else 2)
    if solving.solutions:
        solving.write_page()
    raise click.exceptions.Exit(status)
