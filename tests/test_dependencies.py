import ast
import re
import sys
from importlib.metadata import packages_distributions

from lpgrade.bundles.packing import PACKAGES, package_files, requirements

OPTIONAL = {"distributed", "typing_extensions"}  # The extra "dask", and a type checker's import.
LINUX_ONLY = {"py_landlock", "pyseccomp"}


def canonical(name):
    return re.split(r"[^\w.-]", name)[0].lower().replace("_", "-")


def test_every_library_that_we_import_is_declared():
    imported = set()
    for path, source in package_files().items():
        for node in ast.walk(ast.parse(source)) if path.endswith(".py") else ():
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    libraries = imported - sys.stdlib_module_names - {*PACKAGES} - OPTIONAL
    owners = packages_distributions() | {name: [name] for name in LINUX_ONLY}
    assert "markupsafe" in libraries
    assert {canonical(owners[name][0]) for name in libraries} <= set(map(canonical, requirements()))
