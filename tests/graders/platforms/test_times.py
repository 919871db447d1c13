import zoneinfo

import pytest

from graders.platforms.times import iso_time, read_time, read_zone
from reference import InputError


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("2026-03-02 21:05", "2026-03-02T21:05:00"),
        ("2026-3-2   9:05 utc-5", "2026-03-02T09:05:00-05:00"),
        ("2026-03-02t21:05:07.123456z", "2026-03-02T21:05:07+00:00"),
        ("2026-03-02 21:05:00.000000000 -0800", "2026-03-02T21:05:00-08:00"),
        ("2026-03-02 21:05-08", "2026-03-02T21:05:00-08:00"),
        ("2026-03-02 21:05+530", "2026-03-02T21:05:00+05:30"),
        ("2026-03-02-21-05-08", "2026-03-02T21:05:08"),
        ("2026-03-02 905", "2026-03-02T09:05:00"),
        ("Mar 2, 2026 905 PM", "2026-03-02T21:05:00"),
        ("Mar. 2, 2026 12_05 a.m.", "2026-03-02T00:05:00"),
        ("Monday, 2 March 2026, 12:05 PM", "2026-03-02T12:05:00"),
        ("2 March 2026 21:05", "2026-03-02T21:05:00"),
    ],
)
def test_a_time_means_the_same_typed_or_downloaded(text, meaning):
    assert read_time(text).isoformat() == iso_time(text) == meaning


@pytest.mark.parametrize(
    "text", ["01/02/2026 10:00", "01.02.2026 10:00", "01-02-26 10:00", "2026-02-30 10:00", "-", ""]
)
def test_an_ambiguous_or_impossible_date_is_refused(text):
    assert iso_time(text) == ""
    with pytest.raises(InputError, match="not a date"):
        read_time(text)


def test_a_date_alone_is_a_deadline_but_no_time_of_submission():
    assert read_time("2026-03-02").isoformat() == "2026-03-02T23:59:59"
    assert read_time("2026-03-02-05:00").isoformat() == "2026-03-02T23:59:59-05:00"
    assert iso_time("2026-03-02") == ""


@pytest.mark.parametrize(
    ("known", "cure"),
    [({"Europe/Berlin"}, "Did you mean"), ({"Asia/Tokyo"}, "Give one such as"), (set(), "tzdata")],
)
def test_an_unknown_zone_names_the_cure(monkeypatch, known, cure):
    monkeypatch.setattr(zoneinfo, "available_timezones", lambda: known)
    with pytest.raises(InputError, match=cure):
        read_zone("Europe/Berlim")
