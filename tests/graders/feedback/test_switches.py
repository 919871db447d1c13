"""The tree with all the changes in it does what the source with one of them does."""

import ast
import re
import warnings

import pytest

from graders.feedback.lines.edits import as_edit
from graders.feedback.lines.repairs import Repairs
from graders.feedback.lines.source import Source, can_be_at_fault
from graders.feedback.lines.switches import trees_with
from graders.worker.wire import EDIT, LOOP_ROUND, LOOP_START, NO_EDIT
from tests.support.classes import ROOT

SAMPLE = b"""
LIMIT = 0.01
class Table:
    def __init__(self, rows):
        self.rows, self.size = [list(row) for row in rows], len(rows)
def run(rows, n=2):
    table, total = Table(rows), 0
    for i in range(table.size):
        if table.rows[i][0] == 0 or i > n:
            pass
        row = table.rows[i]
        row[1:] = [x * 2 - i for x in row[1:] if abs(x) > LIMIT]
        total += max(row[i], -1) // 2 if row else 7
    del rows[n - 1]
    sorted(rows)
    max(LIMIT, n)
    total == max(rows[0][:2])
    for _ in range(n):
        if not total: break
        total = 0
    return {"total": total,
            "rows": table.rows, "rest": f"{rows}"}
"""


def changes_of(source):
    repairs = Repairs(source)
    return [x for each in filter(can_be_at_fault, source.statements) for x in repairs.of(each)]


def outcome(code, edit=NO_EDIT):
    names = {EDIT: edit, LOOP_START: int, LOOP_ROUND: int}
    try:
        exec(code, names)
        return re.sub("0x\\w+", "", repr(names["run"]([[0, 3, 5], [2, 0.001, -4], [1, 1, 9]])))
    except Exception as error:
        return "NameError" if isinstance(error, NameError) else type(error).__name__


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_each_switch_is_its_edit():
    source = Source({"s.py": SAMPLE})
    changes = changes_of(source)
    code = compile(trees_with(source, changes)["s.py"], "s.py", "exec")
    assert outcome(code) == outcome(SAMPLE)
    found = [outcome(code, number) for number in range(len(changes))]
    assert found == [outcome(as_edit("s.py", SAMPLE, x).applied(SAMPLE)) for x in changes]
    assert len(set(found)) > 30
    assert ast.dump(source.modules["s.py"]) == ast.dump(ast.parse(SAMPLE))


@pytest.mark.parametrize("folder", ["benchmarks/solutions/seidel", "graders/worker/confinement"])
def test_the_tree_compiles_for_any_python(folder):
    paths = sorted((ROOT / folder).glob("*.py"))
    source = Source({path.name: path.read_bytes() for path in paths})
    trees = trees_with(source, changes_of(source))
    assert len(trees) == len(paths)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert all(compile(tree, name, "exec") for name, tree in trees.items())
