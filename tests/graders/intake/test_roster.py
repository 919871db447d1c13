import pytest

from graders import find_submissions
from graders.intake.roster import read_roster
from problem_bank.tables import Table
from reference.errors import InputError
from tests.support.downloads import download

SHEETS = {
    "canvas": "Student,ID,SIS User ID,Section\n  Points Possible,,,\n"
    '"One, Student",4801,1,A\n"Three, Student",4803,3,A\n',
    "moodle": "Identifier,Full name\nParticipant 7101,Student One\nParticipant 3,Student Three\n",
    "blackboard": "Last Name\tFirst Name\tUsername\nOne\tStudent\tstudentone\nThree\tStudent\ts3\n",
    "brightspace": "OrgDefinedId,Last Name,First Name\n#1,One,Student\n#3,Three,Student\n",
    "gradescope": "Class\n\nname;email\nS One;StudentOne@example.edu\nS Three;s3@example.edu\n",
    "github": "github_username,roster_identifier\nstudentone,Student One\ns3,Student Three\n",
}


def sheet(folder, text, encoding="utf-8"):
    (folder / "roster.csv").write_bytes(text.encode(encoding))
    return folder / "roster.csv"


@pytest.mark.parametrize("platform", SHEETS)
def test_a_roster_shows_who_is_missing_and_who_is_extra(platform, tmp_path):
    path = download(platform, tmp_path, {"Student One": "", "Student Two": ""})
    students = find_submissions(path, roster=sheet(tmp_path, SHEETS[platform], "utf-16"))
    one, three, two = sorted(students, key=lambda x: (bool(x.flags), x.origin.missing))
    assert ("One" in one.origin.name, one.error) == (True, "")
    assert ("Three" in three.origin.name, three.error) == (True, "Nothing was handed in.")
    assert two.flags == ["This student is not on the roster."]


def test_two_of_one_name_are_not_guessed_between(tmp_path):
    roster = sheet(tmp_path, "id,name\ns01,Student One\ns02,Student One\n")
    path = download("brightspace", tmp_path, {"Student One": ""})
    (student,) = find_submissions(path, roster=roster)
    assert "s01 (line 2) or s02 (line 3)" in student.flags[0]
    assert student.origin.sid == ""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("s01,Student One\n", "no row names the columns"),
        ("id,name\n1.2E+11,A\n", "rounded"),
        ("id,name\n1,A\n1,B\n", "also on line 2"),
        ("id,name\n1,One, Student\n", "more cells"),
        ('id,name\n1,"A\n2,B\n', "quotation mark"),
        ("PK\x03\x04", "Save As"),
    ],
)
def test_an_unclear_roster_is_refused(text, words, tmp_path):
    with pytest.raises(InputError, match=words):
        read_roster(sheet(tmp_path, text))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'sep=;\r\nTitle\r\n\r\nid;mark\r\n"é;\n";{}\r\n',
        '"id"\t"mark"\n"é"\t"{}"',
        "id,mark\ré,{}\r",
    ],
)
def test_a_sheet_is_written_back_as_it_was_saved(text, encoding):
    table = Table.parse(text.format("").encode(encoding))
    assert table.rows[table.header] == ["id", "mark"]
    table.rows[-1][-1] = "7"
    assert table.encode(table.rows) == text.format("7").encode(encoding)


def test_another_code_page_is_refused_and_a_ruled_line_is_nobody(tmp_path):
    with pytest.raises(InputError, match="unknown encoding"):
        read_roster(sheet(tmp_path, "id,name\ns01,クス\n", "cp932"))
    assert [x.id for x in read_roster(sheet(tmp_path, "id,name\n--,--\ns01,A\n```\n"))] == ["s01"]
