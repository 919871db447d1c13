"""The path oracle, tight rows, bisection and long searches, judged in this process."""

import dataclasses
import random
from fractions import Fraction
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

from graders import read_assignment
from graders.kinds import Malformed, Returned
from graders.kinds.ellipsoid import region
from graders.kinds.judges.bisection import BisectionKey
from graders.kinds.judges.ellipsoid_search import separate
from graders.kinds.judges.oracle import broken_rows, farthest
from graders.kinds.judges.tightening import can_be_tight
from graders.kinds.long_runs import long_run
from graders.marking.mark_case import mark_case
from graders.marking.requests import CallbackServer, build_request
from graders.sandbox.exchange import read_reply
from graders.worker.calling import extract, unpack
from problem_bank.returned import Call
from reference.rationals import dot, vector
from tests.support.classes import write
from tests.support.kinds import changed, model_solution

SOLUTION = model_solution("ellipsoid")
PROBLEMS = {
    "path-oracle": "[{bank: [max-flow]}, {generate: {kind: max-flow}}, {sweep: {count: 80}}]",
    "tightening": "[{bank: [workshop, dependent-equations, line-in-the-region, empty-triangle]}, "
    "{generate: {kind: feasible, rows: 4, cols: 2}}, {sweep: {count: 10, cols: 3}}]",
    "bisection": "[{bank: [workshop, empty-triangle, open-strip]}, {generate: {kind: feasible}}, "
    "{sweep: {count: 12, only: [feasible]}}]",
    "ellipsoid": "[{bank: [interval, workshop, pyramid-apex]}]",
    "oracle": "[{bank: [interval, workshop]}]",
}


@cache
def task(kind, keys="timeout: 2"):
    with TemporaryDirectory() as folder:
        text = f"tasks: [{{id: t, kind: {kind}, {keys}, problems: {PROBLEMS[kind]}}}]"
        return read_assignment(write(Path(folder) / "a.yaml", text)).tasks[0]


def message(task, case, names):
    request, server = build_request(task, case), CallbackServer(case, task.settings)
    arguments = unpack(request.arguments, lambda asks: server.answer(sent(asks)))
    try:
        reply = sent(extract(eval(request.call, names | arguments), request))
    except Malformed as error:
        return str(error)
    return mark_case(task, case, reply, server.calls).message


def sent(reply):
    return read_reply(reply.to_json().encode())


def flaws(task, old="", new="", source=SOLUTION):
    names = {}
    exec(changed(source, old, new), names)
    return [text for case in task.calls() if (text := message(task, case, names))]


EXACT = "\nfrom reference.algebra.gauss import solve_equations\n"
LEAST_SQUARES = "np.linalg.lstsq(A[tight], b[tight], rcond=None)[0]"


@pytest.mark.parametrize("kind", ["path-oracle", "tightening", "bisection"])
@pytest.mark.parametrize(
    "keys", ["numbers: fraction, arrays: lists, tolerance: 0", "numbers: int", "arrays: lists"]
)
def test_a_right_solution_passes_in_any_numbers(kind, keys):
    gauss = "solve_equations([A[i] for i in tight], [b[i] for i in tight]).x"
    assert flaws(task(kind, keys), LEAST_SQUARES, gauss, SOLUTION + EXACT) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("distance < 1", "distance <= 1", "No path is shorter than 1"),
        ("distance < 1", "distance < 0.9999", "You say that every path is at least 1 long"),
        ("[*path, k]", "[*path, edges.index((u, v))]", "which edge you record"),
        ("[*path, k]", "[*path, v]", "not nodes"),
        ("[*path, k]", "[*path, k, k]", "a cycle or a spare edge"),
        ("[*path, k]", "[*path, (u, v)]", "a list of positions"),
        ("[*path, k]", "[*path, k + 1]", "a list of positions"),
        ("if u == node:", "if node in (u, v) and (v := u + v - node) >= 0:", "are directed"),
        ("if u == node:", "if u == node and lengths[k]:", "You say that every path"),
    ],
)
def test_a_wrong_path_is_named(old, new, words):
    assert words in " ".join(flaws(task("path-oracle"), old, new))


LONGEST_VIOLATED = """
def paths(edges, node, sink, seen):
    if node == sink:
        return [[]]
    steps = [(k, v) for k, (u, v) in enumerate(edges) if u == node and v not in seen]
    return [[k, *rest] for k, v in steps for rest in paths(edges, v, sink, {*seen, v})]

def violated_path(n, edges, lengths, source, sink):
    short = [x for x in paths(edges, source, sink, {source}) if sum(lengths[x]) < 1]
    return max(short, key=lambda x: sum(lengths[x]))[::-1] if short else None
"""


def test_any_violated_path_passes_in_any_order():
    assert flaws(task("path-oracle"), source=LONGEST_VIOLATED) == []


KNOWN_ROWS_ONLY = """
import itertools

def tight_point(feasible, A, b):
    rank = np.linalg.matrix_rank(A)
    for rows in map(list, itertools.combinations(range(len(b)), rank)):
        x = np.linalg.lstsq(A[rows], b[rows], rcond=None)[0]
        if np.linalg.matrix_rank(A[rows]) == rank and all(A @ x <= b + 1e-9):
            pass
            return x
"""


def test_a_point_without_the_oracle_earns_nothing():
    found = flaws(task("tightening"), source=SOLUTION + KNOWN_ROWS_ONLY)
    assert len(found) == len(task("tightening").calls())


def test_a_point_that_is_only_shown_to_the_oracle_misses_its_equations():
    found = flaws(task("tightening"), "pass", "feasible(rows)", SOLUTION + KNOWN_ROWS_ONLY)
    assert "x is not in the region" in " ".join(found)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("feasible([*tight, i])", "feasible([i])", "Try each row together with those kept"),
        ("feasible([*tight, i])", "len(tight) < len(A[0]) and feasible([*tight, i])", "has rank"),
        ("feasible([*tight, i])", "feasible([*tight, i + 1])", "a list of rows, each from 0"),
        ("feasible([*tight, i])", "feasible(A[i] > 0)", "a list of rows, each from 0"),
        ("feasible([*tight, i])", "all([feasible([*tight, i]) for _ in 'abc'])", "times allowed"),
        ("A[tight], b[tight]", "A[tight[1:]], b[tight[1:]]", "how you solve them"),
        ("not feasible([])", "not feasible([0])", "does not make the region empty"),
        ("not feasible([])", "not feasible([0])", "the replies do not show that"),
        ("not feasible([])", "False", "the region is empty"),
    ],
)
def test_wrong_tightening_is_named(old, new, words):
    assert words in " ".join(flaws(task("tightening"), old, new))


def test_the_tightening_example_is_right():
    lp = region([vector(row) for row in ([1, 0], [1, 0], [0, 1])], vector([5, 2, 3]))
    for rows, reply in (([], True), ([0], False), ([1], True), ([1, 2], True)):
        assert can_be_tight(lp, Returned.of({"tight": rows}, ["tight"])) == reply
        assert f"`feasible({rows})`" in task("tightening").kind.example()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("> accuracy", "> 2 * accuracy", "do not show that it is within"),
        ("> accuracy", "> 1e-3", "when you stop"),
        ("> accuracy", "> accuracy / 1000", "times allowed"),
        ("(low + high) / 2", "low + accuracy", "times allowed"),
        ("if feasible(middle)", "if feasible(middle) and feasible(high)", "times allowed"),
        ("if feasible(middle)", "if not feasible(middle)", "but the optimum is"),
        ("    return high", "    return high + accuracy", "what you return"),
        ("not feasible(high)", "False", "is infeasible. Look at the reply to feasible(high)"),
        ("if feasible(low)", "if False", "the LP is unbounded. Look at the reply to feasible(low)"),
        ("not feasible(high)", "not feasible(low)", "has the optimum"),
        ("not feasible(high)", "not feasible(high - accuracy)", "never asked about high"),
    ],
)
def test_wrong_bisection_is_named(old, new, words):
    assert words in " ".join(flaws(task("bisection"), old, new))


def test_an_epsilon_in_the_stopping_rule_costs_nothing():
    assert flaws(task("bisection"), "> accuracy", "> accuracy + 1e-7") == []


def test_the_right_answer_without_calls_earns_nothing():
    kind = task("bisection").kind
    for case in task("bisection").calls():
        assert not kind.judge(case, Returned(case.expected))["value"].holds


def test_bisection_can_maximise():
    maximum = task("bisection", "sense: max")
    mirrored = SOLUTION + (
        "\nleast = bisect_value\ndef bisect_value(feasible, low, high, accuracy):\n"
        "    found = least(lambda t: feasible(-t), -high, -low, accuracy)\n"
        "    return found if isinstance(found, str) else -found\n"
    )
    assert flaws(maximum, source=mirrored) == []
    assert len(flaws(maximum)) > 10
    assert "c.x >= t" in maximum.kind.describe()


@pytest.mark.parametrize(("sense", "sign"), [("min", -1), ("max", 1)])
def test_the_bisection_example_is_right(sense, sign):
    kind = task("bisection", f"sense: {sense}").kind
    key = BisectionKey(sign, "optimal", *vector(["5.3", 0, 8, 1]))
    asked = [Returned({"t": Fraction(t)}) for t in (0, 4, 5, 8, 6)]
    calls = [Call("feasible", each, key.reaches(each)) for each in asked]
    assert f"`{calls[0].result}` for t = 0, 4 and 5" in kind.example()
    case = dataclasses.replace(task("bisection").cases[0], key=key)
    for value, holds in (("4.9", False), (5, True), (6, True), ("6.1", False)):
        answer = Returned({"value": Fraction(value)}, calls=calls)
        assert kind.judge(case, answer)["value"].holds == holds


@pytest.mark.parametrize("kind", ["path-oracle", "tightening", "bisection"])
@pytest.mark.parametrize("junk", ["what", {}, [[[]]], [Fraction(1, 2)] * 9])
def test_garbage_is_malformed(kind, junk):
    judge = task(kind).kind
    with pytest.raises(Malformed):
        judge.judge(task(kind).cases[0], Returned(dict.fromkeys(judge.returns, junk)))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2 * n * (n + 1) * math.log", "1.2 * n * (n + 1) * math.log"),
        ("math.log(R / r)", "math.log(1000)"),
        ("R**2 * np.eye(n)", "R**2 / 4 * np.eye(n)"),
    ],
)
def test_a_long_run_shows_a_search_that_gives_up(old, new):
    found = flaws(task("ellipsoid", "long_runs: true"), old, new)
    assert "but the region holds the ball" in " ".join(found)


@pytest.mark.parametrize("numbers", ["float", "int"])
def test_a_full_search_ends_a_long_run(numbers):
    assert flaws(task("ellipsoid", f"long_runs: true, numbers: {numbers}")) == []


@pytest.mark.parametrize("n", [1, 2, 3])
def test_every_shallow_cut_is_valid(n):
    r, rng = Fraction(1, 64), np.random.default_rng(n)
    run = long_run(n, r, r / 1024, random.Random(n))
    for normal, limit in run.rows:
        assert (limit - dot(normal, run.centre)) ** 2 >= r**2 * dot(normal, normal)
    lp = region([row.normal for row in run.rows], [row.limit for row in run.rows])
    for size in (0.3, 0.7, 1, 1, 1, 2, 10, 1000, 1e5, 1e200):
        x = vector(np.array(run.centre, dtype=float) + size * float(r) * rng.normal(size=n))
        cut = run.oracle(Returned({"x": list(x)}))
        assert bool(cut) == bool(broken_rows(lp, x))
        if cut:
            assert farthest(lp, cut[0].entries).value <= cut[1] < dot(cut[0].entries, x)


def test_near_misses_show_a_loose_epsilon():
    near = task("oracle", "near_misses: true")
    assert flaws(near, "x > limit", "x > limit + 1e-6") == []
    assert flaws(task("oracle"), "x > limit", "x > limit + 1e-3") == []
    assert "You say that x is inside" in " ".join(flaws(near, "x > limit", "x > limit + 1e-3"))


def test_the_search_example_is_right():
    lp, text = (
        region([vector([-1]), vector([1])], vector([-1, 3])),
        task("ellipsoid").kind.example(),
    )
    for x in (0, 4):
        normal, limit = separate(lp, Returned({"x": [Fraction(x)]}))
        assert f"`oracle([{x}])` may return `([{normal.entries[0]}], {limit})`" in text
    assert separate(lp, Returned({"x": [Fraction(2)]})) is None
