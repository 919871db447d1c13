"""The table of platforms. To add one, write a file such as `github.py` and list it here."""

from graders.platforms import blackboard, brightspace, canvas, github, gradescope, moodle

# A download is offered to each in this order, so those with the loosest file names come last.
PLATFORMS = {
    platform.name: platform
    for platform in (
        gradescope.PLATFORM,
        moodle.PLATFORM,
        blackboard.PLATFORM,
        brightspace.PLATFORM,
        canvas.PLATFORM,
        github.PLATFORM,
    )
}
# Those with a grade sheet. The loosest headings are at the top of the table, so go upwards.
GRADEBOOKS = {name: each for name, each in reversed(PLATFORMS.items()) if each.find_layout}
