import json
import random
from dataclasses import replace
from fractions import Fraction

import pytest

from problem_bank import Problem, dump_problem, load_bank, read_answer, read_problem, select
from problem_bank.catalog import BANK
from reference import LP, Answer, InputError

MATRIX = "sense: max\nc: [1, 1]\n"
ALGEBRA = "maximize: x + y\nsubject_to:\n"


@pytest.fixture
def save(tmp_path):
    def save(text):
        (tmp_path / "lp.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "lp.yaml"

    return save


@pytest.mark.parametrize(
    "row",
    [
        "3x - 1/2 y <= 4",
        "3*x − 0.5·y ≤ 4",
        "3 x + 1 =< 5 + y/2",
        "30e-1 x + -.5y <= 4",
        "(6x - y)/2 <= 4",
        "x + 2(x - 1/4y) <= 4",
    ],
)
def test_rows_as_people_type_them(save, row):
    problem = read_problem(save(f"{ALGEBRA}  - {row}"))
    assert problem.id == "lp"
    assert problem.lp == LP(sense="max", c=[1, 1], A=[[3, "-1/2"]], b=[4], variables=["x", "y"])


def test_the_spellings_agree(save):
    algebra = "Minimise: no + 2 y + 3\ns.t.:\n  - cap: y >= no\nbounds: {y: [-inf, 5]}\ninteger: no"
    matrix = (
        "sense: MIN\nc: [1, 2]\noffset: 3\nA: [[-1, 1]]\nrelations: >=\nb: [0]\ninteger: [no]\n"
        "bounds: [[0, null], [null, 5]]\nvariables: [no, y]\nrow_names: [cap]"
    )
    lp = read_problem(save(algebra)).lp
    assert lp == read_problem(save(matrix)).lp
    assert (lp.integer, lp.bounds[1], lp.offset) == ({0}, (None, 5), 3)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ALGEBRA + "  - x < 1", "strict"),
        (ALGEBRA + "  - x y <= 1", "multiplies variables"),
        (ALGEBRA + "  - 1/x <= 1", "divides by a variable"),
        (ALGEBRA + "  - x² <= 1", "power"),
        (ALGEBRA + "  - 1,5 x <= 1", "comma"),
        (ALGEBRA + "  - x <= 1 000", "nothing joins"),
        (ALGEBRA + "  - x <= inf", "finite"),
        (ALGEBRA + "  - 0 <= x <= 1", "one relation"),
        (ALGEBRA + "  - 2E+3x <= E", "may be one number"),
        (ALGEBRA + "bounds: {z: free}", 'no variable "z"'),
        (ALGEBRA + "bounds: {x: [inf, 1]}", "finite"),
        (ALGEBRA + "c: [1]", "does not fit"),
        (ALGEBRA + "format: 2\nnovel: 1", "Upgrade"),
        (ALGEBRA + "expected: {status: infeasible}", "true one is unbounded"),
        (ALGEBRA + "expected: {status: optimal, x: [0, 0], y: []}", "false"),
        (MATRIX + "A: [[1, 2], [1]]\nb: [1, 1]", "row 2 of A has 1"),
        (MATRIX + "b: [1,5]\nA: [[1, 2]]", "decimals with a point"),
        (MATRIX + "relations: >\nA: [[1, 2]]\nb: [1]", "strict"),
        (MATRIX + "variables: [x, x]", "twice"),
    ],
)
def test_faults_are_refused_with_their_line(save, text, words):
    with pytest.raises(InputError, match=rf"lp\.yaml:3: .*{words}"):
        read_problem(save(text))


def test_a_short_expected_is_checked_and_completed(save):
    text = ALGEBRA + "  - x + y <= 2\nexpected: {status: Optimal, value: %d, x: {y: 2}}"
    assert read_problem(save(text % 2)).answer == Answer("optimal", x=(0, 2), y=(1,), value=2)
    with pytest.raises(InputError, match="the optimum is 2"):
        read_problem(save(text % 3))


def test_an_answer_is_never_an_unchecked_expected():
    lp = LP(sense="max", c=[1], A=[[1]], b=[1])
    assert Problem("p", lp).answer.value == 1
    with pytest.raises(InputError, match="false"):
        _ = Problem("p", lp, expected=Answer("infeasible", y=(1,))).answer


def test_what_is_written_is_read_back(save):
    lp = LP(sense="min", c=["1/3", 10**30], variables=["null", "a: b"], integer=[1], offset=-1)
    odd = Problem("010", lp, title='“é”\u00a0"#', notes="one\ntwo 🙂", tags=("no",))
    for problem in [odd, replace(odd, source="~"), *load_bank()]:
        assert read_problem(save(dump_problem(problem))) == problem


def test_answers_by_name_by_position_and_from_solve(save):
    [diet] = select("diet")
    named = "Status: OPTIMAL\nvalue: 32\nx: {corn: 4}\ny: {proteins: 1.6}"
    assert read_answer(save(named), diet.lp) == diet.answer
    line = json.dumps({"problem": "diet"} | diet.answer.to_data())
    assert read_answer(save(line), diet.lp) == diet.answer
    short = read_answer(save("status: unbounded\nx: [1/3]"), diet.lp)
    assert (short.x, short.ray) == ((Fraction(1, 3),), None)
    with pytest.raises(InputError, match='Did you mean "corn"'):
        read_answer(save("status: optimal\nx: {korn: 4}"), diet.lp)


def test_mangled_files_give_a_problem_or_a_placed_error(save):
    chance, texts = random.Random(0), [p.read_text("utf-8") for p in sorted(BANK.rglob("*.yaml"))]
    pieces = [*":-[]{},&*!|>\"'#\n\t =/0e", "null", "", "<<: ", "? "]
    for _ in range(400):
        text = chance.choice(texts)
        at = chance.randrange(len(text))
        path = save(text[:at] + chance.choice(pieces) + text[at + chance.randrange(9) :])
        try:
            assert read_problem(path).lp.n
        except InputError as error:
            assert error.file == path
            assert error.line
