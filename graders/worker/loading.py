"""Importing a student's file."""

import difflib
import sys
from pathlib import Path
from types import ModuleType


def load(path: Path) -> ModuleType:
    """Run the file as a module, so that its `__main__` block stays out, with siblings in reach."""
    taken = path.stem in sys.modules or path.stem in sys.stdlib_module_names
    module = ModuleType(path.stem if path.stem.isidentifier() and not taken else "submission")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(path.parent))
    sys.argv = [path.name]
    exec(compile(path.read_text("utf-8"), path, "exec", dont_inherit=True), vars(module))
    return module


def missing(module: ModuleType, names: list[str]) -> str:
    """What to tell a student whose module lacks one of the names; empty if it has them all."""
    for name in names:
        if not hasattr(module, name):
            lines = {
                other: value.__code__.co_firstlineno
                for other, value in vars(module).items()
                if getattr(getattr(value, "__code__", None), "co_filename", "") == module.__file__
            }
            near = difflib.get_close_matches(name, lines, n=3, cutoff=0.3) or list(lines)[:3]
            found = ", ".join(f"{other} (line {lines[other]})" for other in near)
            return f'does not define "{name}" at the top level.' + f" It has {found}." * bool(near)
    return ""
