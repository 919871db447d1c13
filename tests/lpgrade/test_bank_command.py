import pytest

from problem_bank import select
from tests.support.classes import lpgrade, write

MPS = """\
    NAME plant
    ROWS
     N cost
     G need
    COLUMNS
     x cost 2 need 1
    RHS
     rhs need 3
    ENDATA
"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "mine" / "sub" / "plant.MPS", MPS)
    write(tmp_path / "mine" / "open.yaml", "title: No limit\nmaximize: x\ntags: [week 1]")
    return tmp_path / "mine"


def listed(*arguments):
    result = lpgrade("bank", "list", *arguments)
    assert result.exit_code == 0, result.output
    return [line.split()[0] for line in result.output.split("\n\n")[0].splitlines()]


def test_our_bank_is_listed_by_any_word_and_every_tag():
    assert listed("lecture", "kuhn") == [problem.id for problem in select(["lecture", "kuhn"])]
    assert listed("--tag", "lecture", "--tag", "Unbounded") == ["four-rows-max"]
    assert 'mean "degenerate"' in lpgrade("bank", "list", "degenrate").output


@pytest.mark.parametrize("folder", [["mine/"], ["mine"], ["--dir", "mine"]])
def test_a_folder_is_listed_shown_and_checked(mine, folder):
    assert listed(*folder) == ["open", "plant"]
    assert listed("week-1", *folder) == ["open"]
    assert listed(*folder, "--tag", "needs phase 1") == ["plant"]
    shown = lpgrade("bank", "show", "plant", *folder).output
    assert "min 2 x" in shown and "value   6" in shown and "needs-phase-1" in shown
    assert lpgrade("bank", "check", *folder).output == "Checked 2 files: 0 faults.\n"


def test_check_lists_every_fault_with_its_place(mine):
    write(mine / "a.yaml", "title: a\nmaximize: x * x")
    write(mine / "b.yaml", "maximize: x\nTags:\n  - unbounded\n  - Several Optima\n  - feasible")
    write(mine / "c.yaml", "id: open\nmaximize: x")
    result = lpgrade("bank", "check", "mine")
    assert result.exit_code == 1
    for place in ("a.yaml:2:", 'b.yaml:4: the tag "Several Optima"', "b.yaml:5:", "also in"):
        assert place in result.output
    assert "5 files: 4 faults" in result.output
    listing = lpgrade("bank", "list", "mine", "feasible")
    assert listing.exit_code == 2 and "plant" in listing.output and "1 of 3" in listing.output
    assert lpgrade("bank", "show", "plant", "mine").exit_code == 0


@pytest.mark.parametrize(
    "words", ["check nowhere", "list nowhere/", "show deit", "check mine --dir mine"]
)
def test_unusable_input(mine, words):
    assert lpgrade("bank", *words.split()).exit_code == 2
