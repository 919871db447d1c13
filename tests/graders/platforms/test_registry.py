import subprocess
import sys

from graders.platforms.registry import PLATFORMS
from tests.support import downloads


def test_every_platform_has_a_sample_download():
    assert set(PLATFORMS) == set(downloads.PLATFORMS)


def test_reading_one_submission_needs_no_platform_or_sheet():
    code = "import sys, graders.intake.gathering, graders.intake.choosing; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    parts = {x.removeprefix("graders.platforms.") for x in modules if "graders.platforms." in x}
    assert parts == {"archives", "compression", "entries", "tars"}
    assert not {"graders.intake.roster", "problem_bank.tables"} & set(modules)
