"""The released templates and the demo class give the same cases and the same marks.

The assignments are copies, as a course has them. The templates themselves are free to change.
"""

import pytest

from tests.released.support import DATA, copy_data, digest, graded, lp_numbers, marks, recorded

TEMPLATES = recorded("templates.yaml")
FAULTS = recorded("faults.yaml")


def grade_template(name, folder):
    """Grade the model solution, and a copy of it with the edits of faults.yaml."""
    file, suffix = (
        ("written-solution.yaml", "yaml") if name == "written" else (f"{name}.py.txt", "py")
    )
    model = faulty = (DATA / "templates" / file).read_text(encoding="utf-8")
    for right, wrong in FAULTS[name].items():
        assert faulty.count(right) == 1, right
        faulty = faulty.replace(right, wrong)
    submissions, assignment = folder / "class", folder / "assignment.yaml"
    submissions.mkdir()
    (submissions / f"model.{suffix}").write_text(model, encoding="utf-8")
    (submissions / f"faulty.{suffix}").write_text(faulty, encoding="utf-8")
    assignment.write_bytes((DATA / "templates" / f"{name}.yaml").read_bytes())
    return graded(assignment, submissions, folder / "out", "--no-feedback")


def grade_demo(folder):
    copy_data("demo", folder)
    return graded(
        folder / "assignment.yaml", folder / "submissions", folder / "out", "--no-feedback"
    )


def describe(task):
    """A task of results.json. Titles, tags and the one right answer that is shown may change."""
    problems = task["problems"]
    numbers = [[lp_numbers(x["lp"]), x.get("model", ""), x.get("data", {})] for x in problems]
    return {
        "settings": [task[key] for key in ("kind", "call", "points", "timeout", "tolerance")],
        "credit": {part: round(weight, 6) for part, weight in task["credit"].items()},
        "public": " ".join(x["id"] for x in problems if not x.get("hidden")),
        "hidden": " ".join(x["id"] for x in problems if x.get("hidden")),
        "problems": digest(numbers),
        "given": digest([x.get("given", {}) for x in problems]),
    }


@pytest.fixture(scope="module", params=TEMPLATES)
def template(request, tmp_path_factory):
    """What was recorded of a template, and its results now."""
    name = request.param
    return TEMPLATES[name], grade_template(name, tmp_path_factory.mktemp(name))


def test_a_template_gives_the_same_cases(template):
    released, results = template
    assert [task["id"] for task in results["tasks"]] == list(released["tasks"])
    for task in results["tasks"]:
        assert describe(task) == released["tasks"][task["id"]], task["id"]


def test_a_template_gives_the_same_marks(template):
    released, results = template
    assert marks(results) == released["marks"]


def test_the_demo_class_gets_the_same_marks(tmp_path):
    assert marks(grade_demo(tmp_path)) == recorded("demo.yaml")
