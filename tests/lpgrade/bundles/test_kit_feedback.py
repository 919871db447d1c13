"""What a kit tells a student whose code fails, where lpgrade cannot be imported."""

import shutil

import pytest

from lpgrade.bundles.kit import file_list
from tests.support.classes import ROOT, THREE, assignment_file, wrapping, write
from tests.support.kinds import TEMPLATES
from tests.support.kits import python, unpack

WRONG = ROOT / "examples/submissions/negated_dual.py"
SECRET = """
    {id: covert, title: Covert, sense: max, c: [791957, 1], A: [[1, 1]], b: [3],
     variables: [covert_a, covert_b]}
"""


@pytest.fixture(scope="module")
def kit(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    write(course / "covert.yaml", SECRET)
    problems = f"[{{bank: {THREE}}}, {{files: [covert.yaml], hidden: true}}]"
    unpack(assignment_file(course, problems), course / "kit")
    return course / "kit"


def test_a_known_mistake_is_named_over_a_small_lp_and_the_page_has_a_picture(kit, tmp_path):
    done = python(kit, "check.py", "--page", tmp_path / "page.html", WRONG)
    assert done.returncode == 1, done.stderr
    assert done.stdout.startswith("Fix this first, in t:\n  The dual is right but negated.")
    assert "A counterexample:\n    max " in done.stdout
    assert "Lines to look at, in negated_dual.py" in done.stdout
    page = (tmp_path / "page.html").read_text("utf-8")
    for words in (
        "right but negated",
        'class="likeliest"',
        "The dot is an optimum, (3,",
        "Not run here: 1 hidden",
    ):
        assert words in page
    assert "step by step" not in page and "Hidden case" not in page
    assert "jinja2" in (kit / "requirements.txt").read_text("utf-8")


def test_nothing_hidden_is_in_the_kit_its_output_or_its_page(kit, tmp_path):
    file = write(tmp_path / "mine.py", wrapping("print(c, A, b)\nassert len(c) < 2, (c, b)"))
    done = python(kit, "check.py", file, "--all", "--page", tmp_path / "page.html")
    assert "A counterexample" in done.stdout and "Your code printed" in done.stdout
    assert "raises the exception: c = [" in done.stdout
    files = [tmp_path / "page.html", *(path for path in kit.rglob("*") if path.is_file())]
    everything = b"".join(path.read_bytes() for path in files) + done.stdout.encode()
    for marker in (b"covert", b"Covert", b"791957", (791957).to_bytes(4, "little")):
        assert marker not in everything


def test_the_verdicts_are_shown_if_the_search_fails(kit, tmp_path):
    shutil.copytree(kit, copy := tmp_path / "kit")
    (copy / "lpgrade_kit/stock0.pickle").write_bytes(b"damaged")
    done = python(copy, "check.py", WRONG)
    assert done.returncode == 1 and "search for a counterexample stopped" in done.stdout
    assert "The smallest failed case" in done.stdout and "2 of 3 public cases" in done.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["starter.py", "--al"], "unrecognized arguments: --al"),
        (["--page", "starter.py"], "required: YOUR_FILE"),
        (["starter.py", "--page", "handout.md"], "choose another --page"),
    ],
)
def test_a_wrong_command_is_explained(kit, words, message):
    done = python(kit, "check.py", *words)
    assert done.returncode == 2 and message in done.stderr


def test_without_line_hints_the_code_that_finds_lines_is_left_out(kit, tmp_path):
    assert (kit / "lpgrade_kit" / file_list.LINE_HINTS).is_dir()
    assignment = assignment_file(tmp_path)
    write(assignment, "line_hints: false\n" + assignment.read_text("utf-8"))
    files = unpack(assignment, tmp_path / "kit")
    assert [path for path in files if file_list.LINE_HINTS in path] == []
    printed = python(tmp_path / "kit", "check.py", WRONG).stdout
    assert "right but negated" in printed and "Lines to look at" not in printed


def test_the_page_of_a_written_task_gives_no_mark(tmp_path):
    unpack(TEMPLATES / "written" / "assignment.yaml", tmp_path)
    assert python(tmp_path, "check.py", "answers.yaml", "--page", "page.html").returncode == 1
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "has no answer under" in page and 'class="score"' not in page and "✓" not in page
