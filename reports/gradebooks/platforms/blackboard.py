"""What Blackboard's Grade Center gives under Work Offline."""

import re

from reports.gradebooks.sheet import Column, Layout, Row, find_each

# The words inside the brackets are translated; the punctuation is not.
_COLUMN = re.compile(r"(.*?) ?(?:\[[^\[\]:]*: ?([^\[\]\d]*)([\d.,]+) ?([^\[\]]*)\])? ?\| ?(\d+)")
_NOT_POINTS = re.compile(r"percentage|letter|text|complete/incomplete", re.IGNORECASE)


def layout(header: Row, rows: list[Row]) -> Layout | None:
    found = {index: fit for index, cell in enumerate(header) if (fit := _COLUMN.fullmatch(cell))}
    if not found:
        return None
    identity = find_each(header, id="User ?name", sid="Student ID")
    names = list(find_each(header, last="Last Name", first="First Name").values())
    if not identity and not names and min(found) >= 3:
        names, identity = [0, 1], {"id": 2}  # Translated headings keep this order.
    if "id" not in identity:
        return None
    # A calculated column's maximum is "up to" a number.
    columns = [_column(index, fit) for index, fit in found.items() if not fit[2]]
    more = find_each(header, access="Last Access", available="Availability")
    before = sorted([*names, *identity.values(), *more.values()])
    return Layout(identity | {"username": identity["id"]}, identity["id"], names, columns, before)


def _column(index: int, heading: re.Match[str]) -> Column:
    column = Column(index, heading[1], heading[3] or "", heading[5])
    if _NOT_POINTS.fullmatch(heading[4] or ""):
        column.refusal = (
            f"is shown as {heading[4]}. Set its primary display to Score, and download it again."
        )
    return column
