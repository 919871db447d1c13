"""What to generate: the keys of an assignment's `generate:` entry."""

from typing import Annotated

from msgspec import Meta, Struct

from reference.lp import Form, Sense

MAX_SIZE = 500
MAX_COUNT = 10_000
Size = Annotated[int, Meta(ge=1, le=MAX_SIZE)]
Pivots = Annotated[int, Meta(ge=1, le=100)]


class Recipe(Struct, frozen=True):
    """Random problems of one kind."""

    kind: Annotated[str, Meta(max_length=100, description="Such as feasible or max-flow.")]
    rows: Annotated[Size | None, Meta(description="Constraints, not counting bounds.")] = None
    cols: Annotated[Size | None, Meta(description="Variables.")] = None
    form: Annotated[Form | None, Meta(description="By default canonical, or a model's own.")] = None
    sense: Annotated[Sense | None, Meta(description="Overrides the form's.")] = None
    count: Annotated[int, Meta(ge=1, le=MAX_COUNT, description="How many problems.")] = 1
    seed: Annotated[int | None, Meta(description="The same seed gives the same problems.")] = None
    rule: Annotated[str | None, Meta(description="The pivot rule, for cycling or pivots.")] = None
    pivots: Annotated[Pivots | None, Meta(description="How many pivots the rule takes.")] = None
    small: Annotated[bool, Meta(description="Small whole numbers and a unique optimum.")] = False
    origin_feasible: Annotated[bool, Meta(description="b >= 0, so there is no phase 1.")] = False
