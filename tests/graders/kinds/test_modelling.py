import math
from fractions import Fraction

import pytest

from graders import read_assignment
from graders.kinds import Malformed, Returned, find_kind
from problem_bank import Problem, select
from problem_bank.generators import generate
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny_models import tiny_model
from reference import LP, InputError, convert
from reference.lp import FREE, NONNEGATIVE
from reference.models import MODELS
from reference.rationals import exact
from tests.support.classes import assignment_file, write


def own(model, **data):
    return Problem("own", MODELS[model].build(**data), model=model, data=data)


def cases(name, problem, **keys):
    problem = select(problem)[0] if isinstance(problem, str) else problem
    kind = find_kind(name)
    keys |= {"model": problem.model} if name == "model" else {}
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


def tiny_cases(model, count):
    rng = SeededRandom(model)
    problems = [tiny_model(rng, model, 4, 4) for _ in range(count)]
    return [problem for problem in problems if cases("model", problem)[1]]


def with_rows_times(lp, factors):
    A = [[float(entry) * factor for entry in row] for row, factor in zip(lp.A, factors)]
    return lp.replace(A=A, b=[float(b) * factor for b, factor in zip(lp.b, factors)])


@pytest.mark.parametrize("model", MODELS)
def test_scaled_rows_and_a_further_variable_pass_on_tiny_instances(model):
    problems = tiny_cases(model, 4)
    assert problems
    for problem in problems:
        lp = problem.lp
        lp = lp.replace(c=[*lp.c, 0], bounds=[*lp.bounds, FREE], variables=None)
        scaled = with_rows_times(lp, [math.sqrt(2 + i) for i in range(lp.m)])
        assert model_faults(problem, scaled) == {}


ON_A_LINE = own("separable-classifier", points=[[1, 2], [2, 3], [4, 5]], labels=[-1, -1, 1])


def separator_in_other_units(rows):
    """After a and b come the same times irrational numbers, so no scaling undoes the rounding."""
    units = [math.sqrt(k) for k in (2, 3, 7)]
    A = [[0, 0, 0, *(entry / unit for entry, unit in zip(row, units))] for row in rows]
    A += [{j: unit, 3 + j: -1} for j, unit in enumerate(units)]
    relations, b = [">="] * len(rows) + ["="] * 3, [1] * len(rows) + [0] * 3
    return LP(sense="min", c=[0] * 6, A=A, relations=relations, b=b, bounds="free")


def test_rounding_far_out_on_a_flat_face_decides_nothing():
    rows = [[-1, -2, -1], [-2, -3, -1], [4, 5, 1]]
    assert model_faults(ON_A_LINE, separator_in_other_units(rows)) == {}
    found = model_faults(ON_A_LINE, separator_in_other_units(rows[::2]))
    assert "does not separate" in found["optimal"]


def test_a_rounded_lp_that_really_is_unbounded_fails():
    uncapped = with_rows_times(ON_A_LINE.lp.replace(bounds="free"), [math.pi] * 3)
    assert "unbounded" in model_faults(ON_A_LINE, uncapped)["optimal"]


def distance_to(x):
    n = len(x)
    A = [{j: sign, n + j: 1} for sign in (1, -1) for j in range(n)]
    b, bounds = [*x, *(-entry for entry in x)], [FREE] * n + [NONNEGATIVE] * n
    return LP(sense="min", c=[0] * n + [1] * n, A=A, relations=">=", b=b, bounds=bounds)


@pytest.mark.parametrize(
    "name", ["diet", "line-fit", "hinge-classifier", "feature-map", "max-flow", "set-cover"]
)
def test_the_distance_to_the_answer_earns_nothing(name):
    _, [case] = cases("model", name)
    found = model_faults(name, distance_to(case.problem.answer.x[: case.key.size]))
    assert set(found) == {"feasible", "optimal"}
    assert "do not build the LP from an answer" in found["optimal"]


def test_a_wrong_objective_with_a_lucky_optimum_earns_only_the_region():
    [diet] = select("diet")
    assert list(model_faults(diet, diet.lp.replace(c=[90, 8, 7]))) == ["optimal"]


def test_bounds_that_no_optimum_needs_and_a_tie_break_pass():
    one_food = own("diet", costs={"rice": 1}, contents={"rice": {"starch": 2}}, needs={"starch": 6})
    assert model_faults(one_food, one_food.lp.replace(bounds=[(0, 3)])) == {}
    [trip] = select("max-flow-round-trip")
    no_return = trip.lp.replace(c=[1, 0, 0], bounds=[NONNEGATIVE, (0, 0), NONNEGATIVE])
    assert model_faults(trip, no_return) == {}
    assert model_faults(trip, trip.lp.replace(c=[0.9999, -1.0001, -0.0001])) == {}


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


def test_from_x_gives_several_optima_that_no_one_cover_suits():
    kind, found = cases("rounding", "square-vertex-cover", from_x=True)
    assert {case.key.x for case in found} == {(1, 0, 1, 0), (0, 1, 0, 1)}
    answer = Returned({"cover": sent([1, 0, 1, 0])})
    assert sorted(kind.judge(case, answer)["cover"].holds for case in found) == [False, True]


@pytest.mark.parametrize(
    ("name", "relaxed", "integer", "ratio"),
    [("triangle-vertex-cover", 1.5, 2, 4 / 3), ("triangle-independent-set", 1.5, 1, 1.5)],
)
def test_integrality_ratio(name, relaxed, integer, ratio):
    def lost(**changes):
        right = {"relaxed": relaxed, "integer": integer, "ratio": ratio}
        return faults("integrality-ratio", name, **right | changes)

    assert lost() == {}
    assert list(lost(ratio=1 / ratio)) == ["ratio"]
    assert list(lost(integer=3)) == ["integer", "ratio"]
    assert "relaxation is 3/2, at x = (1/2, 1/2, 1/2)" in lost(relaxed=1)["relaxed"]


def test_a_ratio_needs_two_optima_above_zero_and_the_task_s_sense():
    no_whole_gain = Problem("half", LP(sense="max", c=[1], A=[[2]], b=[1]))
    for problem in no_whole_gain, "open-strip", "negative-budget":
        assert cases("integrality-ratio", problem)[1] == []
    assert cases("integrality-ratio", "triangle-vertex-cover", sense="max")[1] == []


@pytest.mark.parametrize("kind", ["max-flow", "rounding", "integer", "integrality-ratio"])
def test_a_sweep_needs_no_model_and_its_shown_answers_are_right(tmp_path, kind):
    [task] = read_assignment(assignment_file(tmp_path, "[{sweep: {count: 15}}]", kind=kind)).tasks
    [sweep] = task.cases
    assert len(sweep.instances) == 15
    for case in sweep.instances:
        answer = Returned({name: sent(x) for name, x in case.expected.items()})
        assert all(finding.holds for finding in task.kind.judge(case, answer).values())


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
        ("integrality-ratio", COVER),
    ):
        kind, [case] = cases(name, problem)
        with pytest.raises(Malformed):
            kind.judge(case, Returned(dict.fromkeys(kind.fields, sent(junk))))
