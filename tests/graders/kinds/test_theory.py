import random
from fractions import Fraction

import pytest

from graders.kinds import Malformed, Returned, find_kind
from problem_bank import Problem, select
from problem_bank.generators import generate
from reference import LP, Answer, convert, dual, find_flaw
from reference.rationals import exact
from reference.tolerance import DEFAULT_TOLERANCE
from tests.support.kinds import changed, grade_template, messages, model_solution

PROBLEMS = [*select(["lecture"]), *generate("feasible", 3, 4, count=4, form="general")]
TRIANGLE = LP(sense="min", c=[0, 0], A=[[-1, 0], [0, -1], [1, 1]], b=[-1, -1, 1], bounds="free")


def make(name, **keys):
    kind = find_kind(name)
    return kind(kind.Settings(id="t", problems=[], tolerance=DEFAULT_TOLERANCE, **keys))


def plain(value):
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    return value if value is None or isinstance(value, str | bool) else exact(value)


def flaw(kind, case, **fields):
    findings = kind.judge(case, Returned({name: plain(x) for name, x in fields.items()}))
    return " ".join(finding.message for finding in findings.values() if not finding.holds)


def only(kind, lp):
    [case] = kind.cases(Problem("p", lp))
    return case


def rounded(row, factor=1):
    return [float(f"{float(entry * factor):.9g}") for entry in row]


def shuffled(lp):
    """The LP's fields in another order, with its rows scaled and rounded."""
    rows, columns = (random.Random(1).sample(range(size), size) for size in (lp.m, lp.n))
    return {
        "sense": lp.sense,
        "c": rounded(lp.c[j] for j in columns),
        "A": [rounded((lp.A[i][j] for j in columns), Fraction(i + 1, 7)) for i in rows],
        "b": rounded(lp.b[i] * Fraction(i + 1, 7) for i in rows),
        "relations": [lp.relations[i] for i in rows],
        "bounds": [lp.bounds[j] for j in columns],
    }


def test_a_course_with_rows_of_at_least_returns_a_flag_and_a_vector():
    kind = make("feasibility", relation=">=")
    case = only(kind, TRIANGLE)
    assert case.problem.lp.b == (1, 1, -1)
    assert not flaw(kind, case, status=False, vector=[1, 1, 1])
    assert not flaw(kind, case, status="infeasible", y=[1e-9] * 3)
    assert "-y would do" in flaw(kind, case, status=False, vector=[-1, -1, -1])
    assert "b.y > 0" in flaw(kind, case, status=False, vector=[0, 0, 0])
    assert "y1 - y3 = 0" in flaw(kind, case, status=False, vector=[2, 1, 1])
    assert "contradiction" in flaw(kind, case, status=True, vector=[1, 1])


def test_a_farkas_vector_may_be_limited_to_few_rows():
    kind = make("feasibility", few_rows=True)
    case = only(kind, LP(sense="min", c=[0], A=[[1], [-1], [2]], b=[0, -1, 0], bounds="free"))
    assert not flaw(kind, case, status=False, y=[1, 1, 1e-17])
    assert not flaw(kind, case, status=False, y=[0, 2, 1])
    assert "uses 3 rows" in flaw(kind, case, status=False, y=[1, 3, 1])


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.id)
def test_equations_have_both_outcomes_and_proofs_of_either_sign(problem):
    kind = make("equations")
    cases = {case.expected["status"]: case for case in kind.cases(problem)}
    assert not flaw(kind, cases["feasible"], **cases["feasible"].expected)
    case = cases["infeasible"]
    for factor in (1, Fraction(-1, 3)):
        assert not flaw(kind, case, status=False, y=rounded(case.expected["y"], factor))
    assert "b.y != 0" in flaw(kind, case, status=False, y=[0] * case.problem.lp.m)


def test_a_projection_may_be_rounded_and_redundant():
    kind = make("eliminate")
    for case in (case for problem in PROBLEMS for case in kind.cases(problem)):
        rows = [[*a, b] for a, b in zip(case.key.A, case.key.b)]
        rows += [[sum(column) for column in zip(*rows)]] if rows else []
        rows = [rounded(row, Fraction(1, 7)) for row in reversed(rows)]
        assert not flaw(kind, case, A=[row[:-1] for row in rows], b=[row[-1] for row in rows])
        assert "still has" in flaw(kind, case, A=case.problem.lp.A, b=case.problem.lp.b)


def test_empty_whole_and_flat_projections():
    kind = make("eliminate", variable="first")
    empty = only(kind, TRIANGLE)
    assert not flaw(kind, empty, A=[[0]], b=[-1])
    assert not flaw(kind, empty, A=[[0, 1], [0, -1]], b=[0, -1])
    assert "is empty" in flaw(kind, empty, A=[], b=[])
    whole = only(kind, LP(sense="min", c=[0, 0], A=[[3, 1]], relations="=", b=[1], bounds="free"))
    assert not flaw(kind, whole, A=[], b=[])
    assert not flaw(kind, whole, A=[[5e-17]], b=[-1e-16])
    assert "cuts off" in flaw(kind, whole, A=[[0]], b=[-1])


@pytest.mark.parametrize("form", ["standard", "canonical", "inequality"])
def test_conversions_and_duals_pass_in_any_convention(form):
    converting, dualising = make("convert", to=form), make("dual")
    for problem in PROBLEMS:
        for case in converting.cases(problem):
            for lp in (case.problem.lp, convert(case.problem.lp, "inequality").lp):
                assert not flaw(converting, case, **shuffled(convert(lp, form).lp))
        for case in dualising.cases(problem):
            assert not flaw(dualising, case, **shuffled(convert(case.key, form).lp))
            other = dual(convert(case.problem.lp, form).lp)
            assert not flaw(dualising, case, **shuffled(other))


def test_the_primal_and_a_trivial_lp_are_not_the_dual():
    kind, [problem] = make("dual"), select(["dictionaries"])
    [case] = kind.cases(problem)
    assert "It is the primal" in flaw(kind, case, **shuffled(problem.lp))
    trivial = LP(sense="min", c=[1], A=[[1]], relations=">=", b=[problem.answer.value])
    assert "variables needed" in flaw(kind, case, **shuffled(trivial))


@pytest.mark.parametrize("form", ["standard", "canonical", "inequality", "general"])
def test_certificates_are_labelled_as_the_exact_check_finds(form):
    kind = make("checker", form=form)
    for problem in select(["dual-sign", "optimal-edge", "three-way-conflict", "open-strip"]):
        [case] = kind.cases(problem)
        for given, valid in zip(case.arguments["certificates"], case.expected["verdicts"]):
            certificate = Answer(**{name: getattr(x, "entries", x) for name, x in given.items()})
            assert valid == (find_flaw(case.problem.lp, certificate) is None)
        assert "You accepted" in flaw(kind, case, verdicts=[True] * len(case.key))
        assert "You rejected" in flaw(kind, case, verdicts=[False] * len(case.key))


@pytest.mark.parametrize(
    "name", ["feasibility", "equations", "eliminate", "convert", "dual", "checker"]
)
@pytest.mark.parametrize("garbage", [None, "text", [[[]]], {}, [None, "x"]])
def test_garbage_is_malformed(name, garbage):
    kind = make(name)
    case = next(iter(kind.cases(*select(["dictionaries"]))))
    with pytest.raises(Malformed):
        kind.judge(case, Returned(dict.fromkeys(kind.fields, garbage)))


FM = "fourier-motzkin"
MISTAKES = [
    (FM, "eliminate", "if row[k] == 0] + pairs", "if False] + pairs", "the projection needs"),
    (FM, "eliminate", "[row[-1] for row", "[-row[-1] for row", "cuts off"),
    (FM, "feasibility", "max(lowers) if", "min(lowers) if", "x is not feasible: row"),
    (FM, "equations", "x[pivots[i]] = row[n]", "x[pivots[i]] = -row[n]", "x is not feasible: row"),
    ("duality", "convert", '"<=" else -1', '"<=" else 1', "sign of its slack"),
    ("duality", "convert", "flip = -1 if", "flip = 1 if", "points the wrong way"),
    ("duality", "dual", '"=": (None, None)', '"=": (0, None)', "free, but your variable"),
    ("duality", "dual", 'high == 0 else "="', "high == 0 else above", "Check the relation"),
    ("duality", "checker", "at_most(0, y) and at_most(c", "at_most(c", "the sign of y"),
    ("duality", "checker", "b @ y < -EPS", "b @ y <= EPS", "the contradiction"),
]


@pytest.mark.parametrize(("template", "task", "old", "new", "words"), MISTAKES)
def test_mistakes_lose_marks_and_are_named(tmp_path, template, task, old, new, words):
    source = changed(model_solution(template), old, new)
    result = grade_template(tmp_path, template, source, task)
    assert result.score < result.max_score
    assert words in messages(result)
