"""The `lpgrade` command. Each subcommand is a file in `commands`, imported when it is used."""

import io
import os
import signal
import sys
from importlib import import_module
from typing import Any

import click

from lpgrade import __version__
from lpgrade.terminal import say

COMMANDS = (
    "demo",
    "init",
    "handout",
    "validate",
    "grade",
    "report",
    "solve",
    "verify",
    "dual",
    "convert",
    "generate",
    "bank",
    "schema",
    "worksheet",
    "check",
    "export",
    "bundle",
)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"lpgrade.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        from reference.errors import LpgradeError

        try:
            return super().invoke(ctx)
        except LpgradeError as error:
            say(str(error), error=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            say("Stopped.", error=True)
            ctx.exit(130)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="lpgrade")
def cli() -> None:
    """Grade linear-programming homework by proof. Start with: lpgrade demo

    Exit status: 0 done, 1 a check failed, 2 unusable input.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The graders are forked from here.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    cli(prog_name="lpgrade")
