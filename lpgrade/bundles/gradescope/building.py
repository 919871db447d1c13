"""The files of a Gradescope autograder. `run` is what runs inside it."""

import glob
import re
from pathlib import Path
from typing import Any

import msgspec
import yaml

from graders.course.assignment import Assignment, read_assignment
from graders.course.selection import matching_files
from graders.course.task import Task
from lpgrade.bundles.gradescope.run import ASSIGNMENT, OPTIONS, Options
from lpgrade.bundles.packing import allowed_distributions, package_files, requirements
from problem_bank.documents import Document, fold
from reference.errors import InputError

# Gradescope unpacks the zip in ROOT/source, and runs a copy of run_autograder from ROOT.
_START = """\
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
bundle=$here
[ -d "$bundle/packages" ] || bundle=$here/source
python=$bundle/venv/bin/python
export PYTHONPATH=$bundle/packages PYTHONUTF8=1 OPENBLAS_NUM_THREADS=1
umask 022
"""

SETUP = f"""\
#!/usr/bin/env bash
# Gradescope's own harness runs on the system python3, so nothing is installed into that.
set -euo pipefail
{_START}
base=
for name in python3 python3.{{10..15}}; do
  if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; then
    base=$name
    break
  fi
done
if [ -z "$base" ]; then
  echo "lpgrade needs Python 3.10 or later. Choose Ubuntu 22.04 or later as the base image." >&2
  exit 1
fi

if ! "$base" -c 'import ensurepip, venv' 2>/dev/null; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$base-venv"
fi
"$base" -m venv --clear "$bundle/venv"
"$python" -m pip install --no-cache-dir --prefer-binary -r "$bundle/requirements.txt"

# This reads the assignment too, so a broken bundle fails the build, not the first student.
"$python" -m lpgrade.bundles.gradescope.permissions "$bundle"
"""

RUN = f"""\
#!/usr/bin/env bash
{_START}
root=$here
[ -d "$root/submission" ] || root=$(dirname "$bundle")

# This stands if Python cannot start.
mkdir -p "$root/results"
cat >"$root/results/results.json" <<'END'
{{"score": 0, "tests": [], "stdout_visibility": "hidden", "output_format": "text",
 "output": "The grader did not start. This is no mark for your work. Tell your instructor."}}
END

for private in "$bundle/assignment" "$root"/{{results,submission,submission_metadata.json}}; do
  [ ! -e "$private" ] || chmod go-rwx "$private"
done
export LPGRADE_USER=nobody

# The grader keeps its own time. This ends it, should it hang, before Gradescope gives up on it.
limit=()
command -v timeout >/dev/null && limit=(timeout --signal=KILL @SECONDS@)
cd "$root" && "${{limit[@]}}" "$python" -m lpgrade.bundles.gradescope.run "$bundle" "$root"
exit 0
"""
_NOT_FOR_GRADING = ("click", "hypothesis", "rich")
_REQUIREMENT = re.compile(r"[A-Za-z0-9][\w.\[\],<>=!~* -]*")


def autograder(path: Path, options: Options, extras: tuple[str, ...] = ()) -> dict[str, bytes]:
    """`extras` are packages to install besides our own dependencies."""
    assignment = read_assignment(path)
    extras = (*extras, *allowed_distributions(assignment))
    if assignment.late:  # A container may have no database of time zones.
        extras = (*extras, "tzdata")
    files = {f"packages/{name}": content for name, content in package_files().items()}
    texts = {
        "setup.sh": SETUP,
        "run_autograder": RUN.replace("@SECONDS@", str(round(options.kill_after))),
        "requirements.txt": "".join(f"{line}\n" for line in _requirements(extras)),
    }
    files |= {name: text.encode() for name, text in texts.items()}
    files[OPTIONS] = msgspec.json.encode(options)
    return files | _AssignmentCopier(path).files(assignment)


def _requirements(extras: tuple[str, ...]) -> list[str]:
    for extra in extras:
        if not _REQUIREMENT.fullmatch(extra):
            raise InputError(f'"{extra}" is not a package. Write it as in scipy or "scipy>=1.11".')
    ours = [x for x in requirements() if re.split(r"[^\w.-]", x)[0] not in _NOT_FOR_GRADING]
    return [*ours, *extras]


class _AssignmentCopier:
    """Copies an assignment and the files that it names, wherever they are, into one folder."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._folders: dict[Path, int] = {}
        self._files: dict[str, bytes] = {}
        self._provided: list[dict[str, bytes]] = []

    def files(self, assignment: Assignment) -> dict[str, bytes]:
        data = Document.load(self._path).data
        tasks = zip(_listed(data, "tasks"), assignment.tasks, strict=True)
        data = _changed(data, tasks=[self._task(entry, task) for entry, task in tasks])
        data = _changed(data, provided=[])  # Each task now lists all that it gets.
        return self._files | {ASSIGNMENT: yaml.safe_dump(data, sort_keys=False).encode()}

    def _task(self, data: dict[str, Any], task: Task) -> dict[str, Any]:
        folder, settings, entries = self._path.parent, task.settings, []
        for entry, source in zip(_listed(data, "problems"), settings.problems, strict=True):
            paths = [path for pattern in source.files for path in matching_files(pattern, folder)]
            names = [glob.escape(self._copy(path)) for path in paths]
            entries.append(_changed(entry, files=names) if names else entry)
        data = _changed(data, problems=entries)
        if settings.kind.lower().endswith(".py"):
            data = _changed(data, kind=self._copy(folder / settings.kind))
        if settings.adapter:
            data = _changed(data, adapter=self._copy(folder / settings.adapter.replace("\\", "/")))
        if task.provided:
            data = {key: value for key, value in data.items() if fold(key) != "provided"}
            data["provided"] = self._copy_provided(task.provided)
        return data

    def _copy_provided(self, files: dict[str, bytes]) -> list[str]:
        """A path through ".." is provided under its last part, so the files keep their names."""
        if files not in self._provided:
            self._provided.append(files)
        folder = f"assignment/provided/{self._provided.index(files) + 1}"
        self._files |= {f"{folder}/{name}": content for name, content in files.items()}
        tops = dict.fromkeys(name.partition("/")[0] for name in files)
        return [f"../{folder}/{glob.escape(top)}" for top in tops]

    def _copy(self, path: Path) -> str:
        """The file keeps its name, which may be a problem's id. Its folder becomes a number."""
        number = self._folders.setdefault(path.parent.resolve(), len(self._folders) + 1)
        name = f"{number}/{path.name}"
        self._files[f"assignment/{name}"] = path.read_bytes()
        return name


def _listed(data: dict[str, Any], key: str) -> list[Any]:
    value = next(value for name, value in data.items() if fold(name) == key)
    return value if isinstance(value, list) else [value]


def _changed(data: dict[str, Any], **changes: Any) -> dict[str, Any]:
    """A copy, since a YAML alias may use the same mapping elsewhere."""
    return {name: changes.get(fold(name), value) for name, value in data.items()}
