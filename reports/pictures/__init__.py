"""Pictures as inline SVG. They need no style sheet and have no ids, so a page can hold many."""

from typing import TYPE_CHECKING

from reference.lazy import lazy_names

if TYPE_CHECKING:
    from reports.pictures.graphs import model_picture
    from reports.pictures.region import lp_picture
else:  # A student's kit has only the second.
    __getattr__ = lazy_names(__name__, lp_picture="region", model_picture="graphs")

__all__ = ["lp_picture", "model_picture"]
