"""The roster and the export read a sheet in the same way."""

import pytest

from graders import find_submissions
from graders.intake.roster import read_roster
from tests.support.classes import RIGHT, assignment_file, lpgrade, scores, write
from tests.support.downloads import download, zipped

CANVAS = "Student,ID,SIS User ID,Section,HW (77)\nPoints Possible,,,,20\n"
MOODLE = "Identifier,Full name,Grade,Maximum Grade,Grade can be changed,Last modified (grade)\n"
ONE = "Student One,4801,1,A,\n"


def grade_and_export(folder, platform, text):
    """Use one sheet as the roster and as the gradebook."""
    work, out = download(platform, folder, {"Student One": RIGHT}), folder / "out"
    sheet = write(folder / "sheet.csv", text)
    options = "--roster", sheet, "--out", out, "--no-feedback", "-j1"
    graded = lpgrade("grade", assignment_file(folder), work, *options)
    assert graded.exit_code == 0 and "not on the roster" not in graded.output, graded.output
    said = lpgrade("export", out, sheet).output
    assert "1 mark" in said and "no submission" not in said, said
    return list(scores(out)), (out / f"{platform}-upload.csv").read_text("utf-8").splitlines()


@pytest.mark.parametrize("cell", ['"4,801"', "4.801", "4 801", "4801.0", '"4,801.00"', "#4801"])
def test_an_id_that_a_spreadsheet_changed(tmp_path, cell):
    ids, rows = grade_and_export(tmp_path, "canvas", CANVAS + ONE.replace("4801", cell))
    assert ids == ["4801"] and rows[-1].replace('"', "") == "Student One,4801,1,A,20"


@pytest.mark.parametrize("cell", ["Participant 7101", "Résztvevő 7101", "Participant 7.101"])
def test_a_participant_in_any_language(tmp_path, cell):
    ids, rows = grade_and_export(tmp_path, "moodle", f"{MOODLE}{cell},Student One,,20,Yes,-\n")
    assert ids == ["7101"] and "7101,Student One,20," in rows[-1]


@pytest.mark.parametrize(
    "text",
    [
        "Title\n" * 20 + CANVAS + ONE,
        CANVAS + ONE + "Average,,,,9\nTotal,1,1,,9\nChecked on Monday,,,,\n",
        CANVAS + ONE + '"Student, Test",4999,,A,\n',
        CANVAS + ONE + CANVAS + ONE,
        CANVAS + ONE + ONE.replace("4801", '"4,801"'),
        CANVAS + ONE.replace(",1,", ",1.2E+07,"),
    ],
    ids=[
        "titles",
        "totals",
        "test student",
        "repeated rows",
        "the id in two forms",
        "rounded second id",
    ],
)
def test_what_is_not_a_student_is_skipped(tmp_path, text):
    assert grade_and_export(tmp_path, "canvas", text)[0] == ["4801"]


def test_a_rounded_key_is_refused_by_both(tmp_path):
    grade_and_export(tmp_path, "canvas", CANVAS + ONE)
    sheet = write(tmp_path / "sheet.csv", CANVAS + ONE.replace("4801", "5E+03"))
    grade = "grade", assignment_file(tmp_path), tmp_path / "canvas.zip", "--out", tmp_path / "out"
    for run in (lpgrade(*grade, "--roster", sheet), lpgrade("export", tmp_path / "out", sheet)):
        assert run.exit_code == 2 and "sheet.csv:3: a spreadsheet rounded" in run.output


def test_gradescopes_csv_is_read_like_the_others(tmp_path):
    text = 'Name,SID,Submission ID,Submission Time\ns01,"4,801",7.0,2026-03-02 21:05:00 -0800\n'
    files = {"submission_7/a.py": "", "submission_metadata.csv": text}
    (tmp_path / "class.zip").write_bytes(zipped(files))
    (student,) = find_submissions(tmp_path / "class.zip")
    assert (student.id, student.origin.submitted) == ("4801", "2026-03-02T21:05:00-08:00")


def test_an_id_that_really_has_dots_still_matches(tmp_path):
    write(tmp_path / "class" / "12.345.678" / "a.py", "")
    roster = write(tmp_path / "roster.csv", "id,name\n12.345.678,Student One\n")
    (student,) = find_submissions(tmp_path / "class", roster=roster)
    assert (student.id, student.origin.name) == ("12.345.678", "Student One")


def test_a_roster_with_a_grade_column_is_not_taken_for_moodles(tmp_path):
    text = "id,name,Grade,Quiz (10),Lab (20)\nstudent01,Student One,,1,2\n"
    assert [x.id for x in read_roster(write(tmp_path / "roster.csv", text))] == ["student01"]
