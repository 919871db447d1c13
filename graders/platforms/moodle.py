"""Moodle. A download has NAME_NUMBER_assignsubmission_file for each student.

Its sheet is the grading worksheet of one assignment, with headings in the user's language.
"""

import re

from graders.platforms.base import GradeColumn, Layout, Platform, Upload, find_column, find_columns
from graders.platforms.entries import Listing, matching_names, renamed
from graders.results import Origin

_NAME = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
_GRADE = "Grade|Bewertung|Note|Calificación|Valutazione|Avaliação|Nota|Cijfer"
_NO = re.compile(r"no|non|nein|não|nee|nej|nei|nie|ne|ei|ez|нет|否|いいえ", re.IGNORECASE)
_PARTICIPANT = re.compile(r"(?i)(part[ie]c|teilnehm|deelnem|delta|uczest|osallis)\D*(\d[\d,. ]*)")
_WORD_AND_NUMBER = re.compile(r"[^\d@]{3,}\d[\d,. ]*")


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    return [
        Upload(x["id"], renamed(listing.pop(x.string), x["file"]), Origin("moodle", x["name"]))
        for x in matching_names(listing, _NAME)
    ]


def find_layout(header: list[str], rows: list[list[str]]) -> Layout | None:
    bracketed = [found[1] for cell in header if (found := re.search(r"[(（](.+)[)）]$", cell))]
    if not bracketed:
        return None
    # In most languages, "Last modified (grade)" shows which heading means "Grade".
    translated = find_column(header, re.escape(bracketed[-1]))
    grade, key = find_column(header, _GRADE) or translated, find_column(header, "Identifier") or 0
    participant = _PARTICIPANT if translated is None else _WORD_AND_NUMBER
    students = [row for row in rows if participant.fullmatch(row[key])]
    if grade is None or not students:
        return None
    named = find_columns(header, maximum="Maximum grade|Scale", open="Grade can be changed")
    places = {"maximum": grade + 1, "open": grade + 2} | named
    if max(places.values()) >= len(header):
        return None
    maxima = {row[places["maximum"]] for row in students} - {""}
    column = GradeColumn(grade, header[grade], min(maxima, default=""))
    if len(maxima) != 1 or not re.fullmatch(r"[\d., ]+", column.maximum):
        column.refusal = "has no one maximum. Set the grade type to Point, and download it again."
    # Feedback is the last column. An earlier column of comments belongs to the student.
    last = len(header) - 1 if re.search("(?i)feedback|[ck]omm?ent", header[-1]) else None
    return Layout(
        ids={"id": key} | find_columns(header, email=".*(mail|courriel|correo).*"),
        key=key,
        columns=[column],
        names={"name": 1},
        key_prefix=r"\D+",
        comment=find_column(header, "Feedback comments") or last,
        # In English, Moodle accepts no decimal comma, even if other cells have one.
        decimal="." if header[grade].lower() == "grade" else "",
        is_locked=lambda row: bool(_NO.fullmatch(row[places["open"]])),
    )


def own_id(header: list[str], cells: dict[str, str]) -> str:
    return found[2] if (found := _PARTICIPANT.fullmatch(cells.get("id", ""))) else ""


PLATFORM = Platform(
    "moodle",
    "Moodle",
    take_uploads,
    find_layout=find_layout,
    own_id=own_id,
    sheet_name="the assignment's grading worksheet",
    checks_range=True,
    # Moodle cuts this name at the underscores, and uses only the number.
    feedback_name="{name}_{id}_assignsubmission_file_feedback.html",
)
