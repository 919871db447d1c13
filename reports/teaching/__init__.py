"""What an instructor hands out: the handout and the starter files, written from an assignment."""

from reports.teaching.document import handout
from reports.teaching.starter_files import starters
from reports.teaching.templates import template_files

__all__ = ["handout", "starters", "template_files"]
