"""Closing a bundle to other users: `python -m lpgrade.bundles.gradescope.permissions BUNDLE`.

Without Landlock, only file modes keep student code from the solvers and the hidden problems. So
everything is closed but the packages that a task allows. A worker needs none of lpgrade's files,
as it loads them before it changes user.
"""

import json
import stat
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from graders import worker
from graders.course.assignment import read_assignment
from graders.sandbox.launcher import Policy
from lpgrade.bundles.gradescope.run import ASSIGNMENT


class _Access(NamedTuple):
    """What the workers of one task may read."""

    readable: set[Path]
    unreadable: set[Path]

    def covers(self, path: Path) -> bool:
        above = {path, *path.parents}
        return bool(above & self.readable) and not above & self.unreadable

    def passes_through(self, folder: Path) -> bool:
        return any(folder in path.parents for path in self.readable)


def restrict(bundle: Path) -> None:
    tasks = read_assignment(bundle / ASSIGNMENT).tasks
    policies = {Policy("auto", tuple(x.settings.allow), tuple(x.settings.forbid)) for x in tasks}
    _set_modes(bundle.resolve(), [_access(policy, bundle) for policy in policies])


def _access(policy: Policy, bundle: Path) -> _Access:
    start = Path(worker.__file__).with_name("start.py")
    arguments = ["confinement.listing", json.dumps(sys.path), policy.for_worker(bundle)]
    printed = subprocess.check_output([sys.executable, str(start), *arguments])
    return _Access(*(set(map(Path, paths)) for paths in json.loads(printed.splitlines()[-1])))


def _set_modes(path: Path, accesses: list[_Access]) -> None:
    """Bytecode that is written later is closed too: by its folder, or by its source's mode."""
    if path.is_symlink():  # Such as the environment's python, which is not ours to change.
        return
    private = stat.S_IMODE(path.stat().st_mode) & stat.S_IRWXU
    if not any(access.covers(path) or access.passes_through(path) for access in accesses):
        path.chmod(private)
        return
    path.chmod(private | (0o055 if private & stat.S_IXUSR else 0o044))
    for entry in path.iterdir() if path.is_dir() else ():
        _set_modes(entry, accesses)


if __name__ == "__main__":
    restrict(Path(sys.argv[1]))
