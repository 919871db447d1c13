import zipfile

import pytest

from graders import find_submissions
from reference.errors import InputError
from tests.support.downloads import PLATFORMS, download, layout, student_id, zipped

CLASS = {"Student One": "one = 1", "Student Two": {"solver.py": "two = 2", "helper.py": "h = 0"}}


def found(folder, files, **options):
    (folder / "class.zip").write_bytes(zipped(files))
    return {x.id: x for x in find_submissions(folder / "class.zip", **options)}


@pytest.mark.parametrize("platform", PLATFORMS)
@pytest.mark.parametrize("form", ["zip", "wrapped", "unpacked", "unpacked and wrapped"])
def test_each_platform_is_recognised(platform, form, tmp_path):
    files = layout(platform, CLASS, late=["Student Two"])
    files = {"Download/" * ("wrapped" in form) + name: text for name, text in files.items()}
    path = tmp_path / "in.zip"
    path.write_bytes(zipped(files | {"__MACOSX/._x.py": "", ".DS_Store": ""}))
    if "unpacked" in form:
        with zipfile.ZipFile(path) as archive:
            archive.extractall(path := tmp_path / "in")
    one, two = find_submissions(path)
    assert [one.id, two.id] == [student_id(platform, x, k) for k, x in enumerate(CLASS)]
    assert one.files == {"solver.py": b"one = 1"}
    assert two.files == {"solver.py": b"two = 2", "helper.py": b"h = 0"}
    assert (one.origin.platform, one.flags, one.origin.late) == (platform, [], False)
    assert two.origin.late == (platform == "canvas")
    if platform in ("blackboard", "brightspace", "gradescope"):
        assert (two.origin.name, two.origin.submitted[:16]) == ("Student Two", "2026-03-04T21:05")


def test_canvas_renames_are_undone_and_strays_flagged(tmp_path):
    students = found(
        tmp_path,
        {
            "s01_11_90001_solver.py": "def solve(): 'old'",
            "s01_11_90003_solver-1.py": "def solve(): 'new'",
            "s01_11_90004_helper-2.py": "",
            "team_12_late_22_90005_part-1.py": "def first(): 1",
            "team_12_late_22_90006_part-2.py": "def second(): 2",
            "anon_Xy3k_90007_1_2_a.py": "",
            "s04_44_text.html": "",
            "by_mail.py": "",
        },
    )
    assert list(students) == ["11", "22", "44", "Xy3k", "by_mail"]
    assert students["11"].files == {"helper.py": b"", "solver.py": b"def solve(): 'new'"}
    assert (len(students["22"].files), students["22"].origin.late) == (2, True)
    assert "not like the rest" in students["by_mail"].flags[0]


@pytest.mark.parametrize(
    "names", [["s01_2026_12_hw", "s02_2026_12_hw"], ["hw1-s01", "hw1-s02"], ["submission_1", "x"]]
)
def test_ordinary_names_stay_as_ids(names, tmp_path):
    assert list(found(tmp_path, {f"class/{name}/a.py": "" for name in names})) == names


def test_the_latest_attempt_with_code_counts(tmp_path):
    times = {"Feb 28, 2026 1159 PM": "a.py", "Mar 2, 2026 905 PM": "b.py"}
    times |= {"Mar 2, 2026 1005 AM": "c.py", "Mar 3, 2026 1205 AM": "report.pdf"}
    files = {f"5-8 - s01 - Student One-Two - {time} - {x}": "" for time, x in times.items()}
    (student,) = found(tmp_path, files).values()
    assert (list(student.files), student.origin.username) == (["b.py"], "s01")
    assert "no code" in student.flags[0]


def test_blackboard_receipts_settle_usernames_and_file_names(tmp_path):
    old, new = (f"HW_1_s_01_attempt_2026-03-0{day}-10-00-00" for day in (1, 2))
    receipt = f"Name: Student One (s_01)\n\tOriginal filename: a b.py\n\tFilename: {new}_a20b.py\n"
    students = found(tmp_path, {f"{old}_x.py": "", f"{new}_a20b.py": "", f"{new}.txt": receipt})
    assert {name: list(x.files) for name, x in students.items()} == {"s_01": ["a b.py"]}


def test_each_member_of_a_gradescope_group_gets_the_work(tmp_path):
    metadata = (
        "---\nsubmission_1:\n  :submitters:\n  - :name: !binary |-\n      w4k=\n    :sid: 0123\n"
        "  - :sid:\n    :email: s02@example.edu\n  :results:\n    output: '['\n"
        "  :created_at: 2026-03-02 21:05:00.5 -08:00\n...\nsubmission_2:\n  :submitters: []\n"
    )
    files = {"submission_1/a.py": "1", "submission_2/a.py": "2"}
    students = found(tmp_path, files | {"submission_metadata.yml": metadata})
    assert {name: x.files["a.py"] for name, x in students.items()} == {
        "0123": b"1",
        "s02@example.edu": b"1",
        "submission_2": b"2",
    }
    origin = students["0123"].origin
    assert (origin.name, origin.submitted) == ("É", "2026-03-02T21:05:00-08:00")


def link():
    member = zipfile.ZipInfo("a.py")
    member.external_attr = 0o120777 << 16
    return member


def encrypted():
    data = bytearray(zipped({"a.py": "x"}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)} if depth > 1 else {"a.py": "x"})


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (lambda: {"s01/../../a.py": ""}, "leads out"),
        (lambda: {"s01.zip": zipped({"..\\a.py": ""})}, "leads out"),
        (lambda: {"s01.zip": zipped({"C:/a.py": ""})}, "leads out"),
        (lambda: {"s01.zip": zipped({link(): "b.py"})}, "symbolic link"),
        (lambda: {"s01.zip": encrypted()}, "encrypted"),
        (lambda: {"s01.zip": nested(1)[:40]}, "damaged"),
        (lambda: {"s01.zip": nested(4)}, "over 3 deep"),
        (lambda: {"s01/a.py": bytes(21 * 2**20)}, "20 MiB"),
        (lambda: {f"s01/{k}.py": "" for k in range(1001)}, "1000 files"),
    ],
)
def test_a_bad_archive_is_refused_for_that_student_alone(files, words, tmp_path):
    students = found(tmp_path, files() | {"s02.zip": nested(3)})
    assert words in students["s01"].error
    assert (students["s01"].files, students["s02"].files) == ({}, {"a.py": b"x"})


def test_kept_names_can_be_written_anywhere(tmp_path):
    names = ["a", "a/b.py", "X.py", "x.PY", "con.py", "q?.py.txt", "é" * 200 + ".py", "r.pdf"]
    students = found(tmp_path, {f"s01/{name}": "" for name in names} | {"s02/.git/x": ""})
    short = {name for name in students["s01"].files if name.isascii()}
    assert short == {"a", "a_2/b.py", "X.py", "x_2.py", "_con.py", "q_.py"}
    assert max(len(name.encode()) for name in students["s01"].files) <= 100
    assert students["s02"].files == {}


def test_a_link_in_a_students_folder_is_not_followed(tmp_path):
    (tmp_path / "class" / "s01").mkdir(parents=True)
    (tmp_path / "key.py").write_bytes(b"")
    try:
        (tmp_path / "class" / "s01" / "a.py").symlink_to(tmp_path / "key.py")
    except OSError:
        pytest.skip("this system does not allow links")
    (student,) = find_submissions(tmp_path / "class")
    assert (student.files, "symbolic link" in student.notes[0]) == ({}, True)


def test_one_students_files_given_as_a_class_are_flagged(tmp_path):
    students = found(tmp_path, {"solver.py": "import helper", "helper.py": ""})
    assert "imports helper.py" in students["solver"].flags[0]


def test_a_damaged_download_names_the_cure(tmp_path):
    path = download("canvas", tmp_path, CLASS)
    path.write_bytes(path.read_bytes()[:50])
    with pytest.raises(InputError, match="fetch it again"):
        find_submissions(path)
