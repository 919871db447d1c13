import pytest
from hypothesis import HealthCheck, settings

from graders.feedback.lines import locating

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", deadline=None, database=None, max_examples=5000)
settings.load_profile("seeded")


@pytest.fixture
def without_line_search(monkeypatch):
    """For tests of counterexamples and diagnoses, which that search would make twice as slow."""
    monkeypatch.setattr(locating, "locate", lambda *_: locating.Located([], []))
