from graders.results import CaseResult, Diagnosis, Results, SubmissionResult, TaskResult
from reports.site import findings
from reports.site.grid import Grid, Rate
from reports.site.pages import Site
from reports.site.views import ViewBuilder

OUTCOMES = {"+": "passed", "x": "wrong", "-": "not-run"}
CASES = {
    (number, sign): CaseResult(f"p{number}", outcome, int(sign == "+"), 1, "")
    for number in range(100)
    for sign, outcome in OUTCOMES.items()
}


def class_of(*patterns):
    students = []
    for index, pattern in enumerate(patterns):
        marks = pattern.count("+"), len(pattern)
        task = TaskResult("simplex", *marks, None, [CASES[case] for case in enumerate(pattern)])
        students.append(SubmissionResult(f"s{index}", *marks, [task]))
    return Results(1, students)


def grid_of(results):
    return Grid(results, [each.id for each in results.submissions], ViewBuilder(results))


def test_groups_go_by_diagnosis_then_by_failing_set():
    results = class_of("x++", "+x+", "+x+", "+x+", "+x+", "xx+", "---", "---", "+++", "+++")
    for student in results.submissions[:2]:
        student.tasks[0].diagnoses = [Diagnosis("sign", "The dual is negated", "", "")]
    groups = findings.shared_mistakes(grid_of(results))
    assert [(group.title, [row.page for row in group.rows]) for group in groups] == [
        ("Lost points on the same case", ["s2", "s3", "s4"]),
        ("The dual is negated", ["s0", "s1"]),
    ]


def test_nearly_all_is_four_in_five_of_those_who_ran():
    grid = grid_of(class_of("xxx", "xxx", "xx-", "x+-", "++-", "---"))
    assert [column.problem_id for column in findings.nearly_all_fail(grid)] == ["p0"]


def test_the_last_band_is_full_marks_alone():
    rows = grid_of(class_of("x", "+" * 7 + "xxx", "+" * 99 + "x", "+")).rows
    assert findings.distribution(rows) == [1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1]


def test_topics_are_lowest_first(make_class):
    results = make_class("s01", "s02")
    results.tasks[0].problems[0].tags = ["easy"]
    assert grid_of(results).topics == [Rate("SECRET", 2, 4), Rate("easy", 2, 2)]
    assert [Rate("", passed, 1000).percent for passed in (0, 1, 999)] == ["0%", "1%", "99%"]


def test_missing_cases_leave_their_cells_empty():
    assert [row.cells for row in grid_of(class_of("+", "x+")).rows] == ["a.", "ba"]


def test_a_thousand_students_by_a_hundred_cases_fit_in_5_mb():
    bits = [f"{(index // 2 + 1) ** 40 % 2**100:0100b}" for index in range(1000)]
    results = class_of(*(each.replace("0", "+").replace("1", "x") for each in bits))
    for student in results.submissions:
        student.flags = student.notes = ["Look at this. " * 100]
    page = Site(results, [f"{each.id}.html" for each in results.submissions]).class_page("stamp")
    assert len(page) < 5_000_000
    assert page.count(b"<tr data-score") == 1000
