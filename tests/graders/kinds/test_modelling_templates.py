"""Right and wrong solutions to the templates `modelling` and `relaxations`."""

import pytest

from tests.support.classes import ROOT
from tests.support.kinds import changed, grade_template, messages, model_solution

MODELLING, RELAXATIONS = model_solution("modelling"), model_solution("relaxations")


def solver(name):
    return (ROOT / "tests" / "data" / "solvers" / f"{name}.py").read_text(encoding="utf-8")


def lost(folder, template, source, task):
    """The share of the task's points that the source loses, and what it is told."""
    result = grade_template(folder, template, source, task)
    assert not result.error
    assert {case.outcome for case in result.cases} <= {"passed", "partial", "wrong"}
    return 1 - result.score / result.max_score, messages(result)


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("modelling_unit_rows", "classifier"),
        ("modelling_unit_rows", "max-flow"),
        ("modelling_other_forms", "max-flow"),
        ("relaxations_depth_first", "rounding"),
        ("relaxations_depth_first", "integer"),
        ("relaxations_depth_first", "ratio"),
    ],
)
def test_other_right_solutions_lose_nothing(tmp_path, name, task):
    assert lost(tmp_path, name.partition("_")[0], solver(name), task)[0] == 0


@pytest.mark.parametrize(
    ("task", "old", "new"),
    [
        ("flow-lp", '"c": outflow[source]', '"c": np.maximum(outflow[source], 0)'),
        ("flow-lp", '"c": outflow[source]', '"c": np.maximum(-outflow[sink], 0)'),
        ("time-planning", '["="] + ', '["<="] + '),
    ],
)
def test_a_slip_in_a_model_costs_most_of_its_task(tmp_path, task, old, new):
    assert lost(tmp_path, "modelling", changed(MODELLING, old, new), task)[0] > 0.6


FORWARD_ONLY = """
def max_flow(n, edges, capacities, source, sink):
    room = list(capacities)

    def paths(node, seen):
        if node == sink:
            yield []
        for k, (u, v) in enumerate(edges):
            if u == node != sink and v not in seen and room[k] > 0:
                yield from ([k, *rest] for rest in paths(v, seen | {v}))

    def width(path):
        return min(room[k] for k in path)

    while found := list(paths(source, {source})):
        path = CHOICE
        amount = width(path)
        for k in path:
            room[k] -= amount
    return capacities - room, right(n, edges, capacities, source, sink)[1]
"""


@pytest.mark.parametrize("choice", ["found[0]", "min(found, key=len)", "max(found, key=width)"])
def test_augmenting_paths_need_backward_edges(tmp_path, choice):
    source = f"{MODELLING}\nright = max_flow\n{FORWARD_ONLY.replace('CHOICE', choice)}"
    share, told = lost(tmp_path, "modelling", source, "max-flow")
    assert share >= 0.5 and "backwards along an edge" in told


DISTANCE_TO_A_FLOW = """
def max_flow_lp(n, edges, capacities, source, sink):
    flow, eye = np.array(max_flow(n, edges, capacities, source, sink)[0]), np.eye(len(edges))
    A, c = np.block([[eye, eye], [-eye, eye]]), [0] * len(edges) + [1] * len(edges)
    return {"sense": "min", "c": c, "A": A, "relations": ">=", "b": [*flow, *-flow]}
"""


def test_the_distance_to_a_known_answer_is_no_model(tmp_path):
    share, told = lost(tmp_path, "modelling", MODELLING + DISTANCE_TO_A_FLOW, "flow-lp")
    assert share > 0.65 and "not the problem's objective" in told


GREEDY = """
def round_cover(c, A, x):
    cover = np.zeros(len(c))
    while (left := A @ cover < 1).any():
        cover[np.argmax(A[left].sum(axis=0) / c)] = 1
    return cover
"""
PRIMAL_DUAL = """
def round_cover(c, A, x):
    slack = c.copy()
    for row in A:
        slack -= row * slack[row > 0].min()
    return slack < 1e-9
"""
EXACT = """
def round_cover(c, A, x):
    choices = (np.arange(2 ** len(c))[:, None] >> np.arange(len(c))) & 1
    covers = choices[(choices @ A.T >= 1).all(axis=1)]
    return covers[np.argmin(covers @ c)]
"""


@pytest.mark.parametrize("source", [GREEDY, PRIMAL_DUAL, EXACT], ids=["greedy", "dual", "exact"])
def test_a_cover_must_come_from_x(tmp_path, source):
    share, told = lost(tmp_path, "relaxations", RELAXATIONS + source, "rounding")
    assert share >= 0.6 and "not a rounding of x" in told


@pytest.mark.parametrize(
    ("task", "old", "new", "words"),
    [
        ("rounding", "1 / f - 1e-9", "1 / 2 - 1e-9", "left uncovered"),
        ("rounding", "A.sum(axis=1)", "A.sum(axis=0)", "left uncovered"),
        ("independent-set", "[(0, 1)] * len(c)", "None", "unbounded"),
        ("ratio", 'sense == "max" else integer / relaxed', "True else 0", "Divide the larger"),
        (
            "ratio",
            "    sign = 1 if sense",
            "    return 1, 1, 1\n    sign = 1 if sense",
            "the optimum of the",
        ),
    ],
)
def test_a_slip_in_a_relaxation_costs_half_of_its_task(tmp_path, task, old, new, words):
    source = changed(RELAXATIONS, old, new)
    share, told = lost(tmp_path, "relaxations", source, task)
    assert share >= 0.5 and words in told
