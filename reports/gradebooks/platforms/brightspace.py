"""The grades that Brightspace exports. The numbers in its download's file names are not here."""

import re

from reports.gradebooks.sheet import Column, Layout, Row, find, find_each

_ITEM = re.compile(r"(.*) Points Grade(?: ?<(.*)>)?", re.IGNORECASE)
_MAXIMUM = re.compile(r"Max[ _]?Points: ?([\d.,]+)", re.IGNORECASE)
_END = "End-of-Line Indicator"


def layout(header: Row, rows: list[Row]) -> Layout | None:
    keys = find_each(header, sid="Org ?Defined ?Id", username="Username")
    columns = []
    for index, heading in enumerate(header):
        if item := _ITEM.fullmatch(heading):
            maximum = _MAXIMUM.search(item[2] or "")
            columns.append(Column(index, item[1], maximum[1] if maximum else ""))
    if not keys or not (columns or find(header, _END)):
        return None
    return Layout(
        identity=keys | find_each(header, email="Email"),
        key=next(iter(keys.values())),
        names=list(find_each(header, last="Last Name", first="First Name").values()),
        columns=columns,
        before=sorted(keys.values()),
        id_prefix="#",
        end_of_line=_END,
    )
