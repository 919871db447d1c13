import pytest

from problem_bank import dump_problem, read_problem, select
from problem_bank.generators import generate
from reference import InputError
from reference.lp import FORMS
from reference.models import MODELS
from tests.support.classes import write

FLOW = """\
model: Max Flow
data:
  source: 1
  sink: 3
  edges:
    - [1, 2, 0.5]
    - [2, 3, 1/3]
"""


def test_a_file_may_give_a_model_in_place_of_the_lp(tmp_path):
    problem = read_problem(write(tmp_path / "p.yaml", FLOW))
    assert problem.model == "max-flow"
    assert problem.data["edges"] == [["1", "2", "1/2"], ["2", "3", "1/3"]]
    assert str(problem.answer.value) == "1/3"
    assert read_problem(write(tmp_path / "q.yaml", dump_problem(problem))) == problem


@pytest.mark.parametrize("model", MODELS)
def test_generated_problems_keep_their_data_in_every_form_and_sense(model, tmp_path):
    [own] = generate(model)
    assert MODELS[own.model].build(**own.data) == own.lp
    for form, sense in zip(FORMS, ("max", "min", "max", "min")):
        [problem] = generate(model, form=form, sense=sense)
        assert read_problem(write(tmp_path / "p.yaml", dump_problem(problem))) == problem


def test_the_banks_data_give_the_banks_lps():
    problems = [problem for problem in select("model") if problem.model]
    assert {problem.model for problem in problems} == set(MODELS)
    assert all(MODELS[p.model].build(**p.data).A == p.lp.A for p in problems)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("Max Flow", "max-flo", 1, 'Did you mean "max-flow"'),
        ("model: Max Flow", "title: t", 2, "needs a model"),
        ("sink", "sinc", 4, 'Did you mean "sink"'),
        ("  sink: 3\n", "", 2, 'no "sink"'),
        ("sink: 3", "sink: 1", 3, "both the source and the sink"),
        ("1/3", "-1", 7, "capacity of edge 2"),
        ("1/3", "much", 7, "much"),
        (", 1/3", "", 7, "edge 2 has 2 entries"),
        ("data:", "bounds: free\ndata:", 2, 'decides "bounds"'),
        ("data:", "maximize: x\ndata:", 3, "another LP"),
    ],
)
def test_errors_name_the_line(tmp_path, old, new, line, words):
    with pytest.raises(InputError, match=words) as caught:
        read_problem(write(tmp_path / "p.yaml", FLOW.replace(old, new)))
    assert caught.value.line == line
