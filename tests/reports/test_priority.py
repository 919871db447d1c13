"""The student's page and the student's check name the same thing to fix first."""

import subprocess
import sys

from graders.results import (
    CaseResult,
    ProblemRecord,
    PublicCase,
    Results,
    TaskCheck,
    TaskRecord,
    TaskResult,
)
from reference import LP
from reports.checking import describe_check
from reports.site.views import ViewBuilder, first_to_fix

LPS = {
    "long-numbers": LP(sense="max", c=["1/123456789123456789"], A=[[10**40]], b=[10**40]),
    "two-by-two": LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1]], b=[1, 1]),
    "tiny": LP(sense="max", c=[1], A=[[1]], b=[1]),
}
PROBLEMS = {name: ProblemRecord(name, lp.to_data(), {}) for name, lp in LPS.items()}


def assert_both_choose(task_id, problem, **tasks):
    """Each task is given as the outcomes of its cases, by problem."""
    records = [TaskRecord(name, "solve", "", 1, {}, 1, 0, [*PROBLEMS.values()]) for name in tasks]
    builder, views, checks = ViewBuilder(Results(1, [], tasks=records)), [], []
    for name, outcomes in tasks.items():
        cases = [CaseResult(each, outcome, 0, 1, "") for each, outcome in outcomes.items()]
        views.append(builder.for_student(TaskResult(name, 0, 1, None, cases)))
        checks.append(TaskCheck(name, 1, [PublicCase(name, PROBLEMS[x.problem], x) for x in cases]))
    task, case = first_to_fix(views)
    assert (task.id, case.result.problem) == (task_id, problem)
    advice = f"Fix this first, in {task_id}. The smallest failed case, {problem}:"
    assert advice in describe_check(checks)


def test_size_is_rows_and_variables_and_not_digits():
    assert_both_choose("t", "long-numbers", t={"two-by-two": "wrong", "long-numbers": "wrong"})


def test_a_case_that_was_not_run_shows_nothing():
    assert_both_choose("t", "two-by-two", t={"two-by-two": "timeout", "tiny": "not-run"})


def test_the_earliest_task_with_a_failure_to_show_comes_first():
    wrong = {"two-by-two": "wrong"}
    assert_both_choose("b", "two-by-two", a={"tiny": "unjudged"}, b=wrong, c={"tiny": "wrong"})


def test_the_check_needs_no_templates_or_pictures():
    code = "import sys, reports.checking; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split())
    ours = {name for name in loaded if name.startswith("reports.")}
    assert ours == {"reports.checking", "reports.marks", "reports.priority", "reports.suspects"}
    assert not loaded & {"jinja2", "markupsafe"}
