"""Pictures as inline SVG. They need no style sheet and have no ids, so a page can hold many."""

from reports.pictures.graphs import model_picture
from reports.pictures.region import lp_picture

__all__ = ["lp_picture", "model_picture"]
