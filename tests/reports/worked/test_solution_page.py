import pytest

from problem_bank import Problem
from reference import LP, Answer
from reference.methods import METHODS
from reports.worked.solution import Solution, solution_page
from tests.support.classes import ROOT, lpgrade, write

BANK = ROOT / "problem_bank" / "bank"
WORKSHOP = next(BANK.rglob("workshop.yaml"))


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_a_page(method):
    page = lpgrade("solve", "--html", WORKSHOP, "--method", method).stdout
    assert page.startswith("<!doctype html>")
    assert all(x in page for x in ("<svg", "<h3>Steps", "✓ holds"))
    assert "✗ fails" not in page
    assert ("<ellipse" in page) == (method == "ellipsoid")


def test_the_check_can_fail():
    lp = LP(sense="max", c=[1], A=[[1]], b=[1])
    wrong = Solution(Problem("p", lp), lp, result=Answer("optimal", x=[1], y=[0], value=1))
    assert "✗ fails" in solution_page([wrong]).decode()


def test_an_integer_optimum_and_a_cycle_have_pages():
    assert "integer optimum" in lpgrade("solve", WORKSHOP, "--integer", "--html").stdout
    cycle = lpgrade("solve", next(BANK.rglob("chvatal.yaml")), "--rule", "dantzig", "--html")
    assert cycle.exit_code == 1
    assert "cycle" in cycle.stdout


@pytest.mark.parametrize("words", [["--html", "{}"], ["--html={}"], ["--html", "--out", "{}"]])
def test_a_page_is_replaced_only_if_it_is_ours_and_unedited(tmp_path, words):
    page = tmp_path / "x.html"
    arguments = ["solve", *(word.format(page) for word in words), WORKSHOP]
    assert lpgrade(*arguments).exit_code == lpgrade(*arguments, "--rule", "bland").exit_code == 0
    text = page.read_text("utf-8")
    assert "rule bland" in text
    write(page, text.replace("Steps", "My steps"))
    assert lpgrade(*arguments).exit_code == 2
    assert "My steps" in page.read_text("utf-8")
