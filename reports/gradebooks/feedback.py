"""The students' own pages in one zip."""

import io
import re
import zipfile
from collections.abc import Mapping

from graders.results import Results
from reports.gradebooks.filling import is_absent
from reports.output.names import file_stems
from reports.site.pages import Site


def feedback_zip(results: Results, participants: Mapping[int, str]) -> tuple[bytes, int]:
    """The zip, and its number of pages. `participants` has Moodle's numbers, by student index."""
    students = results.submissions
    stems = file_stems([f"{_plain(each.origin.name)} {each.id}".strip() for each in students])
    names = [f"{stem}.html" for stem in stems]
    for index, number in participants.items():
        # Moodle cuts the name at underscores, and goes by the number alone.
        who = _plain(students[index].origin.name) or "Participant"
        names[index] = f"{who}_{number}_assignsubmission_file_feedback.html"
    site, stream = Site(results, names), io.BytesIO()
    present = [index for index, student in enumerate(students) if not is_absent(student)]
    with zipfile.ZipFile(stream, "w") as archive:
        for index in present:
            entry = zipfile.ZipInfo(names[index])  # Undated, so the same pages give the same zip.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, site.student_page(index, "export"), zipfile.ZIP_DEFLATED)
    return stream.getvalue(), len(present)


def _plain(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name))[:40].strip()
