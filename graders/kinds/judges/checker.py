"""Judging the verdicts of a student's certificate checker."""

from typing import Annotated

from msgspec import Meta

from graders.kinds.judges.verdicts import CheckerJudge
from graders.kinds.settings import TaskSettings


class CheckerSettings(TaskSettings, frozen=True):
    every_condition: Annotated[
        bool, Meta(description="Break each row and entry in turn, not one of each sort.")
    ] = False


class CertificateJudge(CheckerJudge):
    Settings = CheckerSettings
    settings: CheckerSettings
