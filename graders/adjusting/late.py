"""The late policy. It looks at the time a submission came in, and never at the clock."""

from collections.abc import Callable
from datetime import datetime, timedelta, timezone, tzinfo
from fractions import Fraction
from typing import NamedTuple

from graders.adjusting import times
from graders.results import LatePolicy, Origin
from problem_bank.documents import Document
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
    """False if nothing says whether it was on time."""


def late_share(policy: LatePolicy | None, origin: Origin, extension: str | None = None) -> float:
    """The share of the earned mark that the student keeps: 1 if on time."""
    return float(1 - lateness(policy, origin, extension).lost)


def lateness(policy: LatePolicy | None, origin: Origin, extension: str | None = None) -> Lateness:
    """`extension` is a new due date, or a length of time such as "2 days"."""
    if policy is None or origin.missing:
        return Lateness()
    try:
        submitted = times.read_moment(origin.submitted)
    except InputError:
        return _without_time(policy, origin, bool(extension))
    own_zone = _zone(policy)
    zone = own_zone or submitted.tzinfo or timezone.utc
    due = _due(policy, extension)
    delay = _instant(submitted, zone) - _instant(due, zone)
    cutoff = _cutoff(policy, zone)
    lost, flag = _lost(policy, delay, cutoff), ""
    if submitted.tzinfo and not own_zone:
        earliest, latest = (_lost(policy, delay + k * _ZONES_APART, cutoff) for k in (-1, 1))
        if earliest != latest:
            flag = f'Handed in at {origin.submitted}, and the due date has no zone. Add "zone".'
    if not lost:
        return Lateness(flag=flag)
    past = ", which is past the cutoff" if cutoff is not None and delay > cutoff else ""
    note = f"Handed in {times.spell_length(delay)} after {due:%Y-%m-%d %H:%M}{past}"
    return Lateness(lost, f"{note}: {_percent(lost)} off.", flag)


def check_policy(policy: LatePolicy, document: Document) -> None:
    readers: dict[str, Callable[[str], object]] = {
        "due": times.read_moment,
        "zone": times.read_zone,
        "grace": times.read_length,
        "penalty": times.read_percent,
        "cap": times.read_percent,
        "cutoff": times.read_limit,
    }
    for key, read in readers.items():
        with document.at("late", key):
            if (text := getattr(policy, key)) or key == "due":
                read(text)
    if not policy.penalty and not policy.cutoff:
        raise document.error('"late" takes nothing off. Add "penalty" or "cutoff".', "late")
    cutoff = _cutoff(policy, _zone(policy) or timezone.utc)
    if cutoff is not None and cutoff < timedelta():
        raise document.error("the cutoff is before the due date. Correct one.", "late", "cutoff")


def _without_time(policy: LatePolicy, origin: Origin, extended: bool) -> Lateness:
    """Take off only what is certain: the least that the policy could."""
    if not origin.late:
        # Canvas marks every late file, so one without the mark was on time.
        return Lateness(timed=origin.platform == "canvas")
    cutoff = _cutoff(policy, _zone(policy) or timezone.utc)
    lost = Fraction(0) if extended else _lost(policy, timedelta(seconds=1), cutoff)
    taken = f"The least penalty, {_percent(lost)}, was taken." if lost else "Nothing was taken off."
    note = f"Handed in late: {_percent(lost)} off." if lost else ""
    return Lateness(lost, note, f"The platform says late, but not how late. {taken} {_TIME_CURE}")


def _lost(policy: LatePolicy, delay: timedelta, cutoff: timedelta | None) -> Fraction:
    if delay <= times.read_length(policy.grace):
        return Fraction(0)
    if cutoff is not None and delay > cutoff:
        return Fraction(1)
    begun = -(-delay // _STEPS[policy.per])
    cap = times.read_percent(policy.cap or "100%")
    return min(begun * times.read_percent(policy.penalty or "0%"), cap)


def _zone(policy: LatePolicy) -> tzinfo | None:
    return times.read_zone(policy.zone) or times.read_moment(policy.due).tzinfo


def _due(policy: LatePolicy, extension: str | None) -> datetime:
    limit = times.read_limit(extension or "")
    return limit if isinstance(limit, datetime) else times.read_moment(policy.due) + limit


def _cutoff(policy: LatePolicy, zone: tzinfo) -> timedelta | None:
    """How long after the due date. So an extension moves the cutoff with it."""
    if not policy.cutoff:
        return None
    limit = times.read_limit(policy.cutoff)
    if isinstance(limit, timedelta):
        return limit
    return _instant(limit, zone) - _instant(times.read_moment(policy.due), zone)


def _instant(moment: datetime, zone: tzinfo) -> datetime:
    return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(timezone.utc)


def _percent(share: Fraction) -> str:
    return f"{float(100 * share):g}%"
