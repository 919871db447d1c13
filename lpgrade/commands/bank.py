"""The commands on a folder of problems."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lpgrade.commands import PATH
from lpgrade.terminal import say, table

if TYPE_CHECKING:
    from problem_bank import Problem

SMALL = 12
"""Past so many rows or variables, `show` leaves out the facts that can take long."""
QUICK_FACTS = ("feasible", "infeasible", "unbounded", "needs-phase-1", "integer-data")

dir_option = click.option("--dir", "option", type=PATH, help="Your own folder of problems.")


@click.group("bank")
def bank_command() -> None:
    """List, show and check problems: ours, or a folder of yours."""


@bank_command.command("list")
@click.argument("words", nargs=-1, metavar="[WORDS]... [FOLDER]")
@click.option(
    "--tag", "tags", multiple=True, help="Keep only those with this tag. May be repeated."
)
@dir_option
def list_problems(words: tuple[str, ...], tags: tuple[str, ...], option: Path | None) -> None:
    """List the problems that have any of the WORDS as id or tag."""
    from problem_bank.catalog import matches, read_folder, resolve
    from problem_bank.documents.words import counted
    from problem_bank.facts import FACTS, fact_named

    folders = [word for word in words if _is_folder(word, alone=option is None)]
    folder = _folder(option, *map(Path, folders))
    contents = read_folder(folder)
    for fault in contents.faults:
        say(str(fault), error=True)
    problems = everything = list(contents.problems.values())
    topics = sorted({tag for problem in problems for tag in problem.tags if not fact_named(tag)})
    names = [*topics, *FACTS, *(problem.id for problem in problems)]
    for group in filter(None, [[x for x in words if x not in folders], *([tag] for tag in tags)]):
        wanted = resolve(group, names)
        problems = [problem for problem in problems if matches(problem, wanted, folder)]
    table([[x.id, f"{x.lp.m}x{x.lp.n}", x.answer.status, x.title] for x in problems])
    say(f"\n{len(problems)} of {counted(len(everything), 'problem')}.")
    say(f"Tags to choose by: {', '.join([*topics, *FACTS])}")
    if contents.faults:
        raise click.exceptions.Exit(2)


@bank_command.command("show")
@click.argument("name", metavar="ID")
@click.argument("folder", type=PATH, required=False)
@dir_option
def show_problem(name: str, folder: Path | None, option: Path | None) -> None:
    """Show a problem, the facts about it, and its proven answer."""
    from problem_bank.facts import FACTS, fact_named, holds
    from reference.rationals import show, show_vector

    path, problem = _find(name, _folder(option, folder))
    lp, answer = problem.lp, problem.answer
    small = max(lp.m, lp.n) <= SMALL
    found = [fact for fact in (FACTS if small else QUICK_FACTS) if holds(fact, lp, answer)]
    say(": ".join(filter(None, [problem.id, problem.title])))
    say("\n".join(filter(None, [problem.notes, problem.source, f"\n{lp}\n"])))
    vectors = {"x": answer.x, "y": answer.y, "ray": answer.ray}
    lines = {
        "integer": ", ".join(lp.variables[j] for j in sorted(lp.integer)),
        "status": f"{answer.status} (of the relaxation)" if lp.integer else answer.status,
        "value": "" if answer.value is None else show(answer.value),
        **{name: show_vector(entries) for name, entries in vectors.items() if entries},
        "facts": ", ".join(found) + ("" if small else " (too large to look for the others)"),
        "tags": ", ".join(tag for tag in problem.tags if not fact_named(tag)),
        "file": str(path),
    }
    table([[key, text] for key, text in lines.items() if text])


@bank_command.command("check")
@click.argument("folder", type=PATH, required=False)
@dir_option
def check_problems(folder: Path | None, option: Path | None) -> None:
    """Check every file, stored answer, and tag that states a fact."""
    from problem_bank.catalog import false_tags, read_folder
    from problem_bank.documents.words import counted

    problems, faults = read_folder(_folder(option, folder))
    files = len(problems) + len(faults)
    faults += [fault for path, problem in problems.items() for fault in false_tags(path, problem)]
    for fault in sorted(faults, key=lambda fault: (str(fault.file), fault.line or 0)):
        say(str(fault))
    say(f"Checked {counted(files, 'file')}: {counted(len(faults), 'fault')}.")
    if faults:
        raise click.exceptions.Exit(1)


def _is_folder(word: str, alone: bool) -> bool:
    """A slash always makes a folder. A bare name does if it is one, and no word of our bank."""
    from problem_bank import select
    from reference import InputError

    if "/" in word or os.sep in word:
        return True
    if not alone or not os.path.isdir(word):  # noqa: PTH112 (Path.is_dir raises on a long name)
        return False
    try:
        return not select(word)
    except InputError:
        return True


def _folder(*given: Path | None) -> Path:
    from problem_bank.catalog import BANK

    if len(folders := [folder for folder in given if folder]) > 1:
        raise click.UsageError(f"there are {len(folders)} folders. Give one.")
    return folders[0] if folders else BANK


def _find(name: str, folder: Path) -> tuple[Path, Problem]:
    from problem_bank.catalog import read_folder
    from problem_bank.documents import quote
    from reference.errors import InputError, suggest

    problems, faults = contents = read_folder(folder)
    if found := contents.find(name):
        return found
    for fault in faults:  # One of these may be the file that is meant.
        say(str(fault), error=True)
    cure = suggest(name, [x.id for x in problems.values()]) if problems else "Mend the files."
    raise InputError(f"no problem has the id {quote(name)}. {cure}")
