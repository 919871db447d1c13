"""GitHub Classroom, which clones an assignment as SLUG-submissions/SLUG-LOGIN/."""

import re

from graders.platforms.base import Platform, Upload
from graders.platforms.entries import Listing, matching_names, renamed
from graders.results import Origin


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    if not folder.endswith("-submissions"):
        return []
    pattern = re.compile(re.escape(folder.removesuffix("submissions")) + r"([\w-]+)")
    return [
        Upload(found[1], renamed(listing.pop(found.string)), Origin("github", username=found[1]))
        for found in matching_names(listing, pattern)
    ]


PLATFORM = Platform("github", "GitHub Classroom", take_uploads, id_field="username")
