from typing import Annotated, Literal

import msgspec
import pytest
import yaml

from problem_bank.documents import Document, tree
from reference import InputError


class Task(msgspec.Struct):
    id: str
    timeout: Annotated[float, msgspec.Meta(gt=0)] = 2
    per_student: bool = False
    bank: list[str] = []
    sense: Literal["maximize", "minimize"] | None = None
    credit: dict[str, int] = {}


class Homework(msgspec.Struct):
    tasks: list[Task]


@pytest.fixture(autouse=True, params=[tree._LOADER, yaml.SafeLoader], ids=["default", "python"])
def loader(request, monkeypatch):
    monkeypatch.setattr(tree, "_LOADER", request.param)


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("[0.1, 010, no, =, ~, 'null']", ["0.1", "010", "no", "=", None, "null"]),
        ("r: [<=, >=, >=]\ns: >= # all", {"r": ["<=", ">=", ">="], "s": ">="}),
        ("a:\n\tb:\t1", {"a": {"b": "1"}}),
        ("a:\n\tb: 1\nc:\n  d: 2", {"a": {"b": "1"}, "c": {"d": "2"}}),
        ("a:\u00a0“<=”", {"a": "<="}),
        ('{\n\t"a":1,\n\t"b":null\n}', {"a": "1", "b": None}),
        ("- &p {a: 1, b: 2}\n- {b: 3, <<: *p}", [{"a": "1", "b": "2"}, {"a": "1", "b": "3"}]),
    ],
)
def test_values_are_kept_as_typed(text, data):
    assert Document.parse(text, "f").data == data


def test_records_take_any_spelling_and_errors_find_their_line():
    text = "Tasks:\n- ID: 010\n  Per Student: Yes\n  bank: diet\n  sense: Maximise\n  timeout: 1/2"
    document = Document.parse(text, "f")
    assert document.record(Homework) == Homework([Task("010", 0.5, True, ["diet"], "maximize")])
    assert str(document.error("odd", "tasks", 0, "per_student")) == "f:3: odd"
    assert document.error("odd", "tasks", 0, "absent").line == 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("timout: 1", 'unknown key "timout" in task "simplex". Did you mean "timeout"?'),
        ("timeout: 0", "more than 0"),
        ("timeout: nan", "not a finite number"),
        ("timeout: 1e999", "smaller"),
        ("timeout: 1,5", "comma"),
        ("timeout: [1]", "Give a number"),
        ("timeout:", "empty"),
        ("credit: {status: 1.5}", "whole number"),
        ("per-student: maybe", "yes or no"),
        ("id: again", "already on line 2"),
        ("Id: again", "twice"),
        ("bank: a: b", "colon"),
        ("bank: *nothing", "anchor"),
        ("bank: !!binary aa", "tag"),
        pytest.param("bank: " + "[" * 5000, "nested", id="deep"),
    ],
)
def test_errors_give_the_line_and_the_cure(line, words):
    with pytest.raises(InputError) as caught:
        Document.parse(f"tasks:\n- id: simplex\n  {line}\n", "hw3.yaml").record(Homework)
    assert str(caught.value).startswith("hw3.yaml:3: ")
    assert words in caught.value.message


def test_a_missing_key_is_named():
    with pytest.raises(InputError, match='f:3: the key "id" is missing in entry 2 of "tasks"'):
        Document.parse("tasks:\n- id: a\n- timeout: 1", "f").record(Homework)


def test_aliases_that_multiply_are_refused():
    levels = [f"- &a{k + 1} [{', '.join([f'*a{k}'] * 9)}]" for k in range(12)]
    with pytest.raises(InputError, match="aliases repeat"):
        Document.parse("\n".join(["- &a0 x", *levels]), "f")


def test_tabs_with_two_meanings_are_refused():
    with pytest.raises(InputError, match=r"f:3: .*not tabs"):
        Document.parse("a:\n  b:\n\tc: 1", "f")
