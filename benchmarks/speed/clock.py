"""Timing whole commands by the wall clock."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import psutil

PACKAGES = ("lpgrade", "reports", "graders", "problem_bank", "reference")
ENVIRONMENT = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)
_SPIN = "for _ in range(30_000_000): pass"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def compile_source() -> None:
    """As installing does, so that a checkout is not timed compiling itself."""
    for package in PACKAGES:
        compileall.compile_dir(str(files(package)), quiet=1)


def run(command: list[str], folder: Path, weigh: bool = False, **variables: str) -> Cost:
    """With `weigh`, also the peak of the resident memory, summed over the tree of processes."""
    with tempfile.TemporaryFile() as output:
        started, peak = time.perf_counter(), 0
        process = subprocess.Popen(
            command, cwd=folder, env=ENVIRONMENT | variables, stdout=output, stderr=output
        )
        while weigh and process.poll() is None:
            peak = max(peak, _resident(process.pid))
            time.sleep(0.05)
        if process.wait():
            output.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{output.read().decode(errors='replace')}")
        return Cost(time.perf_counter() - started, peak / 1e6)


def _resident(pid: int) -> int:
    """Shared pages count once for each process, so this errs on the high side."""
    total = 0
    with suppress(psutil.Error):
        for process in [root := psutil.Process(pid), *root.children(recursive=True)]:
            with suppress(psutil.Error):
                total += process.memory_info().rss
    return total


def medians(repeats: int, *timers: Callable[[], float]) -> list[float]:
    """The timers take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[timer() for timer in timers] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds)]


def spin(processes: int) -> float:
    """Seconds per process, when so many do nothing but count, side by side."""
    started = time.perf_counter()
    for process in [subprocess.Popen([sys.executable, "-c", _SPIN]) for _ in range(processes)]:
        process.wait()
    return (time.perf_counter() - started) / processes
