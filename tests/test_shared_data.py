"""The only tests that need outside data: the files of ../shared/data and their recorded answers."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from problem_bank import dump_problem, read_problem, select
from problem_bank.problem_files import FORMATS
from reference.certificate import find_flaw
from reference.errors import InputError
from reference.integer.branching import solve_integer
from reference.lp import LP
from reference.methods import solve
from tests.problem_bank.test_formats import highs_value, unnamed
from tests.reference.simplex.test_rules import cycle_lengths
from tests.support.classes import write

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


def test_the_dialect_files_give_their_known_answers():
    for path in (DATA / "formats").iterdir():
        wanted = EXPECTED[f"formats/{path.name}"]
        if wanted["status"] == "refuse":
            with pytest.raises(InputError, match="semi-continuous"):
                read_problem(path)
            continue
        answer, value = read_problem(path).answer, wanted.get("value")
        value = Fraction(value) if isinstance(value, str) else pytest.approx(value)
        assert (answer.status, answer.value) == (wanted["status"], value), path.name


@pytest.mark.parametrize("format", FORMATS)
def test_a_netlib_file_with_spaces_and_ranges_survives_writing(tmp_path, format):
    problem = read_problem(DATA / "netlib" / "forplan.mps")
    path = write(tmp_path / f"lp.{format.removeprefix('fixed-')}", dump_problem(problem, format))
    assert unnamed(read_problem(path).lp) == unnamed(problem.lp)
    if format != "yaml":
        assert highs_value(path) == pytest.approx(-664.2189612722)


@pytest.mark.parametrize("file", ["classics.json", "tricky.json"])
def test_the_bank_agrees_with_the_course_data(file):
    entries = json.loads((DATA / file).read_text(encoding="utf-8"))
    entries.pop("convention", None)
    for name, entry in entries.items():
        [problem] = select([name])
        data = entry.get("problem") or {"sense": "max", **{key: entry[key] for key in "cAb"}}
        assert problem.lp == LP(**data)
        assert problem.answer.status == entry.get("status", "infeasible")
        assert problem.answer.value == (entry.get("value") and Fraction(entry["value"]))


@pytest.mark.parametrize("slacks_first", [False, True])
def test_the_classics_cycle_under_the_rules_recorded_with_them(slacks_first):
    entries = json.loads((DATA / "classics.json").read_text(encoding="utf-8"))
    classics = {name: x for name, x in entries.items() if isinstance(x, dict) and "status" in x}
    assert len(classics) >= 8
    for name, classic in classics.items():
        [problem] = select([name])
        listed = classic["cycles_with_slacks_numbered_first" if slacks_first else "cycles_under"]
        assert cycle_lengths(problem, "simplex", slacks_first) == dict.fromkeys(listed, 6)
