"""A problem as mathematics, pictures and steps, each made at most once for the whole class."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import msgspec
from markupsafe import Markup

from graders.results import ProblemRecord
from reference import LP
from reports.pictures import lp_picture, model_picture
from reports.typeset import typeset
from reports.worked.html_steps import worked_steps


@dataclass(eq=False)
class ProblemView:
    record: ProblemRecord

    @property
    def name(self) -> str:
        return f"{self.record.title} ({self.record.id})" if self.record.title else self.record.id

    @cached_property
    def lp(self) -> LP:
        return LP(**self.record.lp)

    @cached_property
    def mathematics(self) -> Markup:
        return typeset(self.lp)

    @cached_property
    def steps(self) -> Markup:
        return worked_steps(self.lp)

    def picture(self, vectors: dict[str, list[int | str]]) -> Markup:
        """The problem with a student's answer drawn in, if it can be drawn."""
        if not self.record.model and self.lp.n != 2:
            return Markup()
        return _picture(self, msgspec.json.encode(vectors))


def shared_view(record: ProblemRecord) -> ProblemView:
    """One view for equal records: students with one mistake often get one counterexample."""
    return _view(msgspec.json.encode(record))


@lru_cache(maxsize=256)
def _view(record: bytes) -> ProblemView:
    return ProblemView(msgspec.json.decode(record, type=ProblemRecord))


@lru_cache(maxsize=256)
def _picture(problem: ProblemView, answer: bytes) -> Markup:
    record, vectors = problem.record, msgspec.json.decode(answer)
    if record.model and (drawn := model_picture(record.model, record.data, vectors)):
        return drawn
    if problem.lp.integer:  # The picture would mark the optimum of the relaxation.
        return Markup()
    in_plane = {name: entries for name, entries in vectors.items() if len(entries) == 2}
    return lp_picture(problem.lp, point=in_plane.get("x"), ray=in_plane.get("ray"))
