import csv
import json
import re
import shutil
from urllib.parse import unquote

import pytest

from reference import InputError
from reports import check_output, read_results, write_reports

MINIMAL = """{"format": 1, "later": true, "submissions": [
  {"id": "s01", "score": 87.5, "max_score": 100, "tasks": [
    {"id": "simplex", "score": 87.5, "max_score": 100, "counterexample": null, "cases": [
      {"problem": "diet", "outcome": "passed", "score": 2.5, "max_score": 2.5, "message": ""},
      {"problem": "mix", "outcome": "new", "score": 0, "max_score": 2.5, "message": "Why."}]}]}]}
"""


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_results_round_trip_and_render_the_same(tmp_path, make_class):
    results = make_class("s01", "no_phase_one")
    assert write_reports(results, tmp_path) == tmp_path / "index.html"
    before = contents(tmp_path)
    assert {path.relative_to(tmp_path).as_posix() for path in before} == {
        *("results.json", "grades.csv", "index.html"),
        *("students/s01.html", "students/no_phase_one.html"),
        *("review/s01.html", "review/no_phase_one.html"),
    }
    assert read_results(tmp_path) == results
    write_reports(read_results(tmp_path), tmp_path)
    assert contents(tmp_path) == before


def test_any_ids_get_safe_distinct_linked_pages(tmp_path, make_class):
    ids = ["s01", "S01", "s01", "../up", "a/b", "a\\b", "..", "", "CON", "nul.txt", "com¹", "a."]
    ids += ["x" * 999, "x" * 998, "\udc80", "\udc81", "<b>", "é", "e\u0301", "a b", "a#?%", "\0"]
    index = write_reports(make_class(*ids), tmp_path).read_text(encoding="utf-8")
    names = [page.name for page in (tmp_path / "students").iterdir()]
    assert len({name.casefold() for name in names}) == len(ids)
    assert {page.name for page in (tmp_path / "review").iterdir()} == set(names)
    assert {"s01.html", "a b.html"} <= set(names)
    assert not [name for name in names if re.match(r"(?i)(con|nul|com¹)\.|\.|.*[<\\?]", name)]
    assert {unquote(link) for link in re.findall('href="review/(.*?)"', index)} == set(names)
    stored = json.loads((tmp_path / "results.json").read_bytes())
    assert stored["submissions"][14]["id"] == "\\udc80"
    check_output(tmp_path)


@pytest.mark.parametrize("folder", ["students", "review"])
def test_only_our_stale_pages_are_removed(tmp_path, make_class, folder):
    write_reports(make_class("s01", "s02"), tmp_path)
    (tmp_path / folder / "notes.txt").write_bytes(b"mine")
    write_reports(make_class("s02"), tmp_path)
    assert {page.name for page in (tmp_path / folder).iterdir()} == {"notes.txt", "s02.html"}


@pytest.mark.parametrize(
    "name",
    [
        *("results.json", "index.html", "grades.csv"),
        *("students/s01.html", "students/mine.html", "review/s01.html", "review/mine.html"),
    ],
)
@pytest.mark.parametrize("graded_before", [False, True])
def test_a_foreign_file_stops_everything(tmp_path, make_class, name, graded_before):
    if graded_before:
        write_reports(make_class("s01"), tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_bytes(b'{"score": 3}')
    before = contents(tmp_path)
    for attempt in (check_output, lambda out: write_reports(make_class("s01", "s02"), out)):
        with pytest.raises(InputError) as caught:
            attempt(tmp_path)
        assert caught.value.file == tmp_path / name
    assert contents(tmp_path) == before


def test_a_kept_copy_of_a_page_is_not_ours(tmp_path, make_class):
    write_reports(make_class("s01"), tmp_path)
    shutil.copy(tmp_path / "students/s01.html", tmp_path / "students/s01-appeal.html")
    with pytest.raises(InputError, match="appeal"):
        check_output(tmp_path)


def test_a_review_page_among_the_students_is_not_ours(tmp_path, make_class):
    write_reports(make_class("s01"), tmp_path)
    shutil.copy(tmp_path / "review/s01.html", tmp_path / "students/s01.html")
    with pytest.raises(InputError, match="did not write"):
        check_output(tmp_path)


def test_review_may_not_lead_into_students(tmp_path):
    (tmp_path / "students").mkdir()
    try:
        (tmp_path / "review").symlink_to(tmp_path / "students", target_is_directory=True)
    except OSError:
        pytest.skip("this account cannot make links")
    with pytest.raises(InputError, match="leads into students"):
        check_output(tmp_path)


@pytest.mark.parametrize("out", ["students", "students/below", "."])
def test_a_file_in_place_of_a_folder(tmp_path, out):
    (tmp_path / "students").touch()
    with pytest.raises(InputError, match="need a folder"):
        check_output(tmp_path / out)


def test_edited_grades_are_kept(tmp_path, make_class):
    write_reports(make_class("s01"), tmp_path)
    grades = tmp_path / "grades.csv"
    grades.write_bytes(grades.read_bytes().replace(b"22", b"23"))
    with pytest.raises(InputError, match="edited"):
        check_output(tmp_path)


def test_edited_results_and_a_deleted_index_render_again(tmp_path, make_class):
    write_reports(make_class("s01"), tmp_path).unlink()
    write_reports(read_results(tmp_path), tmp_path)
    stored = tmp_path / "results.json"
    stored.write_bytes(stored.read_bytes().replace(b'"score":22', b'"score":23'))
    write_reports(read_results(tmp_path), tmp_path)
    assert (
        tmp_path / "grades.csv"
    ).read_bytes() == b"id,score,max_score,simplex\r\ns01,23,40,23\r\n"


def test_no_cell_is_a_formula_and_excel_sees_utf8(tmp_path, make_class):
    results = make_class("=1+1", " @a", "\t-2", "a;+b", 'é,"x"')
    results.tasks[0].id = "=task"
    write_reports(results, tmp_path)
    text = (tmp_path / "grades.csv").read_text(encoding="utf-8")
    rows = list(csv.reader(text.splitlines()))
    assert rows[0] == ["\ufeffid", "score", "max_score", "'=task", "simplex"]
    assert [row[0] for row in rows[1:]] == ["'=1+1", "' @a", "' -2", "a;'+b", 'é,"x"']


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_minimal_file_renders_and_is_left_alone(tmp_path, encoding):
    (tmp_path / "results.json").write_text(MINIMAL, encoding=encoding)
    write_reports(read_results(tmp_path), tmp_path)
    page = (tmp_path / "students/s01.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("87.5 / 100", "diet", "Why."))
    assert (tmp_path / "results.json").read_text(encoding=encoding) == MINIMAL


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "no such file"),
        ("", "damaged"),
        ('{"format": 1,\n oops', "json:2: the file is damaged"),
        ("[]", "not lpgrade's"),
        ('{"format": 1}', "submissions"),
        ('{"format": 2, "submissions": 0}', "Upgrade"),
        ('{"a":' + "[" * 100_000, "damaged"),
    ],
    ids=range(7),
)
def test_unusable_results(tmp_path, text, message):
    if text is not None:
        (tmp_path / "results.json").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_results(tmp_path)


def test_a_damaged_problem_is_named(tmp_path, make_class):
    write_reports(make_class("s01"), tmp_path)
    stored = tmp_path / "results.json"
    stored.write_bytes(stored.read_bytes().replace(b'"sense"', b'"cents"'))
    with pytest.raises(InputError, match='problem "easy"'):
        read_results(tmp_path)


def test_a_damaged_counterexample_is_named(tmp_path):
    (tmp_path / "results.json").write_text(MINIMAL.replace("null", '{"c": 1}'), encoding="utf-8")
    with pytest.raises(InputError, match='counterexample of "s01"'):
        read_results(tmp_path)


def test_a_code_page_is_not_guessed(tmp_path):
    (tmp_path / "results.json").write_text(MINIMAL.replace("s01", "学生"), encoding="gbk")
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read_results(tmp_path)
