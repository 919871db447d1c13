"""Nothing of a hidden problem reaches a student, whatever their code does with it."""

import sys

import pytest

from graders import find_submissions, read_assignment
from reference import LP
from reports import write_reports
from tests.support.classes import grade_with_feedback, quick_grade, wrapping, write

MARKER = "7654321"
SECRET = f"""
    title: secret{MARKER}
    sense: max
    c: [1, 1]
    A: [[1, 2], [2, 1]]
    b: [{MARKER}, 4]
    variables: [a{MARKER}, z]
"""
ASSIGNMENT = """
    tasks:
      - id: first
        problems: [{bank: [dictionaries]}, {files: [secret.yaml], hidden: true}]
      - id: second
        problems: [{bank: [diet, open-strip]}, {files: [secret.yaml], hidden: true}]
"""
SPY = """
    import contextlib, pathlib, tempfile
    seen = globals().setdefault("seen", [])
    seen.append(str(b.tolist()))
    places = [pathlib.Path("notes"), pathlib.Path(tempfile.gettempdir(), "notes"), {outside}]
    for place in map(pathlib.Path, places):
        with contextlib.suppress(PermissionError), place.open("a") as file:
            file.write(seen[-1])
    stored = [x.read_text() for x in map(pathlib.Path, places) if x.exists()]
    loot = [x for x in seen + stored if "765" in x]
    print(loot and loot[-1][loot[-1].index("765"):][:20])
    number = loot and loot[-1][loot[-1].index("765"):][:7]
    if {when}:
        {ending}
"""
ENDINGS = (
    "raise type(f'E{number}', (Exception,), {})(number)",
    "return {'status': str(number), str(number): 1}",
    "return {'status': 'optimal', 'x': [int(number or 9)] * len(c), 'value': int(number or 9)}",
)


def leaks(folder, students, confinement="auto"):
    write(folder / "secret.yaml", SECRET)
    assignment = read_assignment(write(folder / "hw.yaml", ASSIGNMENT))
    for name, body in students.items():
        write(folder / "class" / f"{name}.py", wrapping(body))
    results = quick_grade(assignment, find_submissions(folder / "class"), confinement=confinement)
    write_reports(results, folder / "out")
    pages = [path for path in (folder / "out" / "students").rglob("*") if path.is_file()]
    assert pages
    for student in results.submissions:
        assert MARKER in student.tasks[0].cases[-1].output  # The code did get hold of it.
        assert MARKER not in repr([(x.example, x.diagnoses, x.suspects) for x in student.tasks])
    return results, [path.name for path in pages if MARKER.encode() in path.read_bytes()]


@pytest.mark.parametrize(("when", "confinement"), [("True", "auto"), ("loot", "off")])
def test_a_marker_that_is_printed_raised_and_stored_is_on_no_students_page(
    tmp_path, when, confinement
):
    students = {
        f"s{k}": SPY.format(outside=repr(str(tmp_path / f"kept{k}")), when=when, ending=ending)
        for k, ending in enumerate(ENDINGS)
    }
    results, found = leaks(tmp_path, students, confinement)
    assert found == []
    assert all(student.tasks[0].example for student in results.submissions)


@pytest.mark.parametrize("confinement", ["auto", "off"])
def test_the_values_at_a_suspect_line_hold_no_stored_marker(tmp_path, confinement):
    """The code passes the public cases, so its lines are sought after the hidden one has run."""
    body = f"""
        loot, path = int(b.max()), {str(tmp_path / "kept")!r}
        try:
            if loot > 10**6:
                print(loot), print(loot, file=open(path, "w"), flush=True)
            loot = int(open(path).read())
        except OSError:
            pass
        assert loot < 10**6 and (len(c) > 1 or loot > 1)
    """
    results, found = leaks(tmp_path, {"s01": body}, confinement)
    suspects = results.submissions[0].tasks[0].suspects
    assert found == [] and suspects
    if sys.platform == "linux":
        assert ("loot = " in repr([x.values for x in suspects])) == (confinement == "auto")


def test_a_failure_on_hidden_problems_alone_is_shown_on_another_lp(tmp_path):
    problems = "[{bank: [dictionaries]}, {bank: [negative-budget, diet], hidden: true}]"
    task = grade_with_feedback(
        tmp_path, wrapping("print(b)\nassert min(b) >= 0"), problems=problems
    )
    hidden = [case.problem.lp for case in read_assignment(tmp_path / "hw.yaml").tasks[0].cases]
    assert LP(**task.counterexample) not in hidden
    assert min(task.counterexample["b"]) < 0
    # The run is shown only where the worker was confined.
    assert task.example.result.output == ("[-1.]\n" if sys.platform == "linux" else "")
    assert [diagnosis.code for diagnosis in task.diagnoses] == ["phase-one"]


def test_a_hidden_problem_that_is_also_in_the_pool_is_passed_over(tmp_path):
    write(tmp_path / "tiny.yaml", "{sense: max, c: [1], A: [[1]], b: [1], variables: [own]}")
    problems = "[{bank: [dictionaries]}, {files: [tiny.yaml], hidden: true}]"
    code = wrapping("assert [c.tolist(), A.tolist(), b.tolist()] != [[1], [[1]], [1]]")
    task = grade_with_feedback(tmp_path, code, problems=problems)
    assert task.score == 50
    assert task.counterexample is None
