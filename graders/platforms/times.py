"""Dates, lengths of time and percentages, as people type them."""

import re
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from fractions import Fraction

from problem_bank.documents import quote
from problem_bank.documents.words import counted
from reference.errors import InputError, suggest

_OFFSET = r"Z|UTC|(?:UTC ?)?[-+]\d\d?(?::?\d\d)?"
_MOMENT = re.compile(
    r"([12]\d{3})-(\d\d?)-(\d\d?)"
    rf"(?:(?:T| +)(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?)? *({_OFFSET})?",
    re.IGNORECASE,
)
_LENGTH = r"(\d{1,4}(?:\.\d{1,6})?) *(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?)"
_MINUTES = {"w": 7 * 24 * 60, "d": 24 * 60, "h": 60, "m": 1}


def read_moment(text: str) -> datetime:
    """A date alone stands for the end of that day."""
    if found := _MOMENT.fullmatch(text.strip()):
        year, month, day = map(int, found.groups()[:3])
        hour, minute, second = (int(x or 0) for x in found.groups()[3:6])
        if not found[4]:
            hour, minute, second = 23, 59, 59
        with suppress(ValueError):
            return datetime(year, month, day, hour, minute, second, 0, read_zone(found[7] or ""))
    raise InputError(f"{quote(text)} is not a date. Write it as 2027-03-01 23:59.")


def read_zone(text: str) -> tzinfo | None:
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
        cure = suggest(text, known) if known else "Install the package tzdata."
        if not cure.startswith(("Did", "Install")):
            cure = "Give one such as Europe/Berlin, or +01:00."
        raise InputError(f"unknown zone {quote(text)}. {cure}") from None


def read_length(text: str) -> timedelta:
    """
    >>> read_length("1 day 12h").total_seconds() / 3600
    36.0
    """
    text = text.strip().lower()
    if text not in ("", "0") and not re.fullmatch(rf"(?:{_LENGTH},? *){{1,4}}", text):
        raise InputError(f'{quote(text)} is not a length of time. Write "2 days" or "15 minutes".')
    parts = re.findall(_LENGTH, text)
    return timedelta(minutes=sum(float(count) * _MINUTES[unit[0]] for count, unit in parts))


def read_limit(text: str) -> datetime | timedelta:
    """A date, or how long after the due date."""
    return read_moment(text) if re.search("[-/:]", text) else read_length(text)


def read_percent(text: str) -> Fraction:
    """The sign is needed, since 0.5 could be a half, half a per cent, or half a point."""
    found = re.fullmatch(r"(\d{1,3}(?:\.\d{1,6})?)\s*%", text.strip())
    if not found or Fraction(found[1]) > 100:
        raise InputError(f"{quote(text)} is not a percentage from 0% to 100%. Write it as 10%.")
    return Fraction(found[1]) / 100


def spell_length(length: timedelta) -> str:
    """
    >>> spell_length(timedelta(hours=25, seconds=1))
    '1 day 1 hour 1 minute'
    """
    hours, minutes = divmod(-(-length // timedelta(minutes=1)), 60)
    counts = zip((*divmod(hours, 24), minutes), ("day", "hour", "minute"))
    return " ".join(counted(count, unit) for count, unit in counts if count)
