"""Results as pages and gradebook files."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reports.output.folder import check_output, write_reports
    from reports.output.results_file import read_results

__all__ = ["check_output", "read_results", "write_reports"]


def __getattr__(name: str) -> Any:
    """On first use, because the pages' libraries would slow down a student's check."""
    if name not in __all__:
        raise AttributeError(f"module 'reports' has no attribute {name!r}")
    module = "results_file" if name == "read_results" else "folder"
    return getattr(import_module(f"reports.output.{module}"), name)
