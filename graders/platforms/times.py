"""The one reader of times, as people type them and as platforms write them."""

import re
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from fractions import Fraction

from problem_bank.documents import quote
from problem_bank.documents.words import counted
from reference.errors import InputError, nearest

_OFFSET = r"Z|UTC|(?:UTC ?)?[-+]\d\d?(?::?\d\d)?"
_DATE = r"(?P<year>[12]\d{3})-(?P<month>\d\d?)-(?P<day>\d\d?)"
_DATE_ALONE = re.compile(rf"(?i){_DATE} *(?P<zone>{_OFFSET})?")
_IN_NUMBERS = re.compile(
    rf"(?i){_DATE}[ T-](?P<hour>\d\d?)[:-]?(?P<minute>\d\d)"
    # The -08 in 21:05-08 is a zone, but in 21-05-08 it is the seconds.
    rf"(?:(?!(?<=:\d\d)-\d\d$)[:-](?P<second>\d\d))?(?:\.\d+)? ?(?P<zone>{_OFFSET})?"
)
_IN_WORDS = re.compile(
    r"(?i)(?:[a-z]+day,? )?(?:([a-z]+)\.? (\d\d?)|(\d\d?) ([a-z]+)\.?),? (?P<year>[12]\d{3}),?"
    r" (?P<hour>\d\d?)[:_]?(?P<minute>\d\d) ?(?:(?P<half>[ap])\.?m\.?)?"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DURATION = r"(\d{1,4}(?:\.\d{1,6})?) *(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?)"
_MINUTES = {"w": 7 * 24 * 60, "d": 24 * 60, "h": 60, "m": 1}


def read_time(text: str, *, allow_date_alone: bool = True) -> datetime:
    """Read a date and time. A date alone means the end of that day.

    A date such as 01/02/2026 is refused, because it could be in January or in February.

    >>> print(read_time("2026-03-02"), read_time("Mar 2, 2026 1205 AM"))
    2026-03-02 23:59:59 2026-03-02 00:05:00
    """
    plain = " ".join(text.split())
    with suppress(ValueError):
        if allow_date_alone and (found := _DATE_ALONE.fullmatch(plain)):
            year, month, day = map(int, found.group("year", "month", "day"))
            return datetime(year, month, day, 23, 59, 59, 0, read_zone(found["zone"]))
        if found := _IN_NUMBERS.fullmatch(plain):
            year, month, day, hour, minute, second = map(int, found.groups("0")[:6])
            return datetime(year, month, day, hour, minute, second, 0, read_zone(found["zone"]))
        if found := _IN_WORDS.fullmatch(plain):
            year, hour, minute = map(int, found.group("year", "hour", "minute"))
            month = _MONTHS.index((found[1] or found[4])[:3].lower()) + 1
            if found["half"]:
                hour = hour % 12 + (12 if found["half"] in "pP" else 0)
            return datetime(year, month, int(found[2] or found[3]), hour, minute)
    raise InputError(f"{quote(text)} is not a date. Write it as 2027-03-01 23:59.")


def iso_time(text: str) -> str:
    """A platform's time of submission in ISO 8601. Empty if the time of day cannot be read."""
    try:
        return read_time(text, allow_date_alone=False).isoformat()
    except InputError:
        return ""


def read_zone(text: str | None) -> tzinfo | None:
    if not text:
        return None
    if re.fullmatch(_OFFSET, text, re.IGNORECASE):
        found = re.search(r"([-+])(\d\d??):?(\d\d)?$", text)
        minutes = 60 * int(found[2]) + int(found[3] or 0) if found else 0
        if minutes > 14 * 60:
            raise InputError(f"no zone is {quote(text)}. Give an offset such as +01:00.")
        return timezone(timedelta(minutes=-minutes if "-" in text else minutes))
    import zoneinfo

    try:
        return zoneinfo.ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        known = sorted(zoneinfo.available_timezones())
        cure = "Give one such as Europe/Berlin, or +01:00."
        if not known:
            cure = "Install the package tzdata."
        elif meant := nearest(text, known):
            cure = f'Did you mean "{meant}"?'
        raise InputError(f"unknown zone {quote(text)}. {cure}") from None


def in_utc(moment: datetime, zone: tzinfo) -> datetime:
    """Convert to UTC. `zone` is assumed if the time has no zone of its own."""
    return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(timezone.utc)


def read_duration(text: str) -> timedelta:
    """
    >>> read_duration("1 day 12h").total_seconds() / 3600
    36.0
    """
    text = text.strip().lower()
    if text not in ("", "0") and not re.fullmatch(rf"(?:{_DURATION},? *){{1,4}}", text):
        raise InputError(f'{quote(text)} is not a length of time. Write "2 days" or "15 minutes".')
    parts = re.findall(_DURATION, text)
    return timedelta(minutes=sum(float(count) * _MINUTES[unit[0]] for count, unit in parts))


def read_deadline(text: str) -> datetime | timedelta:
    """Read a deadline, given as a date or as a length of time after the due date."""
    return read_time(text) if re.search("[-/:]", text) else read_duration(text)


def read_percent(text: str) -> Fraction:
    """Read "10%". The % is required, because 0.5 could mean 50%, 0.5% or half a point."""
    found = re.fullmatch(r"(\d{1,3}(?:\.\d{1,6})?)\s*%", text.strip())
    if not found or Fraction(found[1]) > 100:
        raise InputError(f"{quote(text)} is not a percentage from 0% to 100%. Write it as 10%.")
    return Fraction(found[1]) / 100


def format_duration(length: timedelta) -> str:
    """
    >>> format_duration(timedelta(hours=25, seconds=1))
    '1 day 1 hour 1 minute'
    """
    hours, minutes = divmod(-(-length // timedelta(minutes=1)), 60)
    counts = zip((*divmod(hours, 24), minutes), ("day", "hour", "minute"))
    return " ".join(counted(count, unit) for count, unit in counts if count)
