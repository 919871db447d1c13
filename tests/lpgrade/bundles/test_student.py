"""The student's kit, unpacked and run where lpgrade cannot be imported."""

import ast

import pytest

from graders.kinds import KINDS, find_kind
from lpgrade.bundles.kit import file_list
from lpgrade.bundles.kit.build import CONTENTS
from lpgrade.bundles.packing import package_files
from tests.support.classes import RIGHT, ROOT, assignment_file, wrapping, write
from tests.support.kinds import TEMPLATES, with_small_sweeps
from tests.support.kits import kit_verdicts, python, real_verdicts, unpack

CRISS_CROSS = {"criss_cross", "forms"}
ALGORITHMS = {
    "duality": {f"equivalence/{x}" for x in ("comparing", "matching", "reducing", "slacks")},
    "pivoting": {"algebra/gauss", "simplex/basis", "simplex/rules", "simplex/tableau"},
    "ellipsoid": {"algebra/gauss", "algebra/size", "ellipsoid/oracles", *CRISS_CROSS},
    **dict.fromkeys(("fourier-motzkin", "modelling", "relaxations"), CRISS_CROSS),
}
"""The files of reference/ that a template's kit holds, besides those that every kit does."""
CODING = sorted(x.name for x in TEMPLATES.iterdir() if x.name != "written")


@pytest.mark.parametrize("name", CODING)
def test_the_solution_passes_and_the_starter_fails(name, tmp_path):
    assignment = write(tmp_path / "assignment.yaml", with_small_sweeps(name))
    kit = unpack(assignment, tmp_path / "kit")
    right, blank = kit_verdicts(tmp_path / "kit", TEMPLATES / name / "solution.py", "starter.py")
    assert {x[1] for x in right} == {"passed"}
    assert {x[1] for x in blank} == {"error"}
    banned = ("bank/", "examples/", "mistakes", "validating", ".pyc", "two_phase", "phases")
    assert [path for path in kit if any(x in path.replace("_bank", "") for x in banned)] == []
    code = b"".join(content for path, content in kit.items() if "/reference/" in path)
    for function in (b"steps", b"eliminate", b"update", b"move_to_vertex", b"max_flow", b"diet"):
        assert b"\ndef %s(" % function not in code
    if name not in ("pivoting", "ellipsoid", "duality"):
        assert b"none of the source" in kit[CONTENTS]

    ours = package_files()
    held = {path.removeprefix("lpgrade_kit/"): x for path, x in kit.items() if path.count("/") > 1}
    assert [path for path, content in held.items() if content != ours[path]] == []
    assert [path for path in held if path.startswith(file_list.NEVER)] == []
    extra = {x for x in held.keys() - set(file_list.ALWAYS) if "__init__" not in x}
    expected = {f"reference/{x}.py" for x in ALGORITHMS.get(name, ())}
    assert {x for x in extra if x.startswith("reference/")} == expected


def _is_shared_code(path):
    return path.endswith(".py") and not path.startswith("graders/kinds/judges/")


@pytest.mark.parametrize("kind", KINDS)
def test_the_list_of_files_has_all_that_they_import(kind):
    ours, judges = package_files(), "graders/kinds/judges/"
    own = [f"{x.__module__.replace('.', '/')}.py" for x in find_kind(kind).__mro__]
    own = [path for path in own if path.startswith(judges)]
    needs = [x for path in own for x in file_list.JUDGE_NEEDS.get(path[len(judges) : -3], [])]
    for solver in (file_list.SIMPLEX, file_list.CRISS_CROSS) if file_list.SOLVER in needs else [[]]:
        held = file_list.with_packages([*file_list.ALWAYS, *needs, *solver], ours)
        for path in [*own, *(x for x in held if _is_shared_code(x))]:
            imports = [x for x in ast.parse(ours[path]).body if isinstance(x, ast.ImportFrom)]
            names = file_list.imported_names(ast.unparse(ast.Module(imports, [])))
            assert file_list.files_behind(names, ours) <= held, path


def test_the_verdicts_and_seeds_are_the_real_ones_and_nothing_hidden_is_held(tmp_path):
    problems = """[{bank: [dictionaries, diet, open-strip]}, {bank: [late-ray], hidden: true},
        {generate: {kind: feasible, seed: 86420975}, hidden: true},
        {generate: {kind: feasible, rows: 2, cols: 2, seed: 75319864}, per_student: true}]"""
    assignment = assignment_file(tmp_path, problems)
    write(assignment, f"# private remark\nseed: 918273645\n{assignment.read_text('utf-8')}")
    kit = unpack(assignment, folder := tmp_path / "kit")
    body = "import random\nif len(c) != 2: raise ValueError(random.random())"
    file = write(folder / "mine.py", wrapping(body))
    assert kit_verdicts(folder, file) == [real_verdicts(assignment, file)]
    everything = b"".join(kit.values())
    for seed in (918273645, 86420975, 75319864):
        assert str(seed).encode() not in everything
        assert seed.to_bytes(4, "little") not in everything
    assert b"late-ray" not in everything and b"private remark" not in everything
    done = python(folder, "check.py", file)
    assert done.returncode == 1
    assert "2 hidden cases carry 33.33 of the 100" in done.stdout and "sample" in done.stdout


def test_own_modules_do_not_shadow_the_checker_and_pytest_runs(tmp_path):
    unpack(assignment_file(tmp_path), folder := tmp_path / "kit")
    write(folder / "reference.py", RIGHT.replace("def solve(", "def mine("))
    write(folder / "starter.py", "from reference import mine\ndef solve(*a): return mine(*a)\n")
    done = python(folder, "check.py", "starter.py")
    assert done.returncode == 0 and "imports reference.py" in done.stdout
    assert "3 passed" in python(folder, "-m", "pytest", "-q").stdout


def test_a_written_kit_holds_no_answers(tmp_path):
    kit = unpack(TEMPLATES / "written" / "assignment.yaml", tmp_path)
    assert b"Answer" not in kit["lpgrade_kit/cases.pickle"]
    assert python(tmp_path, "check.py", "answers.yaml").returncode == 1
    text = kit["answers.yaml"].decode().replace("status:", "status: optimal")
    done = python(tmp_path, "check.py", write(tmp_path / "answers.yaml", text))
    assert done.returncode == 0 and "not marked" in done.stdout


@pytest.mark.parametrize("name", ["one-pivot", "file-arguments"])
def test_an_adapter(name, tmp_path):
    unpack(ROOT / "examples" / "adapters" / name / "assignment.yaml", tmp_path)
    source = (ROOT / "tests" / "data" / "interfaces" / f"{name}.py").read_text("utf-8")
    write(tmp_path / "simplex.py", RIGHT)
    done = python(tmp_path, "check.py", write(tmp_path / "starter.py", source))
    assert done.returncode == 0, done.stdout + done.stderr


def test_an_own_kind_keeps_its_judge_alone(tmp_path):
    source = (ROOT / "examples" / "kinds" / "tight_rows.py").read_text("utf-8")
    write(tmp_path / "own.py", source)
    assignment = assignment_file(tmp_path, kind="own.py")
    kit = unpack(assignment, folder := tmp_path / "kit")
    assert b"tight_rows" not in b"".join(kit.values())
    body = "[i for i in range(len(b)) if abs(A[i] @ x - b[i]) < 1e-9]"
    right = write(tmp_path / "right.py", f"def tight(A, b, x): return {body}")
    wrong = write(tmp_path / "wrong.py", "def tight(A, b, x): return [7]")
    expected = [real_verdicts(assignment, file) for file in (right, wrong)]
    assert kit_verdicts(folder, right, wrong) == expected
    assert [{x[1] for x in each} for each in expected] == [{"passed"}, {"wrong"}]


def test_modelling_alone_is_judged_by_our_own_simplex(tmp_path):
    assignment = assignment_file(tmp_path, "[{bank: [diet]}]", kind="model")
    kit = unpack(assignment, folder := tmp_path / "kit")
    assert b"lpgrade's simplex" in kit[CONTENTS]
    assert python(folder, "check.py", TEMPLATES / "modelling" / "solution.py").returncode == 0
