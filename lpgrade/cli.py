"""The `lpgrade` command. The subcommands are in `commands`."""

import atexit
import gc
import os
import signal
from typing import Any

import click

from lpgrade import __version__
from lpgrade.commands import bank, grading, problems, setting
from lpgrade.terminal import say, standard_streams

COMMANDS = [
    grading.demo_command,
    setting.init_command,
    setting.handout_command,
    setting.validate_command,
    grading.grade_command,
    grading.report_command,
    problems.solve_command,
    problems.verify_command,
    problems.dual_command,
    problems.convert_command,
    problems.generate_command,
    bank.bank_command,
    setting.schema_command,
    setting.worksheet_command,
    grading.check_command,
    grading.export_command,
    setting.bundle_command,
]


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)  # In the order of COMMANDS, not alphabetically.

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


@click.group(
    cls=Commands, commands=COMMANDS, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(__version__, prog_name="lpgrade")
def cli() -> None:
    """Grade linear-programming homework by proof. Start with: lpgrade demo

    Exit status: 0 done, 1 a check failed, 2 unusable input.
    """


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The graders are forked from here.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    gc.set_threshold(20_000)  # Imports and results make many objects, and hardly any garbage.
    atexit.register(gc.freeze)  # Then Python does not search them all for garbage at exit.
    with standard_streams():
        cli(prog_name="lpgrade")
