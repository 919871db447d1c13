import re
import shutil
from fractions import Fraction
from unittest import mock

import pytest

from graders import read_assignment
from graders.kinds import KINDS, find_kind
from graders.kinds.arguments import Callback
from graders.marking.mark_case import mark_case
from graders.marking.requests import build_request
from graders.marking.written import AnswerSheet
from graders.sandbox.exchange import read_reply
from graders.worker import calling
from reports.teaching import handout, starters
from reports.teaching.example_call import choose_example, example_text
from reports.teaching.shares import apportion
from tests.support.classes import ROOT, assignment_file, write
from tests.support.kinds import read_template

TEMPLATES = sorted((ROOT / "examples" / "templates").glob("*/assignment.yaml"))
ADAPTERS = sorted((ROOT / "examples" / "adapters").glob("*/assignment.yaml"))
OWN_CALLS = "[{bank: [dictionaries, workshop, diet, negative-budget, open-strip]}]"


def read_once(path):
    return read_template(path.parent.name) if path in TEMPLATES else read_assignment(path)


def handout_of(folder, *problems, **keys):
    return handout(read_assignment(assignment_file(folder, *problems, **keys)))


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)\n```", text, re.DOTALL)


def assert_the_example_is_right(assignment, task):
    """Run the code that is shown, and mark the result that is shown as a student's would be."""
    case = choose_example(assignment, task).case
    assert not case.hidden
    if task.written:
        with mock.patch("graders.marking.written._answer_file", return_value="a"):
            [text] = blocks(example_text(assignment, task), "yaml")
            text = text.replace("example:", f"{case.problem.id}:")
            reply = AnswerSheet(mock.Mock(files={"a": text.encode()}), task).reply(case)
    else:
        code, result = blocks(example_text(assignment, task), "python")
        names = dict.fromkeys(task.names, mock.MagicMock())
        exec(code, names)
        request = build_request(task, case)
        for name, given in calling.unpack(request.arguments, None).items():
            if name in names and not task.adapter:
                assert repr(names[name]) == repr(given), name
        reply = calling.extract(eval(result, names), request)
        reply = read_reply(reply.to_json().encode())
    marked = mark_case(task, case, reply)
    assert marked.outcome == "passed", marked.message


def has_own_example(task):
    arguments = (x for case in task.cases for x in case.calls()[0].arguments.values())
    return hasattr(task.kind, "example") or any(isinstance(x, Callback) for x in arguments)


@pytest.mark.parametrize("path", TEMPLATES + ADAPTERS, ids=lambda path: path.parent.name)
def test_each_task_has_a_right_example_and_a_stub(path):
    assignment = read_once(path)
    text, stubs = handout(assignment), "".join(starters(assignment).values())
    assert text.count("**Example.**") == text.count("**Marks.**") == len(assignment.tasks)
    for task in assignment.tasks:
        if not has_own_example(task):
            assert_the_example_is_right(assignment, task)
        if not task.written:
            assert all(re.search(rf"(def|class) {name}\b", stubs) for name in task.names)
    long = [part for part in text.split("\n\n") if len(part) > 250 and "```" not in part]
    assert len(long) == len(set(long))
    for line in text.splitlines():
        if shares := re.findall(r"([0-9.]+)% for", line):
            assert sum(map(Fraction, shares)) == 100


def test_the_templates_have_every_kind():
    used = {type(task.kind) for path in TEMPLATES for task in read_once(path).tasks}
    assert used >= set(map(find_kind, KINDS))


@pytest.mark.parametrize(
    "keys",
    [
        {"numbers": "fraction"},
        {"numbers": "int", "arrays": "lists", "tolerance": 0},
        {"form": "general", "call": "solve(c, A, b, relations, bounds, sense)"},
        {"returns": "[status, _, x, certificate]", "statuses": "{0: optimal, 2: infeasible}"},
        {"returns": "[value]", "scope": "[has an optimum]"},
        {"duals": "negated", "statuses": "{OK: optimal}"},
        {"kind": "pivot", "call": "pivot(c, A, b, basis)", "returns": "[leaving, entering]"},
        {"kind": "phase-one", "returns": "[status, basis or y]", "index_base": 0},
        *({"kind": x, "written": "true"} for x in ("pivot", "pivot-sequence", "dual", "to-vertex")),
    ],
    ids=str,
)
def test_the_example_follows_the_settings(tmp_path, keys):
    assignment = read_assignment(assignment_file(tmp_path, OWN_CALLS, **keys))
    assert_the_example_is_right(assignment, assignment.tasks[0])


def test_the_example_uses_the_courses_words_and_only_what_is_asked(tmp_path):
    keys = {"statuses": "{OK: optimal}", "credit": "{certificate: 0}"}
    result = blocks(handout_of(tmp_path, "[{bank: dictionaries}]", **keys), "python")[1]
    assert result == '{"status": "OK", "x": [3.0, 2.0]}'


@pytest.mark.parametrize("private", ["hidden", "per_student"])
def test_no_private_problem_is_shown_and_the_seed_changes_nothing(tmp_path, private):
    problems = f"[{{generate: {{kind: feasible, rows: 2, cols: 2}}, {private}: true}}]"
    path = assignment_file(tmp_path, problems)
    first = handout(read_assignment(path))
    assert first == handout(read_assignment(write(path, f"seed: 7\n{path.read_text()}")))
    assert len(blocks(first, "python")) == 2


def test_a_model_with_only_hidden_cases_gets_another_example(tmp_path):
    keys = {"kind": "model", "model": "diet"}
    assignment = read_assignment(assignment_file(tmp_path, "[{bank: diet, hidden: true}]", **keys))
    example = choose_example(assignment, assignment.tasks[0])
    assert example.result
    assert example.case.problem.lp != assignment.tasks[0].cases[0].problem.lp


def test_no_example_answers_a_written_problem(tmp_path):
    text = """
        tasks:
          - {id: code, form: standard, problems: [{bank: workshop}]}
          - {id: hand, kind: written, problems: [{bank: workshop}]}
    """
    assignment = read_assignment(write(tmp_path / "hw.yaml", text))
    for task in assignment.tasks:
        assert choose_example(assignment, task).case.problem.id != "workshop"
    assert "infeasible or unbounded: 18%" in handout(assignment).partition("## hand")[2]


def test_an_instructors_own_kind_gets_an_example_or_gives_its_own(tmp_path):
    shutil.copy(ROOT / "examples" / "kinds" / "tight_rows.py", kind := tmp_path / "k.py")
    assignment = read_assignment(assignment_file(tmp_path, kind="k.py"))
    assert_the_example_is_right(assignment, assignment.tasks[0])
    write(kind, f"{kind.read_text()}\n    def example(self):\n        return 'See the notes.'\n")
    assert "See the notes." in handout_of(tmp_path, kind="k.py")
    assert "See the notes." not in handout_of(tmp_path, kind="k.py", call="rows(x, A, b)")


def test_a_result_that_the_judge_rejects_is_not_shown(tmp_path):
    source = (ROOT / "examples" / "kinds" / "tight_rows.py").read_text("utf-8")
    write(tmp_path / "k.py", source.replace("Finding(not wrong", "Finding(False"))
    assert len(blocks(handout_of(tmp_path, kind="k.py"), "python")) == 1


def test_the_shares_follow_the_outcome(tmp_path):
    text = handout_of(tmp_path)
    assert 'optimal: 10% for "status", 45% for "solution" and 45% for "certificate".' in text
    assert 'infeasible or unbounded: 18% for "status" and 82% for "certificate".' in text
    assert "A wrong status costs the whole case." in text
    assert "support" not in handout_of(tmp_path, kind="feasibility")


def test_rounded_shares_keep_their_sum():
    assert apportion([Fraction(1)] * 3, 100) == [34, 33, 33]
    assert apportion([Fraction(x) for x in (1, 0, 5)], 1000) == [167, 0, 833]


def test_the_method_and_the_epsilon(tmp_path):
    assert not re.search("Use |epsilon", handout_of(tmp_path))
    text = handout_of(tmp_path, method="the revised simplex method", epsilon="[1e-10, 1e-7]")
    assert "Use the revised simplex method." in text
    assert "Any epsilon from 1e-10 to 1e-7 is safe." in text
    assert "Use the simplex method with Bland's rule." in handout_of(tmp_path, kind="pivot")


@pytest.mark.parametrize(
    ("keys", "absent"),
    [
        ({"scope": "[has an optimum]"}, "ray|Farkas|infeasible|unbounded"),
        ({"scope": "[b >= 0]"}, "Farkas|infeasible"),
        ({"credit": "{certificate: 0}"}, "ray|Farkas|[Cc]ertificate|y"),
        ({"kind": "written"}, "import|MiB|numpy"),
        ({"kind": "pivot"}, "slacks|A(?! non)(?! wrong)(?! case)"),
        ({"kind": "pivot-sequence", "numbers": "fraction"}, "off by|floats|rhs"),
        ({"kind": "vertex-test", "epsilon": "[1e-10, 1e-8]"}, "off by|1e-7|c.x"),
        ({"kind": "phase-one", "credit": "{certificate: 0}"}, "off by|y"),
        ({"kind": "to-vertex", "scope": "[has an optimum]"}, "ray"),
    ],
    ids=str,
)
def test_only_what_applies_is_said(tmp_path, keys, absent):
    assert not re.findall(rf"\b({absent})\b", handout_of(tmp_path, **keys))


@pytest.mark.parametrize("kind", ["oracle", "ellipsoid"])
def test_the_tolerance_is_given_if_only_some_answers_have_numbers(tmp_path, kind):
    problems = "[{bank: [workshop, empty-triangle]}]"
    assert "off by about 1e-6" in handout_of(tmp_path, problems, kind=kind)


def test_what_tasks_share_is_said_once(tmp_path):
    text = """
        tasks:
          - {id: first, problems: [{bank: workshop}]}
          - {id: second, call: "other(c, A, b)", problems: [{bank: diet}]}
          - {id: third, kind: vertex-test, timeout: 5, problems: [{bank: diet}]}
    """
    text = handout(read_assignment(write(tmp_path / "hw.yaml", text)))
    top, _, second, third = text.split("\n## ")
    assert text.count("Farkas") == text.count("you may import") == 1
    assert "In `first` and `second`: Your code gets 2 s" in top
    assert "Note 1 of task `first` applies" in second
    assert "gets 5 s" in third


def test_skills_add_up_and_a_sweep_is_explained(tmp_path):
    skills = "[{name: A, points: 1}, {name: B, points: 1}, "
    skills += "{name: C, points: 1, scoring: all-or-nothing}]"
    problems = "[{bank: diet, hidden: true}, {bank: open-strip, skill: B, hidden: true}, "
    problems += "{sweep: {count: 30}, skill: C}]"
    assignment = read_assignment(assignment_file(tmp_path, problems, skills=skills, points=10))
    text = handout(assignment)
    assert re.findall(r"(?m)^\| [ABC] \| ([0-9.]+)", text) == ["3.34", "3.33", "3.33"]
    assert "| 1 (1 is a sweep) | All or nothing" in text
    assert text.count("A sweep is") == 1
    assert "sweep" not in handout_of(tmp_path)
    assert_the_example_is_right(assignment, assignment.tasks[0])


def test_an_own_kind_may_have_settings_named_like_ours(tmp_path):
    source = (ROOT / "examples/kinds/tight_rows.py").read_text("utf-8")
    source += (
        "\n    from graders.course.settings import TaskSettings\n"
        "    class Settings(TaskSettings, frozen=True):\n"
        "        epsilon: float = 0.5\n"
        "        method: int = 2\n"
    )
    (tmp_path / "kind.py").write_text(source, "utf-8")
    text = handout(read_assignment(assignment_file(tmp_path, kind="kind.py", epsilon=0.25)))
    assert "tight(A, b, x)" in text and "epsilon" not in text
