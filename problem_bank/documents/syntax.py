"""Parsing YAML. Common typing mistakes are repaired if the meaning is clear, or else explained."""

import json
import re
from contextlib import suppress

import yaml

from problem_bank.documents.tree import MAX_VALUES, TOO_DEEP, TOO_MANY, Tree
from problem_bank.files import tidy
from reference.errors import InputError

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_BARE_RELATION = re.compile(r"([:\-] {1,40}|[\[,]\s{0,40})>=(?= {0,40}(?:[,\]}#]|$))", re.MULTILINE)
_SURROGATE_PAIR = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)

_CURES = (
    (r"^ *```", "Remove the lines of backticks."),
    (r"^ *\t", "Indent with spaces, not tabs."),
    (r"[“”‘’]", 'Use straight quotes (") in place of curly ones.'),
    (r'"[^"]*\\', "Use single quotes around text with a backslash."),
    (r"[:\-\[,] *[>*&@`%|]", "Put a value that starts with a sign in quotes."),
    (r"^[^{]*?: [^{]*:( |$)", "Put a value that has a colon in quotes."),
    (r"^ *[\w-]+:\S", "Put a space after the colon."),
    (r"^ *-\w", "Put a space after the dash."),
    (r"", "Check the indentation, brackets and quotes."),
)


def parse(text: str) -> Tree:
    text = tidy(text).replace("\r\n", "\n").replace("\r", "\n")
    if odd := _UNPRINTABLE.search(text):
        message = f"the character U+{ord(odd[0]):04X} is not text. Remove it."
        raise InputError(message, line=text.count("\n", 0, odd.start()) + 1)
    _check_count(text)
    try:
        return Tree(text)
    except yaml.YAMLError:
        text = _mend(text)
    if tree := _with_tabs_expanded(text):
        return tree
    try:
        return Tree(text)
    except yaml.YAMLError as error:
        raise _explain(error, text) from None


def _check_count(text: str) -> None:
    """Refuse a file with too many values before parsing it, by counting commas and colons."""
    if len(text) <= MAX_VALUES:
        return
    items, keys = text.count(",") + text.count("["), text.count(": ") + text.count(":\n")
    items += len(re.findall(r"(?m)^[ \t]*-\s", text))
    # A long run of brackets is left to the parser, which says at once that it is too deep.
    if max(items, 2 * keys) > MAX_VALUES and "[" * 100 not in text:
        raise InputError(TOO_MANY, line=1)


def _mend(text: str) -> str:
    """Repair common mistakes in invalid YAML. Every line keeps its number."""
    text = _BARE_RELATION.sub(r'\1">="', text)
    text = _SURROGATE_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    lines, mixed = [], re.search(r"^ +[^\s#]", text, re.MULTILINE)
    for line in text.split("\n"):
        body = line.lstrip(" \t")
        indent = line[: len(line) - len(body)] if body else ""
        lines.append((indent if mixed else indent.replace("\t", "  ")) + body.replace("\t", " "))
    return "\n".join(lines)


def _with_tabs_expanded(text: str) -> Tree | None:
    """Parse text that mixes tabs and spaces, if tab widths 2, 4 and 8 agree on its meaning."""
    trees = []
    for width in (2, 4, 8) if "\t" in text else ():
        with suppress(yaml.YAMLError):
            trees.append(Tree(text.expandtabs(width)))
    return trees[0] if trees and all(tree.data == trees[0].data for tree in trees) else None


def _explain(error: yaml.YAMLError, text: str) -> InputError:
    lines = text.rstrip("\n").split("\n")
    mark, start = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
    context = getattr(error, "context", None) or ""
    if start and re.search("simple key|quoted", context):
        mark = start
    index = min(mark.line if mark else 0, len(lines) - 1)
    cure = next(cure for pattern, cure in _CURES if re.search(pattern, lines[index][:300]))
    problem = getattr(error, "problem", None) or "it cannot be parsed"
    if "nesting depth" in problem:  # libyaml looks ahead, and may meet its own limit before ours.
        return InputError(TOO_DEEP, line=index + 1)
    if start and "flow" in context and start.line < index:
        problem += f" after the bracket on line {start.line + 1}"
    return InputError(f"this is not valid YAML: {problem}. {cure}", line=index + 1)
