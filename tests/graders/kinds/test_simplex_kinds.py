import pickle
from fractions import Fraction

import pytest

from graders.kinds import Malformed, Returned, find_kind
from problem_bank import Problem, select
from reference import LP, InputError
from reference.geometry.vertices import vertices
from tests.support.classes import ROOT
from tests.support.kinds import changed, grade_template, messages, model_solution

NAMES = ["pivot", "pivot-sequence", "phase-one", "vertex-test", "to-vertex"]
SQUARE = LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1]], b=[1, 1])
TIED = LP(sense="max", c=[1, 1], A=[[1, 0], [2, 1]], b=[1, 2])
OPEN = LP(sense="max", c=[1, 1], A=[[1, -1]], b=[1])
TWICE = LP(sense="min", c=[0, 0, 0], A=[[1, -1, 3], [2, -2, 6]], relations="=", b=[1, 2])


def make(name, **keys):
    kind = find_kind(name)
    return kind(kind.Settings(id="t", problems=[], tolerance=Fraction(1, 10**6), **keys))


def received(value):
    if isinstance(value, list | tuple):
        return [received(entry) for entry in value]
    return Fraction(value) if type(value) in (int, float) else value


def complaint(kind, case, **fields):
    """Why the answer loses marks. It is empty for a right answer."""
    if isinstance(case, LP):
        case = next(iter(kind.cases(Problem("p", case))))
    findings = kind.judge(case, Returned({name: received(x) for name, x in fields.items()}))
    return " ".join(dict.fromkeys(x.message for x in findings.values() if not x.holds))


@pytest.mark.parametrize(
    ("task", "old", "new", "words"),
    [
        ("pivot", "row = min(tied, key=lambda i: basis[i])", "row = tied[0]", "ties in the ratio"),
        ("pivot", "if entry > EPS}", "if entry > EPS and rhs[i] > 0}", "the least is 0"),
        ("sequence", "np.argmax(costs)", "np.argmax(costs > EPS)", "not the rule's choice"),
        ("phase-one", "for j in basis if j < n", "for j in basis", "artificial"),
        ("phase-one", "total[-1] > 1e-7", "False", "add up to a contradiction"),
        ("vertex-test", "(x >= -1e-7).all() and ", "", "not feasible"),
        ("vertex-test", "flat_direction(A, x) is None", "sum(x > 0) == len(b)", "it is a vertex"),
        ("to-vertex", "if c @ d > 0:", "if c @ d < 0:", "worse than the start"),
        ("to-vertex", "while (d :=", "if (d :=", "is no vertex"),
        ("pivot", "k = min(improving, key=lambda k: nonbasic[k])", "k = improving[0]", "choice"),
        ("pivot", "min(ratios.values()) + EPS", "min(ratios.values())", "ties in the ratio"),
        ("phase-one", "if j < n]", "if j <= n]", "artificial"),
    ],
)
def test_a_mistake_is_named(tmp_path, task, old, new, words):
    source = changed(model_solution("pivoting"), old, new)
    graded = grade_template(tmp_path, "pivoting", source, task)
    assert words in messages(graded)
    assert graded.max_score - graded.score >= 6


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("min(rows, key=lambda i: basis[i])", "rows[0]"),
        ("improving[0]", "np.argmax(total[:n])"),
    ],
    ids=["the top row leaves", "the largest coefficient enters"],
)
def test_a_phase_one_that_cycles_loses_a_tenth(tmp_path, old, new):
    source = changed(model_solution("pivoting"), old, new)
    # A limit on the pivots saves waiting for the time limit.
    source = changed(source, "while True:\n        total", "for _ in range(200):\n        total")
    assert grade_template(tmp_path, "pivoting", source, "phase-one").score == 15


SOLVES_THE_LP = """
from itertools import combinations

def to_vertex(c, A, b, x):
    rank, found = np.linalg.matrix_rank(A), []
    for columns in map(list, combinations(range(len(c)), rank)):
        point = np.zeros(len(c))
        point[columns] = np.linalg.lstsq(A[:, columns], b, rcond=None)[0]
        if is_vertex(A, b, point):
            found.append(point)
    best = min(found, key=lambda point: c @ point)
    return best if c @ best <= c @ x + EPS else walk(c, A, b, x)
"""


def test_the_best_vertex_is_no_walk_from_x(tmp_path):
    source = changed(model_solution("pivoting"), "def to_vertex", "def walk") + SOLVES_THE_LP
    assert grade_template(tmp_path, "pivoting", source, "to-vertex").score == 10
    graded = grade_template(tmp_path, "pivoting", source, "same-face")
    assert graded.score < 2
    assert "does not stay tight" in messages(graded)


@pytest.mark.parametrize(("name", "epsilon"), [("revised", "1e-10"), ("lists", "1e-7")])
def test_other_right_solutions_lose_nothing(tmp_path, name, epsilon):
    source = (ROOT / "tests" / "data" / "solvers" / f"pivoting_{name}.py").read_text("utf-8")
    tasks = grade_template(tmp_path, "pivoting", changed(source, "EPS = 1e-9", f"EPS = {epsilon}"))
    assert sum(task.score for task in tasks.values()) == 100


@pytest.mark.parametrize("form", ["standard", "canonical"])
@pytest.mark.parametrize("name", NAMES)
def test_the_answer_shown_passes_and_garbage_does_not(name, form):
    kind = make(name, form=form)
    problems = select(["diet", "late-ray", "balanced-transport", "negative-budget", "no-rows"])
    cases = [case for problem in problems for case in kind.cases(problem)]
    assert cases
    for case in pickle.loads(pickle.dumps(cases)):
        assert not complaint(kind, case, **case.expected)
        for garbage in ("what", [["a"]], {"a": None}, [None] * 99):
            with pytest.raises(Malformed):
                complaint(kind, case, **dict.fromkeys(kind.fields, garbage))
        with pytest.raises(Malformed):
            complaint(kind, case)


def test_a_pivot_may_be_any_that_the_rule_allows():
    kind = make("pivot", rule="dantzig")
    assert not complaint(kind, TIED, entering=1, leaving=3, value=1.000000001)
    assert not complaint(kind, TIED, entering="x1", leaving="x4")
    assert not complaint(kind, TIED, entering=2, leaving=4, value=2)
    assert "is 2, not 0" in complaint(kind, TIED, entering=2, leaving=4, value=0)
    assert "does not fall" in complaint(kind, TIED, entering=2, leaving=3)
    assert "still improves" in complaint(kind, TIED, entering=None, leaving=None)
    assert "stops it at 1" in complaint(kind, TIED, status="unbounded")


def test_messages_follow_the_index_base():
    kind = make("pivot", index_base=0)
    assert not complaint(kind, TIED, entering=0, leaving=2)
    assert "x3 ties in the ratio test" in complaint(kind, TIED, entering=0, leaving=3)


@pytest.mark.parametrize("rule", ["bland", "bland/top-row"])
def test_a_shuffled_dictionary_is_the_same_dictionary(rule):
    def lines(case):
        given = case.arguments
        rows = zip(given["basis"], given["rhs"].entries, given["coefficients"].entries)
        costs = dict(zip(given["nonbasic"], given["costs"].entries))
        return {j: (b, dict(zip(given["nonbasic"], row))) for j, b, row in rows} | {"z": costs}

    (problem,) = select(["cycle-row-ties"])
    kinds = [make("pivot", rule=rule, shuffled=shuffled) for shuffled in (False, True)]
    pairs = list(zip(*(kind.cases(problem) for kind in kinds)))
    assert all(lines(p) == lines(q) and p.expected == q.expected for p, q in pairs)
    assert any(p.arguments["nonbasic"] != q.arguments["nonbasic"] for p, q in pairs)
    assert any(p.given["basis"] != q.given["basis"] for p, q in pairs) == (rule == "bland")


def test_a_sequence_is_followed_step_by_step():
    kind = make("pivot-sequence", rule="any")
    assert not complaint(kind, SQUARE, pivots=[(1, 3), (2, 4)])
    assert not complaint(kind, SQUARE, pivots=[(2, 4), (1, 3)], status="optimal")
    assert "stops early" in complaint(kind, SQUARE, pivots=[(1, 3)])
    assert "Step 3" in complaint(kind, SQUARE, pivots=[(1, 3), (2, 4), (3, 1)])
    assert "is optimal" in complaint(kind, SQUARE, pivots=[(1, 3), (2, 4)], status="unbounded")


def test_a_sequence_ends_at_an_endless_edge():
    kind = make("pivot-sequence")
    assert not complaint(kind, OPEN, pivots=[(1, 3), (2, None)])
    assert not complaint(kind, OPEN, pivots=[(1, 3)], status="unbounded")
    assert "too many" in complaint(kind, OPEN, pivots=[(1, 3), (2, None), (2, None)])


def test_no_problem_is_set_on_which_the_rule_can_cycle():
    (beale,) = select(["beale-textbook"])
    assert not list(make("pivot-sequence", rule="dantzig").cases(beale))
    assert list(make("pivot-sequence", rule="lexicographic").cases(beale))


def test_a_near_tie_is_set_only_in_fractions():
    close = Problem("p", TIED.replace(b=[1, "2.000000000001"]))
    assert not list(make("pivot-sequence").cases(close))
    assert list(make("pivot-sequence", numbers="fraction").cases(close))


def test_a_basis_has_a_column_per_independent_row():
    kind = make("phase-one")
    assert not complaint(kind, TWICE, basis=[1])
    assert not complaint(kind, TWICE, basis=[3])
    assert "x2 = -1" in complaint(kind, TWICE, basis=[2])
    assert "rank 1" in complaint(kind, TWICE, basis=[1, 3])
    assert "is feasible" in complaint(kind, TWICE, basis="infeasible")
    assert "x3 depends" in complaint(kind, SQUARE, basis=[1, 3])


def test_no_constant_passes_the_vertex_test():
    kind = make("vertex-test", form="inequality")
    (case,) = kind.cases(Problem("p", SQUARE))
    assert case.expected["verdicts"] == [x in vertices(SQUARE) for x in case.given.values()]
    for verdict in (True, False):
        assert complaint(kind, case, verdicts=[verdict] * len(case.key))


def test_any_vertex_that_is_no_worse_will_do():
    kind, lp = make("to-vertex", form="canonical"), SQUARE.replace(c=[1, 0], b=["1/3", 1])
    (case,) = kind.cases(Problem("p", lp))
    for x in ([0.333333333, 1e-12], [1 / 3, 1], ([1 / 3, 0], None)):
        assert not complaint(kind, case, x=x)
    assert "no vertex" in complaint(kind, case, x=case.given["x"])
    assert "no vertex" in complaint(kind, case, x=[1 / 3, 0.999])
    assert "worse" in complaint(kind, case, x=[0, 0])
    assert "row 1" in complaint(kind, case, ray=[1e-12, 0])
    assert not complaint(kind, OPEN, ray=[0, 5])
    assert "c.ray > 0" in complaint(kind, OPEN, ray=[0, 0])


def test_what_is_tight_may_have_to_stay_tight():
    kind = make("to-vertex", form="canonical", keep_tight=True)
    (case,) = kind.cases(Problem("p", SQUARE))
    assert not complaint(kind, case, **case.expected)
    assert "does not stay tight" in complaint(kind, case, x=[1, 1])
    (case,) = kind.cases(Problem("p", OPEN))
    assert case.given["x"][0] == 0
    assert not complaint(kind, case, ray=[1e-12, 1])
    assert "does not stay tight" in complaint(kind, case, ray=[1, 2])


@pytest.mark.parametrize("keys", [{"rule": "blond"}, {"rule": "default"}, {"form": "general"}])
def test_bad_keys_are_refused(keys):
    with pytest.raises(InputError):
        make("pivot", **keys)
