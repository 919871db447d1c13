"""Printing. Users' text goes through here, so that none of it can steer the terminal."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import click

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def say(text: str = "", *, error: bool = False) -> None:
    click.echo(_CONTROL.sub("?", text), err=error)


@contextmanager
def standard_streams() -> Iterator[None]:
    """For a whole command: redirected output is UTF-8, and a full disk under it gets a message."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Python's choice on Windows is the ANSI code page, but our pages say they are UTF-8.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        yield
    except OSError as error:
        from problem_bank.files import FREE_SPACE, disk_is_full

        if not disk_is_full(error):
            raise
        # Code that writes a file has its own message, so an error with no name is from printing.
        place = error.filename or "the redirected output"
        with suppress(OSError):
            cure = f"{FREE_SPACE}, or choose another place."
            say(f"Cannot write {place}: {str(error.strerror).lower()}. {cure}", error=True)
        _drop_unwritten()
        sys.exit(2)


def _drop_unwritten() -> None:
    """Or Python tries it again at exit, prints that error, and changes the exit status."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def table(rows: list[list[str]]) -> None:
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    widths = [min(40, max(map(len, column))) for column in zip(*rows)]
    for row in rows:
        say("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip())


@contextmanager
def progress_bar(title: str, total: int) -> Iterator[Callable[[object], None]]:
    """Gives a function to call as each item is done. Only a terminal shows the bar."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # No refreshing thread: the graders are forked while the bar is up.
    with Progress(
        *columns, console=Console(stderr=True), auto_refresh=False, transient=True
    ) as bar:
        task = bar.add_task(title, total=total)
        bar.refresh()
        yield lambda _: bar.update(task, advance=1, refresh=True)
