"""What counts as a vector. A worker's reply and a value in this process must be read alike."""

import array
import dataclasses
import io
import itertools
from collections import UserString, deque, namedtuple

import numpy as np
import pytest
from pandas import DataFrame, Series, concat

from graders.sandbox.exchange import read_reply
from graders.worker.flattening import AnswerTooLarge, Flattener
from graders.worker.wire import Reply
from problem_bank.returned import Malformed, Returned, as_text
from reference import LP
from tests.support.classes import grade_source, outcomes, wrapping, write

SMALL = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])


def sent(value, name):
    reply = Reply("returned", {name: Flattener().flatten(value)})
    return Returned(read_reply(reply.to_json().encode()).fields)


def direct(value, name):
    return Returned.of({name: value}, [name])


@pytest.fixture(params=[sent, direct])
def read(request):
    return request.param


class OnlyIter:
    def __iter__(self):
        yield from (3, 2)


class OnlyGetitem:
    def __getitem__(self, k):
        return (3, 2)[k]


class Sparse:
    """It has a length, and gives 0 for any index that it does not hold."""

    def __len__(self):
        return 2

    def __getitem__(self, k):
        return {0: 3, 1: 2}.get(k, 0)


class ByName:
    def __getitem__(self, key):
        return {"x": 1}[key]


@dataclasses.dataclass
class Wrapper:
    data: list

    def __iter__(self):
        return iter(self.data)


class SparseRow:
    def __init__(self, *shape):
        self.shape = shape

    def toarray(self):
        return np.array([[3, 2]])


class SymbolicFloat:
    is_number = True

    def __float__(self):
        return 3.0


def series(labels, *values):
    return Series(values, index=labels.split() if isinstance(labels, str) else labels)


POINTS = {
    "dict values": lambda: {"p": 3, "q": 2}.values(),
    "dict keys": lambda: {3: 0, 2: 0}.keys(),
    "dict items": lambda: {"x2": 2, "x1": 3}.items(),
    "generator": lambda: (k for k in (3.0, 2.0)),
    "map": lambda: map(np.float32, "32"),
    "enumerate": lambda: enumerate([3, 2]),
    "deque": lambda: deque([3, 2]),
    "array": lambda: array.array("d", [3, 2]),
    "range": lambda: range(3, 1, -1),
    "only __iter__": OnlyIter,
    "only __getitem__": OnlyGetitem,
    "a length and __getitem__": Sparse,
    "iterable dataclass": lambda: Wrapper([3, 2]),
    "sparse row": lambda: SparseRow(1, 2),
    "symbolic number": lambda: [SymbolicFloat(), 2],
    "default index": lambda: Series([3, 2, 2, 0, 0]),
    "sorted by value": lambda: Series([3, 2]).sort_values(),
    "index from 1": lambda: series([2, 1], 2, 3),
    "joined": lambda: concat([Series([3, 2]), Series([2, 0, 0])]),
    "labels": lambda: series("x2 s1 x1", 2, 2, 3),
    "labels in a list": lambda: [series("x2 x1", 2, 3)],
    "labels of two levels": lambda: Series({("x", 2): 2, ("x", 1): 3}),
    "column": lambda: DataFrame({"value": series("X_2 X_1", 2, 3)}),
    "row": lambda: DataFrame([{"x2": 2, "x1": 3}]),
    "names and values": lambda: DataFrame({"name": ["x2", "x1"], "value": [2, 3]}),
    "named tuple": lambda: namedtuple("P", "x2 x1")(2, 3),
    "record": lambda: np.array([(2, 3)], dtype=[("x2", float), ("x1", float)])[0],
    "set of pairs": lambda: {("x2", 2), ("x1", 3)},
    "own prefix": lambda: series("var_2 var_1", 2, 3),
    "own prefix like an artificial's": lambda: series("a2 a1", 2, 3),
    "own prefix, and slacks": lambda: series("s1 v2 s2 v1 s3", 2, 2, 0, 3, 0),
    "own names for slacks": lambda: series("t1 x2 t2 x1 t3", 2, 2, 0, 3, 0),
    "own words": lambda: series("tables chairs", 3, 2),
    "own letters": lambda: namedtuple("P", "a b")(3, 2),
}


@pytest.mark.parametrize("make", POINTS.values(), ids=POINTS)
def test_each_is_read_as_the_same_point(read, make):
    assert read(make(), "x").points("x", SMALL) == [(3, 2)]


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("32", "list or array"),
        (b"\3\2", "list or array"),
        (bytearray(b"\3\2"), "list or array"),
        (UserString("32"), "list or array"),
        (io.StringIO("3\n2"), "list or array"),
        (ByName(), "list or array"),
        ({3, 2}, "no order"),
        ({3, 2, 4, 5, 6}, "no order"),
        (series("b a", 3, 2), "names no variable"),
        (series("x2 z", 3, 2), "names no variable"),
        (series("v5 v2", 3, 2), "names no variable"),
        (series("x1 x1", 3, 2), "already has"),
        ({"a1": 3, "a2": 2}, "names no variable"),
        ([3.0, float("nan")], "finite"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_reason(read, value, words):
    with pytest.raises(Malformed, match=words):
        read(value, "x").points("x", SMALL)


@pytest.mark.parametrize("value", [itertools.repeat(0.0), range(10**30), SparseRow(1, 10**9)])
def test_an_endless_vector_is_too_large(read, value):
    with pytest.raises((AnswerTooLarge, Malformed), match="over 200000 entries"):
        read(value, "x")


@pytest.mark.parametrize(
    "y",
    [
        series("y3 y1 y2", 2, 0, 1),
        series("y2 y0 y1", 2, 0, 1),
        series("r3 r2", 2, 1),
        series("s3 s1 s2", 2, 0, 1),
        series("x5 x3 x4", 2, 0, 1),
        series("x3 x1 x2", 0, 1, 2),
        series("s1 x2 x1", 0, 1, 2),
        series([2, 3, 4], 0, 1, 2),
        series("wood labour paint", 0, 1, 2),
        {"y2": 1, "y3": 2},
    ],
)
def test_y_is_read_by_label(read, y):
    assert read(y, "y").multipliers("y", SMALL) == (0, 1, 2)


@pytest.mark.parametrize("y", [series("y2 y1 z", 0, 1, 2), {1: 1, 2: 2}, {"y4": 1}])
def test_y_with_unclear_labels_is_refused(read, y):
    with pytest.raises(Malformed, match="which row"):
        read(y, "y").multipliers("y", SMALL)


def test_other_fields_are_read_in_order(read):
    assert read(series("x2 x1", 2, 3), "c").vector("c", 2) == (2, 3)
    assert read(series("r1 r2", "x3", "x1"), "basis").get("basis") == ["x3", "x1"]
    assert read(DataFrame([[1, 2]], columns=["p", "q"]), "A").matrix("A") == [(1, 2)]
    assert read(DataFrame([[1, 2], [3, 4]]), "A").matrix("A") == [(1, 2), (3, 4)]
    assert sorted(read({0, 2}, "cut").vector("cut")) == [0, 2]


def test_x_is_read_by_label_in_every_kind(read):
    assert read(series("x2 x1", 2, 3), "x").vector("x", 2) == (3, 2)


def test_labels_are_shown():
    reply = Reply("returned", {"x": Flattener().flatten(series("x2 x1", 2, 3))})
    assert as_text(read_reply(reply.to_json().encode()).fields) == {"x": '{"x2": 2, "x1": 3}'}


def test_the_layouts_of_slacks_and_artificials():
    relations = ["<=", "<=", "<=", "<=", ">=", "="]
    lp = LP(sense="max", c=[1], A=[[1]] * 6, relations=relations, b=[1] * 6)

    def accepted(more, **options):
        try:
            return direct([1] + [0] * more, "x").points("x", lp, **options) == [(1,)]
        except Malformed:
            return False

    assert [k for k in range(15) if accepted(k)] == [0, 5, 6, 7, 8, 11, 12]
    assert [k for k in range(15) if accepted(k, slacks=False)] == [0]
    with pytest.raises(Malformed, match="names no variable"):
        direct({"x1": 1, "a1": 0}, "x").points("x", lp, slacks=False)


def test_x0_is_the_first_variable_if_there_is_no_room_for_another():
    assert direct({"x0": 0, "x1": 3}, "x").points("x", SMALL) == [(0, 3)]


def test_one_generator_serves_for_x_or_y(tmp_path):
    body = """
        found = right(c, A, b)
        return found["status"], iter(found["x" if found["status"] != "infeasible" else "y"])
    """
    write(tmp_path / "p.yaml", "maximize: x1\nsubject to: [x1 <= -1]\n")
    problems = "[{bank: [dictionaries]}, {files: [p.yaml]}]"
    keys = {"returns": "[status, x or y]", "credit": "{status: 1, solution: 1}"}
    task = grade_source(tmp_path, wrapping(body), problems=problems, **keys)
    assert outcomes(task) == ["passed"] * 2
    flattener, both = Flattener(), iter([1.0, 2.0])
    assert [flattener.flatten(both), flattener.flatten(both)] == [[1.0, 2.0]] * 2


def test_series_in_a_worker(tmp_path):
    body = """
        found = dict(right(c, A, b))
        for name, letter in (("x", "x"), ("ray", "x"), ("y", "y")):
            if found.get(name) is not None:
                labels = [f"{letter}{k + 1}" for k in range(len(found[name]))]
                found[name] = pandas.Series(list(found[name]), index=labels)[::-1]
        return pandas.Series(found)
    """
    task = grade_source(tmp_path, f"import pandas\n{wrapping(body)}", allow="[pandas]", timeout=20)
    assert outcomes(task) == ["passed"] * 3


def test_a_wrong_vector_with_its_own_labels_is_told_how_it_was_read(tmp_path):
    write(tmp_path / "p.yaml", "maximize: x1 + x2\nsubject to: [x1 <= 3, x2 <= 2]\n")
    source = "def solve(c, A, b): return {'x': [('chairs', 2), ('tables', 3)]}"
    task = grade_source(tmp_path, source, problems="[{files: [p.yaml]}]", returns="[x]")
    assert "x was read in the order that you gave" in task.cases[0].message
