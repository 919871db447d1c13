"""The times that platforms write, as ISO 8601."""

import re
from datetime import datetime

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NUMERIC = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)[ T-](\d\d?)[:-]?(\d\d)(?:[:-](\d\d))?(?:\.\d+)?"
    r" *(Z|UTC|[+-]\d\d(?::?\d\d)?)?"
)
_WORDED = re.compile(
    r"(?i)(?:[a-z]+day,? )?(?:([a-z]+)\.? (\d\d?)|(\d\d?) ([a-z]+)\.?),? (\d{4}),?"
    r" (\d\d?)[:_]?(\d\d) ?(?:([ap])\.?m\.?)?"
)


def read_time(text: str) -> str:
    """Empty for what is not a time, or could be read in two ways, as 01/02/2026 can.

    >>> read_time("Mar 2, 2026 1205 AM"), read_time("2026-03-02 21:05:00.000 -0800")
    ('2026-03-02T00:05:00', '2026-03-02T21:05:00-08:00')
    """
    text = " ".join(text.split())
    try:
        if found := _NUMERIC.fullmatch(text):
            year, month, day, hour, minute, second = (int(x or 0) for x in found.groups()[:6])
            return datetime(year, month, day, hour, minute, second).isoformat() + _zone(found[7])
        if found := _WORDED.fullmatch(text):
            month = _MONTHS.index((found[1] or found[4])[:3].lower()) + 1
            hour = int(found[6]) % 12 + 12 * (found[8] in "pP") if found[8] else int(found[6])
            day = int(found[2] or found[3])
            return datetime(int(found[5]), month, day, hour, int(found[7])).isoformat()
    except ValueError:
        pass
    return ""


def _zone(zone: str | None) -> str:
    if zone in ("Z", "UTC"):
        return "+00:00"
    return f"{zone[:3]}:{zone[3:].lstrip(':') or '00'}" if zone else ""
