"""Every file of ../shared/data, read in place, against the answers recorded with it."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from problem_bank import read_problem
from reference.certificate import find_flaw
from reference.errors import InputError
from reference.integer.branching import solve_integer
from reference.methods import solve

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
if not DATA.is_dir():
    pytest.skip("../shared/data is absent", allow_module_level=True)
EXPECTED = json.loads((DATA / "expected.json").read_text(encoding="utf-8"))


def recorded(value):
    """A string is exact, and a float is what some floating-point solver printed."""
    return Fraction(value) if isinstance(value, str) else pytest.approx(value, rel=1e-12)


def test_every_file_has_an_expected_answer():
    assert {path.relative_to(DATA).as_posix() for path in DATA.glob("*/*")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_status_value_and_certificate(name):
    expected = EXPECTED[name]
    if expected["status"] == "refuse":
        with pytest.raises(InputError, match=r"(?i)semi-continuous"):
            read_problem(DATA / name)
        return
    lp = read_problem(DATA / name).lp
    answer = solve(lp)
    assert answer.status == expected["status"]
    assert find_flaw(lp, answer) is None
    if answer.status == "optimal":
        assert answer.value == recorded(expected["value"])


@pytest.mark.parametrize("name", [name for name in EXPECTED if "integer" in EXPECTED[name]])
def test_integer_optimum(name):
    expected, best = EXPECTED[name]["integer"], solve_integer(read_problem(DATA / name).lp)
    assert (best.status, best.value) == (expected["status"], recorded(expected["objective"]))
