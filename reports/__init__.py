"""From results or problems to pages, pictures, LaTeX and gradebook files. Nothing is run here."""

from typing import TYPE_CHECKING

from reference.lazy import lazy_names

if TYPE_CHECKING:
    from reports.folder import check_output, write_reports
    from reports.output.results_file import read_results
else:
    __getattr__ = lazy_names(
        __name__, check_output="folder", read_results="output.results_file", write_reports="folder"
    )

__all__ = ["check_output", "read_results", "write_reports"]
