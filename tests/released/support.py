"""What the tests of released behaviour share. It uses only public names and the command line."""

import json
import shutil
from hashlib import sha256
from pathlib import Path

import yaml
from click.testing import CliRunner

from lpgrade.cli import cli

DATA = Path(__file__).parent / "data"
LP_KEYS = ("sense", "c", "A", "relations", "b", "bounds", "offset")
LETTERS = {"passed": ".", "partial": "p", "wrong": "w", "malformed": "m", "error": "e"}


def recorded(name):
    return yaml.safe_load((DATA / name).read_text(encoding="utf-8"))


def copy_data(name, folder):
    """Copy a folder of the data, with each .py.txt as a .py."""
    shutil.copytree(DATA / name, folder, dirs_exist_ok=True)
    for path in list(folder.rglob("*.py.txt")):
        path.rename(path.with_suffix(""))
    return folder


def lpgrade(*arguments, status=0):
    result = CliRunner().invoke(cli, [str(each) for each in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def results_json(out):
    return json.loads((out / "results.json").read_text(encoding="utf-8"))


def graded(assignment, submissions, out, *options):
    """What `lpgrade grade` writes to results.json."""
    lpgrade("grade", assignment, submissions, "--out", out, "--jobs", 1, *options)
    return results_json(out)


def digest(data):
    return sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]


def lp_numbers(data):
    """The released keys of an LP's matrix spelling, without the names of rows and variables."""
    return [data.get(key) for key in LP_KEYS]


def problem_numbers(problem):
    """The LP of a `Problem`, its whole variables, and its model's data."""
    data = json.loads(json.dumps(problem.data, default=str))
    return [lp_numbers(problem.lp.to_data()), sorted(problem.lp.integer), problem.model, data]


def marks(results):
    """By student, the whole mark and each task's, as in `{"score": 7.5, "simplex": "7.5 ..pw"}`.

    After a task's mark come its cases in order: one of `LETTERS`, or the outcome in brackets.
    """
    return {
        student["id"]: {"score": round(student["score"], 6)}
        | {task["id"]: _task_mark(task) for task in student["tasks"]}
        for student in results["submissions"]
    }


def _task_mark(task):
    outcomes = [case["outcome"] for case in task["cases"]]
    letters = "".join(LETTERS.get(outcome, f"({outcome})") for outcome in outcomes)
    return f"{task['score']:g} {letters}"


def differences(old, new, place="results"):
    """Where a value of `old` is missing from `new`, or is another there. New keys are allowed."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from differences(value, new[key], f"{place}.{key}")
            else:
                yield f"{place}.{key} is missing"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for i, (before, after) in enumerate(zip(old, new)):
            yield from differences(before, after, f"{place}[{i}]")
    elif old != new:
        yield f"{place} was {old!r}, and is {new!r}"
