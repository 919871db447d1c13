"""One notebook cell as Python, by IPython's own input transformer. Each line keeps its number.

A magic becomes a call of `get_ipython()`, which the worker provides.
"""

import ast
import difflib
import re
import shlex
import warnings
from contextlib import suppress
from typing import NamedTuple

from reference.errors import LpgradeError

MAX_TRANSFORMED = 200_000
"""Characters in a cell with IPython's syntax. The transformer reads it again for each magic."""
_MAX_WORK = 5_000_000
_MAY_BE_MAGIC = re.compile(r"(?m)^[ \t]*[%!?,;/]|= *[%!]|\?[ \t]*$")
_PROMPT = re.compile(r"(?m)^In \[\d+\]: ")
_WITHOUT_PERCENT_SIGN = re.compile(
    r"(?m)^(?=(?:pip3?|conda|cd|ls|cat|mkdir|matplotlib|pylab|load_ext|run|time|timeit|env)"
    r" +[\w./~'\"-])"
)
_MAX_NESTED_MAGICS = 5
_RUNS_ITS_BODY = ("time", "capture", "prun")
_EXPORTED_CELL_MAGIC = re.compile(r"get_ipython\(\)\.run_cell_magic(\(.*\))")


class Cell(NamedTuple):
    code: str
    error: SyntaxError | None


def translate(source: str, written: dict[str, str], depth: int = 0) -> Cell:
    """What a %%writefile cell writes is added to `written`."""
    lines = source.split("\n")
    # IPython wants a cell magic on the first line. Colab lets comments come before it.
    top = next((k for k, line in enumerate(lines) if not _is_blank_or_comment(line)), 0)
    if magic := _cell_magic(lines[top], lines[top + 1 :]):
        name, options, body = magic
        # It is opened, so that its statements run and fail one by one.
        if name in _RUNS_ITS_BODY and depth < _MAX_NESTED_MAGICS:
            heading = [*lines[:top], commented(f"%%{name} {options}".strip())]
            return translate("\n".join([*heading, body.removesuffix("\n")]), written, depth + 1)
        if name in ("writefile", "file"):
            _note_written(options, body, written)
        call = f"get_ipython().run_cell_magic({name!r}, {options!r}, {body!r})"
        return Cell("\n".join([*lines[:top], call, *map(commented, lines[top + 1 :])]), None)
    if (error := _syntax_error(source)) is None and not _PROMPT.search(source):
        return Cell(source, None)
    for attempt in dict.fromkeys([source, _WITHOUT_PERCENT_SIGN.sub("%", source)]):
        if (code := _transformed(attempt)) and (error := _syntax_error(code)) is None:
            return Cell(code, None)
    return Cell(code or source, error)


def _cell_magic(first: str, rest: list[str]) -> tuple[str, str, str] | None:
    """Its name, options and body, whether it is typed or as nbconvert exports it."""
    if found := re.fullmatch(r"\s*%%(\w+)(?: (.*))?", first.rstrip()):
        return found[1], found[2] or "", "".join(f"{line}\n" for line in rest)
    if (call := _EXPORTED_CELL_MAGIC.fullmatch(first)) and all(map(_is_blank_or_comment, rest)):
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            name, options, body = map(str, ast.literal_eval(call[1]))
            return name, options, body
    return None


def _is_blank_or_comment(line: str) -> bool:
    return line.strip()[:1] in ("", "#")


def _note_written(options: str, body: str, written: dict[str, str]) -> None:
    with suppress(ValueError, StopIteration):
        words = shlex.split(options.replace("\\", "/"))
        if not {"-a", "--append"} & {*words}:
            written[next(word for word in words if not word.startswith("-"))] = body


def _transformed(source: str) -> str:
    """Empty if the transformer gives up, or would take too long."""
    work = len(source) * len(_MAY_BE_MAGIC.findall(source))
    if len(source) > MAX_TRANSFORMED or work > _MAX_WORK:
        return ""
    try:
        from IPython.core.inputtransformer2 import TransformerManager  # Few classes need it.
    except ImportError:  # In a student's kit.
        raise LpgradeError('a notebook needs IPython. Run "pip install ipython".') from None
    # Comments above an indented cell would keep its indentation from being removed.
    heading = re.match(r"(?:(?:#.*|[ \t]*)\n)*", source)
    start = heading.end() if heading else 0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            code = TransformerManager().transform_cell(source[start:])  # type: ignore[no-untyped-call]
    except Exception:  # It raises several kinds, on text that cannot be split into tokens.
        return ""
    return source[:start] + _aligned(source[start:].split("\n"), code.removesuffix("\n"))


def _aligned(before: list[str], code: str) -> str:
    """A magic that went on over several lines has become one. Blank lines make up for that."""
    after = code.split("\n")
    if len(after) >= len(before):
        return code
    lines: list[str] = []
    old, new = ([line.strip() for line in side] for side in (before, after))
    for _, _, end, first, last in difflib.SequenceMatcher(None, old, new).get_opcodes():
        lines += after[first:last]
        lines += [""] * (end - len(lines))
    return "\n".join(lines)


def is_python(source: str) -> bool:
    return _syntax_error(source) is None


def _syntax_error(code: str) -> SyntaxError | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(code, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError):
        return SyntaxError("this cannot be compiled")
    return None


def commented(text: str) -> str:
    return "\n".join(f"# {line}" for line in text.replace("\0", "").split("\n"))
