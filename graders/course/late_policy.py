"""An assignment's `late`: checking it, and reading its zone and cutoff."""

from collections.abc import Callable
from datetime import timedelta, timezone, tzinfo

from graders.platforms import times
from graders.results import LatePolicy
from problem_bank.documents import Document


def check_policy(policy: LatePolicy, document: Document) -> None:
    readers: dict[str, Callable[[str], object]] = {
        "due": times.read_time,
        "zone": times.read_zone,
        "grace": times.read_duration,
        "penalty": times.read_percent,
        "cap": times.read_percent,
        "cutoff": times.read_deadline,
    }
    for key, read in readers.items():
        with document.at("late", key):
            if (text := getattr(policy, key)) or key == "due":
                read(text)
    if not policy.penalty and not policy.cutoff:
        raise document.error('"late" takes nothing off. Add "penalty" or "cutoff".', "late")
    cutoff = cutoff_delay(policy, policy_zone(policy) or timezone.utc)
    if cutoff is not None and cutoff < timedelta():
        raise document.error("the cutoff is before the due date. Correct one.", "late", "cutoff")


def policy_zone(policy: LatePolicy) -> tzinfo | None:
    return times.read_zone(policy.zone) or times.read_time(policy.due).tzinfo


def cutoff_delay(policy: LatePolicy, zone: tzinfo) -> timedelta | None:
    """How long after the due date the cutoff is. An extension moves both by the same time."""
    if not policy.cutoff:
        return None
    limit = times.read_deadline(policy.cutoff)
    if isinstance(limit, timedelta):
        return limit
    return times.in_utc(limit, zone) - times.in_utc(times.read_time(policy.due), zone)
