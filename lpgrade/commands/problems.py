"""The commands on single problems."""

from pathlib import Path
from typing import Any

import click

from lpgrade.commands import FORM, PATH
from lpgrade.terminal import say

METHODS = "simplex, revised, vertices, fourier-motzkin, seidel, ellipsoid, interior or karmarkar"
RULES = "bland, largest-coefficient, largest-increase, steepest-edge, random, lexicographic"
KINDS = (
    "feasible, infeasible, unbounded, degenerate, several-optima, dependent-rows, one-point, "
    "both-infeasible, cycling, klee-minty, polygon, badly-scaled, ties, or a model such as diet or "
    "max-flow."
)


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
def solve_command(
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


@click.command("verify")
@click.argument("problem", type=PATH)
@click.argument("answer", type=PATH)
@click.option("--tolerance", default="1e-6", show_default=True, help="0 demands exactness.")
def verify_command(problem: Path, answer: Path, tolerance: str) -> None:
    """Check a YAML or JSON answer and its certificate."""
    from graders.marking.written import verify
    from problem_bank import read_problem
    from problem_bank.answer_files import read_answer_fields
    from reference.rationals import exact

    posed = read_problem(problem)
    claimed = read_answer_fields(answer, posed.lp)
    if faults := verify(posed, claimed, exact(tolerance)):
        say("\n".join(["The answer is not valid.", *faults]))
        raise click.exceptions.Exit(1)
    say(f'The answer is valid: its certificate proves "{posed.answer.status}".')


@click.command("dual")
@click.argument("file", type=PATH)
def dual_command(file: Path) -> None:
    """Print the dual of a problem, as a problem file."""
    from problem_bank import Problem, dump_problem, read_problem
    from reference import dual

    problem = read_problem(file)
    # A problem file needs a variable, and so this one needs a row: 0 <= 0 changes nothing.
    lp = (
        problem.lp
        if problem.lp.m
        else problem.lp.replace(A=[{}], b=[0], relations="<=", row_names=None)
    )
    title = f"The dual of {problem.id}"
    say(dump_problem(Problem(f"{problem.id}-dual", dual(lp), title)).rstrip())


@click.command("convert")
@click.argument("file", type=PATH)
@click.option("--form", type=FORM, default="general", show_default=True)
@click.option(
    "--to",
    type=click.Choice(["yaml", "mps", "fixed-mps", "lp"], case_sensitive=False),
    default="yaml",
    show_default=True,
    help="The file format to print.",
)
def convert_command(file: Path, form: str, to: str) -> None:
    """Print a problem in another form or file format."""
    from problem_bank import Problem, dump_problem, read_problem
    from reference import convert

    problem = read_problem(file)
    if form != "general":
        problem = Problem(f"{problem.id}-{form}", convert(problem.lp, form).lp, problem.title)
    say(dump_problem(problem, to).rstrip())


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
def generate_command(out: Path, **recipe: Any) -> None:
    """Write random problems of a chosen kind, with proven answers."""
    from problem_bank import dump_problem
    from problem_bank.documents.words import counted
    from problem_bank.files import write_new
    from problem_bank.generators import generate

    texts = {out / f"{problem.id}.yaml": dump_problem(problem) for problem in generate(**recipe)}
    new = write_new(texts, "another --out or --seed")
    kept = f"; {len(texts) - len(new)} already there" if len(new) < len(texts) else ""
    say(f"Wrote {counted(len(new), 'problem')} to {out}{kept}.")
