"""Files of format 1, as the released `lpgrade grade` read and wrote them."""

import shutil

import pytest

from graders.adjusting import Names, adjust, read_overrides
from graders.results import Results
from reports import check_output, read_results, write_reports
from tests.released.support import (
    DATA,
    copy_data,
    differences,
    graded,
    lpgrade,
    marks,
    results_json,
)

STORED = DATA / "stored"
RELEASED = results_json(STORED / "out")
GRADES = (STORED / "out" / "grades.csv").read_bytes()


@pytest.fixture
def out(tmp_path):
    """The released output folder, moved away from its assignment."""
    return copy_data("stored/out", tmp_path / "out")


def as_attributes(stored, record):
    """The record as plain data, read by the names that the file has."""
    if isinstance(stored, dict):
        read = record.__getitem__ if isinstance(record, dict) else lambda key: getattr(record, key)
        return {key: as_attributes(value, read(key)) for key, value in stored.items()}
    if isinstance(stored, list):
        return [as_attributes(*pair) for pair in zip(stored, record, strict=True)]
    return record


def steps(results):
    """By student, each case's points, the earned mark, and the steps from it to the final one."""
    return {
        student["id"]: [
            [(x["problem"], x["score"]) for task in student["tasks"] for x in task["cases"]],
            student.get("raw_score"),
            [
                (step["kind"], step.get("task", ""), step.get("before"), step.get("after"))
                for step in student.get("adjustments", [])
            ],
        ]
        for student in results["submissions"]
    }


def assert_marks_as_released(out):
    assert marks(results_json(out)) == marks(RELEASED)
    assert steps(results_json(out)) == steps(RELEASED)
    assert (out / "grades.csv").read_bytes() == GRADES


def test_a_script_finds_every_value_under_its_name(out):
    results = read_results(out)
    assert isinstance(results, Results)
    assert list(differences(RELEASED, as_attributes(RELEASED, results))) == []
    assert check_output(out) == results


def test_every_value_survives_reading_and_writing(out, tmp_path):
    again = tmp_path / "again"
    assert write_reports(read_results(out), again) == again / "index.html"
    # A later release may write a later format, with the same values in it.
    released = {key: value for key, value in RELEASED.items() if key != "format"}
    assert list(differences(released, results_json(again))) == []
    assert (again / "grades.csv").read_bytes() == GRADES


@pytest.mark.parametrize("with_file", [True, False], ids=["overrides.yaml", "stored overrides"])
def test_report_gives_the_same_marks(out, with_file):
    if with_file:
        shutil.copy(STORED / "overrides.yaml", out)
    lpgrade("report", out)
    assert_marks_as_released(out)
    assert (out / "index.html").is_file()
    assert (out / "review" / "s03.html").is_file()
    assert "Appeal upheld." in (out / "students" / "s03.html").read_text(encoding="utf-8")


def test_overrides_can_be_taken_off_and_put_back(out):
    (out / "overrides.yaml").write_text("")
    lpgrade("report", out)
    assert (out / "grades.csv").read_bytes() == (STORED / "grades-no-overrides.csv").read_bytes()
    results = read_results(out)
    overrides = read_overrides(STORED / "overrides.yaml", Names.of_results(results))
    write_reports(adjust(results, overrides), out)
    assert_marks_as_released(out)


def test_grading_again_into_the_old_folder_gives_the_same_marks(tmp_path):
    folder = copy_data("stored", tmp_path)
    assignment, download, out = folder / "assignment.yaml", folder / "download", folder / "out"
    results = graded(assignment, download, out, "--roster", folder / "roster.csv", "--fresh")
    assert_marks_as_released(out)
    for key in ("title", "late", "overrides"):
        assert list(differences(RELEASED[key], results[key], key)) == []
