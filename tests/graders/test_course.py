import pytest

from graders import find_submissions, grade, read_assignment
from reference import InputError
from tests.support.classes import RIGHT, assignment_file, write


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"timout": 2}, 'unknown key "timout" in task "t". Did you mean "timeout"?'),
        ({"kind": "slove"}, 'Did you mean "solve"?'),
        ({"call": "solve(c, A"}, "not Python"),
        ({"call": "solve"}, "calls nothing"),
        ({"call": "solve(c, a, b)"}, 'passes "a"'),
        ({"credit": "{proof: 3}"}, 'unknown part "proof"'),
        ({"credit": "{status: -1}"}, "negative"),
        ({"tolerance": "5"}, "from 0 to 0.1"),
        ({"timeout": "0"}, "at least"),
        ({"problems": "[{bank: deit}]"}, 'Did you mean "diet"?'),
        ({"problems": "[{files: none/*.yaml}]"}, "no file matches"),
        ({"problems": "[{hidden: true}]"}, "names no problem"),
    ],
)
def test_a_faulty_assignment_is_refused_with_its_line(tmp_path, keys, words):
    with pytest.raises(InputError, match=r"hw\.yaml:3: ") as caught:
        read_assignment(assignment_file(tmp_path, **keys))
    assert words in str(caught.value)


def test_problems_with_one_id_stay_apart_and_repeats_count_once(tmp_path):
    write(tmp_path / "mine" / "diet.yaml", "maximize: x\nsubject_to: [x <= 1]\n")
    problems = "[{bank: diet}, {files: mine/*.yaml}, {bank: diet, hidden: true}]"
    [task] = read_assignment(assignment_file(tmp_path, problems)).tasks
    assert [(x.problem.id, x.hidden) for x in task.cases] == [("diet", True), ("diet+", False)]


def test_each_file_or_folder_is_a_student_and_nobody_is_dropped(tmp_path):
    folder = tmp_path / "class"
    write(folder / "s01" / "src" / "renamed.py", RIGHT)
    write(folder / "s01" / "notes.py", "x = 1")
    write(folder / "s02" / "a.py", RIGHT)
    write(folder / "s02" / "b.py", "def solve(c, A, b): return 1")
    write(folder / "s03.pdf", "")
    write(folder / ".DS_Store", "")
    (folder / "s04.py").write_bytes(f"# é\n{RIGHT}".replace("\n", "\r\n").encode("utf-16"))
    (folder / "s05.py").write_bytes(f"# é\n{RIGHT}".encode("cp1252"))
    results = grade(read_assignment(assignment_file(tmp_path)), find_submissions(folder), jobs=1)
    found = {each.id: each.tasks[0].error or each.score for each in results.submissions}
    assert list(found) == ["s01", "s02", "s03", "s04", "s05"]
    assert found["s01"] == found["s04"] == found["s05"] == 100
    assert "a.py, b.py" in found["s02"]
    assert "no Python file" in found["s03"]
