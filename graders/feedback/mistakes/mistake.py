"""A mistake: a few edits to a right solver."""

from dataclasses import dataclass
from importlib.resources import files


@dataclass(frozen=True)
class Mistake:
    title: str
    edits: dict[str, str]
    """What stands in place of each piece of the right solver."""
    solver: str = "simplex"
    template: str = "simplex"
    """The template whose assignment the faulty file answers."""
    rounding: bool = False
    """Whether it takes floats to go wrong in this way."""

    def source(self) -> str:
        text = right_source(self.solver)
        for right, wrong in self.edits.items():
            if text.count(right) != 1:
                raise ValueError(f"{right!r} is not in the {self.solver} solver exactly once")
            text = text.replace(right, wrong)
        return text


def right_source(solver: str) -> str:
    return (files("graders.feedback.mistakes") / "solvers" / f"{solver}.py").read_text(
        encoding="utf-8"
    )
