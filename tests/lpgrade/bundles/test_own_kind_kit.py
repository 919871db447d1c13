"""An instructor's own kind in a kit: it judges as in grading, or no kit is written."""

import textwrap

import pytest

from tests.support.classes import assignment_file, lpgrade, write
from tests.support.kits import kit_verdicts, real_verdicts, unpack

KIND = '''
from graders.kinds import Array, Case, Finding, Kind
{top}

class CountRows(Kind):
    """Return the number of rows."""

    call = "count(b)"
    credit = {{"count": 1}}
    fields = returns = ("count",)

    def cases(self, problem):
        lp = problem.lp
        yield Case(problem, {{"b": Array(lp.b, (lp.m,))}}, {{"count": {count}}}, {key})

    def judge(self, case, answer):
        lp = case.problem.lp
        return {{"count": Finding(answer.number("count") == {truth}, "Count again.")}}
{methods}
'''
WORKING = {
    "import reference": {"top": "import reference", "truth": "reference.dual(lp).n"},
    "import under another name": {
        "top": "import reference as r",
        "truth": "len(r.solve(lp.replace(c=[0] * lp.n, b=[0] * lp.m)).y)",
    },
    "a star import": {"top": "from reference import *", "truth": "dual(lp).n"},
    "a key that is a method": {
        "methods": "def rows(self, lp): return lp.m",
        "key": "self.rows",
        "truth": "case.key(lp)",
    },
    "an attribute that __init__ sets": {
        "methods": "def __init__(self, keys):\n    super().__init__(keys)\n    self.one = 1",
        "truth": "self.one * lp.m",
    },
    "tables that statements fill": {
        "top": "A, B = {}, []\nfor k in range(9):\n    A[k] = k\nB.append(A)\n"
        "def add(k): A[k] = k\nfor k in range(9, 99):\n    add(k)",
        "truth": "B[0][lp.m + 50] - 50",
    },
    "a solver with options": {
        "top": "from reference import solve",
        "truth": "len(solve(lp.replace(c=[0] * lp.n, b=[0] * lp.m), 'simplex', rule='bland').y)",
    },
    "one of our algorithms": {
        "top": "from reference.algebra.gauss import rank",
        "truth": "rank([[int(i == j) for i in range(lp.m)] for j in range(lp.m)])",
    },
    "a helper with a method named fit": {
        "top": "class Counter:\n    def fit(self, lp): return self.cases(lp)\n"
        "    def cases(self, lp): return lp.m",
        "truth": "Counter().fit(lp)",
    },
    "a key of its own class": {
        "top": "import dataclasses\n@dataclasses.dataclass\nclass Key:\n    rows: int",
        "key": "Key(lp.m)",
        "truth": "case.key.rows",
    },
    "a table that a decorator fills": {
        "top": "TABLE = []\n@TABLE.append\ndef rows(lp): return lp.m",
        "truth": "TABLE[0](lp)",
    },
    "a method that is found by its name": {
        "methods": "def get_rows(self, lp): return lp.m",
        "truth": "getattr(self, 'get_' + 'rows')(lp)",
    },
    "the problem's answer and form": {
        "truth": "self.handed(case.problem).lp.m * len({case.problem.answer.status})"
    },
}
BROKEN = {
    "the bank": (
        {"top": "from problem_bank import select", "truth": "lp.m * len(select('diet'))"},
        "catalog.py, which no kit may hold",
    ),
    "its own cases": (
        {"truth": "next(self.cases(case.problem)).expected['count']"},
        '"unjudged" in the kit, but "passed" in grading',
    ),
    "a file beside it": (
        {"top": "open(__file__.replace('own.py', 'data.txt') + '.txt').close()"},
        "it stops with FileNotFoundError",
    ),
}


def assignment_with(folder, top="", count="lp.m", key="None", truth="lp.m", methods=""):
    methods = textwrap.indent(methods, "    ")
    source = KIND.format(top=top, count=count, key=key, truth=truth, methods=methods)
    write(folder / "own.py", source)
    return assignment_file(folder, kind="own.py")


@pytest.mark.parametrize("parts", WORKING.values(), ids=WORKING)
def test_the_kit_judges_as_grading_does(tmp_path, parts):
    assignment = assignment_with(tmp_path, **parts)
    unpack(assignment, folder := tmp_path / "kit")
    right = write(tmp_path / "right.py", "def count(b): return len(b)")
    wrong = write(tmp_path / "wrong.py", "def count(b): return -1")
    verdicts = kit_verdicts(folder, right, wrong)
    assert [{x[1] for x in each} for each in verdicts] == [{"passed"}, {"wrong"}]
    assert verdicts[1] == real_verdicts(assignment, wrong)


@pytest.mark.parametrize(("parts", "cause"), BROKEN.values(), ids=BROKEN)
def test_a_kit_that_would_not_work_is_not_written(tmp_path, parts, cause):
    write(tmp_path / "data.txt.txt", "")
    out = tmp_path / "kit.zip"
    result = lpgrade("bundle", "student", assignment_with(tmp_path, **parts), "--out", out)
    assert result.exit_code == 2 and cause in result.output
    assert not out.exists()


def test_what_only_makes_cases_stays_out(tmp_path):
    top = """
        from functools import cache, cached_property
        from problem_bank import select
        from reference import LP, dual
        SECRET_ONE = 0  # SECRET_TWO
        @cache
        def lp(problem):  # The judge has a variable of this name.
            return dual(problem.lp).n + SECRET_ONE * len(select("diet"))
        SECRET_SIX, TABLE, ZERO = 6, {}, 0
        for k in range(3):
            TABLE[k] = "SECRET_SEVEN"
        with open(__file__) as file:
            TABLE["SECRET_EIGHT"] = len(file.read())
        def model_solution(): return "SECRET_THREE"
        if __name__ == "__main__": print("SECRET_FOUR")
    """
    methods = """
        def __init__(self, settings):
            super().__init__(settings)
            self.recipe = ["SECRET_NINE", SECRET_SIX]
        @cached_property
        def extra(self): return "SECRET_FIVE", TABLE
        def make(self, problem): return self.recipe and self.extra and lp(problem)
    """
    assignment = assignment_with(
        tmp_path,
        textwrap.dedent(top),
        count="self.make(problem)",
        truth="lp.m + ZERO",
        methods=textwrap.dedent(methods),
    )
    kit = unpack(assignment, tmp_path / "kit")
    assert b"SECRET" not in b"".join(kit.values())
    assert not [path for path in kit if path.endswith(("duality.py", "catalog.py"))]
