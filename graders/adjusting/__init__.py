"""What changes a mark after the code has run: lateness, and the instructor's overrides."""

from graders.adjusting.applying import adjust
from graders.adjusting.late import Lateness, late_share, lateness
from graders.adjusting.overrides import Names, read_overrides

__all__ = ["Lateness", "Names", "adjust", "late_share", "lateness", "read_overrides"]
