import pytest

from tests.support.classes import grade_source, outcomes, wrapping

VECTORS = "for k in ('x', 'y', 'ray') if a.get(k) is not None"


def changing(change):
    prelude = "import types, enum, fractions, collections, numpy as np\na = right(c, A, b)\n"
    return wrapping(f"{prelude}{change}\nreturn a")


@pytest.mark.parametrize(
    "change",
    [
        "a = types.SimpleNamespace(**a)",
        "a = type('Answer', (), {'__getattr__': lambda _, name, parts=a: parts[name]})()",
        "a = collections.namedtuple('Answer', a)(**a)",
        "a['status'] = ' ' + a['status'].upper()",
        "a['status'] = enum.Enum('Status', 'OPTIMAL INFEASIBLE UNBOUNDED')[a['status'].upper()]",
        "a.pop('value', None); a['history'] = [object()] * 10**6",
        f"a.update({{k: np.array(a[k]).reshape(-1, 1) {VECTORS}}})",
        f"a.update({{k: np.matrix(a[k], dtype=np.float32) {VECTORS}}})",
        f"a.update({{k: tuple(map(fractions.Fraction, a[k])) {VECTORS}}})",
        f"a.update({{k: [np.int64(v) if v == int(v) else v for v in a[k]] {VECTORS}}})",
    ],
)
def test_any_shape_of_a_right_answer_gets_full_marks(tmp_path, change):
    assert grade_source(tmp_path, changing(change)).score == 100


@pytest.mark.parametrize("entry", ["0", "float('nan')", "float('inf')", "-v", "1j", "None"])
def test_a_forged_certificate_earns_no_certificate_credit(tmp_path, entry):
    forge = f"a.update({{k: [{entry} for v in a[k]] {VECTORS} and k != 'x'}})"
    task = grade_source(tmp_path, changing(forge), points=3)
    assert [case.score for case in task.cases] == pytest.approx([0.55, 10 / 55, 10 / 55])
    assert outcomes(task) == ["partial"] * 3


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_a_constant_guess_earns_at_most_a_tenth(tmp_path, status):
    source = f"""
        def solve(c, A, b):
            return dict(status="{status}", x=0 * c, y=0 * b, ray=0 * c, value=0)
    """
    problems = "[dictionaries, diet, negative-budget, narrow-miss, open-strip, free-fall]"
    assert 0 < grade_source(tmp_path, source, problems=f"[{{bank: {problems}}}]").score <= 10


@pytest.mark.parametrize(
    ("credit", "score"),
    [("{certificate: 0}", 100), ("{solution: 1}", 100), ("{status: 1, certificate: 3}", 25)],
)
def test_a_part_with_no_weight_is_not_asked_for(tmp_path, credit, score):
    source = changing("a.pop('y', None); a.pop('ray', None)")
    assert grade_source(tmp_path, source, credit=credit).score == pytest.approx(score)


def test_a_wrong_status_earns_nothing(tmp_path):
    source = changing("a['status'] = 'unbounded' if a['status'] == 'optimal' else 'optimal'")
    task = grade_source(tmp_path, source, credit="{solution: 1}")
    assert (task.score, outcomes(task)) == (0, ["wrong"] * 3)
    assert "has the optimum 5, at x = (3, 2)" in task.cases[0].message


@pytest.mark.parametrize(
    ("keys", "seen"),
    [
        ({}, "max ndarray float64 (3, 3) ['<=', '<=', '<='] -9.0"),
        ({"form": "standard", "numbers": "int"}, "min ndarray int64 (3, 6) ['=', '=', '='] 9"),
        (
            {"form": "inequality", "sense": "max"},
            "max ndarray float64 (6, 3) ['<=', '<=', '<='] -9",
        ),
        ({"form": "general", "numbers": "fraction", "arrays": "lists"}, "min list Fraction (3, 3)"),
    ],
)
def test_the_student_is_handed_what_the_task_says(tmp_path, keys, seen):
    source = """
        def f(c, A, sense, relations):
            shape = len(A), len(A[0])
            print(sense, type(A).__name__, type(c[0]).__name__, shape, relations[:3], c[0])
    """
    call = "f(c, A, sense, relations)"
    task = grade_source(tmp_path, source, problems="[{bank: diet}]", call=call, **keys)
    assert task.cases[0].output.startswith(seen)
