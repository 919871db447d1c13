"""What a worker is to be kept from. docs/security.md explains it."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from reference.errors import InputError

Mode = Literal["auto", "strict", "off"]
LAYERS = ("imports", "landlock", "seccomp")


@dataclass(frozen=True)
class Policy:
    mode: Mode = "auto"
    allow: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()

    def for_worker(self, scratch: Path) -> str:
        layers, user = () if self.mode == "off" else LAYERS, os.environ.get("LPGRADE_USER", "")
        rules = {"layers": layers, "allow": self.allow, "forbid": self.forbid}
        return json.dumps(rules | {"user": user, "scratch": str(scratch)})

    def accept(self, gaps: list[str]) -> None:
        if gaps and self.mode == "strict":
            cure = 'Grade on Linux with Landlock and libseccomp, or use "--confinement auto".'
            raise InputError(f"{gap_words(gaps)} {cure}")


def gap_words(gaps: list[str]) -> str:
    return f"Not enforced: student code is not kept from {'; '.join(gaps)}."
