"""Results as pages and gradebook files."""

from reports.output.folder import check_output, write_reports
from reports.output.results_file import read_results

__all__ = ["check_output", "read_results", "write_reports"]
