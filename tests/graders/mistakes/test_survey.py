import re

import pytest

from graders import read_assignment
from graders.feedback.mistakes.known import MISTAKES
from graders.feedback.mistakes.survey import survey
from tests.support.classes import assignment_file, lpgrade, write

EASY = "[{bank: [workshop, dictionaries]}]"


def surveyed(folder, problems=EASY, **keys):
    return survey(read_assignment(assignment_file(folder, problems, **keys)).tasks[0])


def test_validate_warns_and_its_cure_works(tmp_path):
    result = lpgrade("validate", assignment_file(tmp_path, EASY))
    assert result.exit_code == 0
    assert "There is no phase 1. Caught by: " in result.output
    cure = re.search(r"- (bank: \[.*\])", result.output)[1]
    result = lpgrade("validate", assignment_file(tmp_path, f"{EASY[:-1]}, {{{cure}}}]"))
    assert (result.exit_code, "Warning" in result.output) == (0, False)


@pytest.mark.parametrize(
    ("keys", "applies", "does_not"),
    [
        ({"scope": "[b >= 0, has an optimum]"}, "skips-zero-ratios", "no-phase-one"),
        ({"returns": "[status, x]", "call": "lp(A, b, c)"}, "guesses-basis", "truncated-value"),
        ({"credit": "{certificate: 0}", "numbers": "fraction"}, "cycles", "farkas-negated"),
        ({"form": "general", "duals": "negated"}, "free-variables", "seidel-start"),
        ({"form": "standard", "adapter": "a.py"}, "dual-sign", "free-variables"),
        (
            {"form": "inequality", "sense": "max", "scope": "[at most 2 variables]"},
            "seidel-start",
            "cycles",
        ),
        ({"kind": "feasibility", "relation": '">="'}, "elimination-rows-by-value", "cycles"),
    ],
)
def test_the_task_decides_which_mistakes_apply(tmp_path, monkeypatch, keys, applies, does_not):
    write(tmp_path / "a.py", "def run(submission, lp):\n    return submission.solve(lp)")
    monkeypatch.setattr(
        "graders.feedback.mistakes.survey.MISTAKES",
        {name: MISTAKES[name] for name in (applies, does_not)},
    )
    found = surveyed(tmp_path, **keys)
    assert {*found.caught, *found.missed} == {applies}


def test_a_kind_without_faulty_solvers_gets_no_verdict(tmp_path):
    assert surveyed(tmp_path, kind="dual") is None
