"""Results as pages and gradebook files."""

from reports.folder import check_output, write_reports
from reports.results_file import read_results

__all__ = ["check_output", "read_results", "write_reports"]
