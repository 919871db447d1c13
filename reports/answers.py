"""An answer as text for the terminal."""

from reference import LP, Answer
from reference.rationals import Vector, show, spell

_LISTED = 30


def describe_answer(lp: LP, answer: Answer) -> str:
    lines: list[str] = [answer.status]
    if answer.value is not None:
        exact, short = spell(answer.value), show(answer.value)
        lines[0] += f", value {exact}" + f" (about {short})" * (exact != short)
    y_title = "shadow prices y" if answer.status == "optimal" else "Farkas vector y"
    for title, names, entries in (
        ("x", lp.variables, answer.x),
        (y_title, lp.row_names, answer.y),
        ("ray", lp.variables, answer.ray),
    ):
        if entries:
            lines.append(f"{title}: {_named(names, entries)}")
    return "\n  ".join(lines)


def _named(names: tuple[str, ...], entries: Vector) -> str:
    if len(entries) <= _LISTED:
        return ", ".join(f"{name} = {spell(entry)}" for name, entry in zip(names, entries))
    nonzero = [f"{name} = {show(entry)}" for name, entry in zip(names, entries) if entry]
    rest = f"and {len(nonzero) - _LISTED} more (--json has all)"
    return ", ".join([*nonzero[:_LISTED], rest if len(nonzero) > _LISTED else "the rest 0"])
