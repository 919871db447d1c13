"""The manual's examples run."""

import re

import pytest

from tests.support.classes import RIGHT, ROOT, lpgrade, write
from tests.support.downloads import layout, zipped

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "python")], ids=lambda x: x.name)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "example"}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_walkthrough(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wrong = (ROOT / "examples" / "submissions" / "negated_dual.py").read_text("utf-8")
    (tmp_path / "submissions.zip").write_bytes(
        zipped(layout("canvas", {"s01": RIGHT, "s02": wrong}))
    )
    sheet = "Student,ID,SIS Login ID,Section,The simplex method (7)\n    Points Possible,,,,10\n"
    write(tmp_path / "gradebook.csv", sheet + "s01,4801,s01,A,\ns02,4802,s02,A,\ns03,4803,s03,A,\n")
    page, printed = (ROOT / "docs" / "walkthrough.md").read_text("utf-8"), ""
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S):
        if language == "yaml":
            write(tmp_path / "hw" / "overrides.yaml", block)
        for line in block.splitlines() if language == "sh" else []:
            result = lpgrade(*line.split()[1:])
            assert result.exit_code == 0, result.output
            printed += result.output
    assert "0 run, 2 reused" in printed
    rows = (tmp_path / "upload.csv").read_text("utf-8").splitlines()
    marks = {row.split(",")[1]: row.split(",")[-1] for row in rows}
    assert (float(marks["4801"]), float(marks["4802"]), marks["4803"]) == (10, 8, "")
