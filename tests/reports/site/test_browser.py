"""The pages in headless Chromium, opened from disk on a screen as narrow as a phone's."""

import shutil

import pytest

from graders.adjusting import Names, adjust, read_overrides
from graders.results import CaseResult, Change, Overrides, StudentChange
from reports import write_reports

MARKUP = "\"'></script></title></pre><!--<script><img src=x id=injected>{{ 7 }}&amp;"


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking"]
        )


@pytest.fixture
def page(browser):
    """Fails its test on any console error, network request or sideways scroll."""
    page = browser.new_page(viewport={"width": 390, "height": 800}, offline=True)
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
    yield page
    assert_fits(page)
    page.close()
    assert faults == []


def assert_fits(page):
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def names(page):
    return page.locator("#grid tbody th a").all_text_contents()


@pytest.fixture
def index(tmp_path, make_class, explain):
    results = make_class("s10", "s9", "é1")
    first, second, third = results.submissions
    first.score, second.score, second.flags = 9, 40, ["Two files define solve."]
    second.tasks[0].cases[1] = CaseResult("hard", "passed", 10, 10, "")
    first.sources = {"s10.py": 'def solve():\n    """Two\n    lines."""\n    return 1  # "if"\n'}
    first.tasks[0].cases[1].traceback = "s10.py, line 4, in solve\nIndexError"
    explain(third.tasks[0], "negated")
    return write_reports(results, tmp_path).as_uri()


def test_sort_search_and_filter(page, index):
    page.goto(index)
    for heading, order in [
        ("Student", ["é1", "s9", "s10"]),
        ("Score", ["s10", "é1", "s9"]),
        ("Score", ["s9", "é1", "s10"]),
        ("2. hard", ["s10", "é1", "s9"]),
    ]:
        page.locator("#grid button", has_text=heading).press("Enter")
        assert names(page) == order
    for search, found in [("E1", ["é1"]), ("nobody", []), ("", ["s10", "é1", "s9"])]:
        page.fill("#search", search)
        assert names(page) == found
    page.select_option("#show", "flagged")
    assert names(page) == ["s9"]
    page.click("#mistakes button")
    assert names(page) == ["é1"]
    page.select_option("#topic", "tag:SECRET")
    assert page.locator("td.cell").all_text_contents() == ["✓", "◐"]


def test_a_cell_opens_its_case(page, index):
    page.goto(index)
    page.fill("#search", "s10")
    page.focus("#grid tbody a")
    for key in ["ArrowRight"] * 4 + ["Enter"]:
        page.keyboard.press(key)
    page.wait_for_url("**/review/s10.html#task-1-case-4")
    assert "traceback SECRET" in page.inner_text(":target")
    assert page.locator(".source .keyword").all_text_contents() == ["def", "return"]
    assert page.text_content(".raised") == '    return 1  # "if"\n'
    assert_fits(page)
    page.go_back()
    assert names(page) == ["s10"]
    page.click("td.cell a")
    page.wait_for_url("**#task-1-case-1")
    assert "easy" in page.inner_text(":target")
    page.click("text=What the student sees")
    page.wait_for_url("**/students/s10.html")
    assert "SECRET" not in page.content()


def test_a_large_class_is_paged_but_printed_whole(page, tmp_path, make_class):
    ids = [f"s{number:03}" for number in range(101)]
    page.goto(write_reports(make_class(*ids), tmp_path).as_uri())
    assert names(page) == ids[:100]
    page.click("#forward")
    assert names(page) == ids[100:]
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert names(page) == ids


def test_names_and_scores_need_no_script(browser, index):
    page = browser.new_page(java_script_enabled=False)
    page.goto(index)
    assert page.inner_text("#grid tbody tr").split()[:5] == ["s10", "public", "9", "/", "40"]
    page.close()


def test_markup_stays_text(page, tmp_path, make_class, explain):
    text = MARKUP + "w" * 100
    results = make_class(text, text=text)
    student, record = results.submissions[0], results.tasks[0]
    student.flags, student.sources = [text], {text: text}
    record.id = student.tasks[0].id = text
    record.problems[1].tags = [text]
    record.problems[0].id = student.tasks[0].cases[0].problem = text
    student.tasks[0].cases[0].outcome = MARKUP[:20]
    explain(student.tasks[0], text)
    write_reports(results, tmp_path)
    for path in [tmp_path / "index.html", *sorted(tmp_path.glob("*/*.html"))]:
        page.goto(path.as_uri())
        assert page.locator("#injected, img").count() == 0
        assert text in page.title()
        assert_fits(page)
        if path.name == "index.html":
            assert names(page) == [text]
            assert page.text_content("th.cell") == f"1. {text}"
            continue
        for field in ("message", "output", "traceback", "advice", "paste"):
            assert f"{field} {text}" in page.inner_text("main")
        if path.parent.name == "review":
            assert page.text_content(".source") == text


def enter(page, text, *path):
    page.evaluate("document.querySelectorAll('.drop').forEach(each => each.open = true)")
    page.fill("[name='[" + ",".join(f'"{key}"' for key in path) + "]']", text)


def save(page, path, results):
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(path)
    return read_overrides(path, Names.of_results(results))


def test_entries_from_several_pages_are_saved_in_one_file(page, tmp_path, make_class):
    kept = StudentChange(7.5, "null", MARKUP + "\n# é\u2028: ~", "1.5 Days")
    results = adjust(make_class("007", "s02", "s03"), Overrides(students={"s03": kept}))
    out, file = tmp_path / "out", tmp_path / "overrides.yaml"
    page.goto(write_reports(results, out).as_uri())
    page.click("#grid a[href='review/007.html']")
    assert page.is_hidden("#unshared")
    enter(page, "30.50", "students", "007", "score")
    page.click("#save")
    assert "007 needs a reason" in page.inner_text("#waiting")
    enter(page, "Appeal: upheld", "students", "007", "reason")
    page.click("a[rel=next]")
    enter(page, "2 days", "students", "s02", "extension")
    enter(page, "Neat", "students", "s02", "tasks", "simplex", "comment")
    enter(page, "Unfair", "dropped", "simplex", "hard")
    students = {
        "007": StudentChange(30.5, "Appeal: upheld"),
        "s02": StudentChange(extension="2 days", tasks={"simplex": Change(comment="Neat")}),
        "s03": kept,
    }
    page.click("a[rel=next]")
    overrides = save(page, file, results)
    assert overrides == Overrides(1, students, {"simplex": {"hard": "Unfair"}})

    write_reports(adjust(results, overrides), out)
    page.reload()
    assert page.inner_text("#waiting") == ""
    enter(page, "", "dropped", "simplex", "hard")
    assert save(page, file, results) == Overrides(1, students)
