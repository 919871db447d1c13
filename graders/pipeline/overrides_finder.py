"""Where overrides.yaml is. The output folder remembers, so that `report` looks there too."""

import json
import os
from contextlib import suppress
from pathlib import Path

from graders.pipeline.stored_runs import FOLDER
from problem_bank.files import write_atomic
from reference.errors import InputError

NAME = "overrides.yaml"
_SPELLINGS = (NAME, "overrides.yml")


class Places:
    def __init__(self, out: Path, assignment: Path | None = None, named: Path | None = None):
        self._out, self._named = out, named
        self._note = out / FOLDER / "places.json"
        self._paths = self._remembered()
        if assignment:
            if self._paths.get("assignment") != assignment.resolve():
                self._paths = {}
            self._paths["assignment"] = assignment.resolve()
        if named:
            self._paths["named"] = named.resolve()

    @property
    def within_reach(self) -> bool:
        """False where the output has been moved away from its assignment."""
        return "assignment" in self._paths and self._paths["assignment"].is_file()

    def overrides(self) -> Path | None:
        if self._named:
            return self._named
        if (earlier := self._paths.get("named")) and earlier.is_file():
            return earlier
        folders = [self._out.resolve()]
        if self.within_reach:
            folders.insert(0, self._paths["assignment"].parent)
        paths = [folder / name for folder in dict.fromkeys(folders) for name in _SPELLINGS]
        found = [path for path in paths if path.exists()]
        if len(found) > 1:
            cure = "Keep one of them, or choose with --overrides."
            raise InputError(f"there is also {found[1]}. {cure}", found[0])
        return found[0] if found else None

    def remember(self) -> None:
        write_atomic(self._note, json.dumps({k: self._spell(x) for k, x in self._paths.items()}))

    def _spell(self, path: Path) -> str:
        """From the output folder, so that a course can be moved as a whole."""
        with suppress(ValueError):  # On another drive.
            return Path(os.path.relpath(path, self._out.resolve())).as_posix()
        return str(path)

    def _remembered(self) -> dict[str, Path]:
        try:
            paths = json.loads(self._note.read_bytes())
            return {key: (self._out.resolve() / path).resolve() for key, path in paths.items()}
        except (OSError, ValueError, TypeError, AttributeError):
            return {}
