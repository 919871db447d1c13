"""An answer, or a long list, as plain text."""

from collections.abc import Sequence

from reference import LP, Answer
from reference.integer.branching import IntegerAnswer
from reference.rationals import Vector, exact_text, show

_LISTED = 30


def listed(items: Sequence[str], most: int, empty: str = "") -> str:
    return ", ".join([*items[:most], "..."] if len(items) > most else items) or empty


def answer_lines(lp: LP, answer: Answer | IntegerAnswer) -> list[str]:
    """A line for the status and the value, and then one for each vector."""
    if isinstance(answer, IntegerAnswer):
        return _integer_lines(lp, answer)
    lines: list[str] = [answer.status]
    if answer.value is not None:
        exact, short = exact_text(answer.value), show(answer.value)
        lines[0] += f", value {exact}" + ("" if exact == short else f" (about {short})")
    y_title = "shadow prices y" if answer.status == "optimal" else "Farkas vector y"
    for title, names, entries in (
        ("x", lp.variables, answer.x),
        (y_title, lp.row_names, answer.y),
        ("ray", lp.variables, answer.ray),
    ):
        if entries:
            lines.append(f"{title}: {_named(names, entries)}")
    return lines


def _integer_lines(lp: LP, found: IntegerAnswer) -> list[str]:
    whole = "every variable" if len(lp.integer) == lp.n else f"{len(lp.integer)} variables"
    lines = answer_lines(lp, Answer(found.status, found.x, None, found.value, found.ray))
    relaxed = found.relaxation
    relaxation = relaxed.status if relaxed.value is None else f"value {exact_text(relaxed.value)}"
    ratio = "" if found.ratio is None else f", ratio {exact_text(found.ratio)}"
    return [*lines, f"with {whole} whole; the relaxation: {relaxation}{ratio}"]


def _named(names: tuple[str, ...], entries: Vector) -> str:
    if len(entries) <= _LISTED:
        return ", ".join(f"{name} = {exact_text(entry)}" for name, entry in zip(names, entries))
    nonzero = [f"{name} = {show(entry)}" for name, entry in zip(names, entries) if entry]
    rest = f"and {len(nonzero) - _LISTED} more (--json has all)"
    return ", ".join([*nonzero[:_LISTED], rest if len(nonzero) > _LISTED else "the rest 0"])
