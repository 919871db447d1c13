"""The table of platforms. To add one, write a file such as `github.py` and list it here."""

from graders.platforms import blackboard, brightspace, canvas, github, gradescope, moodle
from graders.platforms.base import Platform

# A download is offered to each in this order, so the least specific file names come last.
_MODULES = gradescope, moodle, blackboard, brightspace, canvas, github
PLATFORMS: dict[str, Platform] = {module.PLATFORM.name: module.PLATFORM for module in _MODULES}
# Those with a grade sheet, reversed so that the least specific headings are tried last.
GRADEBOOKS = {name: each for name, each in reversed(PLATFORMS.items()) if each.find_layout}
