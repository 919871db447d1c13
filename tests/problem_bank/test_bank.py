import pytest

from problem_bank import catalog, load_bank, select
from problem_bank.facts import FACTS, facts
from reference import Answer, InputError, convert, find_flaw
from reference.models import MODELS


@pytest.mark.parametrize("problem", load_bank(), ids=lambda problem: problem.id)
def test_each_problem_is_described_proven_and_has_just_the_true_tags(problem):
    assert problem.title and problem.notes
    assert find_flaw(problem.lp, problem.expected) is None
    assert set(problem.tags) & set(FACTS) == facts(problem.lp, problem.expected)


@pytest.mark.parametrize("tag", ["feasible", "infeasible", "unbounded", "degenerate"])
def test_each_kind_is_well_stocked(tag):
    assert len(select([tag])) >= 15


def test_the_bank_is_large_and_repeats_nothing():
    bank = load_bank()
    assert len({str(problem.lp) for problem in bank}) == len(bank) >= 110


def test_every_model_has_a_problem():
    ids = " ".join(problem.id for problem in select("model"))
    assert [name for name in MODELS if name not in ids] == []
    assert all(problem.lp.integer for problem in select(["triangle-independent-set", "set-cover"]))


def test_the_quick_index_agrees_with_reading_every_file():
    bank = load_bank(catalog.BANK)
    assert load_bank() == bank
    for word in {word for problem in bank for word in (problem.id, *problem.tags)}:
        assert select(word) == [p for p in bank if word == p.id or word in p.tags]


def test_selection_parses_only_what_it_selects():
    catalog._read_ours.cache_clear()
    assert len(select(["diet", "classic"])) == catalog._read_ours.cache_info().misses


@pytest.mark.parametrize("tag", ["feasible", "infeasible", "unbounded"])
def test_a_constant_guess_is_rarely_a_proof(tag):
    lps = [convert(problem.lp, "canonical").lp for problem in select(tag)]

    def guess(lp):
        if tag == "feasible":
            return Answer("optimal", x=[0] * lp.n, y=[0] * lp.m)
        if tag == "infeasible":
            return Answer(tag, y=[1] * lp.m)
        return Answer(tag, x=[0] * lp.n, ray=[1] * lp.n)

    assert sum(find_flaw(lp, guess(lp)) is None for lp in lps) <= len(lps) * (
        0.3 if tag == "infeasible" else 0.1
    )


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
