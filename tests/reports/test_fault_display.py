"""How diagnoses, suspect lines and fixes are shown, and to whom."""

import json
import re
import zipfile
from html import unescape

import pytest
from msgspec.structs import replace

from graders.adjusting import adjust
from graders.adjusting.late import lateness
from graders.results import (
    CaseResult,
    Change,
    Diagnosis,
    Example,
    Fix,
    Origin,
    Overrides,
    ProblemRecord,
    PublicCase,
    StudentChange,
    Suspect,
    TaskCheck,
)
from lpgrade.bundles.gradescope.results import ResultsWriter
from reference import InputError
from reports import read_results, write_reports
from reports.checking import describe_check
from reports.fixes import FixView, fixes_of
from reports.gradebooks.exporting import export
from reports.summary import class_notes
from reports.suspects import describe_suspects, source_lines

LINES = ["    for i in rows:", "        if ratio < best:  # <b>", "            best = ratio"]
SUSPECTS = [
    Suspect("hw.py", 20, 22, [21], "hw.py, lines 20 to 22", 0, LINES, "Why first.", ["i = 0"]),
    Suspect("hw.py", 31, 31, [], "code cell 3 of hw.ipynb, line 2", 29, ["other()"], "Why second."),
]
FIX = Fix("hw.py", 21, "hw.py, line 21", "    if ratio < best:", "    if ratio < MENDED:", 40, 1500)


def example(cost):
    problem = ProblemRecord("small", {"sense": "max", "c": [cost], "A": [[1]], "b": [1]}, {})
    return Example(problem, CaseResult("small", "wrong", 0, 1, f"fails on {cost}"), "paste")


def diagnosis(name, cost=None):
    return Diagnosis(name, f"title {name}", "evidence.", "advice.", cost and example(cost))


@pytest.fixture
def results(make_class):
    found = make_class("s01")
    task = found.submissions[0].tasks[0]
    task.example, task.diagnoses = example(1111), [diagnosis("one", 1111), diagnosis("two", 2222)]
    task.suspects, task.fix = SUSPECTS, FIX
    found.submissions[0].sources = {"hw.py": "pass\n" * 40}
    return found


def page(results, out, name="students/s01.html"):
    write_reports(results, out)
    return (out / name).read_text("utf-8")


def on_gradescope(results):
    writer = ResultsWriter(results, None, lateness(None, Origin(), ""))
    return json.dumps(writer.results(results.submissions[0]))


def as_check(results):
    task = results.submissions[0].tasks[0]
    cases = [PublicCase(task.id, results.tasks[0].problems[1], task.cases[1])]
    found = {name: getattr(task, name) for name in ("example", "diagnoses", "suspects")}
    return TaskCheck(task.id, 40, cases, **found)


def assert_in_order(text, *parts):
    places = [text.index(part) for part in parts]
    assert places == sorted(places)


def test_each_diagnosis_stands_over_its_own_problem(results, tmp_path):
    checks = [as_check(results)]
    texts = page(results, tmp_path), on_gradescope(results), describe_check(checks, in_full=True)
    for text in texts:
        order = "title one", "fails on 1111", "Lines to look at", "title two", "fails on 2222"
        assert_in_order(text, *order)
        assert text.count("fails on 1111") == 1
    order = "title one", "1111", "> 21 |", "paste", "title two", "max 2222 x1; x1 <= 1", "FAILED"
    assert_in_order(describe_check(checks), *order)


def test_only_in_earlier_results_does_a_diagnosis_share_the_tasks_example(results, tmp_path):
    task = results.submissions[0].tasks[0]
    task.diagnoses = [diagnosis("one"), diagnosis("two")]
    assert_in_order(page(results, tmp_path), "title one", "title two", "fails on 1111")
    task.diagnoses = [diagnosis("one", 1111), diagnosis("two")]
    assert_in_order(page(results, tmp_path), "title one", "fails on 1111", "title two")


def test_the_hidden_example_of_a_diagnosis_is_not_shown(results, tmp_path):
    results.submissions[0].tasks[0].diagnoses[1].example.problem.hidden = True
    assert "2222" not in page(results, tmp_path) + on_gradescope(results)


def test_the_damaged_example_of_a_diagnosis_is_named(results, tmp_path):
    write_reports(results, tmp_path)
    stored = tmp_path / "results.json"
    stored.write_bytes(stored.read_bytes().replace(b"[2222]", b"[1,2]"))
    with pytest.raises(InputError, match='the example of "two" of "s01"'):
        read_results(tmp_path)


def test_suspects_are_numbered_marked_and_escaped(results, tmp_path):
    text = page(results, tmp_path)
    assert '"likeliest"><b>▸21</b><code>    if ratio &lt; best:  # &lt;b&gt;</code>' in text
    assert_in_order(text, "Why first.", "i = 0", "<summary>Other lines: code cell 3", "Why second.")
    assert "<script" not in text
    assert source_lines(SUSPECTS[1]) == [(2, "other()", False)]
    assert describe_suspects(SUSPECTS).splitlines() == [
        "Lines to look at, in hw.py, lines 20 to 22:",
        "    20 | for i in rows:",
        "  > 21 |     if ratio < best:  # <b>",
        "    22 |         best = ratio",
        "  Why first.",
        "  i = 0",
        "  Other lines: code cell 3 of hw.ipynb, line 2.",
    ]


def test_without_line_hints_only_the_instructor_sees_suspects(results, tmp_path):
    results.tasks[0].line_hints = False
    for text in page(results, tmp_path), on_gradescope(results):
        assert "title one" in text
        assert not re.search("Lines to look at|ratio (<|&lt;) best|Why |i = 0", text)
    review = page(results, tmp_path, "review/s01.html")
    assert "Why first." in review and "line_hints: false" in review
    assert 'data-suspected="20 21 22 31" data-likeliest="21"' in review
    assert read_results(tmp_path).submissions[0].tasks[0].suspects == SUSPECTS


def test_only_the_instructor_sees_a_fix(results, tmp_path):
    review = page(results, tmp_path, "review/s01.html")
    assert "would earn 40 / 40, not 22" in review and "<ins>MENDED</ins>" in review
    assert "1,500 further problems. No mark was changed" in review
    assert "if ratio &lt; <ins>MENDED</ins>:" in page(results, tmp_path, "index.html")
    assert class_notes(results) == ["One edit would raise the mark (1): s01"]
    export(tmp_path, None)
    with zipfile.ZipFile(tmp_path / "feedback.zip") as archive:
        [returned] = (archive.read(name).decode() for name in archive.namelist())
    for text in page(results, tmp_path), returned, on_gradescope(results):
        assert "title one" in text and "MENDED" not in text and "one edit" not in text.lower()


def test_a_fix_is_compared_with_what_the_code_earned(results):
    change = StudentChange(tasks={"simplex": Change(score=40, reason="one slip")})
    [fix] = fixes_of(adjust(results, Overrides(students={"s01": change})).submissions[0])
    assert (fix.earned, fix.score) == (22, 40)
    results.submissions[0].tasks[0].fix = replace(FIX, score=22)
    assert fixes_of(results.submissions[0]) == class_notes(results) == []


def test_an_edit_that_helps_two_tasks_is_shown_once(results):
    student = results.submissions[0]
    student.tasks.append(replace(student.tasks[0], id="dual"))
    [fix] = fixes_of(student)
    assert str(fix).startswith("With one edit, simplex, dual would earn 80 of 80 points, not 44.")


@pytest.mark.parametrize(
    ("old", "new", "parts"),
    [
        ("  if a < b:", "  if a <= b:", ("if a ", "<", "<=", " b:")),
        ("e = 1e-3\n", "e = 1e-9\n", ("e = ", "1e-3", "1e-9", "")),
        ("if a", "if a:", ("if a", "", ":", "")),
        ("   x = 1", "    x = 1", ("", "", " ", "x = 1")),
        ("f(g(x)", "f(g(x))", ("f(g(x)", "", ")", "")),
        ("  f(a,\n    b)", "  f(a,\n    -b)", ("f(a,\n  ", "", "-", "b)")),
    ],
)
def test_the_changed_tokens_of_an_edit(old, new, parts):
    assert FixView(replace(FIX, old=old, new=new)).difference == parts


def test_the_class_page_lists_the_largest_gains_and_stays_small(make_class, tmp_path):
    results = make_class(*(f"s{k:02}" for k in range(60)))
    for k, student in enumerate(results.submissions):
        student.tasks[0].fix = replace(FIX, score=23 + k / 4, new="x = " + "1 + " * 5000)
    index = page(results, tmp_path, "index.html")
    part = re.search(r'(?s)<section id="fixes">.*?</section>', index)[0]
    assert re.findall(r">(s\d\d)<", part) == [f"s{k}" for k in range(59, 19, -1)]
    assert "22 → 37.75 / 40" in unescape(part) and len(part) < 22_000
    assert len(re.findall(r'data-in="lost[^"]* fix', index)) == 60


def test_a_check_with_many_failures_fits_a_screen():
    checks = []
    for name in "abcd":
        results = [CaseResult(f"p{k}", "wrong", 0, 1, "long " * 99) for k in range(30)]
        results[0].outcome, results[1].output = "timeout", "printed\n" * 99
        cases = [PublicCase(name, example(1).problem, each) for each in results[::-1]]
        checks.append(TaskCheck(name, 30, cases))
    lines = describe_check(checks).splitlines()
    assert lines[0].startswith("Fix this first, in a. The smallest failed case")
    assert len(lines) < 24
    assert "... and 30 more. Add --all to see every failed case in full." in lines
    assert describe_check(checks, in_full=True).count("FAILED") == 120
