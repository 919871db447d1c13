"""The `solve` task as a handout states it."""

from typing import TYPE_CHECKING

from graders.course.returns import tuple_parts
from graders.course.statuses import Statuses
from graders.kinds.signs import dual_words, farkas_words
from problem_bank.returned import TWINS

if TYPE_CHECKING:
    from graders.kinds.solve import Solve

_RAY = (
    "For an unbounded LP, `x` is feasible, x + t `ray` stays feasible for all t >= 0, and the "
    "objective improves along `ray`."
)
_SIZES = (
    "A problem may take many steps and have large numbers, so do not stop after a fixed number of "
    "steps, or let a fixed large number stand for infinity."
)


def statement(kind: "Solve") -> str:
    settings = kind.settings
    paragraphs = [f"Solve the LP: {kind.form_words()}.", _shape(kind), _table(kind)]
    proofs = [status for status in _outcomes(kind) if kind.asks_proof(status)]
    sizes = ["`x` has one entry per variable."] * ("x" in kind.offered)
    sizes += ["Its slacks may follow."] * bool(
        sizes and settings.slacks and kind.form != "standard"
    )
    sizes += ["`y` has one entry per row."] * bool({"optimal", "infeasible"} & set(proofs))
    paragraphs.append(" ".join([*sizes, "Where several answers are right, any of them will do."]))
    sense = settings.sense or {"canonical": "max", "general": None}.get(kind.form, "min")
    conventions = {
        "optimal": dual_words(kind.form, sense, settings.duals),
        "infeasible": farkas_words(kind.form, settings.farkas),
        "unbounded": _RAY,
    }
    paragraphs += [conventions[status] for status in proofs]
    return "\n\n".join(paragraphs + [_SIZES] * (not (kind.written or settings.written)))


def _shape(kind: "Solve") -> str:
    settings = kind.settings
    if kind.written or settings.written:
        return (
            "Work by hand, and write your answers in `answers.yaml`, each under the name of its "
            "problem. Fractions such as 39/2 are exact. The layout, with made-up numbers:\n\n"
            "```yaml\nname-of-the-problem:\n  status: optimal\n  x: [0, 3/2]\n"
            + "  y: [1/2, 0, 2]\n" * kind.asks_proof("optimal")
            + "```"
        )
    if settings.adapter:
        return "Give these, in the format that your course has set:"
    parts = [" or ".join(part) or "_" for part in tuple_parts(settings.returns, kind.fields)]
    if len(parts) > 1:
        return f"Return the tuple `({', '.join(parts)})`, with None for a part that does not apply."
    return f"Return `{parts[0]}`." if parts else "Return a dict, or an object, with these names:"


def _outcomes(kind: "Solve") -> list[str]:
    if "status" in kind.offered or kind.settings.statuses:
        return ["optimal", "infeasible", "unbounded"]
    return ["optimal"]


def _table(kind: "Solve") -> str:
    spelled = Statuses.read(kind.settings.statuses).spelled
    proofs = {"optimal": ["`y`"], "infeasible": ["`y`"], "unbounded": ["`x`", "`ray`"]}
    lines = ["| The LP | `status` | Also give |", "|---|---|---|"]
    for status in _outcomes(kind):
        own = [word for word, meant in spelled.items() if status in (meant, TWINS.get(meant))]
        words = " or ".join(f"`{word}`".replace("|", "\\|") for word in own)
        words = words or (f'`"{status}"`' if "status" in kind.offered else "none")
        names = proofs[status] * kind.asks_proof(status)
        if status == "optimal" and kind.weights["solution"]:
            value = "`value`" if kind.settings.returns else "optionally `value`"
            names = ["`x`"] * ("x" in kind.offered) + names + [value] * ("value" in kind.offered)
        outcome = "has an optimum" if status == "optimal" else f"is {status}"
        lines.append(f"| {outcome} | {words} | {', '.join(names) or 'nothing'} |")
    return "\n".join(lines)
