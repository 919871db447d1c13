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
OTHER_PROGRAMS = "starting programs other than those of the allowed packages"
GRADER_FILES = "reading the solvers and hidden problems, as it runs as the grader's own user"


class Confinement:
    def __init__(self, rules: Rules) -> None:
        layers, self._user = rules.layers, rules.user
        self._imports = ImportRules(rules.allow, rules.forbid) if layers else None
        self._landlock = None
        self._filter = None
        self._on = bool(layers) and sys.platform == "linux"
        self.starts_programs = False
        """Whether an allowed package ships a program, which a confined worker may then start."""
        if self._on and self._imports:
            from . import files, locks, privileges, programs, syscalls
            from .contents import Contents

            self._privileges = privileges
            contents = Contents(self._imports.readable, self._imports.unreadable)
            executables = programs.executables(contents.files) if rules.allow else set()
            self.starts_programs = bool(executables)
            if "landlock" in layers:
                scratch = Path(rules.scratch)
                self._landlock = files.prepare(scratch, self._imports, contents.links, executables)
            if "seccomp" in layers:
                signals_are_scoped = bool(self._landlock and self._landlock.signals)
                self._filter = syscalls.prepare(signals_are_scoped, self.starts_programs)
            if self._filter:
                locks.use_thread_locks()
                if self.starts_programs:
                    locks.refuse_new_interpreters()

    def enter(self) -> list[str]:
        """Confine this process permanently. Returns what could not be prevented."""
        unenforced = []
        own_user = os.geteuid() if self._on else None
        landlocked = bool(self._landlock)
        if self._on and not self._privileges.drop(self._user, landlocked, self.starts_programs):
            unenforced.append(f'running as root, since the user "{self._user}" could not be used')
        if not (self._landlock and self._landlock.enforce()):
            unenforced.append(FILES)
            if self._on and self._user and os.geteuid() == own_user:
                unenforced.append(GRADER_FILES)
        if not (self._filter and self._filter.enforce()):
            unenforced += [MODES, NETWORK, PROCESSES]
        elif self.starts_programs and FILES in unenforced:
            unenforced.append(OTHER_PROGRAMS)
        if self._imports:
            self._imports.enforce()
        else:
            unenforced.append("importing any installed package")
        for name in [name for name in os.environ if name.startswith(("LD_", "PYTHONHOME"))]:
            del os.environ[name]
        return unenforced
