"""Edits for a line that is indented wrongly, for tabs among spaces, and for an empty block."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from graders.feedback.fixes.syntax_errors.reading import Edit, Statement

_MAX_LEVELS = 8
_CLAUSE = re.compile(r"(?:elif|else|except|finally)\b")
_TAKES_A_CLAUSE = re.compile(r"(?:async +)?(?:if|elif|else|for|while|try|except)\b")
_LEAVES_THE_BLOCK = re.compile(r"(?:return|raise|break|continue)\b")


def first_misplaced(statements: list[Statement]) -> int | None:
    """The index of the first statement whose indentation does not fit those before it."""
    latest: dict[str, str] = {}  # For the indentation of each open block, its last statement.
    indent, after_header = "", False
    for k, statement in enumerate(statements):
        if after_header:
            fits = statement.indent != indent and statement.indent.startswith(indent)
        else:
            fits = k == 0 == len(statement.indent) or statement.indent in latest
        if _CLAUSE.match(statement.code):
            fits = fits and bool(_TAKES_A_CLAUSE.match(latest.get(statement.indent, "")))
        if not fits:
            return k
        if len(statement.indent) < len(indent):
            latest = {x: code for x, code in latest.items() if statement.indent.startswith(x)}
        indent, after_header = statement.indent, statement.is_header
        latest[indent] = statement.code
    return len(statements) if after_header else None


def without_tabs(source: str, statements: list[Statement], width: int) -> str:
    """Only the indentation of statements changes, so a tab in a string stays."""
    pieces, position = [], 0
    for statement in statements:
        pieces += [source[position : statement.start], statement.indent.expandtabs(width)]
        position = statement.start + len(statement.indent)
    return "".join(pieces) + source[position:]


def indentation_edits(source: str, statements: list[Statement], misplaced: int) -> list[Edit]:
    """The wrong line is the misplaced one, the one before it, or a header above that."""
    step = _usual_step(statements)
    above = list(_with_its_headers(statements, misplaced - 1))[:_MAX_LEVELS]
    levels = {"", *(statements[k].indent for k in above)}
    levels |= {level + step for level in levels}
    levels |= {x.indent for x in statements[misplaced : misplaced + 2]}
    edits, odd_places = [], _odd_places(statements, step)
    for k in [misplaced, *above] if misplaced < len(statements) else above:
        old = statements[k]
        for indent in sorted(levels - {old.indent}):
            changed = [*statements[:k], old._replace(indent=indent), *statements[k + 1 :]]
            if first_misplaced(changed) is None:
                columns = abs(len(indent.expandtabs(4)) - len(old.indent.expandtabs(4)))
                cost = 1 + min(columns, 12) / 8 + (k != misplaced) / 20
                cost += 2 * (_odd_places(changed, step) - odd_places)
                edits.append(Edit(cost, old.start, old.start + len(old.indent), indent))
    if misplaced and (header := statements[misplaced - 1]).is_header:
        # A blank line or a comment stands where the body was meant to be written.
        below = "".join(x.indent for x in statements[misplaced : misplaced + 1])
        gap = re.compile(rf".*\n(?:[ \t\r]*\n|{below}[ \t]+#)")
        left_empty = gap.match(source, header.end)
        closed = [*statements[: misplaced - 1], header._replace(code=f"{header.code} pass")]
        if (left_empty or not edits) and first_misplaced(closed + statements[misplaced:]) is None:
            cost = min((edit.cost for edit in edits), default=1) - 0.1
            edits.append(Edit(cost, header.end, header.end, " pass"))
    return edits


def _with_its_headers(statements: list[Statement], last: int) -> Iterator[int]:
    """The index `last`, and those of the nearest headers of the blocks that it is in."""
    limit = None
    for k in range(last, -1, -1):
        width = len(statements[k].indent.expandtabs(4))
        if limit is None or width < limit:
            yield k
            limit = width


def _usual_step(statements: list[Statement]) -> str:
    steps = Counter(
        body.indent.removeprefix(header.indent)
        for header, body in pairwise(statements)
        if header.is_header and len(body.indent) > len(header.indent)
    )
    return max(steps, key=steps.__getitem__, default="    ")


def _odd_places(statements: list[Statement], step: str) -> int:
    """Count unusual steps, code that cannot be reached, and indented functions."""
    count = 0
    for before, after in pairwise(statements):
        if before.is_header:
            count += after.indent != before.indent + step
        elif after.code.startswith("def "):
            count += bool(after.indent) and "(self" not in after.code
        elif _LEAVES_THE_BLOCK.match(before.code):
            count += after.indent == before.indent
    return count
