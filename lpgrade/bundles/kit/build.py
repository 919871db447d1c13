"""Putting a kit together."""

import sys
from importlib.metadata import packages_distributions
from importlib.util import find_spec
from pathlib import Path
from string import Template

from graders import read_assignment
from graders.course.assignment import Assignment
from graders.feedback.problems.stocking import stock_of
from graders.kinds.checker import CertificateChecker
from graders.kinds.modelling import BuildModel, RoundCover
from graders.kinds.plugins import Plugin
from graders.kinds.theory import Convert, Dual
from lpgrade.bundles.kit import file_list
from lpgrade.bundles.kit.own_kind import without_case_making
from lpgrade.bundles.kit.stored_cases import pickled, public_task
from lpgrade.bundles.kit.trial_run import kit_fault
from lpgrade.bundles.packing import PACKAGES, allowed_distributions, package_files, requirements
from reference.errors import InputError
from reports.teaching import handout, starters

LIBRARY = "lpgrade_kit"
CONTENTS = f"{LIBRARY}/CONTENTS.txt"
"""The kit's file that says what it holds, for the command to print."""
_HERE = Path(__file__).parent
_ASK_FOR_NO_SOLVER = (BuildModel, Dual, Convert, CertificateChecker, RoundCover)
"""If all tasks are of these kinds, our simplex method is no answer to the homework."""
_LIBRARIES = (
    "click",
    "ipython",
    "jinja2",
    "markupsafe",
    "msgspec",
    "numpy",
    "psutil",
    "py-landlock",
    "pyseccomp",
    "pyyaml",
)


def student_kit(assignment_path: Path) -> dict[str, bytes]:
    """The kit's files, by their path in it. Raises InputError if the kit would not work."""
    assignment, ours = read_assignment(assignment_path), package_files()
    tasks = [public_task(task) for task in assignment.tasks]
    stocks = [stock_of(task) for task in assignment.tasks]
    stored = pickled(tasks, stocks, {})
    if own_kinds := [_OwnKind(plugin, stored.names, ours) for plugin in assignment.plugins]:
        stored = pickled(tasks, stocks, {kind.module: kind.unused for kind in own_kinds})
    paths = _our_files(assignment, own_kinds, ours)
    library = {path: ours[path] for path in paths}
    library |= {f"{kind.module}.py": kind.source.encode() for kind in own_kinds}
    library |= {**stored.files, "public_check.py": (_HERE / "public_check.py").read_bytes()}

    own, contents = starters(assignment), _contents(assignment, paths)
    words = {"title": " ".join(assignment.title.split()), "contents": contents}
    words |= {"files": " ".join(own), "list": repr(list(own))}
    libraries = (*_LIBRARIES, "highspy") if "reference/large/auto.py" in paths else _LIBRARIES
    needed = [line for line in requirements() if line.lower().startswith(libraries)]
    needed += [*allowed_distributions(assignment), *(x for k in own_kinds for x in k.libraries)]
    texts = {
        "handout.md": handout(assignment),
        "README.md": Template(_template("README.md")).substitute(words),
        "check.py": _template("check.py"),
        "test_public.py": Template(_template("test_public.py")).substitute(words),
        "requirements.txt": "\n".join([*dict.fromkeys(needed), "pytest", ""]),
        CONTENTS: contents + "\n",
    }
    for name in own:
        if name.lower() in map(str.lower, texts) or Path(name).name != name or "\\" in name:
            message = f'a kit cannot have a starter called "{name}". Give the task another "file".'
            raise InputError(message, assignment_path)
    files = {name: text.encode() for name, text in (texts | own).items()}
    files |= _provided(assignment, [*texts, LIBRARY], list(own), assignment_path)
    files |= {f"{LIBRARY}/{name}": content for name, content in library.items()}
    if fault := kit_fault(files, tasks, list(own)):
        cure = "This is a fault in lpgrade. Please report it."
        if own_kinds:
            cure = "In your own kind, read files only in `cases`, and give `judge` a key."
        raise InputError(f"no kit was written, because {fault}. {cure}", assignment_path)
    return files


def _provided(
    assignment: Assignment, ours: list[str], starter_names: list[str], path: Path
) -> dict[str, bytes]:
    """A provided file with exactly a starter's name is the starter."""
    files = {name: x for task in assignment.tasks for name, x in task.provided.items()}
    taken = {name.lower() for name in (*ours, *starter_names)}
    for name in files:
        if (top := name.partition("/")[0]).lower() in taken and name not in starter_names:
            message = f'a kit has its own "{top}". Give the provided file another name.'
            raise InputError(message, path)
    return files


class _OwnKind:
    """An instructor's own kind as it goes into a kit, and what it needs there."""

    def __init__(self, plugin: Plugin, stored: set[tuple[str, str]], ours: dict[str, bytes]):
        kind = plugin.kind()
        self.module = kind.__module__
        names = [name for module, name in stored if module == self.module]
        self.source, self.unused = without_case_making(plugin.source, kind, names)
        imported = set(file_list.imported_names(self.source))
        imported |= {module for module, _ in stored if module.partition(".")[0] in PACKAGES}
        if ".handed(" in self.source:
            imported.add("reference.forms")
        self.files = file_list.files_behind(imported, ours)
        if withheld := sorted(path for path in self.files if path.startswith(file_list.NEVER)):
            cure = "Use it only in `cases`, and put the result in the case's key."
            message = f"judging needs lpgrade's {withheld[0]}, which no kit may hold. {cure}"
            raise InputError(message, plugin.file)

        self.libraries: list[str] = []
        tops = {name.partition(".")[0] for name in imported} - sys.stdlib_module_names
        for top in sorted(tops - {*PACKAGES, "numpy", "msgspec"}):
            if owners := packages_distributions().get(top):
                self.libraries += owners
            elif find_spec(top):
                cure = "Copy what judging needs of it into this file."
                message = f'judging imports "{top}", which students cannot install. {cure}'
                raise InputError(message, plugin.file)


def _our_files(
    assignment: Assignment, own_kinds: list[_OwnKind], ours: dict[str, bytes]
) -> set[str]:
    needs = [path for kind in own_kinds for path in kind.files]
    for task in assignment.tasks:
        for base in type(task.kind).__mro__:
            judge_file = base.__module__.removeprefix("graders.kinds.judges.")
            needs += file_list.JUDGE_NEEDS.get(judge_file, [])
    if file_list.SOLVER in needs:
        no_answer = all(type(task.kind) in _ASK_FOR_NO_SOLVER for task in assignment.tasks)
        needs += file_list.SIMPLEX if no_answer else file_list.CRISS_CROSS
    paths = file_list.with_packages([*file_list.ALWAYS, *needs], ours)
    if any(task.line_hints for task in assignment.tasks):
        return paths
    return {path for path in paths if not path.startswith(file_list.LINE_HINTS)}


def _contents(assignment: Assignment, paths: set[str]) -> str:
    tasks = assignment.tasks
    lines = ["The kit holds no hidden problem, and not the assignment's seed."]
    if any(not task.written for task in tasks):
        lines.append("It holds the public cases of the coding tasks, with an answer to each.")
        lines.append("It holds tiny problems with their answers, to find one that your code fails.")
    if any(task.written for task in tasks):
        lines.append("It holds no answer to a written task, and checks only that yours is there.")
    if any(task.personal for task in tasks):
        lines.append("Of the problems that each student gets alone, it has only a sample.")
    if any(task.adapter for task in tasks):
        lines.append("It holds the adapter, in full.")
    if any(task.provided for task in tasks):
        lines.append(
            "It holds the provided files. The check and the real run use their own copies."
        )
    if assignment.plugins:
        lines.append("Of the course's own kinds it holds all but what only `cases` uses.")
    extra = paths.difference(file_list.ALWAYS)
    if extra.issuperset(file_list.CRISS_CROSS):
        lines.append("Judging needs LPs solved, so it holds a short criss-cross method for that,")
        lines.append("and the conversions between forms that this method uses.")
        extra.difference_update(file_list.CRISS_CROSS)
    elif "reference/large/auto.py" in paths:
        lines.append("Judging needs LPs solved, so it holds lpgrade's simplex method.")
    listed = sorted(f"- {x}" for x in extra if x.startswith("reference/") and "__init__" not in x)
    if not listed:
        return "\n".join([*lines, "It holds none of the source of lpgrade's solvers."])
    return "\n".join([*lines, "Of lpgrade's algorithms it holds only these files:", *listed])


def _template(name: str) -> str:
    return (_HERE / "templates" / f"{name}.txt").read_text("utf-8")
