"""What check.py and test_public.py run. In a kit, this file stands beside cases.pickle."""

import argparse
import pickle
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from graders.course.runnable import RunnableTask
from graders.intake.nearby_files import read_own_files
from graders.pipeline.check_student import check_filled_in, provided_names, public_part
from graders.pipeline.grade_task import CodeRun, grade_task
from graders.results import PublicCase, TaskCheck
from graders.sandbox.launcher import Launcher
from lpgrade.terminal import say, standard_streams
from problem_bank.files import FilePath
from reference.errors import LpgradeError
from reference.methods import METHODS
from reports.checking import all_passed, describe_check

SEARCH_FAILED = "The cases were checked as usual, but the search for a counterexample stopped with"
_HERE = Path(__file__).parent


def load_tasks() -> list[RunnableTask]:
    if (_HERE / "reference" / "criss_cross.py").is_file():  # It is the only solver in this kit.
        METHODS.update(dict.fromkeys(METHODS, "reference.criss_cross"))
    tasks: list[RunnableTask] = _load("cases")
    return tasks


def _load(name: str) -> Any:
    return pickle.loads((_HERE / f"{name}.pickle").read_bytes())


def check(files: Sequence[FilePath], feedback: bool = False) -> list[TaskCheck]:
    with closing(Launcher()) as launcher:
        tasks = load_tasks()
        submission = read_own_files([Path(file) for file in files], provided=provided_names(tasks))
        checks = []
        for number, task in enumerate(tasks):
            if task.written:
                checks.append(check_filled_in(task, submission))
                continue
            run = grade_task(task, submission, launcher)
            if feedback and isinstance(run, CodeRun) and run.needs_feedback:
                _explain(run, number)
            checks.append(public_part(task, run.graded(), submission))
        return checks


def _explain(run: CodeRun, number: int) -> None:
    """No verdict depends on the search, so any error in it becomes a note."""
    try:
        from graders.pipeline.add_feedback import add_feedback

        add_feedback([run.task], [run], [_load(f"stock{number}")], lines=run.task.line_hints)
    except Exception as error:
        run.notes.append(f"{SEARCH_FAILED} {type(error).__name__}: {error}")


def public_cases(files: Sequence[FilePath]) -> list[PublicCase]:
    return [case for task in check(files) for case in task.cases]


def write_page(path: Path, checks: Sequence[TaskCheck], files: Sequence[Path]) -> None:
    try:
        from reports.site.check_page import write_check_page
    except ModuleNotFoundError as error:
        cure = "Run: python -m pip install -r requirements.txt"
        raise LpgradeError(f"The page was not written. {error}. {cure}") from None
    write_check_page(path, checks, files, _load("answers"))


def main(words: list[str]) -> int:
    with standard_streams():
        options = _parser().parse_intermixed_args(words)
        try:
            checks = check(options.files, feedback=True)
            say(describe_check(checks, options.all))
            if options.page:
                write_page(options.page, checks, options.files)
                say(f"Page: {options.page.resolve()}")
        except LpgradeError as error:
            say(str(error), error=True)
            return 2
        except KeyboardInterrupt:
            return 130
        return 0 if all_passed(checks) else 1


def _parser() -> argparse.ArgumentParser:
    about = "Run your work on the public cases, and say what to fix first."
    parser = argparse.ArgumentParser("python check.py", description=about, allow_abbrev=False)
    parser.add_argument("files", type=Path, nargs="+", metavar="YOUR_FILE")
    parser.add_argument("--all", action="store_true", help="print every failed case in full")
    parser.add_argument("--page", type=Path, metavar="FILE", help="also write an HTML page")
    return parser
