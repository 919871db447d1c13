import csv
import io

import pytest

from graders import find_submissions, read_assignment
from graders.adjusting import adjust
from graders.results import Overrides
from reference import InputError
from reports import write_reports
from reports.gradebooks.cells import comment, may_comment
from reports.output.grades_csv import grades_csv
from tests.support.classes import (
    RIGHT,
    assignment_file,
    grade_files,
    lpgrade,
    quick_grade,
    wrapping,
    write,
)

SKILLS = "[{name: Optima, points: 6}, {name: Yes/no <b>, points: 4, scoring: all or nothing}]"
PROBLEMS = (
    "[{bank: [dictionaries, workshop, diet]}, {bank: [negative-budget], skill: yes/no <B>}, "
    "{bank: [open-strip], skill: Yes/no <b>, hidden: true}]"
)
NEVER_UNBOUNDED = wrapping('if right(c, A, b)["status"] == "unbounded":\n    return "infeasible"')
NO_PHASE_ONE = wrapping('if min(b) < 0:\n    return "unbounded"')


def graded(folder, source, **keys):
    file = assignment_file(folder, PROBLEMS, **({"skills": SKILLS} | keys))
    students = find_submissions(write(folder / "s01.py", source))
    return quick_grade(read_assignment(file), students, feedback=False)


def marks(results):
    [task] = results.submissions[0].tasks
    return task.score, task.max_score, [skill.score for skill in task.skills]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (RIGHT, (10, 10, [6, 4])),
        (NEVER_UNBOUNDED, (6, 10, [6, 0])),
        (NO_PHASE_ONE, (4, 10, [4, 0])),
    ],
    ids=["right", "one case of all or nothing", "a share"],
)
def test_marks_by_skill(tmp_path, source, expected):
    results = graded(tmp_path, source)
    assert marks(results) == expected
    assert sum(case.score for case in results.submissions[0].tasks[0].cases) == expected[0]


def test_a_skill_can_earn_what_its_worst_case_earns(tmp_path):
    source = wrapping('if len(c) == 3:\n    return right(c, A, b) | {"y": [0, 0, 0]}')
    skills = SKILLS.replace("points: 6", "points: 6, scoring: worst-case")
    results = graded(tmp_path, source, skills=skills)
    assert marks(results) == (7.3, 10, [3.3, 4])
    cases = {case.problem: case for case in results.submissions[0].tasks[0].cases}
    assert [cases[name].own_score for name in ("diet", "workshop")] == [None, 2]
    dropped = adjust(results, Overrides(dropped={"t": {"diet": "unfair"}}))
    assert marks(dropped) == (10, 10, [6, 4])
    assert adjust(dropped) == results


def test_skills_are_scaled_to_the_tasks_points(tmp_path):
    assert marks(graded(tmp_path, NEVER_UNBOUNDED, points=50)) == (30, 50, [30, 0])


def test_a_dropped_problem_changes_only_its_skill_and_can_be_restored(tmp_path):
    results = graded(tmp_path, NO_PHASE_ONE)
    dropped = adjust(results, Overrides(dropped={"t": {"negative-budget": "unfair"}}))
    assert marks(dropped) == (8, 10, [4, 4])
    assert adjust(dropped) == results


def test_a_skill_that_the_scope_leaves_empty_drops_out_with_a_note(tmp_path):
    file = assignment_file(tmp_path, PROBLEMS, skills=SKILLS, scope="[has an optimum]")
    assignment = read_assignment(file)
    assert [(x.name, x.points) for x in assignment.tasks[0].skills] == [("Optima", 10)]
    assert not assignment.warnings
    assert 'hw.yaml:3: the skill "Yes/no <b>" has no case' in assignment.notes[-1]


@pytest.mark.parametrize(
    ("skills", "words"),
    [
        ("[{name: Optima, points: 1}, {name: Yes/no <bb>, points: 1}]", "Did you mean"),
        ("[]", 'Add "skills"'),
        ("[{name: A, points: 1}, {name: a, points: 1}]", "two skills"),
        ("[{name: A, points: 0}]", "0 points"),
        ("[{name: A}]", '"points" is missing'),
    ],
)
def test_bad_skills_are_refused_with_their_line(tmp_path, skills, words):
    with pytest.raises(InputError, match=rf"hw\.yaml:\d.*{words}"):
        read_assignment(assignment_file(tmp_path, PROBLEMS, skills=skills))


def test_the_pages_and_the_gradebook_show_skills(tmp_path):
    results = graded(tmp_path, NEVER_UNBOUNDED)
    [row] = csv.DictReader(io.StringIO(grades_csv(results).decode()))
    assert (row["t"], row["t: Optima"], row["t: Yes/no <b>"]) == ("6", "6", "0")
    words = comment(results.submissions[0])
    assert words == "Tasks: t 6 / 10 (Optima 6 / 6, Yes/no &lt;b&gt; 0 / 4). Final mark: 6 / 10."
    assert may_comment(words) and not may_comment(f"{words} See me.")
    write_reports(results, tmp_path / "out")
    for page, text in (("index.html", "Marks by skill"), ("students/s01.html", "all must pass")):
        html = (tmp_path / "out" / page).read_text("utf-8")
        assert text in html and "Yes/no &lt;b&gt;" in html and "Yes/no <b>" not in html


def test_check_counts_only_the_public_cases_of_a_skill(tmp_path):
    file = assignment_file(tmp_path, PROBLEMS, skills=SKILLS)
    output = lpgrade("check", file, write(tmp_path / "s.py", NEVER_UNBOUNDED)).output
    assert "for 8 of 8 points" in output and "carries 2 of the 10 points" in output
    output = lpgrade("check", file, write(tmp_path / "s.py", NO_PHASE_ONE)).output
    assert "Optima: 2 of 3 passed.\n" in output
    assert "0 of 1 passed. All or nothing" in output


@pytest.mark.parametrize(
    ("body", "flagged"),
    [
        ('if list(b) not in ([1, 3, 2], [-1]):\n    return "unbounded"', True),
        ('if list(b) != [1, 3, 2]:\n    return "unbounded"', False),
        ('if len(c) == 4:\n    return "unbounded"', False),
    ],
    ids=["public answers only", "fails in public too", "fails some hidden cases"],
)
def test_work_that_passes_only_the_public_cases_is_flagged(tmp_path, body, flagged):
    problems = "[{bank: [dictionaries, negative-budget]}, {sweep: {count: 5}}, "
    problems += "{generate: {kind: feasible, rows: 3, cols: 3, count: 3}, hidden: true}]"
    student = grade_files(tmp_path, {"hw.py": wrapping(body)}, problems=problems)
    assert student.score < 100
    assert any("2 of the 2 public cases, but 0 of the 4" in x for x in student.flags) == flagged
