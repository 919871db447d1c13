"""The gradebook that Canvas exports."""

import re

from reports.gradebooks.sheet import Column, Layout, Row, find, find_each

_ASSIGNMENT = re.compile(r"(.*?) ?\((\d+)\)")
_POSTING = re.compile(r"(Muted|Manual Posting.*)?", re.IGNORECASE)
_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade)", re.IGNORECASE)


def layout(header: Row, rows: list[Row]) -> Layout | None:
    names = list(find_each(header, whole="Student", last="LastName", first="FirstName").values())
    identity = find_each(header, id="ID", sid="SIS User ID", username="SIS Login ID")
    section = find(header, "Section")
    if not names or "id" not in identity or section is None:
        return None
    more = find_each(header, integration="Integration ID", account="Root Account")
    before = [*names, *identity.values(), *more.values(), section]

    def is_maximum(row: Row) -> bool:
        return "points possible" in row[names[0]].lower()

    def is_setting(row: Row) -> bool:
        return is_maximum(row) or all(map(_POSTING.fullmatch, row))

    maxima = next(filter(is_maximum, rows), [""] * len(header))
    columns = []
    for index, heading in enumerate(header):
        if index in before or _TOTAL.search(heading) or "read only" in maxima[index].lower():
            continue
        if found := _ASSIGNMENT.fullmatch(heading):
            columns.append(Column(index, found[1], maxima[index], found[2]))
        elif heading and maxima[index]:
            columns.append(Column(index, heading, maxima[index]))
    return Layout(identity, identity["id"], names, columns, before, is_setting=is_setting)
