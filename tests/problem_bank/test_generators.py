import runpy
from collections import Counter
from fractions import Fraction
from hashlib import sha256
from pathlib import Path

import numpy as np
import pytest

from graders.marking.written import verify
from problem_bank.facts import FACTS, holds
from problem_bank.generators import generate, model_data
from problem_bank.generators.kinds import KINDS
from reference import Answer, InputError, convert, find_flaw, solve
from reference.lp import FORMS
from reference.models import MODELS
from reference.simplex.klee_minty import count_pivots
from reference.simplex.rules import Cycling

PLANTED = [kind for kind in KINDS if kind not in (*MODELS, "cycling", "klee-minty", "polygon")]
BASIC = ["feasible", "infeasible", "unbounded", "degenerate"]
SIZES = [(1, 1), (1, 3), (3, 1), (2, 2), (2, 4), (4, 4), (5, 8), (7, 3)]
SUBMISSIONS = Path(__file__).parents[2] / "examples" / "submissions"


def impossible(kind, form, m, n):
    if kind in ("degenerate", "one-point"):
        return form == "inequality" and m <= n
    return kind == "dependent-rows" and m == 1


def check(problem, form, size=None):
    lp = problem.lp
    assert size in (None, (lp.m, lp.n))
    assert find_flaw(lp, problem.expected) is None
    converted = convert(lp, form).lp
    for part in ("sense", "rows", "relations", "bounds"):
        assert getattr(converted, part) == getattr(lp, part)
    answer = solve(lp, "simplex")
    assert answer.value == problem.expected.value
    assert all(holds(tag, lp, answer) for tag in problem.tags if tag in FACTS)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", PLANTED)
def test_a_planted_kind_is_what_it_claims(kind, form):
    for size in SIZES:
        if impossible(kind, form, *size):
            with pytest.raises(InputError, match="Ask for"):
                generate(kind, *size, form=form)
            continue
        for problem in generate(kind, *size, form=form, count=3):
            check(problem, form, size)
            lp, answer = problem.lp, problem.expected
            sizes = {abs(entry) for line in (*lp.A, lp.b, lp.c) for entry in line}
            assert kind in problem.tags
            assert all(entry.denominator == 1 for entry in sizes)
            assert kind != "degenerate" or not holds("several-optima", lp)
            assert kind != "feasible" or (any(answer.x) and any(answer.y))
            assert kind != "ties" or sizes <= {0, 1}
            assert kind != "badly-scaled" or max(sizes) >= 1000


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", MODELS)
def test_a_model_comes_in_each_form_and_in_the_size_asked_for(name, form):
    [usual] = generate(name, form=form)
    check(usual, form)
    for size in (2, 3, 9):
        lp = convert(MODELS[name].build(**model_data(name, size, seed=size)), form).lp
        [problem] = generate(name, lp.m, lp.n, form=form)
        check(problem, form, (lp.m, lp.n))
        assert problem.expected.status == solve(lp).status == "optimal"


@pytest.mark.parametrize(
    "rule", [None, "dantzig/top-row", "dantzig/largest-pivot", "steepest-edge/bottom-row"]
)
@pytest.mark.parametrize(
    ("form", "size"), [("canonical", (3, 4)), ("general", (6, 9)), ("standard", (4, 10))]
)
def test_cycling_cycles(rule, form, size):
    for problem in generate("cycling", *size, form=form, rule=rule, count=2):
        check(problem, form, size)
        with pytest.raises(Cycling):
            solve(problem.lp, "simplex", rule=rule or "dantzig")


@pytest.mark.parametrize("n", [1, 2, 5])
def test_a_cube_takes_every_vertex(n):
    for form in FORMS:
        size = n * (1 + (form == "inequality")), n * (1 + (form == "standard"))
        for problem in generate("Klee_Minty", *size, form=form, count=3):
            check(problem, form, size)
            assert form == "inequality" or count_pivots(problem.lp) == 2**n - 1


@pytest.mark.parametrize("rule", ["bland", "dantzig"])
@pytest.mark.parametrize(("size", "pivots"), [((2, 2), 2), ((3, 3), 1), ((3, 4), 4)])
def test_an_exam_problem(rule, size, pivots):
    for origin in (False, True):
        options = {"rule": rule, "pivots": pivots, "small": True, "origin_feasible": origin}
        for problem in generate("feasible", *size, count=2, **options):
            lp = problem.lp
            assert count_pivots(lp, rule) == pivots
            assert not holds("several-optima", lp)
            assert max(abs(entry) for line in (*lp.A, lp.b, lp.c) for entry in line) <= 20
            assert all(entry.denominator == 1 for entry in problem.expected.x)


@pytest.mark.parametrize("kind", [k for k in KINDS if "origin_feasible" in KINDS[k].options])
def test_the_origin_is_feasible_on_request(kind):
    for problem in generate(kind, 4, 4, origin_feasible=True, count=5):
        check(problem, "canonical")
        assert min(problem.lp.b) >= 0


@pytest.mark.parametrize("kind", BASIC)
def test_a_large_problem_has_its_size_and_proof(kind):
    [problem] = generate(kind, 200, 300)
    assert (problem.lp.m, problem.lp.n) == (200, 300)
    assert problem.answer.status == ("optimal" if kind in BASIC[::3] else kind)


@pytest.mark.parametrize("kind", BASIC)
def test_no_glance_tells_the_kind(kind):
    for problem in generate(kind, 5, 8, count=30):
        A = np.array(problem.lp.A, dtype=int)
        assert all(min(line) < 0 < max(line) for line in (*A, *A.T, problem.lp.b, problem.lp.c))
        assert abs(A).max() <= 9
        assert not any((first == -second).all() for first in A for second in A)


def test_optima_are_often_fractional():
    answers = [problem.expected for problem in generate("feasible", 3, 4, count=30)]
    assert Counter(max(x.denominator for x in answer.x) > 1 for answer in answers)[True] > 15


@pytest.mark.parametrize("kind", KINDS)
def test_floating_point_solvers_and_rounded_answers_pass(kind):
    solvers = [runpy.run_path(str(SUBMISSIONS / name))["solve"] for name in ("s01.py", "s03.py")]
    size = (5, 8) if kind in PLANTED else ()
    for problem in generate(kind, *size, form="canonical", count=4):
        lp = problem.lp
        data = [np.array(part, dtype=float) for part in (lp.c, lp.A, lp.b)]
        for given in (vars(problem.expected), *(solver(*data) for solver in solvers)):
            vectors = {
                name: [Fraction(f"{float(entry):.9g}") for entry in np.ravel(given[name])]
                for name in ("x", "y", "ray")
                if given.get(name) is not None
            }
            assert verify(problem, Answer(given["status"], **vectors)) == []


def test_problems_are_distinct_and_do_not_depend_on_the_count():
    many = generate("feasible", 1, 1, count=30)
    assert len({problem.lp for problem in many}) == len({problem.id for problem in many}) == 30
    assert generate("feasible", 1, 1, count=7) == many[:7]
    assert generate("feasible", 3, 3, seed=1)[0].lp != generate("feasible", 3, 3, seed=-1)[0].lp


@pytest.mark.parametrize("sense", ["max", "min"])
def test_the_sense_can_be_chosen(sense):
    for form in FORMS:
        [problem] = generate("feasible", form=form, sense=sense)
        assert problem.lp.sense == sense
        assert solve(problem.lp).value == problem.expected.value


@pytest.mark.parametrize(
    ("kind", "options", "words"),
    [
        ("feasable", {}, 'Did you mean "feasible"'),
        ("feasible", {"rows": 0}, "rows cannot be 0"),
        ("feasible", {"cols": 10**6}, "<= 500"),
        ("feasible", {"form": "normal"}, "form cannot be"),
        ("feasible", {"rule": "bland"}, "no effect"),
        ("feasible", {"rows": 1, "cols": 1, "pivots": 9}, "those tried took"),
        ("feasible", {"form": "standard", "origin_feasible": True}, "canonical"),
        ("infeasible", {"origin_feasible": True}, "cannot go with"),
        ("several-optima", {"small": True}, "cannot go with"),
        ("cycling", {"rule": "bland"}, "never cycles"),
        ("cycling", {"rows": 2, "cols": 2}, "2 rows and 4 columns"),
        ("klee-minty", {"rows": 3, "cols": 4}, "3 rows and 3 columns"),
        ("vertex-cover", {"rows": 9, "cols": 3}, "The nearest has"),
    ],
)
def test_an_impossible_request_says_why(kind, options, words):
    with pytest.raises(InputError, match=words):
        generate(kind, **options)


def fingerprint(kind):
    requests = [{"form": form} for form in FORMS if (kind, form) != ("cycling", "inequality")]
    if "small" in KINDS[kind].options:
        requests.append({"small": True, "pivots": 2})
    if "origin_feasible" in KINDS[kind].options:
        requests.append({"origin_feasible": True})
    if kind in PLANTED:
        requests += [{"rows": 2, "cols": 2}, {"rows": 12, "cols": 15}]
    found = [p for options in requests for p in generate(kind, seed=2026, count=2, **options)]
    data = [(p.id, p.lp.sense, *map(p.lp.to_data().get, ("c", "A", "b", "bounds"))) for p in found]
    data += [problem.lp.relations for problem in found]
    data += [model_data(kind, 5, 2026)] if kind in MODELS else []
    return sha256(repr(data).encode()).hexdigest()[:12]


# Courses rely on these. A change to a generator that alters one needs a new kind instead.
PINNED = {
    "feasible": "22bc4041db2b",
    "infeasible": "3d1680b2ff24",
    "unbounded": "8fac9bf7d3ca",
    "degenerate": "406619d4356e",
    "several-optima": "228b9d26c9f6",
    "dependent-rows": "b8177e254ef4",
    "one-point": "67e073826374",
    "both-infeasible": "5c2f6d8af82f",
    "ties": "0e0da21e23ca",
    "badly-scaled": "e0a62825c649",
    "cycling": "1c226dcf21c7",
    "klee-minty": "4ffbe480da9c",
    "polygon": "16f3473c3104",
    "diet": "830051870c10",
    "time-planning": "3860024af22b",
    "max-flow": "84d19b385f55",
    "line-fit": "a4821264f586",
    "separable-classifier": "6598cdf1bb6e",
    "hinge-classifier": "e15fb85d9df2",
    "independent-set": "1b5145859514",
    "vertex-cover": "a65891f6c683",
    "edge-cover": "8072803114a8",
    "set-cover": "a2a24f664a47",
    "bipartite-matching": "fe3c8114d2ce",
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_seed_keeps_its_problems(kind):
    assert fingerprint(kind) == PINNED[kind]
