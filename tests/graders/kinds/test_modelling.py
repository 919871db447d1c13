from fractions import Fraction

import pytest

from graders import read_assignment
from graders.kinds import Malformed, Returned, find_kind
from problem_bank import Problem, select
from problem_bank.generators import generate
from reference import LP, InputError, convert
from reference.models import MODELS
from reference.rationals import exact
from tests.support.classes import assignment_file, write


def own(model, **data):
    return Problem("own", MODELS[model].build(**data), model=model, data=data)


def cases(name, problem):
    problem = select(problem)[0] if isinstance(problem, str) else problem
    kind = find_kind(name)
    keys = {"model": problem.model} if name == "model" else {}
    kind = kind(kind.Settings(id="t", problems=[], tolerance=Fraction(1, 10**6), **keys))
    return kind, list(kind.cases(problem))


def sent(value):
    if isinstance(value, list | tuple):
        return [sent(entry) for entry in value]
    return exact(value) if type(value) in (int, float) else value


def faults(name, problem, **fields):
    kind, [case] = cases(name, problem)
    findings = kind.judge(case, Returned({key: sent(x) for key, x in fields.items()}))
    return {part: finding.message for part, finding in findings.items() if not finding.holds}


def model_faults(problem, lp):
    names = ("sense", "c", "A", "relations", "b", "bounds")
    return faults("model", problem, **{name: getattr(lp, name) for name in names})


@pytest.mark.parametrize("model", MODELS)
def test_any_right_formulation_passes(model):
    for problem in generate(model, count=2, seed=3):
        lp = problem.lp
        assert model_faults(problem, lp) == {}
        rows = convert(lp, "inequality").lp  # Bounds as rows, and a maximum as a minimum.
        scaled = rows.replace(
            c=[round(float(cost) / 7, 9) for cost in rows.c],
            A=[[round(float(entry) / 3, 9) for entry in row] for row in rows.A],
            b=[round(float(b) / 3, 9) for b in rows.b],
        )
        assert model_faults(problem, scaled) == {}


@pytest.mark.parametrize("model", MODELS)
def test_a_pinned_answer_and_an_empty_objective_earn_no_full_marks(model):
    [problem] = generate(model, seed=1)
    lp, x = problem.lp, problem.answer.x
    pinned = LP(sense="min", c=lp.c, bounds=[(entry, entry) for entry in x])
    found = model_faults(problem, pinned)
    assert len(found) == 2 and "let the objective choose" in found["optimal"]
    assert "optimal" in model_faults(problem, lp.replace(c=[0] * lp.n))


def test_slack_variables_may_follow_and_a_floor_at_the_answer_is_no_model():
    [diet] = select("diet")
    assert model_faults(diet, convert(diet.lp, "standard").lp) == {}
    floor = LP(sense="min", c=[1, 1, 1], bounds=[(0, None), (4, None), (0, None)])
    assert "rules out the feasible decision" in model_faults(diet, floor)["optimal"]


def test_mistakes_in_a_model_are_named():
    [diet], [back], [fit] = map(select, ("diet", "max-flow-with-return", "feature-map"))
    assert "(proteins)" in model_faults(diet, diet.lp.replace(b=[16, 0, 3]))["feasible"]
    assert "unbounded" in model_faults(diet, diet.lp.replace(sense="max"))["optimal"]
    assert "infeasible" in model_faults(diet, diet.lp.replace(relations="="))["optimal"]
    assert (
        "balance_a"
        in model_faults(back, back.lp.replace(relations=["<=", "<=", "<=", ">="]))["feasible"]
    )
    assert len(model_faults(back, LP(sense="min", c=[1, 1, 1]))) == 2
    no_margin = fit.lp.replace(bounds=[(None, None)] * 3 + [(0, 0)])
    assert "does not separate" in model_faults(fit, no_margin)["optimal"]
    line = own("line-fit", points=[0, 1, 2], labels=[4, 2, 1])
    assert "total error" in model_faults(line, line.lp.replace(bounds="nonnegative"))["optimal"]


def test_a_lucky_tie_break_is_found_out():
    network = own("max-flow", edges=[["s", "t", 2], ["t", "a", 1]], source="s", sink="t")
    unbalanced = LP(sense="max", c=[1, 0], bounds=[(0, 2), (0, 1)])
    assert "several optima" in model_faults(network, unbalanced)["feasible"]


def test_the_model_is_inferred_or_asked_for(tmp_path):
    def task(problems, **keys):
        return read_assignment(assignment_file(tmp_path, problems, kind="model", **keys)).tasks[0]

    assert task("[{bank: [diet]}]").call == "diet_lp(costs, contents, needs)"
    write(tmp_path / "p.yaml", "model: edge-cover\ndata: {edges: [[a, b], [b, c, 2]]}")
    [case] = task("[{files: [p.yaml]}]", model="edge cover").cases
    assert case.arguments["edges"] == [(0, 1), (1, 2)]
    assert case.given["data"] == {"edges": [["a", "b"], ["b", "c", 2]]}
    with pytest.raises(InputError, match='Add "model"'):
        task("[{bank: [model]}]")


def test_any_maximum_flow_and_any_minimum_cut():
    edges = [["s", "a", 1], ["a", "t", 1], ["a", "t", 1], ["s", "b", 2], ["b", "t", 2]]
    network = own("max-flow", edges=edges, source="s", sink="t")  # Numbered s, a, t, b.
    assert faults("max-flow", network, flow=[1, 1, 0, 2, 2], cut=[0]) == {}
    assert faults("max-flow", network, flow=[1, 0.333333333, 2 / 3, 2, 2], cut=[3, 0]) == {}
    assert "balance_a" in faults("max-flow", network, flow=[1, 1, 1, 2, 2], cut=[0, 3])["flow"]
    found = faults("max-flow", network, flow=[0] * 5, cut=[0, 1])
    assert "not a maximum" in found["flow"] and "have 4" in found["cut"]
    assert "does not separate" in faults("max-flow", network, flow=[0] * 5, cut=[])["cut"]
    kind, [case] = cases("max-flow", network)
    assert list(kind.judge(case, Returned({"flow": sent([0] * 5), "cut": sent([0])}))) == ["flow"]


COVER = own("vertex-cover", edges=[*map(list, ["ab", "bc", "ca", "de"])], weights=[1, 1, 1, 1, 9])


def test_rounding():
    assert faults("rounding", COVER, cover=[1, 1, 1, 1, 0]) == {}
    assert faults("rounding", COVER, cover=[True, False, True, True, False]) == {}
    for cover, words in [
        ([0, 0, 0, 1, 0], "(edge_a_b)"),
        ([1] * 5, "at most f c.x = 2 * 5/2 = 5"),
        ([0.5, 0.5, 0.5, 1, 0], "not whole"),
        ([2, 2, 2, 2, -1], "0 or 1"),
    ]:
        assert words in faults("rounding", COVER, cover=cover)["cover"]
    assert cases("rounding", "triangle-vertex-cover")[1] == []


def test_integer():
    name = "pentagon-independent-set"
    assert faults("integer", name, x=[1, 0, 1, 0, 0]) == {}
    assert faults("integer", name, x=[1e-12, 0.999999999, 0, 0, 1], value=2) == {}
    for x, words in ([0.5] * 5, "not whole"), ([1] * 5, "not feasible"), ([0] * 5, "not the best"):
        assert words in faults("integer", name, x=x)["solution"]
    assert all(cases("integer", p)[1] == [] for p in generate("bipartite-matching", count=3))


@pytest.mark.parametrize("junk", [None, "text", [["a"]], [1] * 500, {"a": 1}])
def test_garbage_is_malformed(junk):
    for name, problem in (
        ("model", COVER),
        ("max-flow", "max-flow"),
        ("rounding", COVER),
        ("integer", COVER),
    ):
        kind, [case] = cases(name, problem)
        with pytest.raises(Malformed):
            kind.judge(case, Returned(dict.fromkeys(kind.fields, sent(junk))))
