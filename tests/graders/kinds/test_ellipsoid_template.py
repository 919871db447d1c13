"""Right and wrong solutions to the ellipsoid template, through real workers."""

import pytest

from tests.support.classes import ROOT, grade_source, write
from tests.support.kinds import changed, grade_template, model_solution
from tests.support.kits import kit_verdicts, real_verdicts, unpack

SOLUTION = model_solution("ellipsoid")


def solver(how, epsilon):
    source = (ROOT / "tests" / "data" / "solvers" / f"ellipsoid_{how}.py").read_text("utf-8")
    return changed(source, "EPS = 1e-9", f"EPS = {epsilon}")


def lost(task):
    return task.max_score - task.score


@pytest.mark.parametrize(("how", "epsilon"), [("deep_cuts", "1e-7"), ("factored", "1e-10")])
def test_other_right_solutions_lose_nothing(tmp_path, how, epsilon):
    tasks = grade_template(tmp_path, "ellipsoid", solver(how, epsilon)).values()
    assert [case.message for task in tasks for case in task.cases if case.message] == []
    assert sum(task.score for task in tasks) == pytest.approx(100)


def test_a_search_that_stops_after_half_its_steps_loses_a_tenth(tmp_path):
    source = changed(SOLUTION, "2 * n * (n + 1) * math.log", "n * (n + 1) * math.log")
    assert lost(grade_template(tmp_path, "ellipsoid", source, "search")) >= 10


EVERY_PATH = """
def violated_path(n, edges, lengths, source, sink, path=(), seen=()):
    if sum(lengths[k] for k in path) >= 1:
        return None
    if source == sink:
        return list(path)
    for k, (u, v) in enumerate(edges):
        if u == source and v not in seen:
            if found := violated_path(n, edges, lengths, v, sink, (*path, k), (*seen, u)):
                return found
"""


def test_trying_every_short_path_is_too_slow_on_a_large_network(tmp_path):
    problems = "[{bank: [max-flow]}, {generate: {kind: max-flow, rows: 180, cols: 150}}]"
    task = grade_source(tmp_path, EVERY_PATH, kind="path-oracle", problems=problems, timeout=0.1)
    failed = [case for case in task.cases if case.outcome != "passed"]
    assert {(case.outcome, "180x150" in case.problem) for case in failed} == {("timeout", True)}


def test_the_kit_marks_as_the_grader_does(tmp_path):
    text = """
        tasks:
          - {id: a, kind: ellipsoid, long_runs: true, problems: [{bank: [workshop]}]}
          - {id: b, kind: path-oracle, problems: [{bank: [max-flow]}]}
          - {id: c, kind: tightening, problems: [{bank: [workshop, empty-triangle]}]}
          - {id: d, kind: bisection, problems: [{bank: [workshop, open-strip]}]}
    """
    file = write(tmp_path / "a.yaml", text)
    kit = unpack(file, tmp_path / "kit")
    source = changed(changed(SOLUTION, "> accuracy", "> 4 * accuracy"), "< 1 else", "<= 1 else")
    student = write(tmp_path / "kit" / "hw.py", source)
    [verdicts] = kit_verdicts(tmp_path / "kit", "hw.py")
    assert verdicts == real_verdicts(file, student)
    assert {outcome for _, outcome, *_ in verdicts} == {"passed", "wrong"}
    answers = ("paths.py", "reductions.py", "long_runs.py", "update.py", "search.py")
    assert not [x for x in kit if "/reference/" in x and x.rpartition("/")[2] in answers]
