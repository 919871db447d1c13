from click.testing import CliRunner

from lpgrade.cli import cli
from problem_bank import load_bank
from problem_bank.generators import generate


def run(folder, count):
    words = f"--kind degenerate --rows 3 --cols 4 --form standard --seed 5 --count {count} --out"
    return CliRunner().invoke(cli, ["generate", *words.split(), str(folder)])


def test_the_files_read_back_with_their_answers(tmp_path):
    assert run(tmp_path / "new", 3).exit_code == 0
    assert load_bank(tmp_path / "new") == generate(
        "degenerate", 3, 4, form="standard", seed=5, count=3
    )


def test_the_same_file_is_kept_and_a_changed_one_stops_all_writing(tmp_path):
    run(tmp_path, 1)
    assert "1 already there" in run(tmp_path, 2).output
    edited = max(tmp_path.iterdir())
    edited.write_text("mine", encoding="utf-8")
    assert run(tmp_path, 3).exit_code == 2
    assert edited.read_text(encoding="utf-8") == "mine"
    assert len(list(tmp_path.iterdir())) == 2
