"""The late policy. It uses the time of submission, and never the present time."""

from datetime import datetime, timedelta, timezone
from fractions import Fraction
from typing import NamedTuple

from graders.course.late_policy import cutoff_delay, policy_zone
from graders.platforms import times
from graders.platforms.registry import PLATFORMS
from graders.results import LatePolicy, Origin
from reference.errors import InputError

_STEPS = {"day": timedelta(days=1), "hour": timedelta(hours=1), "once": timedelta.max}
_ZONES_APART = timedelta(hours=24)
_TIME_CURE = 'Give the time as "submitted" in overrides.yaml.'


class Lateness(NamedTuple):
    lost: Fraction = Fraction(0)
    """The share of the earned mark that is taken off."""
    note: str = ""
    """For the student."""
    flag: str = ""
    """For the instructor, where the time is in doubt."""
    timed: bool = True
    """False if it is unknown whether the work was on time."""


def late_share(policy: LatePolicy | None, origin: Origin, extension: str | None = None) -> float:
    """The share of the earned mark that the student keeps: 1 if on time."""
    return float(1 - lateness(policy, origin, extension).lost)


def lateness(policy: LatePolicy | None, origin: Origin, extension: str | None = None) -> Lateness:
    """The penalty for one submission. `extension` is a new due date, or a time like "2 days"."""
    if policy is None or origin.missing:
        return Lateness()
    try:
        submitted = times.read_time(origin.submitted)
    except InputError:
        return _without_time(policy, origin, bool(extension))
    own_zone = policy_zone(policy)
    zone = own_zone or submitted.tzinfo or timezone.utc
    due = _due(policy, extension)
    delay = times.in_utc(submitted, zone) - times.in_utc(due, zone)
    cutoff = cutoff_delay(policy, zone)
    lost, flag = _penalty(policy, delay, cutoff), ""
    if submitted.tzinfo and not own_zone:
        earliest, latest = (_penalty(policy, delay + k * _ZONES_APART, cutoff) for k in (-1, 1))
        if earliest != latest:
            flag = f'Handed in at {origin.submitted}, and the due date has no zone. Add "zone".'
    if not lost:
        return Lateness(flag=flag)
    past = ", which is past the cutoff" if cutoff is not None and delay > cutoff else ""
    note = f"Handed in {times.format_duration(delay)} after {due:%Y-%m-%d %H:%M}{past}"
    return Lateness(lost, f"{note}: {_percent(lost)} off.", flag)


def _without_time(policy: LatePolicy, origin: Origin, extended: bool) -> Lateness:
    """With no time of submission, late work gets the smallest penalty that the policy has."""
    if not origin.late:
        platform = PLATFORMS.get(origin.platform)
        return Lateness(timed=platform is not None and platform.labels_late_work)
    cutoff = cutoff_delay(policy, policy_zone(policy) or timezone.utc)
    lost = Fraction(0) if extended else _penalty(policy, timedelta(seconds=1), cutoff)
    taken = f"The least penalty, {_percent(lost)}, was taken." if lost else "Nothing was taken off."
    note = f"Handed in late: {_percent(lost)} off." if lost else ""
    return Lateness(lost, note, f"The platform says late, but not how late. {taken} {_TIME_CURE}")


def _penalty(policy: LatePolicy, delay: timedelta, cutoff: timedelta | None) -> Fraction:
    if delay <= times.read_duration(policy.grace):
        return Fraction(0)
    if cutoff is not None and delay > cutoff:
        return Fraction(1)
    periods = -(-delay // _STEPS[policy.per])  # Rounded up.
    cap = times.read_percent(policy.cap or "100%")
    return min(periods * times.read_percent(policy.penalty or "0%"), cap)


def _due(policy: LatePolicy, extension: str | None) -> datetime:
    limit = times.read_deadline(extension or "")
    return limit if isinstance(limit, datetime) else times.read_time(policy.due) + limit


def _percent(share: Fraction) -> str:
    return f"{float(100 * share):g}%"
