"""Unpacking a student's kit, and running it where lpgrade cannot be imported."""

import json
import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy

from graders.checking import public_cases
from graders.feedback.problems import stocking
from lpgrade.bundles.kit.build import student_kit

VERDICTS = """
import json, sys
sys.path.insert(0, "lpgrade_kit")
from public_check import public_cases
print(json.dumps([
    [[str(x), x.result.outcome, x.result.score, x.message] for x in public_cases([name])]
    for name in sys.argv[1:]
]))
"""


def unpack(assignment, folder):
    with mock.patch.object(stocking, "MOST_EXTRA", 10):  # A full stock takes seconds to fill.
        kit = student_kit(assignment)
    for name, content in kit.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return kit


def python(folder, *arguments):
    """Without `site`, the libraries are in reach, but not an editable lpgrade."""
    env = os.environ | {"PYTHONPATH": str(Path(numpy.__file__).parents[1]), "PYTHONUTF8": "1"}
    command = [sys.executable, "-S", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, encoding="utf-8")


def kit_verdicts(folder, *files):
    done = python(folder, "-c", VERDICTS, *files)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def real_verdicts(assignment, file):
    cases = public_cases(assignment, file)
    return [[str(x), x.result.outcome, x.result.score, x.message] for x in cases]
