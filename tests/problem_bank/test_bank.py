import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from problem_bank import load_bank, select
from reference import LP, InputError, find_flaw
from reference.rationals import dot

DATA = Path(__file__).parents[3] / "shared" / "data"
STATUS_TAGS = {"optimal": "feasible", "infeasible": "infeasible", "unbounded": "unbounded"}


def is_degenerate_vertex(lp, x):
    tight = [row for row, b in zip(lp.A, lp.b) if dot(row, x) == b]
    tight += [np.eye(lp.n)[j] for j in range(lp.n) if x[j] in lp.bounds[j]]
    return len(tight) > lp.n and np.linalg.matrix_rank(np.array(tight, dtype=float)) == lp.n


@pytest.mark.parametrize("problem", load_bank(), ids=lambda problem: problem.id)
def test_each_problem_is_described_proven_and_truly_tagged(problem):
    lp, answer = problem.lp, problem.expected
    assert problem.title and problem.notes
    assert find_flaw(lp, answer) is None
    assert set(problem.tags) & set(STATUS_TAGS.values()) == {STATUS_TAGS[answer.status]}
    degenerate = answer.status == "optimal" and is_degenerate_vertex(lp, answer.x)
    assert ("degenerate" in problem.tags) == degenerate


@pytest.mark.parametrize("tag", ["feasible", "infeasible", "unbounded", "degenerate"])
def test_each_kind_is_well_stocked(tag):
    assert len(select([tag])) >= 8


@pytest.mark.parametrize(
    ("name", "x"),
    [
        ("diet", (0, 4, 0)),
        ("four-rows-min", (4, 2)),
        ("time-planning", (26, 56)),
        ("time-planning-weighted", (19.5, 88.5)),
        ("triangle-independent-set", (0.5, 0.5, 0.5)),
        ("dictionaries", (3, 2)),
    ],
)
def test_the_lecture_optima(name, x):
    assert select([name])[0].answer.x == x


@pytest.mark.skipif(not DATA.is_dir(), reason="the course's data folder is absent")
@pytest.mark.parametrize("file", ["classics.json", "tricky.json"])
def test_the_bank_agrees_with_the_course_data(file):
    entries = json.loads((DATA / file).read_text(encoding="utf-8"))
    entries.pop("convention", None)
    for name, entry in entries.items():
        [problem] = select([name])
        data = entry.get("problem") or {"sense": "max", **{key: entry[key] for key in "cAb"}}
        assert problem.lp == LP(**data)
        assert problem.answer.status == entry.get("status", "infeasible")
        assert problem.answer.value == (entry.get("value") and Fraction(entry["value"]))


def test_selection_is_a_union_in_order_of_id():
    ids = [problem.id for problem in select(["kuhn", "Lecture", "diet"])]
    assert ids == sorted({"kuhn", *(problem.id for problem in select(["lecture"]))})
    with pytest.raises(InputError, match='Did you mean "degenerate"'):
        select(["degenrate"])


def test_a_folder_skips_hidden_files_and_refuses_a_repeated_id(tmp_path):
    (tmp_path / "a.yaml").write_text("maximize: x", encoding="utf-8")
    (tmp_path / "._a.yaml").write_bytes(b"\0\5")
    assert [problem.id for problem in load_bank(tmp_path)] == ["a"]
    (tmp_path / "b.yml").write_text("id: a\nmaximize: x", encoding="utf-8")
    with pytest.raises(InputError, match=r"also in .*a\.yaml"):
        load_bank(tmp_path)
