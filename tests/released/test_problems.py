"""A bank id keeps its numbers, and a seed its problems. Ids and kinds may be added.

tests/problem_bank/test_generators.py holds seed 2026 in every form. Here are the default seed,
other seeds, and the options that it leaves out.
"""

import pytest

from problem_bank import load_bank
from problem_bank.generators import generate
from tests.released.support import digest, problem_numbers, recorded

GENERATED = recorded("generated.yaml")


def generated_digest(kind, requests):
    problems = [problem for options in requests for problem in generate(kind, **options)]
    return digest([[problem.id, problem_numbers(problem)] for problem in problems])


def test_a_bank_id_keeps_its_numbers():
    current = {problem.id: digest(problem_numbers(problem)) for problem in load_bank()}
    released = recorded("bank.yaml")
    assert {name: current.get(name) for name in released} == released


@pytest.mark.parametrize("kind", GENERATED["kinds"])
def test_a_seed_keeps_its_problems(kind):
    assert generated_digest(kind, GENERATED["requests"]) == GENERATED["kinds"][kind]


@pytest.mark.parametrize("entry", GENERATED["options"], ids=lambda entry: entry["kind"])
def test_options_keep_their_problems(entry):
    assert generated_digest(entry["kind"], [entry["with"]]) == entry["digest"]
