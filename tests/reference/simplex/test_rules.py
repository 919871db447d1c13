import pickle
from itertools import product

import pytest

from problem_bank import select
from reference import LP, InputError, solve
from reference.simplex.klee_minty import count_pivots, klee_minty
from reference.simplex.rules import Cycling, parse_rule
from reference.simplex.tableau import Tableau

ENTERING = ("dantzig", "lowest_index", "steepest_edge", "largest_improvement")
LEAVING = ("lowest_index", "top_row", "bottom_row", "largest_pivot", "lexicographic")
RULES = [*map("/".join, product(ENTERING, LEAVING)), "bland", "lexicographic", "default", "random"]
# Each bank problem cycles under every pair of these entering rules and these leaving rules.
CYCLES = {
    "beale-1955": (["dantzig"], ["lowest_index", "top_row"]),
    "beale-textbook": (["dantzig"], ["lowest_index", "top_row"]),
    "kuhn": (["dantzig"], ["top_row", "largest_pivot"]),
    "chvatal": (["dantzig"], ["lowest_index", "top_row", "largest_pivot"]),
    "marshall-suurballe-2row": (["dantzig"], ["lowest_index", "top_row", "largest_pivot"]),
    "marshall-suurballe-3col": (["dantzig"], ["lowest_index", "top_row"]),
    "hall-mckinnon": (["dantzig"], ["bottom_row", "largest_pivot"]),
    "hall-mckinnon-steepest": (
        ["lowest_index", "steepest_edge", "largest_improvement"],
        ["bottom_row", "largest_pivot"],
    ),
}


def cycle_lengths(problem, method, slacks_first):
    """The length of the cycle under each rule that cycles. Perturbing b must then solve the LP."""
    lengths = {}
    for rule in RULES:
        try:
            answer = solve(problem.lp, method, rule=rule, slacks_first=slacks_first)
        except Cycling as error:
            lengths[rule] = len(error.cycle)
            answer = solve(problem.lp, method, rule=rule, slacks_first=slacks_first, perturb=True)
        assert (answer.status, answer.value) == (problem.answer.status, problem.answer.value)
    return lengths


@pytest.mark.parametrize("method", ["simplex", "revised"])
@pytest.mark.parametrize("slacks_first", [False, True])
@pytest.mark.parametrize("name", CYCLES)
def test_each_classic_cycles_under_exactly_the_listed_rules(name, method, slacks_first):
    [problem] = select([name])
    listed = list(map("/".join, product(*CYCLES[name])))
    if name == "marshall-suurballe-2row" and not slacks_first:
        listed = []
    assert cycle_lengths(problem, method, slacks_first) == dict.fromkeys(listed, 6)


def test_a_cycle_is_shown_and_survives_pickling():
    (chvatal,) = [problem for problem in select("classic") if problem.id.endswith("chvatal")]
    with pytest.raises(Cycling) as caught:
        solve(chvatal.lp, rule="Dantzig")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.cycle[:2] == (("x5", "x6", "x7"), ("x1", "x6", "x7"))
    assert str(error).count("{x5, x6, x7}") == 2


@pytest.mark.parametrize(
    ("rule", "entering", "leaving"),
    [
        ("dantzig", [1, 2], [0, 1, 2]),
        ("BLAND", [0], [0]),
        ("random", [0, 1, 2], [0, 1, 2]),
        ("Largest_Increase/bottom-row", [0], [2]),
        ("steepest-edge/largest_pivot", [2], [1, 2]),
        ("lexicographic", [1, 2], [2]),
    ],
)
def test_a_rule_gives_every_choice_that_it_leaves_open(rule, entering, leaving):
    A = [[1, 9, 4], [2, 9, 0], [2, 9, 0]]
    tableau = Tableau(LP(sense="max", c=[1, 2, 2], A=A, b=[1, 2, 2]))
    assert parse_rule(rule).entering_choices(tableau) == entering
    assert parse_rule(rule).leaving_choices(tableau, 0) == leaving


@pytest.mark.parametrize("rule", ["blend", "", "dantzig/", "default/top-row", "dantzig/top/row"])
def test_an_unknown_rule_is_refused(rule):
    with pytest.raises(InputError, match=r"unknown \w+ rule"):
        parse_rule(rule)


@pytest.mark.parametrize("n", range(2, 11))
def test_klee_minty_visits_every_vertex(n):
    assert count_pivots(klee_minty(n)) == 2**n - 1


def test_a_little_noise_spoils_the_worst_case():
    assert max(count_pivots(klee_minty(10, 0.001, seed)) for seed in range(5)) < 50
