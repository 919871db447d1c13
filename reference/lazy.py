"""Public names that a package imports only when they are first used.

A student's kit holds only some of our files, and a package's `__init__.py` must work there too.
"""

from collections.abc import Callable
from importlib import import_module


def lazy_names(package: str, **modules: str) -> Callable[[str], object]:
    """A `__getattr__` for the package. Each keyword gives a name and the module that has it."""

    def find(name: str) -> object:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{modules[name]}"), name)

    return find
