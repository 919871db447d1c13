import pytest

from graders.results import (
    CaseResult,
    Check,
    Diagnosis,
    Example,
    ProblemRecord,
    Results,
    SubmissionResult,
    TaskRecord,
    TaskResult,
)

LP_DATA = {"sense": "max", "c": [1, "3/2"], "A": [[-1, 1], [1, 0], [0, 2]], "b": [1, 3, 4]}


def failure(problem, text):
    return CaseResult(
        problem,
        "partial",
        1,
        10,
        f"message {text}",
        parts={"status": True, f"part {text}": False},
        answer={"status": "optimal", "x": f"answer {text}"},
        checks=[Check(f"subject {text}", f"needs {text}", f"found {text}", False)],
        output=f"output {text}",
        traceback=f"traceback {text}",
    )


def build(*ids, text="public"):
    """A class in which everyone passes and fails one public and one hidden case."""
    secret_lp = LP_DATA | {"b": [1, 3, 987654], "variables": ["SECRETa", "SECRETb"]}
    problems = [
        ProblemRecord("easy", LP_DATA, {}),
        ProblemRecord("hard", LP_DATA | {"variables": [text, "x2"]}, {"x": f"right {text}"}, text),
        ProblemRecord("SECRET1", secret_lp, {"x": "SECRET"}, "SECRET", ["SECRET"], hidden=True),
        ProblemRecord("SECRET2", secret_lp, {"x": "SECRET"}, "SECRET", ["SECRET"], hidden=True),
    ]
    cases = [
        CaseResult("easy", "passed", 10, 10, ""),
        failure("hard", text),
        CaseResult("SECRET1", "passed", 10, 10, "SECRET"),
        failure("SECRET2", "SECRET"),
    ]
    students = [
        SubmissionResult(name, 22, 40, [TaskResult("simplex", 22, 40, None, list(cases))], [text])
        for name in ids
    ]
    task = TaskRecord("simplex", "solve", "solve(c, A, b)", 40, {"status": 1}, 2, 1e-6, problems)
    return Results(1, students, f"Homework {text}", [task])


@pytest.fixture
def explain():
    """Gives a task a diagnosis and a counterexample."""

    def add(task, text):
        problem = ProblemRecord("small", LP_DATA, {"x": f"right {text}"})
        result = failure("small", text)
        result.vectors = {"x": [1, "1/2"], "ray": [1, 2, 3]}
        task.example = Example(problem, result, f"paste {text}")
        task.diagnoses = [Diagnosis(text, f"title {text}", f"evidence {text}", f"advice {text}")]

    return add


@pytest.fixture
def make_class():
    return build
