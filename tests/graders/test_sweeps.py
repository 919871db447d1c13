from collections import Counter
from fractions import Fraction

import pytest

from graders import find_submissions, read_assignment
from graders.course.simplicity import numbers, size
from graders.kinds import KINDS, find_kind
from graders.marking import case_runner
from problem_bank.facts import holds
from reference import LP, InputError
from reference.algebra.gauss import rank
from reports import write_reports
from tests.released.support import digest
from tests.support.classes import (
    RIGHT,
    assignment_file,
    grade_files,
    grade_source,
    lpgrade,
    quick_grade,
    wrapping,
    write,
)

WRONG_WITH_TWO_ROWS = wrapping('if len(b) >= 2:\n    return {"status": "no idea"}')


def sweep_of(folder, entry="{}", **keys):
    [task] = read_assignment(assignment_file(folder, f"[{{sweep: {entry}}}]", **keys)).tasks
    [sweep] = task.cases
    return sweep


def lps_of(folder, entry="{}", **keys):
    return [case.problem.lp for case in sweep_of(folder, entry, **keys).instances]


def test_a_sweep_has_ties_zeros_parallel_rows_and_mixed_scales(tmp_path):
    lps = lps_of(tmp_path)
    assert len(set(lps)) == len(lps) == 200
    assert lps == sorted(lps, key=size)
    assert max(max(lp.m, lp.n) for lp in lps) == 4
    found = Counter()
    for lp in lps:
        rows = [row for row in lp.A if any(row)]
        found.update(x for x in ("infeasible", "unbounded", "degenerate") if holds(x, lp))
        found["zero b"] += 0 in lp.b
        found["zero row"] += len(rows) < lp.m
        found["repeated row"] += len(set(rows)) < len(rows)
        found["parallel"] += lp.n > 1 and any(
            p != q and rank([p, q]) == 1 for p in rows for q in rows
        )
        found["scales"] += max(map(abs, numbers(lp)), default=0) >= 100
    assert len(found) == 8
    assert min(found.values()) >= 3, found
    assert all(Fraction(float(x)) == x for lp in lps for x in numbers(lp))


def test_a_seed_keeps_giving_the_same_sweep(tmp_path):
    first, other = (lps_of(tmp_path, f"{{count: 40, seed: {k}}}", form="general") for k in (1, 2))
    assert digest([lp.to_data() for lp in first]) == "7ec3cefea666"
    assert len(set(first) & set(other)) < 5


@pytest.mark.parametrize("name", [x for x in KINDS if not find_kind(x).written])
def test_every_kind_can_be_swept(tmp_path, name):
    keys = {"kind": name} | ({"model": "diet"} if name == "model" else {})
    assert len(sweep_of(tmp_path, "{count: 8}", **keys).instances) == 8


def test_a_sweep_keeps_to_its_facts_and_the_scope(tmp_path):
    keys = {"scope": "[b >= 0, exactly 2 variables]", "numbers": "int"}
    lps = lps_of(tmp_path, "{count: 30, rows: 3, only: Unbounded}", **keys)
    assert len(lps) == 30
    for lp in lps:
        assert (lp.n, lp.m <= 3, min(lp.b) >= 0) == (2, True, True)
        assert holds("unbounded", lp) and holds("integer-data", lp)


@pytest.mark.parametrize(
    ("entry", "keys", "words"),
    [
        ("{only: [infeasable]}", {}, 'Did you mean "infeasible"'),
        ("{kind: maxflo}", {}, 'Did you mean "max-flow"'),
        ("{count: 1000000}", {}, "at most 5000"),
        ("{only: [infeasible, unbounded]}", {}, "no tiny problem of this sweep"),
        ("{}", {"kind": "written"}, "nobody can write"),
    ],
)
def test_a_bad_sweep_is_refused_with_its_line(tmp_path, entry, keys, words):
    with pytest.raises(InputError, match=rf"hw\.yaml:\d.*{words}"):
        sweep_of(tmp_path, entry, **keys)


def test_a_sweep_counts_as_one_case_and_shows_its_smallest_failure(tmp_path):
    problems = "[{bank: lookalike-columns}, {sweep: {count: 60}}]"
    assert grade_source(tmp_path, RIGHT, problems=problems).score == 100
    task = grade_source(tmp_path, WRONG_WITH_TWO_ROWS, problems=problems)
    assert (task.score, [case.problem for case in task.cases]) == (
        50,
        ["lookalike-columns", "sweep"],
    )
    smallest = min((lp for lp in lps_of(tmp_path, "{count: 60}") if lp.m >= 2), key=size)
    assert LP(**task.cases[1].instance.lp) == smallest


def test_a_sweep_earns_what_its_worst_instance_earns(tmp_path):
    no_proof = 'answer = right(c, A, b)\nanswer["y"] = [-1] * len(b)\n{}return answer'
    problems = "[{sweep: {count: 40, only: feasible}}]"
    assert grade_source(tmp_path, wrapping(no_proof.format("")), problems=problems).score == 55
    worse = no_proof.format('if len(b) == 4:\n    answer["status"] = "infeasible"\n')
    [case] = grade_source(tmp_path, wrapping(worse), problems=problems).cases
    assert (case.score, len(case.instance.lp["b"])) == (0, 4)


def test_a_class_gets_the_marks_that_each_student_gets_alone(tmp_path):
    sources = [RIGHT, WRONG_WITH_TWO_ROWS, wrapping("b = b + 1"), RIGHT]
    for k, source in enumerate(sources):
        write(tmp_path / "class" / f"s0{k}.py", source)
    file = assignment_file(tmp_path, "[{sweep: {count: 20}}]")
    students = find_submissions(tmp_path / "class")
    together = quick_grade(read_assignment(file), students, feedback=False).submissions
    alone = [
        quick_grade(read_assignment(file), [x], feedback=False).submissions[0] for x in students
    ]
    assert together == alone
    assert [student.score == 100 for student in together] == [True, False, False, True]


def test_each_instance_has_a_fresh_state(tmp_path):
    source = "calls = []\n" + wrapping("calls.append(1)\nassert len(calls) == 1")
    assert grade_source(tmp_path, source, problems="[{sweep: {count: 10}}]").score == 100


def test_a_sweep_that_is_cut_short_calls_a_human(tmp_path, monkeypatch):
    monkeypatch.setattr(case_runner, "SWEEP_SECONDS", -1000)
    student = grade_files(tmp_path, {"hw.py": RIGHT}, problems="[{sweep: {count: 10}}]")
    assert student.score == 100
    assert "only 1 of its 10 problems" in student.flags[0]


def test_each_student_can_get_their_own_sweep(tmp_path):
    file = assignment_file(tmp_path, "[{sweep: {count: 20}, per_student: true}]")
    [task] = read_assignment(file).tasks
    first, again, second = (task.for_student(x).cases for x in ("s01", "s01", "s02"))
    assert [len(x) for x in (first, second)] == [1, 1]
    lps = [[case.problem.lp for case in x[0].instances] for x in (first, again, second)]
    assert lps[0] == lps[1] != lps[2]


@pytest.mark.parametrize("hidden", [False, True])
def test_only_a_public_instance_is_on_the_students_page(tmp_path, hidden):
    file = assignment_file(tmp_path, f"[{{sweep: {{count: 30}}, hidden: {hidden}}}]")
    students = find_submissions(write(tmp_path / "s01.py", WRONG_WITH_TWO_ROWS))
    write_reports(quick_grade(read_assignment(file), students, feedback=False), tmp_path / "out")
    own, review = (
        (tmp_path / "out" / x / "s01.html").read_text("utf-8") for x in ("students", "review")
    )
    assert "the smallest such problem" in review
    assert [words in own for words in ("the smallest such problem", "no idea")] == [not hidden] * 2


def test_a_loss_on_a_hidden_sweep_gets_a_counterexample(tmp_path):
    rare = 'if len(b) == len(c) == 4 and b[0] == 0 and b[2] < 0:\n    return "unbounded"'
    problems = "[{bank: dictionaries}, {sweep: {count: 600}, hidden: true}]"
    task = grade_source(tmp_path, wrapping(rare), feedback=True, problems=problems)
    assert task.score < 100
    assert task.example.problem.lp["b"][0] == 0
    assert task.example.problem.lp != task.cases[1].instance.lp


def test_check_shows_the_instance(tmp_path):
    file = assignment_file(tmp_path, "[{sweep: {count: 30}}]")
    output = lpgrade("check", file, write(tmp_path / "s.py", WRONG_WITH_TWO_ROWS), "--all").output
    smallest = min((lp for lp in lps_of(tmp_path, "{count: 30}") if lp.m >= 2), key=size)
    assert all(line.strip() in output for line in str(smallest).splitlines())
