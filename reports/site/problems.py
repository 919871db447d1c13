"""A problem as mathematics, pictures and steps, each made at most once for the whole class."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import msgspec
from markupsafe import Markup

from graders.results import ProblemRecord
from reference import LP
from reference.rationals import Vector, exact
from reports.typeset import typeset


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
        from reports.worked import worked_steps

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
    from reports.pictures import lp_picture, model_picture

    record, vectors = problem.record, msgspec.json.decode(answer)
    if record.model and (drawn := model_picture(record.model, record.data, vectors)):
        return drawn
    if problem.lp.integer:  # The picture would mark the optimum of the relaxation.
        return Markup()
    point, ray = (_in_plane(vectors.get(name, [])) for name in ("x", "ray"))
    return lp_picture(problem.lp, point=point, ray=ray)


def _in_plane(entries: list[int | str]) -> Vector | None:
    if len(entries) == 2:
        with suppress(ValueError):
            return tuple(map(exact, entries))
    return None
