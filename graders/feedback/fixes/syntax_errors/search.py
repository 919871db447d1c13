"""Find the statement that is wrong, try small edits on it, and keep the most obvious ones."""

import ast
import builtins
import keyword
import re
import warnings
from collections.abc import Iterator
from itertools import islice

from graders.feedback.fixes.syntax_errors import indentation, pasted
from graders.feedback.fixes.syntax_errors.ranking import extra_cost
from graders.feedback.fixes.syntax_errors.reading import (
    PARSER_ERRORS,
    STRING,
    Edit,
    Statement,
    parsed,
    statements,
)
from graders.feedback.fixes.syntax_errors.tokens import token_edits

MAX_VERSIONS = 4
MAX_CHARACTERS = 100_000
_MAX_LINE = 4_000
_MAX_STATEMENT_COUNT = 3_000
_MAX_STATEMENT = 10_000
_MAX_DEPTH = 12
_MAX_INDENT = 100
_MAX_COMPILED = 8
"""How many versions of the whole file are compiled."""
_MAX_PARSED = 60_000
"""How many characters of edited statements are parsed. A count gives the same result anywhere."""
_MAX_RANKED = 8_000
_COST_MARGIN = 0.8
"""An edit that costs this much more than the best one is not obvious."""


def mended_sources(source: str, top_level_await: bool = False) -> list[str]:
    """The versions that one obvious edit makes compile, most obvious first.

    Every line keeps its number. The list is empty if the source compiles, or nothing helps.

    >>> mended_sources("if x = 1: pass")
    ['if x == 1: pass']
    """
    if _is_too_large(source):
        return []
    found = list(statements(source))
    if len(found) > _MAX_STATEMENT_COUNT or any(map(_is_too_complex, found)):
        return []
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT if top_level_await else 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if (error := _error(source, flags)) is None:
            return []
        for version in dict.fromkeys(_cleaned(source, found)):
            if version != source and _error(version, flags) is None:
                return [version]
        try:
            return _best_versions(source, _edits(source, found, error), flags)
        except RecursionError:
            return []


def _is_too_large(source: str) -> bool:
    return len(source) > MAX_CHARACTERS or any(len(x) > _MAX_LINE for x in source.split("\n"))


def _is_too_complex(statement: Statement) -> bool:
    return (
        statement.depth > _MAX_DEPTH
        or len(statement.code) > _MAX_STATEMENT
        or len(statement.indent) > _MAX_INDENT
    )


def _error(source: str, flags: int) -> SyntaxError | None:
    try:
        compile(source, "<source>", "exec", flags, dont_inherit=True)
    except PARSER_ERRORS as error:
        return error if isinstance(error, SyntaxError) else SyntaxError()
    return None


def _cleaned(source: str, found: list[Statement]) -> Iterator[str]:
    """Edits of the whole file, which leave no doubt about what was meant."""
    yield pasted.with_plain_characters(source)
    yield pasted.without_fences(source)
    if sum("\t" in statement.indent for statement in found) > 1:
        yield from (indentation.without_tabs(source, found, width) for width in (4, 8, 2))


def _best_versions(source: str, edits: list[Edit], flags: int) -> list[str]:
    costs: dict[str, float] = {}
    for edit in sorted(edits):
        costs.setdefault(edit.applied(source), edit.cost)
    versions: list[str] = []
    limit = float("inf")
    for version, cost in islice(costs.items(), _MAX_COMPILED):
        if cost > limit or len(versions) == MAX_VERSIONS:
            break
        if version.count("\n") == source.count("\n") and _error(version, flags) is None:
            versions.append(version)
            limit = min(limit, cost + _COST_MARGIN)
    return versions


def _edits(source: str, found: list[Statement], error: SyntaxError) -> list[Edit]:
    broken = next((k for k, x in enumerate(found) if isinstance(parsed(x), SyntaxError)), None)
    misplaced = indentation.first_misplaced(found)
    if broken is None:
        if misplaced is None:  # Such as a `return` outside its function.
            before = "\n".join(source.split("\n")[: error.lineno or 1])
            misplaced = max(sum(x.start < len(before) for x in found) - 1, 0)
        return indentation.indentation_edits(source, found, misplaced)
    first = last = broken
    # Without its bracket or backslash, one statement looks like several.
    if misplaced and misplaced < len(found):
        is_deeper = len(found[misplaced].indent) > len(found[misplaced - 1].indent)
        if is_deeper and misplaced <= broken:
            first = misplaced - 1
        elif misplaced == broken + 1 and found[broken].code.endswith((*"+-*/", " and", " or")):
            last = misplaced
    if found[last].end - found[first].start > _MAX_STATEMENT:
        return []
    known = _known_words(found, first, last)
    return list(_edits_that_parse(source, found[first].start, found[last].end, known))


def _known_words(found: list[Statement], first: int, last: int) -> set[str]:
    """Roughly the names that the statements from `first` to `last` can use."""
    top = max((k for k in range(first + 1) if found[k].code.startswith("def ")), default=0)
    top = max((k for k in range(top + 1) if not found[k].indent), default=0)
    outer = [x.code for x in [*found[:top], *found[last + 1 :]] if not x.indent]
    outer = [code.partition("(")[0] if code.startswith("def ") else code for code in outer]
    code = re.sub(STRING, "", "\n".join([*outer, *(x.code for x in found[top:first])]))
    return {*re.findall(r"\w+", code), *dir(builtins)}


def _edits_that_parse(source: str, start: int, end: int, known: set[str]) -> Iterator[Edit]:
    """Each edit is tried on its statement alone, which is far quicker than on the file."""
    rest = source[:start] + source[end:]
    edits = sorted(set(token_edits(source, start, end, known)))
    if (end - start) * len(edits) > _MAX_PARSED:
        edits = _likeliest_lines_first(source, start, end, edits)
    ranked, meanings = 0, set()
    for edit in edits[: _MAX_PARSED // (end - start)]:
        tree = _tree(edit.applied(source), start, end + len(edit.text) - (edit.end - edit.start))
        if tree is None or _turns_code_into_text(source[start:end], tree):
            continue
        if _makes_up_a_name(source, edit):
            continue
        if (meaning := ast.dump(tree)) not in meanings:
            meanings.add(meaning)
            yield edit._replace(cost=edit.cost + extra_cost(tree, known, rest))
        ranked += end - start
        if ranked > _MAX_RANKED:
            return


def _likeliest_lines_first(source: str, start: int, end: int, edits: list[Edit]) -> list[Edit]:
    """In a long matrix, a line that parses by itself is not likely to be the wrong one."""
    is_sound: dict[int, bool] = {}
    position = start
    for line in source[start:end].split("\n"):
        sound = isinstance(parsed(Statement(0, "", f"f({line}\n)", 0)), ast.Module)
        is_sound |= dict.fromkeys(range(position, position + len(line) + 1), sound)
        position += len(line) + 1
    return sorted(edits, key=lambda edit: is_sound.get(edit.start, False))


def _tree(source: str, start: int, end: int) -> ast.Module | None:
    """The statements that begin between `start` and `end`, or None if one does not parse."""
    body = []
    for statement in statements(source[: end + _MAX_STATEMENT], start):
        if statement.start >= end:
            break
        if isinstance(tree := parsed(statement), SyntaxError):
            return None
        body += tree.body
        if statement.end >= end:
            break
    return ast.Module(body, [])


def _makes_up_a_name(source: str, edit: Edit) -> bool:
    """Whether removing a character joins two words into one that is used nowhere."""
    left = re.split(r"\W", source[max(edit.start - 50, 0) : edit.start])[-1]
    right = re.split(r"\W", source[edit.end : edit.end + 50])[0]
    word = left + right
    if edit.text or source[edit.start] in "$?`" or not (left and right and word.isidentifier()):
        return False
    return not (keyword.iskeyword(word) or word in dir(builtins) or word in source)


def _turns_code_into_text(before: str, tree: ast.Module) -> bool:
    """A quote in front of a statement would remove it, as a comment sign would."""
    match tree.body:
        case [ast.Expr(ast.Constant(str()))]:
            return not re.match(r"\s*\S?(?:\"\"|'')", before)
    return False
