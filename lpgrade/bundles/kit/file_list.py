"""Which of our files a kit holds. Each is copied whole, and a name that ends in / is a folder."""

import ast
import pkgutil
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from types import ModuleType

from lpgrade.bundles.packing import PACKAGES

ALWAYS = """
    reference/__init__.py reference/answer.py reference/certificate.py reference/conditions.py
    reference/errors.py reference/layout.py reference/lazy.py reference/lp.py reference/methods.py
    reference/rationals.py reference/steps.py reference/tolerance.py

    problem_bank/documents/ problem_bank/files.py problem_bank/problem.py problem_bank/recipe.py
    problem_bank/added_variables.py problem_bank/answer_values.py problem_bank/labels.py
    problem_bank/returned.py

    graders/results.py graders/scoring.py graders/worker/ graders/sandbox/
    graders/platforms/entries.py
    graders/platforms/archives.py graders/platforms/compression.py graders/platforms/tars.py
    graders/intake/choosing.py graders/intake/gathering.py
    graders/intake/cells.py graders/intake/copies.py graders/intake/nearby_files.py
    graders/intake/python_source.py
    graders/intake/notebooks.py graders/intake/providing.py graders/intake/submission.py
    graders/kinds/arguments.py graders/kinds/base.py graders/kinds/credit.py
    graders/kinds/settings.py graders/kinds/statuses.py graders/kinds/judges/
    graders/course/runnable.py graders/marking/
    graders/pipeline/check_student.py graders/pipeline/grade_task.py
    graders/pipeline/add_feedback.py graders/course/simplicity.py graders/feedback/

    reports/checking.py reports/marks.py reports/priority.py reports/suspects.py lpgrade/terminal.py

    reports/site/check_page.py reports/site/views.py reports/rendering.py reports/typeset.py
    reports/output/grades_csv.py reports/output/results_file.py
    reports/pictures/canvas.py reports/pictures/plane.py reports/pictures/region.py
    reports/templates/base.html reports/templates/style.css reports/templates/site/cases.html
    reports/templates/site/check.html reports/templates/site/student.html
    reports/templates/site/student.css
""".split()

LINE_HINTS = "graders/feedback/lines/"
"""Left out where the assignment has `line_hints: false`."""

SOLVER = "reference/methods.py"
"""Where a judge needs this, the kit also gets `SIMPLEX` or `CRISS_CROSS`."""
SIMPLEX = ["reference/forms.py", "reference/simplex/", "reference/large/"]
CRISS_CROSS = ["reference/forms.py", "reference/criss_cross.py"]

JUDGE_NEEDS = {
    "bases": ["reference/algebra/gauss.py"],
    "to_vertex": ["reference/algebra/gauss.py"],
    "pivots": [f"reference/simplex/{name}.py" for name in ("basis", "rules", "tableau")],
    "ellipsoid_search": [
        "reference/algebra/size.py",
        "reference/ellipsoid/oracles.py",
        "reference/forms.py",
    ],
    "eliminate": [SOLVER],
    "equivalent_lp": ["reference/equivalence/"],
    "model": [SOLVER],
    "oracle": [SOLVER],
    "tightening": [SOLVER, "reference/algebra/gauss.py"],
}
"""What a file of graders/kinds/judges/ needs besides `ALWAYS`."""

NEVER = (
    "problem_bank/catalog.py",
    "problem_bank/facts.py",
    "problem_bank/generators/",
    "graders/feedback/problems/",
    "graders/feedback/mistakes/",
    "graders/feedback/fixes/",
)
"""These make problems, hold solutions to the templates, or find the edit that fixes a program."""


def with_packages(names: Iterable[str], ours: Collection[str]) -> set[str]:
    """The files that the names stand for, but for `NEVER`, and each __init__.py above them."""
    prefixes = tuple(names)
    files = {path for path in ours if path.startswith(prefixes) and not path.startswith(NEVER)}
    above = {f"{folder}/__init__.py" for path in files for folder in PurePosixPath(path).parents}
    return files | above.intersection(ours)


def files_behind(names: Iterable[str], ours: Mapping[str, bytes]) -> set[str]:
    """For an instructor's own kind: the files of these dotted names, and those that they import."""
    found: set[str] = set()
    waiting, always = list(names), with_packages(ALWAYS, ours)
    while waiting:
        if (path := _file_of(waiting.pop(), ours)) and path not in found:
            found.add(path)
            if path not in always:
                waiting += imported_names(ours[path])
    return found


def imported_names(source: str | bytes) -> Iterator[str]:
    """Such as "reference.dual", for `from reference import dual` or for `reference.dual(lp)`."""
    nodes, modules = list(ast.walk(ast.parse(source))), {}
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
            for alias in node.names:
                top = alias.name.partition(".")[0]
                modules[alias.asname or top] = alias.name if alias.asname else top
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            names = [alias.name for alias in node.names]
            if names == ["*"]:  # This loads even the names that the package imports on first use.
                names = getattr(sys.modules.get(node.module), "__all__", [])
            yield from (f"{node.module}.{name}" for name in names)
    for node in nodes:
        if isinstance(node, ast.Attribute) and (owner := ast.unparse(node.value)) in modules:
            yield f"{modules[owner]}.{node.attr}"


def _file_of(name: str, ours: Collection[str]) -> str | None:
    if name.partition(".")[0] in PACKAGES:
        with suppress(ImportError, AttributeError, ValueError):
            value = pkgutil.resolve_name(name)
            module = value.__name__ if isinstance(value, ModuleType) else value.__module__
            stem = module.replace(".", "/")
            return next((x for x in (f"{stem}.py", f"{stem}/__init__.py") if x in ours), None)
    return None
