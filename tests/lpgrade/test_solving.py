import json

import pytest

from reference.lp import FORMS
from tests.support.classes import ROOT, lpgrade, write

BANK = ROOT / "problem_bank" / "bank"
DICTIONARIES = next(BANK.rglob("dictionaries.yaml"))


def answer(*arguments):
    return json.loads(lpgrade("solve", *arguments, "--json").stdout)


def test_the_lectures_pivots_give_the_lectures_dictionary():
    printed = lpgrade("solve", DICTIONARIES, "--steps", "--pivots", "x2,x1,x3").output
    assert "z = 5 - x4 - x5" in " ".join(printed.split())


def test_steps_leave_the_json_alone():
    assert answer(DICTIONARIES, "--steps", "--rule", "Bland")["value"] == 5


def test_a_cycle_is_reported_and_the_other_files_are_solved():
    result = lpgrade("solve", next(BANK.rglob("chvatal.yaml")), DICTIONARIES, "--rule", "dantzig")
    assert result.exit_code == 1
    assert "cycle" in result.stderr
    assert "dictionaries: optimal, value 5" in result.stdout


def test_the_integer_optimum_and_its_ratio():
    found = answer(next(BANK.rglob("triangle-independent-set.yaml")), "--integer")
    assert (found["value"], found["relaxation"]["value"], found["ratio"]) == (1, "3/2", "3/2")


@pytest.mark.parametrize("command", [["dual"], *(["convert", "--form", form] for form in FORMS)])
def test_dual_and_convert_print_files_with_the_same_optimum(tmp_path, command):
    text = (
        "maximize: 2 x + y + 7\nsubject_to: [x + y <= 4, x - y = 1]\nbounds: {x: [1, 2], y: free}"
    )
    printed = lpgrade(*command, write(tmp_path / "lp.yaml", text)).output
    sign = -1 if command[-1] in ("standard", "inequality") else 1
    assert answer(write(tmp_path / "new.yaml", printed))["value"] == sign * 12


def test_the_dual_of_an_lp_with_no_rows(tmp_path):
    printed = lpgrade("dual", next(BANK.rglob("no-rows.yaml"))).output
    assert answer(write(tmp_path / "dual.yaml", printed))["status"] == "infeasible"
