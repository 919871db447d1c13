import shutil

import pytest

from graders.adjusting import Names, adjust, read_overrides
from graders.results import LatePolicy, Origin
from reference import InputError
from reports import read_results, write_reports
from reports.summary import class_notes
from tests.support.classes import assignment_file, lpgrade, scores, wrapping, write

PROBLEMS = "[{bank: [dictionaries, negative-budget]}, {bank: [open-strip], hidden: true}]"
FAILS_UNBOUNDED = wrapping("if right(c, A, b)['status'] == 'unbounded': raise ValueError")
CHANGE = "students:\n  s02: {score: 80, reason: Appeal upheld, comment: Come and see me}\n"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    write(folder / "class/s01.py", wrapping("pass"))
    write(folder / "class/s02.py", FAILS_UNBOUNDED)
    assignment_file(folder, PROBLEMS, points=90)
    grade(folder)
    return folder


@pytest.fixture
def course(graded, tmp_path):
    return shutil.copytree(graded, tmp_path / "course")


def grade(course, *more):
    files = course / "hw.yaml", course / "class"
    return lpgrade("grade", *files, "--out", course / "out", "--no-feedback", "-j1", *more)


def page(course, name):
    return (course / "out" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("place", ["overrides.yaml", "out/overrides.yaml"])
def test_an_override_is_applied_survives_and_is_undone(course, place):
    before = page(course, "results.json")
    file = write(course / place, CHANGE)
    assert "s02: 60 / 90 -> 80 / 90" in lpgrade("report", course / "out").output
    assert "No mark moved" in grade(course, "--fresh").output
    assert scores(course / "out") == {"s01": 90, "s02": 80}
    assert all(x in page(course, "students/s02.html") for x in ("Appeal upheld", "Come and see"))
    assert "Appeal upheld" in page(course, "index.html")
    assert "Appeal" not in page(course, "students/s01.html")
    assert page(course, "grades.csv").splitlines()[2] == "s02,80,90,60,60"
    assert file.read_text(encoding="utf-8") == CHANGE
    file.unlink()
    lpgrade("report", course / "out")
    assert page(course, "results.json") == before


def test_two_files_need_a_choice_which_is_remembered(course):
    write(course / "overrides.yaml", "# Nothing yet.")
    file = write(course / "out/overrides.yaml", CHANGE)
    refused = grade(course)
    assert (refused.exit_code, "there is also" in refused.output) == (2, True)
    grade(course, "--overrides", file)
    grade(course)
    assert scores(course / "out")["s02"] == 80


def test_reports_moved_away_keep_their_overrides(course, tmp_path):
    write(course / "overrides.yaml", CHANGE)
    grade(course)
    away = shutil.move(course / "out", tmp_path / "away")
    assert "are kept" in lpgrade("report", away).output
    assert scores(away)["s02"] == 80


@pytest.mark.parametrize(("problem", "score"), [("open-strip", 90), ("dictionaries", 45)])
def test_a_dropped_problem_rescales_the_rest(course, problem, score):
    write(course / "overrides.yaml", f"dropped: {{t: {{{problem}: {problem} is unfair}}}}")
    lpgrade("report", course / "out")
    assert scores(course / "out") == {"s01": 90, "s02": score}
    shown = page(course, "students/s02.html")
    assert "was dropped" in shown
    assert "open-strip" not in shown
    assert ("is unfair" in shown) == (problem == "dictionaries")


def test_lateness_comes_after_a_tasks_score_and_before_the_whole(course):
    results = read_results(course / "out")
    results.late = LatePolicy("2027-03-01", penalty="10%")
    results.submissions[0].origin = Origin("canvas", "=Name", late=True)
    late = adjust(results)
    assert [x.score for x in late.submissions] == [81, 60]
    assert "not how late" in late.submissions[0].flags[0]
    assert "known for s02" in late.warnings[0]
    assert adjust(late) == late
    write_reports(late, course / "out")
    assert page(course, "grades.csv").splitlines()[1] == "s01,81,90,90,'=Name,90"
    assert all("=Name" in page(course, name) for name in ("index.html", "review/s01.html"))
    text = """
        students:
          s01: {submitted: 2027-03-04 09:00, extension: 1 day, tasks: {t: {score: 50, reason: r}}}
          s02: {submitted: 2027-03-04 09:00, score: 70, reason: r}
    """
    final = adjust(late, read_overrides(write(course / "o.yaml", text), Names.of_results(late)))
    assert [x.score for x in final.submissions] == [40, 70]
    assert (final.submissions[0].flags, final.warnings) == ([], [])


def test_those_who_handed_in_nothing_are_listed(course):
    results = read_results(course / "out")
    results.submissions[1].origin = Origin(name="Student Two", missing=True)
    assert class_notes(results) == ["Handed in nothing (1): s02 (Student Two)"]
    write_reports(results, course / "out")
    assert "Handed in nothing" in page(course, "index.html")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("students:\n  so2: {comment: c}", 'unknown student "so2". Did you mean "s02"'),
        ("students:\n  s02: {tasks: {tt: {comment: c}}}", 'unknown task "tt". Did you mean "t"'),
        ("dropped:\n  t: {open-stripe: r}", 'Did you mean "open-strip"'),
        ("dropped:\n  t: {open-strip: r, dictionaries: r, negative-budget: r}", "every problem"),
        ("students:\n  s02: {score: 5}", 'needs a "reason"'),
        ("students:\n  s02: {score: 900, reason: r}", "from 0 to 90"),
        ("students:\n  s02: {extension: 2}", "not a length of time"),
    ],
)
def test_a_bad_entry_is_placed(graded, tmp_path, text, message):
    names = Names.of_results(read_results(graded / "out"))
    with pytest.raises(InputError, match=f"o.yaml:2: .*{message}"):
        read_overrides(write(tmp_path / "o.yaml", text), names)


def test_a_canvas_download_with_a_roster_and_a_policy(tmp_path):
    write(tmp_path / "class/onestudent_101_9001_hw.py", wrapping("pass"))
    write(tmp_path / "class/twostudent_LATE_102_9002_hw.py", wrapping("pass"))
    rows = 'Student,ID\n"One, Student",101\n"Two, Student",102\n"Three, Student",103\n'
    homework = assignment_file(tmp_path, PROBLEMS)
    write(homework, homework.read_text("utf-8") + "late: {due: 2027-03-01, penalty: 10%}\n")
    said = grade(tmp_path, "--roster", write(tmp_path / "roster.csv", rows)).output
    assert sorted(scores(tmp_path / "out").values()) == [0, 90, 100]
    assert all(f"{x} (1)" in said for x in ("Handed in nothing", "Late", "Lateness in doubt"))
    assert "2 run, 0 reused" in said
