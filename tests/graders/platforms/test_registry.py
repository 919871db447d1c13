import subprocess
import sys

from graders.platforms.registry import PLATFORMS
from tests.support import downloads


def test_every_platform_has_a_sample_download():
    assert set(PLATFORMS) == set(downloads.PLATFORMS)


def test_reading_one_submission_needs_no_platform_or_sheet():
    code = "import sys, graders.intake.gathering, graders.intake.choosing; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert [x for x in modules if x.startswith("graders.platforms.")] == [
        "graders.platforms.entries"
    ]
    assert not {"graders.intake.roster", "problem_bank.tables"} & set(modules)
