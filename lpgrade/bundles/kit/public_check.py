"""What check.py and test_public.py run. In a kit, this file stands beside cases.pickle."""

import pickle
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from graders.course.runnable import RunnableTask
from graders.intake.nearby_files import read_own_files
from graders.pipeline.check_student import check_filled_in, provided_names, public_part
from graders.pipeline.grade_task import grade_task
from graders.results import PublicCase, TaskCheck
from graders.sandbox.launcher import Launcher
from lpgrade.terminal import say, standard_streams
from problem_bank.files import FilePath
from reference.errors import LpgradeError
from reference.methods import METHODS
from reports.checking import all_passed, describe_check


def load_tasks() -> list[RunnableTask]:
    here = Path(__file__).parent
    if (here / "reference" / "criss_cross.py").is_file():  # It is the only solver in this kit.
        METHODS.update(dict.fromkeys(METHODS, "reference.criss_cross"))
    tasks: list[RunnableTask] = pickle.loads((here / "cases.pickle").read_bytes())
    return tasks


def check(files: Sequence[FilePath]) -> list[TaskCheck]:
    with closing(Launcher()) as launcher:
        tasks = load_tasks()
        submission = read_own_files([Path(file) for file in files], provided=provided_names(tasks))
        return [
            check_filled_in(task, submission)
            if task.written
            else public_part(task, grade_task(task, submission, launcher).graded(), submission)
            for task in tasks
        ]


def public_cases(files: Sequence[FilePath]) -> list[PublicCase]:
    return [case for task in check(files) for case in task.cases]


def main(files: list[str]) -> int:
    with standard_streams():
        return _check_and_print(files)


def _check_and_print(files: list[str]) -> int:
    if not files or files[0] in ("-h", "--help"):
        say("Usage: python check.py YOUR_FILE [YOUR_OTHER_FILE ...]")
        return 0 if files else 2
    try:
        checks = check(files)
    except LpgradeError as error:
        say(str(error), error=True)
        return 2
    except KeyboardInterrupt:
        return 130
    say(describe_check(checks))
    return 0 if all_passed(checks) else 1
