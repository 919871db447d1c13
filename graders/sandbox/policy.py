"""How a worker is to be confined. docs/security.md explains it."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from graders.results import ConfinementMode, unenforced_words
from graders.worker.wire import Rules
from reference.errors import InputError

LAYERS = ("imports", "landlock", "seccomp")


@dataclass(frozen=True)
class Policy:
    mode: ConfinementMode = "auto"
    allow: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()

    def for_worker(self, scratch: Path) -> str:
        layers = [] if self.mode == "off" else list(LAYERS)
        user = os.environ.get("LPGRADE_USER", "")
        return json.dumps(Rules(layers, list(self.allow), list(self.forbid), user, str(scratch)))

    def check_enforced(self, unenforced: list[str]) -> None:
        if unenforced and self.mode == "strict":
            cure = 'Grade on Linux with Landlock and libseccomp, or use "--confinement auto".'
            raise InputError(f"{unenforced_words(unenforced)} {cure}")
