"""Capturing what student code prints. Even a lot of output costs the student little time."""

import builtins
import io
import sys
from typing import Any

from .stand_ins import StandIn

MAX_OUTPUT = 4000
_print = builtins.print


class OutputBuffer(io.RawIOBase):
    """Keeps the first bytes written to it."""

    def __init__(self) -> None:
        self.kept, self.full = bytearray(), False

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        if not self.full:
            self.kept += data[: MAX_OUTPUT + 1]
            self.full = len(self.kept) > MAX_OUTPUT
        return len(data)

    def fileno(self) -> int:
        return 1

    def close(self) -> None:
        """Stay open, even if the student closes sys.stdout or drops a wrapper of it."""

    def stream(self) -> io.TextIOWrapper:
        raw: Any = self
        return io.TextIOWrapper(raw, "utf-8", "replace", newline="\n", write_through=True)

    def take(self) -> str:
        text = self.kept[:MAX_OUTPUT].decode("utf-8", "replace")
        if self.full:
            text += "\n[the rest of the output is cut]"
        self.kept, self.full = bytearray(), False
        return text


def capture() -> OutputBuffer:
    """Send stdout and stderr to a buffer. Once it is full, `print` does not even format."""
    output_buffer = OutputBuffer()
    sys.stdout = sys.stderr = stream = output_buffer.stream()

    def quick_print(*values: Any, **options: Any) -> None:
        if not output_buffer.full or (options.get("file") or sys.stdout) is not stream:
            _print(*values, **options)

    def display(*values: Any, **options: Any) -> StandIn | None:
        """As in a notebook."""
        quick_print(*values)
        return StandIn("IPython") if options.get("display_id") else None

    builtins.print = quick_print
    vars(builtins)["display"] = display
    return output_buffer
