"""Confining a worker. docs/security.md has the threat model.

All that is slow is done once, in the fork server; a worker only has to `enter`.
"""

import os
import sys
from pathlib import Path

from ..wire import Rules
from .imports import ImportRules

FILES = "reading or writing files outside their own folder"
MODES = "changing files' modes"
NETWORK = "using the network"
PROCESSES = "starting, signalling or tracing processes"


class Confinement:
    def __init__(self, rules: Rules) -> None:
        layers, self._user = rules.layers, rules.user
        self._imports = ImportRules(rules.allow, rules.forbid) if layers else None
        self._landlock = None
        self._filter = None
        self._on = bool(layers) and sys.platform == "linux"
        if self._on and self._imports:
            from . import files, privileges, syscalls

            self._privileges = privileges
            if "landlock" in layers:
                self._landlock = files.prepare(Path(rules.scratch), self._imports)
            if "seccomp" in layers:
                self._filter = syscalls.prepare(bool(self._landlock and self._landlock.signals))

    def enter(self) -> list[str]:
        """Confine this process permanently. Returns what could not be prevented."""
        unenforced = []
        if self._on and not self._privileges.drop(self._user, bool(self._landlock)):
            unenforced.append(f'running as root, since the user "{self._user}" could not be used')
        if not (self._landlock and self._landlock.enforce()):
            unenforced.append(FILES)
        if not (self._filter and self._filter.enforce()):
            unenforced += [MODES, NETWORK, PROCESSES]
        if self._imports:
            self._imports.enforce()
        else:
            unenforced.append("importing any installed package")
        for name in [name for name in os.environ if name.startswith(("LD_", "PYTHONHOME"))]:
            del os.environ[name]
        return unenforced
