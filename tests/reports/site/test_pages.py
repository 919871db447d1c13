import re
from html import unescape

import pytest

from graders.results import CaseResult, TaskResult
from reference import LP
from reports import write_reports
from reports.marks import points
from reports.typeset import typeset


@pytest.fixture
def render(tmp_path):
    def pages(results):
        index = write_reports(results, tmp_path)
        student = next((tmp_path / "students").iterdir())
        return index.read_text(encoding="utf-8"), student.read_text(encoding="utf-8")

    return pages


def lines(lp):
    html = re.sub("<tr>|<p[ >]", lambda match: "\n" + match[0], str(typeset(lp)))
    return unescape(re.sub(r"<.*?>|[^\S\n]", "", html)).split()


def test_a_failed_case_is_explained(render, make_class):
    _, page = render(make_class("s01"))
    for field in ("message", "answer", "right", "subject", "needs", "found", "output", "traceback"):
        assert f"{field} public" in page
    assert "22 / 40" in page
    assert page.count("<h4>The problem") == 1
    assert '<details class="group"><summary>Passed cases (2)' in page
    assert not re.search(r"href=|src=|url\(|@import|<script", page)
    assert "default-src 'none'" in page


@pytest.mark.parametrize("described", [True, False])
def test_a_hidden_or_unknown_case_shows_only_its_mark(render, make_class, described):
    results = make_class("s01")
    if not described:
        del results.tasks[0].problems[2:]
    _, page = render(results)
    assert "SECRET" not in page
    assert "987654" not in page
    assert re.search(r"4\. Hidden case.*partly right.*1 / 10", page)


def test_the_review_page_has_what_the_student_may_not_see(tmp_path, render, make_class):
    results = make_class("s01", "s02")
    results.submissions[0].flags = ["SECRET flag"]
    results.submissions[0].sources = {"s01.py": "SECRET source"}
    render(results)
    review = (tmp_path / "review/s01.html").read_text(encoding="utf-8")
    for text in ("SECRET flag", "SECRET source", "traceback SECRET", "output SECRET", "987654"):
        assert text in review
    page = (tmp_path / "students/s01.html").read_text(encoding="utf-8")
    assert "SECRET" not in page
    assert "s02" not in page


def test_a_hidden_problem_of_ones_own_stays_hidden(render, make_class):
    results = make_class("s01")
    results.submissions[0].tasks[0].problems = results.tasks.pop().problems
    _, page = render(results)
    assert "SECRET" not in page
    assert "message public" in page


def first_box(page):
    return re.search(r'(?s)<section class="first">(.*?)</section>', page)[1]


def test_what_to_fix_first(render, make_class, explain):
    results = make_class("s01")
    assert "2. public (hard)" in first_box(render(results)[1])
    task = results.submissions[0].tasks[0]
    explain(task, "tiny")
    box = first_box(render(results)[1])
    fields = ("title", "evidence", "advice", "message", "right", "answer", "paste")
    places = [box.index(f"{field} tiny") for field in fields[:5]]
    assert places == sorted(places)
    assert all(f"{field} tiny" in box for field in fields)
    assert "<svg" in box
    assert "step by step" in box
    results.submissions[0].tasks.append(TaskResult("dual", 0, 1, None, [], "line 3: bad"))
    page = render(results)[1]
    assert "line 3: bad" in first_box(page)
    assert "paste tiny" in page


def test_a_bare_counterexample_is_shown(render, make_class):
    results = make_class("s01")
    lp = {"id": "tiny", "sense": "max", "c": [4321], "A": [[1]], "b": [1]}
    results.submissions[0].tasks[0].counterexample = lp
    assert "4321" in first_box(render(results)[1])


def test_repeated_failures_are_folded(render, make_class):
    results = make_class("s01")
    cases = results.submissions[0].tasks[0].cases
    cases += [cases[1]] * 5
    _, page = render(results)
    assert '<details class="alike"><summary>4 more like this' in page
    assert page.count("message public") == 6


def test_a_load_error_is_said_once(render, make_class):
    results = make_class("s01")
    task = results.submissions[0].tasks[0]
    task.error = "line 3: invalid syntax"
    task.cases = [CaseResult(case.problem, "not-run", 0, 10, task.error) for case in task.cases]
    for page in render(results):
        assert page.count(task.error) == 1
        assert "4 not run" in page


def test_class_summary(render, make_class):
    results = make_class("s01", "s02", "s03")
    results.submissions[2].score = 40
    index, _ = render(results)
    summary = dict(re.findall("<dt>(.*?)</dt><dd>(.*?)</dd>", index))
    assert (summary["Mean"], summary["Median"], summary["Full marks"]) == ("28", "22", "1")


def test_an_empty_class(tmp_path, make_class):
    assert "no submissions" in write_reports(make_class(), tmp_path).read_text(encoding="utf-8")


def test_a_loss_never_rounds_to_full_marks():
    assert [points(score, 100) for score in (100, 99.999, 1 / 3)] == ["100", "99.999", "0.33"]


def test_typesetting_is_exact():
    lp = LP(
        sense="min",
        c=[0, "-3/2"],
        A=[[-1, "1/3001"], [0, 0], ["1e-9", 12345678901]],
        relations=["<=", "=", ">="],
        b=[-1, 0, "0.001"],
        bounds=[[None, None], [-1, 4]],
        offset=-2,
    )
    assert lines(lp) == [
        "min−3/2x2−2",
        "s.t.−x1+1/3001x2≤−1row1",
        "0=0row2",
        "1·10−9x1+12345678901x2≥0.001row3",
        "x1free;−1≤x2≤4",
    ]


def test_a_large_lp_is_cut_and_says_so():
    html = typeset(LP(sense="max", c=[1] * 90, A=[[2] * 90] * 50, b=[1] * 50))
    assert "20 of 50 rows and 12 of 90 variables" in html
    assert len(html) < 15_000
