"""Marks go into each platform's sheet, and nothing else there is harmed."""

import csv
import io
import re
import zipfile

import pytest

from graders.platforms.registry import GRADEBOOKS
from graders.results import Adjustment, Origin
from lpgrade.commands.grading import PLATFORM
from reports.output.results_file import encode
from tests.support.classes import RIGHT, assignment_file, lpgrade, scores
from tests.support.downloads import download, student_id

SHEETS = {
    "canvas": """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (76),Homework 1 (77),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,20.00,(read only)
"One, Student",4801,001,studentone,A,4.50,,90
"Two, Student",4802,002,studenttwo,A,3.00,,60
"Three, Student",4803,003,studentthree,A,2.00,,40
""",
    "moodle": """\
Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,\
Last modified (submission),Last modified (grade),Feedback comments
Participant 7101,Student One,studentone@example.edu,Submitted,,20.00,Yes,-,-,
Participant 7102,Student Two,studenttwo@example.edu,Submitted,,20.00,Yes,-,-,
Participant 7103,Student Three,studentthree@example.edu,No submission,,20.00,Yes,-,-,
""",
    "blackboard": """\
Last Name,First Name,Username,Student ID,Total [Total Pts: up to 25 Score] |1,\
Quiz [Total Pts: 5 Score] |76,Homework 1 [Total Pts: 20 Score] |77
One,Student,studentone,001,4.50,4.50,Needs Grading
Two,Student,studenttwo,002,3.00,3.00,Needs Grading
Three,Student,studentthree,003,2.00,2.00,
""",
    "brightspace": """\
OrgDefinedId,Username,Last Name,First Name,Quiz Points Grade <Numeric MaxPoints:5>,\
Homework 1 Points Grade <Numeric MaxPoints:20 Weight:10>,End-of-Line Indicator
#001,#studentone,One,Student,4.5,,#
#002,#studenttwo,Two,Student,3,,#
#003,#studentthree,Three,Student,2,,#
""",
}
NAMES = ["Student One", "Student Two"]


def canvas_imports(header, rows):
    assert len(header) > 3 and "Student" in header[0] and "ID" in header[1]
    section = header.index("Section")
    assert header[2:section] in ([], ["SIS Login ID"], ["SIS User ID", "SIS Login ID"])
    assert [re.fullmatch(r".* \((\d+)\)", each)[1] for each in header[section + 1 :]] == ["77"]
    assert [row[-1] for row in rows if "Points Possible" in row[0]] == ["20.00"]
    return {row[1]: row[-1] for row in rows if row[1]}


def moodle_imports(header, rows):
    key, grade, _ = map(header.index, ["Identifier", "Grade", "Last modified (grade)"])
    assert all(0 <= float(row[grade] or 0) <= 20 for row in rows)
    return {row[key][len("Participant ") :]: row[grade] for row in rows}


def blackboard_imports(header, rows):
    assert re.findall(r"\|(\d+)", " ".join(header)) == ["77"] and header[-1].endswith("|77")
    return {row[header.index("Username")]: row[-1] for row in rows}


def brightspace_imports(header, rows):
    assert header[:2] == ["OrgDefinedId", "Username"] and header[3:] == ["End-of-Line Indicator"]
    assert header[2].startswith("Homework 1 Points Grade")
    assert all(row[0][0] == row[1][0] == row[3] == "#" for row in rows)
    return {row[0]: row[2] for row in rows}


IMPORTS = {
    "canvas": (canvas_imports, ["4801", "4802", "4803"]),
    "moodle": (moodle_imports, ["7101", "7102", "7103"]),
    "blackboard": (blackboard_imports, ["studentone", "studenttwo", "studentthree"]),
    "brightspace": (brightspace_imports, ["#001", "#002", "#003"]),
}


def imported(platform, text, separator=","):
    """The three students' marks as the platform's stated rules would read them."""
    header, *rows = csv.reader(io.StringIO(text), delimiter=separator)
    assert all(len(row) == len(header) for row in rows)
    importer, keys = IMPORTS[platform]
    marks = importer(header, rows)
    return [marks[key] for key in keys]


class Course:
    """Two graded students, with 40 and 25 out of 40."""

    def __init__(self, folder, results, platform):
        self.folder, self.results, self.platform = folder, results, platform
        self.one, self.two = results.submissions
        self.sheet, self.out = folder / "sheet.csv", folder / f"{platform}-upload.csv"
        results.title, self.one.score, self.two.score = "Homework 1", 40, 25
        for index, (student, name) in enumerate(zip(results.submissions, NAMES)):
            student.id, student.origin = student_id(platform, name, index), Origin(platform, name)

    def export(self, *options, change=(), text=None, encoding="utf-8"):
        text = text or SHEETS[self.platform]
        for old, new in dict(change).items():
            assert old in text
            text = text.replace(old, new)
        self.sheet.write_bytes(text.encode(encoding))
        (self.folder / "results.json").write_bytes(encode(self.results)[1])
        return lpgrade("export", self.folder, self.sheet, *options)

    @property
    def text(self):
        return self.out.read_text("utf-8")

    @property
    def marks(self):
        return imported(self.platform, self.text)


@pytest.fixture
def course(tmp_path, make_class):
    return lambda platform: Course(tmp_path, make_class("a", "b"), platform)


def test_the_command_offers_every_platform():
    assert set(PLATFORM.choices) == set(GRADEBOOKS) == set(SHEETS)


@pytest.mark.parametrize("platform", SHEETS)
def test_from_download_to_upload(platform, tmp_path):
    work = download(platform, tmp_path, dict(zip(NAMES, [RIGHT, "def solve(c, A, b): pass\n"])))
    out, sheet = tmp_path / "out", tmp_path / "sheet.csv"
    sheet.write_text(SHEETS[platform], encoding="utf-8")
    graded = lpgrade("grade", assignment_file(tmp_path), work, "--out", out, "--no-feedback", "-j1")
    assert graded.exit_code == 0 and len(scores(out)) == 2, graded.output
    column = "Grade" if platform == "moodle" else "Homework 1"
    said = lpgrade("export", out, sheet, "--column", column).output
    assert imported(platform, (out / f"{platform}-upload.csv").read_text("utf-8")) == [
        "20",
        "0",
        "",
    ]
    assert "Three" in said


@pytest.mark.parametrize("platform", SHEETS)
@pytest.mark.parametrize(
    ("encoding", "separator", "top"),
    [("utf-8-sig", ",", ""), ("utf-16", "\t", ""), ("cp1252", ";", "Café marks\r\n\r\n")],
)
def test_a_sheet_keeps_its_encoding_and_separator(course, platform, encoding, separator, top):
    text, each = io.StringIO(), course(platform)
    csv.writer(text, delimiter=separator).writerows(csv.reader(SHEETS[platform].splitlines()))
    said = each.export(text=top + text.getvalue() + "\r\n", encoding=encoding).output
    content = each.out.read_bytes()
    assert content.startswith("".encode(encoding))
    assert imported(platform, content.decode(encoding), separator) == ["20", "12.5", ""]
    assert "Scaled from 40 points to the sheet's 20" in said
    assert ("may not read" in said) == (separator != "," and (platform, top) != ("blackboard", ""))


@pytest.mark.parametrize(
    ("platform", "score", "mark"),
    [
        ("canvas", 39.9999, "19.99"),
        ("canvas", 40 / 3, "6.67"),
        ("canvas", -1, "-0.5"),
        ("canvas", 44, "22"),
        ("moodle", 44, "20"),
        ("moodle", -1, "0"),
    ],
)
def test_rounding_and_range(course, platform, score, mark):
    each = course(platform)
    each.two.score = score
    each.export()
    assert each.marks == ["20", mark, ""]


@pytest.mark.parametrize("platform", ["canvas", "moodle", "blackboard"])
def test_a_row_of_totals_is_not_uploaded(course, platform):
    each = course(platform)
    said = each.export(text=SHEETS[platform] + "Average,,,,,9\n").output
    assert "Average" not in each.text + said and each.marks == ["20", "12.5", ""]


def test_a_maximum_with_two_readings_is_refused(course):
    each = course("canvas")
    assert "cannot tell" in each.export(change={"20.00": '"1,000"'}).output
    each.export(change={"20.00": '"1,000.00"'})
    assert each.text.splitlines()[4].endswith(",625")


@pytest.mark.parametrize(
    ("title", "change", "options", "is_filled"),
    [
        ("homework 01: simplex", {}, [], True),
        ("Homework 1: simplex", {"4.50,,": "4.50,7,"}, [], False),
        ("Homework 1", {"4.50,,": "4.50,7,"}, [], True),
        ("Homework 10", {}, [], False),
        ("Homework 1", {"Quiz": "Homework 1"}, [], False),
        ("Homework 1", {"Quiz": "Homework 1"}, ["--column", "77"], True),
        ("Simplex", {"Quiz (76)": "Final Score"}, [], True),
        ("Simplex", {"Quiz (76)": "Final Score", "4.50,,": "4.50,7,"}, [], False),
        ("Homework 2", {"Quiz (76)": "Final Score"}, [], False),
    ],
)
def test_which_column(course, title, change, options, is_filled):
    each = course("canvas")
    each.results.title = title
    run = each.export(*options, change=change)
    assert (run.exit_code, each.out.exists()) == (0 if is_filled else 2, is_filled)
    assert "Homework 1 (77)" in run.output


def test_excused_and_missing_students(course):
    each = course("canvas")
    each.two.score, each.two.origin = 0, Origin(sid="002", missing=True)
    each.export(change={"4.50,,": "4.50,EX,"})
    assert each.marks == ["EX", "", ""]
    each.export("--missing-zero")
    assert each.marks == ["20", "0", ""]
    each.export("--missing-zero", change={"3.00,,": "3.00,7,"})
    assert each.marks == ["20", "7", ""]
    each.two.adjustments = [Adjustment("score", "Set by hand.", after=0)]
    each.export()
    assert each.marks == ["20", "0", ""]


def test_a_translated_moodle_worksheet(course):
    each = course("moodle")
    head = (
        "ID,Vollständiger Name,Bewertung,Bestwertung,Bewertung kann geändert werden,"
        "Zuletzt geändert (Bewertung),Feedback als Kommentar\n"
        'Teilnehmer/in7101,Student One,"3,00","20,00",Nein,-,\nTeilnehmer/in7102,Student Two,'
    )
    each.export(text=head + ',"20,00",Ja,-,\n')
    assert each.text == head + '"12,5","20,00",Ja,-,Tasks: simplex 22 / 40. Final mark: 25 / 40.\n'


def test_only_our_own_comment_is_replaced(course):
    each = course("moodle")
    each.export()
    each.one.score = each.two.score = 8
    each.export(text=each.text, change={"25 / 40.": "25 / 40. See me."})
    assert "Final mark: 8 / 40." in each.text and "25 / 40. See me." in each.text


def test_another_assignments_worksheet_is_refused(course):
    each = course("moodle")
    each.one.origin.email = "studentone@example.edu"
    each.two.origin = Origin("moodle", email="studenttwo@example.edu", missing=True)
    run = each.export("--missing-zero", change={"Participant 71": "Participant 88"})
    assert run.exit_code == 2 and "no student can be matched" in run.output


def test_ids_that_a_spreadsheet_changed(course):
    each = course("blackboard")
    each.one.id = "0042"
    each.export(change={"studentone": "42", ",002,": ",1.2E+07,"})
    assert "One,Student,0042,001,20" in each.text
    run = each.export(change={"studenttwo": "1.2E+07"})
    assert run.exit_code == 2 and 'sheet.csv:3: a spreadsheet rounded an id to "1.2E' in run.output


def test_namesakes_are_never_guessed_between(course):
    each = course("brightspace")
    said = each.export(change={"Three,Student": "Two,Student"}).output
    assert each.marks == ["20", "", ""]
    assert "25 / 40, could be Two, Student (#002) or Two, Student (#003)" in said
    each.two.origin.sid = "003"
    each.export(change={"Three,Student": "Two,Student"})
    assert each.marks == ["20", "", "12.5"]


def test_brightspaces_number_is_not_a_student_number(course):
    each = course("brightspace")
    each.two.origin.name = "Student Four"
    said = each.export(change={"#002": "#51202"}).output
    assert "#51202,#studenttwo,,#" in each.text
    assert "Student Four (51202): 25 / 40" in said and "Two, Student (#51202)" in said


def test_no_cell_runs_as_a_formula(course):
    each = course("moodle")
    each.export(change={"Student One": "=1+1", "No submission": " @SUM(1)"})
    assert ",'=1+1," in each.text and ",' @SUM(1)," in each.text and ",-,-," in each.text


def test_only_an_unedited_export_is_replaced(course, tmp_path):
    each = course("canvas")
    for taken in (each.sheet, tmp_path / "results.json", tmp_path):
        assert each.export("--out", taken).exit_code == 2
    assert each.export("--feedback", each.out).exit_code == 2
    assert each.sheet.read_text("utf-8") == SHEETS["canvas"]
    each.export()
    each.two.score = 2
    each.export()
    assert each.marks == ["20", "1", ""]
    each.out.write_text("mine", encoding="utf-8")
    assert each.export("--feedback", tmp_path / "pages.zip").exit_code == 2
    assert each.text == "mine" and not (tmp_path / "pages.zip").exists()


def test_the_zip_holds_each_students_own_page(course, tmp_path):
    each = course("moodle")
    each.one.origin.name = "../Student_7102_One"
    each.one.notes, each.two.notes, each.one.flags = ["for 7101"], ["for 7102"], ["SECRET"]
    each.export()
    assert lpgrade("export", tmp_path).exit_code == 0
    with zipfile.ZipFile(tmp_path / "feedback.zip") as archive:
        pages = {name: archive.read(name).decode("utf-8") for name in archive.namelist()}
    assert [name.split("_", 4)[1:] for name in pages] == [
        [number, "assignsubmission", "file", "feedback.html"] for number in ("7101", "7102")
    ]
    for name, page in pages.items():
        assert re.findall(r"for (710\d)", page) == [name.split("_")[1]]
        assert "SECRET" not in page and "/" not in name


def test_a_retyped_brightspace_heading_still_gives_the_maximum(course):
    each = course("brightspace")
    each.export(change={"MaxPoints": "Max Points"})
    assert each.marks == ["20", "12.5", ""]
