"""A file for each platform's sheet, and a line for each in the table."""

from reports.gradebooks.platforms import blackboard, brightspace, canvas, moodle
from reports.gradebooks.sheet import Platform

PLATFORMS = {
    "canvas": Platform("Canvas", canvas.layout, ",;", ("utf-8",)),
    "brightspace": Platform("Brightspace", brightspace.layout, ",\t", ("utf-8",)),
    "blackboard": Platform("Blackboard", blackboard.layout, ",\t", ("utf-8", "utf-16-le")),
    "moodle": Platform("Moodle", moodle.layout, ",", ("utf-8",), bounded=True),
}
