import zoneinfo

import pytest

from graders import read_assignment
from graders.adjusting import late_share, lateness
from graders.results import LatePolicy, Origin
from reference import InputError
from tests.support.classes import write

DUE = "2027-03-01 12:00"


def policy(**keys):
    return LatePolicy(**{"due": DUE, "zone": "+01:00", "penalty": "10%"} | keys)


@pytest.mark.parametrize(
    ("keys", "submitted", "extension", "kept"),
    [
        ({}, "2027-03-01T12:00:00", None, 1),
        ({}, "2027-03-01T12:00:01", None, 0.9),
        ({}, "2027-03-02T12:00:00", None, 0.9),
        ({}, "2027-03-02T12:00:01", None, 0.8),
        ({}, "2027-06-01T12:00:00", None, 0),
        ({}, "2027-03-01T11:30:00Z", None, 0.9),
        ({}, "2027-03-01T03:00:00.123456-08:00", None, 1),
        ({"zone": "UTC-5"}, "2027-03-01T17:00:00Z", None, 1),
        ({"zone": "+0530"}, "2027-03-01T06:31:00Z", None, 0.9),
        ({"due": "2027-03-01"}, "2027-03-01T23:59:30", None, 1),
        ({"grace": "15 min"}, "2027-03-01T12:15:00", None, 1),
        ({"grace": "15 min"}, "2027-03-01T12:16:00", None, 0.9),
        ({"per": "hour"}, "2027-03-01T14:30:00", None, 0.7),
        ({"per": "once"}, "2027-03-09T12:00:00", None, 0.9),
        ({"cap": "25%"}, "2027-03-09T12:00:00", None, 0.75),
        ({"cutoff": "2 days"}, "2027-03-03T12:00:00", None, 0.8),
        ({"cutoff": "2027-03-03 12:00"}, "2027-03-03T12:01:00", None, 0),
        ({"cutoff": "2027-03-03 12:00"}, "2027-03-03T12:01:00", "2 days", 0.9),
        ({}, "2027-03-05T09:00:00", "2027-03-05", 1),
    ],
)
def test_the_share_that_is_kept(keys, submitted, extension, kept):
    assert late_share(policy(**keys), Origin(submitted=submitted), extension) == kept


def test_a_named_zone_has_summer_time():
    if "Europe/Berlin" not in zoneinfo.available_timezones():
        pytest.skip("this system has no zone data")
    berlin = policy(due="2027-07-01 12:00", zone="Europe/Berlin")
    assert late_share(berlin, Origin(submitted="2027-07-01T10:00:00Z")) == 1
    assert late_share(berlin, Origin(submitted="2027-07-01T10:01:00Z")) == 0.9


def test_doubt_costs_the_least_and_is_flagged():
    late = Origin("canvas", late=True)
    assert late_share(policy(), late) == 0.9
    assert late_share(policy(grace="1h"), late) == late_share(policy(), late, "1 day") == 1
    assert "not how late" in lateness(policy(grace="1h"), late).flag
    assert lateness(policy(), Origin("canvas")) == (0, "", "", True)
    assert lateness(policy(), Origin("moodle")) == (0, "", "", False)
    assert "no zone" in lateness(policy(zone=""), Origin(submitted="2027-03-01T11:00Z")).flag
    assert not lateness(policy(zone=""), Origin(submitted="2027-02-01T11:00Z")).flag


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("penalty: 0.1", "Write it as 10%"),
        ("grace: 15", "not a length of time"),
        ("zone: Mars/Olympus", "unknown zone"),
        ("cutoff: 03/04/2027", "not a date"),
        ("cutoff: 2027-02-30", "not a date"),
        ("cutoff: 2027-02-03", "before the due date"),
    ],
)
def test_a_bad_policy_is_placed(tmp_path, line, message):
    text = f"late:\n  due: {DUE}\n  {line}\ntasks: [{{id: t, problems: [{{bank: [diet]}}]}}]"
    with pytest.raises(InputError, match=f"hw.yaml:3: .*{message}"):
        read_assignment(write(tmp_path / "hw.yaml", text))
