import ast

import pytest

from graders.feedback.lines.edits import small_edits
from graders.feedback.lines.used_lines import unused_lines
from tests.support.classes import ROOT, assignment_file, lpgrade, write

SOURCE = """\
def total(values: list[int], n=2):
    "Ünïcode é, which shifts the columns."; k = 0
    for i in range(n):
        if values[i] < 0 and not k:
            k += -values[
                i
            ]
    print(k - 1)
    return k


if __name__ == "__main__":
    total([1 + 1])
"""
TIGHT = """\
def tight(A, b, x):
    rows = []
    for i in range(len(b)):
        if abs(A[i] @ x - b[i]) <= 1e-9:
            rows.append(i)
    return rows


def not_used(k):
    return k + 1
"""


@pytest.mark.parametrize(
    "saved",
    [SOURCE, "\ufeff" + SOURCE.replace("\n", "\r\n"), SOURCE.replace("    ", "\t")],
    ids=["plain", "windows", "tabs"],
)
def test_edits_of_each_sort_keep_the_lines(saved):
    source = saved.encode()
    edits = small_edits("s.py", source)
    assert {
        ("comparison", 4, "values[i] <= 0"),
        ("comparison", 4, "values[i] < 0 or not k"),
        ("sign", 5, "values[i]"),
        ("bound", 3, "range(n - 1)"),
        ("bound", 2, "1"),
        ("bound", 1, "3"),
        ("index", 5, "values[i - 1]"),
        ("statement", 5, "pass"),
        ("statement", 5, "k -= -values[i]"),
    } <= {(edit.sort, edit.line, edit.new) for edit in edits}
    assert {edit.line for edit in edits} == {1, 2, 3, 4, 5, 9}
    trees = [ast.parse(edit.applied(source)) for edit in edits]
    assert {tree.body[-1].lineno for tree in trees} == {12}
    assert ast.dump(ast.parse(source)) not in map(ast.dump, trees)


def test_a_file_that_is_not_python_has_no_edits():
    assert small_edits("s.py", b"def f(:") == []


def test_unused_lines():
    files = {
        "a.py": b"from b import g as h\ndef f(): h()\ndef other(): k()",
        "b.py": b"def g(): 0\ndef k(): 0",
    }
    assert unused_lines(files, ["f"]) == {("a.py", 3), ("b.py", 2)}
    assert unused_lines(files, ["other"]) == {("a.py", 2)}


def test_the_audit_finds_what_gets_through_and_its_problems_catch_it(tmp_path, monkeypatch):
    monkeypatch.setattr("graders.feedback.problems.large_sweep.PLAIN_COUNT", 40)
    monkeypatch.setattr("graders.feedback.problems.large_sweep.load_bank", list)
    write(tmp_path / "kind.py", (ROOT / "examples/kinds/tight_rows.py").read_text("utf-8"))
    solution = write(tmp_path / "solution.py", TIGHT)

    def audit(problems, *flags):
        file = assignment_file(tmp_path, problems, kind="kind.py")
        result = lpgrade("validate", file, solution, "--audit", "-j1", *flags)
        assert result.exit_code == 0
        return result.output

    output = audit("[{bank: dictionaries}]", "--save")
    assert "solution.py, line 3: `range(len(b))` to `range(1, len(b))`" in output
    assert "line 10" not in output and "full marks: 0." not in output
    saved = list(tmp_path.glob("audit-*.yaml"))
    assert saved and all(f"- files: [{path.name}]" in output for path in saved)
    assert "full marks: 0." in audit("[{bank: dictionaries}, {files: audit-*.yaml}]")
    assert solution.read_text("utf-8") == TIGHT


def test_no_audit_is_made_of_a_solution_that_loses_points(tmp_path):
    wrong = write(tmp_path / "s.py", "def solve(c, A, b): return 'infeasible'")
    result = lpgrade("validate", assignment_file(tmp_path), wrong, "--audit")
    assert result.exit_code == 1 and "No audit was made" in result.output
    assert lpgrade("validate", assignment_file(tmp_path), "--audit").exit_code == 2
