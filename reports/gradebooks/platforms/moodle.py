"""The grading worksheet of one Moodle assignment, whose headings are in the user's language."""

import re

from reports.gradebooks.sheet import Column, Layout, Row, find, find_each

_GRADE = "Grade|Bewertung|Note|Calificación|Valutazione|Avaliação|Nota|Cijfer"
_NO = re.compile(r"no|non|nein|não|nee|nej|nei|nie|ne|ei|ez|нет|否|いいえ", re.IGNORECASE)
_PARTICIPANT = re.compile(r"[^\d@]+\d+")


def layout(header: Row, rows: list[Row]) -> Layout | None:
    grade = _grade(header)
    key = find(header, "Identifier") or 0
    if grade is None or not any(_PARTICIPANT.fullmatch(row[key]) for row in rows):
        return None
    places = {"maximum": grade + 1, "open": grade + 2} | find_each(
        header, maximum="Maximum grade|Scale", open="Grade can be changed"
    )
    if max(places.values()) >= len(header):
        return None
    maxima = {row[places["maximum"]] for row in rows if _PARTICIPANT.fullmatch(row[key])} - {""}
    column = Column(grade, header[grade], min(maxima, default=""))
    if len(maxima) != 1 or not re.fullmatch(r"[\d., ]+", column.maximum):
        column.refusal = "has no one maximum. Set the grade type to Point, and download it again."
    names = find_each(header, whole="Full name", first="First name", last="Last name|Surname")
    more = find_each(
        header, email=".*(mail|courriel|correo).*", sid="ID number", username="Username"
    )
    return Layout(
        identity={"id": key} | more,
        key=key,
        names=[names["whole"]] if "whole" in names else list(names.values()) or [key + 1],
        columns=[column],
        before=None,
        id_prefix=r"\D+",
        comment=find(header, "Feedback comments") or _comment(header),
        # In English it takes no comma, whatever a spreadsheet has made of the other cells.
        decimal="." if header[grade].lower() == "grade" else "",
        is_locked=lambda row: bool(_NO.fullmatch(row[places["open"]])),
    )


def _grade(header: Row) -> int | None:
    """In most languages, "Last modified (grade)" gives away the word for a grade."""
    bracketed = [found[1] for cell in header if (found := re.search(r"[(（](.+)[)）]$", cell))]
    if not bracketed:
        return None
    return find(header, _GRADE) or find(header, re.escape(bracketed[-1]))


def _comment(header: Row) -> int | None:
    """Feedback comes last. Comments on the submission, further left, are not ours to write."""
    last = max(index for index, heading in enumerate(header) if heading)
    return last if re.search("feedback|[ck]omm?ent", header[last], re.IGNORECASE) else None
