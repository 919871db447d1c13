"""The answer to an LP: one of three outcomes, with its proof."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from reference.rationals import Vector, exact, plain, vector

Status = Literal["optimal", "infeasible", "unbounded"]

PROOF: dict[Status, tuple[str, ...]] = {
    "optimal": ("x", "y"),
    "infeasible": ("y",),
    "unbounded": ("x", "ray"),
}
"""The vectors that prove each status."""
ANSWER_FIELDS = ("status", "value", "x", "y", "ray")


@dataclass(frozen=True)
class Answer:
    """An outcome with its proof. `x` and `ray` have an entry per variable, and `y` one per row.

    At an optimum y is the shadow price, d(value)/db. For an infeasible LP it is a Farkas vector:
    y >= 0 on <= rows and y <= 0 on >= rows, whatever the sense.

    >>> Answer("optimal", x=[0.5], y=[1]).to_data()
    {'status': 'optimal', 'x': ['1/2'], 'y': [1]}
    """

    status: Status
    x: Vector | None = None
    y: Vector | None = None
    value: Fraction | None = None
    ray: Vector | None = None

    def __post_init__(self) -> None:
        for name in ("x", "y", "ray"):
            if (entries := getattr(self, name)) is not None:
                object.__setattr__(self, name, vector(entries))
        if self.value is not None:
            object.__setattr__(self, "value", exact(self.value))

    def to_data(self) -> dict[str, Any]:
        """Plain data for JSON or YAML. `Answer(**data)` reads it back."""
        data: dict[str, Any] = {"status": self.status}
        if self.value is not None:
            data["value"] = plain(self.value)
        for name in ("x", "y", "ray"):
            if (entries := getattr(self, name)) is not None:
                data[name] = [plain(entry) for entry in entries]
        return data
