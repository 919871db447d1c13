"""The student's kit: the handout, the starter, and a check that runs without lpgrade."""

from collections.abc import Mapping
from importlib.metadata import requires
from pathlib import Path
from string import Template

from graders import read_assignment
from graders.course.assignment import Assignment
from graders.course.task import Task
from lpgrade.bundles.packing import allowed_distributions, package_files
from lpgrade.bundles.student.cases import stored_cases
from lpgrade.bundles.student.source import Reach
from reference.errors import InputError
from reports.teaching.handout import handout
from reports.teaching.starter import starters

LIBRARY = "lpgrade_kit"
CONTENTS = f"{LIBRARY}/CONTENTS.txt"
"""The kit's file that says what it holds, for the command to print."""

_TEMPLATES = Path(__file__).parents[3] / "reports" / "templates" / "kit"
_SOLVERS = tuple(
    f"reference.{name}."
    for name in ("simplex", "large", "interior", "ellipsoid", "geometry", "integer", "algebra")
)
_OWN = "lpgrade_kind_"
_JUDGES = ("graders.kinds.", _OWN)
_WITHHELD = (
    "problem_bank.catalog",
    "problem_bank.generators",
    "problem_bank.facts",
    "graders.feedback.",
    "graders.feedback.mistakes",
)
_MAKERS = {
    ("graders.course.task", "draw"),
    ("graders.course.task", "cases_of"),
    ("graders.course.scope", "admits"),
    ("graders.course.scope", "fit"),
    ("graders.course.selection", "_problems"),
    ("graders.pipeline.check_student", "_look_into"),
    ("graders.kinds.simplex.pivoting", "start"),
    ("graders.kinds.simplex.pivoting", "__init__"),
    ("graders.kinds.simplex.points", "__init__"),
    ("graders.kinds.modelling.model", "__init__"),
}
_NO_SOLVER_ASKED = ("Model", "Dual", "Convert", "CertificateChecker", "Rounding")
_LIBRARIES = {"click": "click", "highspy": "highspy", "msgspec": "msgspec", "numpy": "numpy"}
_LIBRARIES |= {"psutil": "psutil", "yaml": "pyyaml"}


def student_kit(assignment_path: Path) -> dict[str, bytes]:
    """The kit's files, by their path in it."""
    assignment = read_assignment(assignment_path)
    cases, names = stored_cases(assignment.tasks)
    reach, solver = _library(assignment, names)
    own, contents = starters(assignment), _contents(assignment, reach, solver)
    words = {"title": " ".join(assignment.title.split()), "contents": contents}
    words |= {"files": " ".join(own), "list": repr(list(own))}
    texts = {
        "handout.md": handout(assignment),
        "README.md": Template(_template("README.md")).substitute(words),
        "check.py": _template("check.py"),
        "test_public.py": Template(_template("test_public.py")).substitute(words),
        "requirements.txt": _requirements(reach.libraries, allowed_distributions(assignment)),
        CONTENTS: contents + "\n",
    }
    for name in own:
        if name.lower() in map(str.lower, texts) or Path(name).name != name or "\\" in name:
            message = f'a kit cannot have a starter called "{name}". Give the task another "file".'
            raise InputError(message, assignment_path)
    files = {name: text.encode() for name, text in (texts | own).items()}
    library = _files(reach) | {"cases.pickle": cases}
    return files | {f"{LIBRARY}/{name}": content for name, content in library.items()}


def _files(reach: Reach) -> dict[str, bytes]:
    ours, files = package_files(), {}
    for name, module in reach.modules.items():
        stem = name.replace(".", "/")
        path = f"{stem}/__init__.py" if f"{stem}/__init__.py" in ours else f"{stem}.py"
        files[path] = module.text().encode()
    # The worker is run by its path, so no import leads to it.
    return files | {path: x for path, x in ours.items() if path.startswith("graders/worker/")}


def _library(assignment: Assignment, names: set[tuple[str, str]]) -> tuple[Reach, str]:
    """The code that the kit needs, and which LP solver that includes, if any."""
    sources = {plugin.kind().__module__: plugin.source for plugin in assignment.plugins}
    sources["public_check"] = _template("public_check.py")
    reach = _reach(sources | {"reference.methods": "def solve(*args, **keys):\n    ..."}, names)
    judges = [module for name, module in reach.modules.items() if name.startswith(_JUDGES)]
    if not any(_solves(module.text()) for module in judges):
        return _reach(sources | {"reference.methods": _template("no_methods.py")}, names), ""
    if any(map(_asks_for_solver, assignment.tasks)):
        stand_in = {"reference.methods": _template("criss_cross.py")}
        return _reach(sources | stand_in, names), "criss-cross"
    methods = {(f"reference.{name}", "steps") for name in ("large.auto", "simplex.two_phase")}
    return _reach(sources, names | methods), "simplex"


def _solves(source: str) -> bool:
    imports = ("from reference import ", "from reference.methods import ")
    lines = [line for line in map(str.strip, source.split("\n")) if line.startswith(imports)]
    return "reference.solve(" in source or any("solve" in x.replace(",", "").split() for x in lines)


def _asks_for_solver(task: Task) -> bool:
    kind = type(task.kind)
    return kind.__module__.startswith(_OWN) or kind.__name__ not in _NO_SOLVER_ASKED


def _reach(sources: Mapping[str, str], names: set[tuple[str, str]]) -> Reach:
    ours = package_files()

    def read(name: str) -> str | None:
        stem = name.replace(".", "/")
        content = ours.get(f"{stem}.py", ours.get(f"{stem}/__init__.py"))
        return sources.get(name, None if content is None else content.decode())

    reach = Reach(read, _withheld, lambda module: module.startswith(_SOLVERS + _JUDGES))
    for module, name in sorted({("public_check", "*"), *names}):
        reach.need(module, name)
    return reach


def _withheld(module: str, owner: str, name: str) -> bool:
    """All that makes problems and their keys."""
    if module.startswith(_JUDGES) and owner and name in ("cases", "fit", "describe"):
        return True
    return module.startswith(_WITHHELD) or (module, name) in _MAKERS


def _contents(assignment: Assignment, reach: Reach, solver: str) -> str:
    tasks = assignment.tasks
    lines = ["The kit holds no hidden problem, and not the assignment's seed."]
    if any(not task.written for task in tasks):
        lines.append("It holds the public cases of the coding tasks, with an answer to each.")
    if any(task.written for task in tasks):
        lines.append("It holds no answer to a written task, and checks only that yours is there.")
    if any(task.personal for task in tasks):
        lines.append("Of the problems that each student gets alone, it has only a sample.")
    if any(task.adapter for task in tasks):
        lines.append("It holds the adapter, in full.")
    if assignment.plugins:
        lines.append("Of the course's own kinds it holds all but what only `cases` uses.")
    if solver == "simplex":
        lines.append("Judging needs LPs solved, so it holds lpgrade's simplex method.")
    elif solver:
        lines.append("Judging needs LPs solved, so it holds a short criss-cross method for that.")
    pieces = [
        f"- {name}: {', '.join(f'`{each}`' for each in kept)}"
        for name, module in sorted(reach.modules.items())
        if name.startswith(_SOLVERS) and (kept := module.functions())
    ]
    if not pieces:
        return "\n".join([*lines, "It holds none of the source of lpgrade's solvers."])
    return "\n".join([*lines, "Of lpgrade's algorithms it holds only what judging needs:", *pieces])


def _requirements(libraries: set[str], allowed: list[str]) -> str:
    names = tuple(_LIBRARIES[name] for name in (libraries | {"numpy"}) & set(_LIBRARIES))
    names += ("py-landlock", "pyseccomp")
    ours = [line for line in requires("lpgrade") or [] if line.lower().startswith(names)]
    return "\n".join([*sorted(ours), *allowed, "pytest", ""])


def _template(name: str) -> str:
    return (_TEMPLATES / f"{name}.txt").read_text("utf-8")
