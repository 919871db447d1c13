"""Edits inside one statement. Most will not parse, and the search drops those.

A cost of 1 is for a common slip with one meaning, 2 for a likely one, and 3 for a last resort.
"""

import keyword
import re
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise

from graders.feedback.fixes.syntax_errors.reading import CLOSING, COMMENT, OPENING, STRING, Edit

Token = re.Match[str]

_NUMBER = r"\d+\.?\d*(?:[eE][-+]?\d+)?"
_SMALL_TOKEN = re.compile(rf"{_NUMBER}|\w+|\S")
_TOKEN = re.compile(rf"{COMMENT}|(?:\b[rbfRBF]{{1,2}})?(?:{STRING})|{_SMALL_TOKEN.pattern}")
_LINE_END = re.compile(r"[,:]?[ \t]*(?:[#\r\n]|\Z)")
_OPERATORS = tuple("+-*/%<>=@&|^")
_OTHER_SPELLINGS = {
    r"=<": "<=",
    r"=>": ">=",
    r"<>|=!|!==|~=|=/=": "!=",
    r"===|(?<![-+*/%<>=!:])=(?!=)": "==",
    r"(?<=[-+*/<>=!]) +(?==)": "",
    r" *&& *": " and ",
    r" *\|\| *": " or ",
    r"!(?!=) *": "not ",
    r"(?<= )!(?= )": "!=",
    r"\bor\b(?=[\w, ()]+ in )": "for",
    r"\belse +if\b|\belseif\b|\belsif\b|\belse\b(?= +[^: ])": "elif",
    r"\belif(?= *:)": "else",
    r"(?<=[\w\]]) *\+\+(?= *(?:;|$))": " += 1",
    r"(?<=[\w\]]) *--(?= *(?:;|$))": " -= 1",
    r" *(?:;|\bthen|\bdo)$": ":",
    r"\A\s*\b(?:function|func)\b": "def",
    r"(?<=\\)[ \t]+$": "",
}


def token_edits(source: str, start: int, end: int, known: set[str]) -> Iterator[Edit]:
    """For the statement at `source[start:end]`. `known` has the names that it can use."""
    tokens = [x for x in _TOKEN.finditer(source, start, end) if not x[0].startswith("#")]
    if not tokens:
        return
    yield from _other_spellings(source, tokens)
    yield from _line_ends(source, tokens)
    yield from _python_2(source, tokens)
    yield from _quotes(source, tokens)
    yield from _words(source, tokens, known)
    yield from _commas_and_operators(source, tokens)
    tokens = [part for token in tokens for part in _with_formats_opened(source, token)]
    yield from _brackets(source, tokens, known)
    yield from _stray_characters(source, tokens, known)


def _insert(cost: float, position: int, text: str) -> Edit:
    return Edit(cost, position, position, text)


def _is_string(token: Token) -> bool:
    return len(token[0]) > 1 and token[0][-1] in "'\""


def _is_value(token: Token) -> bool:
    word = token[0]
    is_keyword = keyword.iskeyword(word) and word not in ("True", "False", "None")
    return _is_string(token) or ((word[0].isalnum() or word[0] == "_") and not is_keyword)


def _ends_value(token: Token) -> bool:
    return _is_value(token) or token[0] in CLOSING


def _with_formats_opened(source: str, token: Token) -> list[Token]:
    if _is_string(token) and token[0][0] in "fF":
        return list(_SMALL_TOKEN.finditer(source, *token.span()))
    return [token]


def _other_spellings(source: str, tokens: list[Token]) -> Iterator[Edit]:
    """Each alone, and then all of one sort together, as in `a && b && c`."""
    start, end = tokens[0].start(), tokens[-1].end()
    code = list(source[start:end])
    for token in filter(_is_string, tokens):
        code[token.start() - start : token.end() - start] = "_" * len(token[0])
    for pattern, text in _OTHER_SPELLINGS.items():
        places = re.finditer(pattern, "".join(code), re.MULTILINE)
        edits = [Edit(1, start + x.start(), start + x.end(), text) for x in places]
        yield from edits
        if len(edits) > 1:
            changed = source[:end]
            for edit in reversed(edits):
                changed = edit.applied(changed)
            yield Edit(1.5, start, end, changed[start:])


def _line_ends(source: str, tokens: list[Token]) -> Iterator[Edit]:
    """A missing colon, or a statement that goes on in the next line without a backslash."""
    last = tokens[-1]
    yield _insert(1, last.end(), ":")
    if last[0] in ",.":
        yield Edit(1, *last.span(), ":")
    words = {token[0] for token in tokens}
    takes_colon = keyword.iskeyword(tokens[0][0]) or bool(words & {"{", "lambda"})
    for token, following in pairwise(tokens):
        if token[0] == ";":
            yield Edit(1.5, *token.span(), ":")
        elif _is_value(token) or token[0] in (*CLOSING, "else", "try", "lambda"):
            is_body = following[0] in ("return", "break", "continue", "pass", "raise")
            if takes_colon and (is_body or source[token.end()] == " "):
                yield _insert(1 if is_body else 2.4, token.end(), ":")
        if source[token.end()] in "\r\n":
            yield _insert(1.5, token.end(), " \\")


def _python_2(source: str, tokens: list[Token]) -> Iterator[Edit]:
    end = tokens[-1].end()
    for token, following in pairwise(tokens):
        if token[0] == "print" and following[0] not in "(>" and token.end() < following.start():
            if "\n" not in source[token.end() : following.start()]:
                closing = ' end=" ")' if tokens[-1][0] == "," else ")"
                yield Edit(0.9, token.end(), end, f"({source[following.start() : end]}{closing}")
        elif tokens[0][0] == "except" and token[0] == "," and following[0].islower():
            yield Edit(1, token.start(), following.start(), " as ")


def _quotes(source: str, tokens: list[Token]) -> Iterator[Edit]:
    for token in tokens:
        quote = token[0][-1]
        if quote not in "'\"":
            continue
        line = re.compile(r"[^\r\n]*").match(source, token.start())
        line_end = line.end() if line else token.end()
        if source.startswith(quote * 2, token.start()):  # A docstring.
            for run in re.compile(f"{quote}+").finditer(source, token.start(), tokens[-1].end()):
                if len(run[0]) != 3:
                    yield Edit(1, *run.span(), quote * 3)
            yield _insert(1.5, line_end, quote * 3)
        if token[0] == quote:
            line_start = max(source.rfind("\n", 0, token.start()), tokens[0].start())
            yield from _quotes_in_line(source, line_start, line_end, quote)
            return


def _quotes_in_line(source: str, start: int, end: int, quote: str) -> Iterator[Edit]:
    """Any quote of the line may be the one without a partner."""
    has_opened = False
    for token in _SMALL_TOKEN.finditer(source, start, end):
        if token[0] in "'\"":
            has_opened = True
            if "'" in source[start:end] and '"' in source[start:end]:
                yield Edit(1.5, *token.span(), "'" if token[0] == '"' else '"')
            yield Edit(2, *token.span(), "")
            if source[token.start() - 1 : token.end() + 1].replace("'", "").isalpha():
                yield _insert(1.5, token.start(), "\\")  # An apostrophe.
            continue
        if has_opened and (token.end() == end or source[token.end()] in ",:)]}"):
            yield _insert(1.6, token.end(), quote)
        elif has_opened and source[token.end()] == " ":
            yield _insert(1.9, token.end(), quote)
        if re.search(r"(?:[(\[{]|[,:=] ?|(?:return|else|if|in) )$", source[start : token.start()]):
            yield _insert(1.8, token.start(), quote)


def _words(source: str, tokens: list[Token], known: set[str]) -> Iterator[Edit]:
    """A misspelt or missing keyword, or a space too few or too many."""
    for token, following in zip(tokens, [*tokens[1:], None]):
        word = token[0]
        if following and source[token.end() : following.start()] == " ":
            joined = word + following[0]
            is_used = joined in known or (len(joined) > 3 and joined in source)
            if keyword.iskeyword(joined) or (is_used and not {word, following[0]} <= known):
                yield Edit(1.2, token.end(), following.start(), "")
            if tokens[0][0] == "for" and _is_value(token):
                yield _insert(2.2, token.end(), " in")
        if word.isidentifier() and not keyword.iskeyword(word):
            cost = 2.6 if word in known else 1.3
            for rank, meant in enumerate(_similar_keywords(word)):
                yield Edit(cost + rank / 10, *token.span(), meant)
            for k in range(1, len(word)) if word not in known else ():
                if keyword.iskeyword(word[:k]) or keyword.iskeyword(word[k:]):
                    yield _insert(1.25, token.start() + k, " ")
    if len(tokens) > 3 and tokens[1][0] == "(" and tokens[-1][0] == ":":
        yield _insert(2.5, tokens[0].start(), "def ")


def _similar_keywords(word: str) -> list[str]:
    rearranged = [x for x in keyword.kwlist if sorted(x) == sorted(word)]
    likeness = 0.65 if len(word) < 5 else 0.75
    return rearranged or get_close_matches(word.lower(), keyword.kwlist, 3, likeness)


def _commas_and_operators(source: str, tokens: list[Token]) -> Iterator[Edit]:
    """For two values side by side. In `x = a b` the meaning is in doubt, so there is no edit."""
    words = [token[0] for token in tokens]
    # For each open bracket, whether it is known to hold a list of things.
    is_list = [words[0] in ("import", "from", "global")]
    for k, (token, following) in enumerate(pairwise(tokens)):
        if token[0] in OPENING:
            is_list.append(token[0] != "(" or (k > 0 and _ends_value(tokens[k - 1])))
        elif token[0] in CLOSING and len(is_list) > 1:
            is_list.pop()
        elif token[0] in (",", "for"):
            is_list[-1] = True
        if not _ends_value(token) or not (_is_value(following) or following[0] == "{"):
            continue
        gap = source[token.end() : following.start()]
        is_target = len(is_list) == 1 and "=" in words[k + 2 : k + 3]
        if not gap and token[0][0].isdigit() and following[0].isidentifier():
            yield _insert(2, token.end(), "*")
        elif gap and f"{token[0]}.{following[0]}" in source:
            yield Edit(1.8, token.end(), following.start(), ".")
        elif (gap == " " or "\n" in gap or _is_string(token)) and (
            is_list[-1] or is_target or words[k + 2 : k + 3] == [","]
        ):
            yield _insert(2, token.end(), ",")
        elif not gap and token[0] in CLOSING and _is_attribute(source, following[0]):
            yield _insert(2.2, token.end(), ".")
        elif k == 0 and _is_new_name(source, token):
            yield Edit(2, token.end(), following.start(), " = ")


def _is_attribute(source: str, word: str) -> bool:
    return len(word) > 2 or bool(re.search(rf"\.{re.escape(word)}\b", source))


def _is_new_name(source: str, token: Token) -> bool:
    """Whether it has not been used since the last `def`, so that it can only be assigned to."""
    before = source[: token.start()].rpartition("def ")[2]
    return not re.search(rf"\b{re.escape(token[0])}\b", before)


def _brackets(source: str, tokens: list[Token], known: set[str]) -> Iterator[Edit]:
    words = [token[0] for token in tokens]
    for opening, closing in zip(OPENING, CLOSING):
        excess = words.count(opening) - words.count(closing)
        if excess > 0:
            yield from _closing_brackets(source, tokens, closing, excess)
        elif excess < 0:
            yield from _opening_brackets(source, tokens, opening, known)
        for token in tokens if excess else ():
            if token[0] == (opening if excess > 0 else closing):
                others = OPENING if excess > 0 else CLOSING
                cost = 1.55 if excess > 0 else 1.5
                yield from (Edit(cost, *token.span(), x) for x in others if x != token[0])
                is_last = bool(_LINE_END.match(source, token.end()))
                yield Edit(1.7 if is_last else 1.9, *token.span(), "")
    for token, following in pairwise(tokens):
        if token[0] in CLOSING and following[0] in CLOSING and token.end() == following.start():
            yield Edit(1.5, token.start(), following.end(), following[0] + token[0])
    if words[0] == "def" and words[2:] == [":"]:
        yield _insert(1, tokens[1].end(), "()")


def _closing_brackets(source: str, tokens: list[Token], closing: str, count: int) -> Iterator[Edit]:
    """Likeliest at the end of a line, or next to another closing bracket."""
    for token, following in zip(tokens, [*tokens[1:], None]):
        if _LINE_END.match(source, token.end()):
            yield _insert(1.6 if _ends_value(token) else 1.8, token.end(), closing * count)
        elif following and not (token.end() == following.start() and following[0] in "([."):
            cost = 1.65 if following[0] in CLOSING else 1.75
            yield _insert(cost if _ends_value(token) else 1.85, token.end(), closing)
        elif token[0] not in OPENING or following is None or following[0] == ".":
            yield _insert(1.85, token.end(), closing)


def _opening_brackets(
    source: str, tokens: list[Token], opening: str, known: set[str]
) -> Iterator[Edit]:
    for before, token in zip([None, *tokens], tokens):
        follows_value = before and _ends_value(before) and before.end() == token.start()
        starts_row = before and before[0] == "," and "\n" in source[before.end() : token.start()]
        is_likely = _is_value(token) and (follows_value or starts_row)
        yield _insert(1.6 if is_likely else 1.85, token.start(), opening)
        if token[0].isidentifier() and token[0] not in known:  # As in `lenx)`.
            for k in range(1, len(token[0]) + 1):
                is_known = token[0][:k] in known
                yield _insert(1.6 if is_known else 1.95, token.start() + k, opening)
    yield _insert(1.8, tokens[-1].end(), opening)


def _stray_characters(source: str, tokens: list[Token], known: set[str]) -> Iterator[Edit]:
    """A value or an operator that could be part of the algorithm is never removed."""
    for before, token, following in zip([None, *tokens], tokens, [*tokens[1:], None]):
        word = token[0]
        if len(word) > 1 or word in OPENING + CLOSING + "'\"":
            continue
        if before is None and source[token.end() : token.end() + 2].isspace():
            is_stray = True  # It was typed into the indentation.
        elif word.isalnum():
            touches = before and before.end() == token.start() and before[0] in (*CLOSING, *",:")
            is_stray = bool(touches) and word.isalpha() and word not in known
        elif word == ",":  # In `f(a, , b)` a value is missing.
            is_stray = before is not None and before.end() == token.start()
            is_stray = is_stray and not source.startswith(", ,", token.start())
        elif word in _OPERATORS:
            # In `x = a +` a value is missing, and in `a + * b` either sign may be meant.
            neighbours = [x[0] for x in (before, following) if x]
            is_spaced = source[token.start() - 1] == " "
            is_stray = word in neighbours or not (is_spaced or set(neighbours) & set("+-*/%<>"))
        else:
            is_stray = True
        if is_stray:
            yield Edit(1.1 if word in "$?`\\" or not word.isascii() else 2.1, *token.span(), "")
