"""A Jupyter notebook as one Python file."""

import json
import re
import textwrap
import warnings

from problem_bank.files import MAX_BYTES, decode
from reference.errors import InputError

_PYTHON_CELL = re.compile(r"%%(time|timeit|capture|prun|python3?)\b")
_TIMED = re.compile(r"(\s*(?:[\w, ]+= *)?)%time +(?!-)(.+)")
_MAGIC = re.compile(
    r"\s*(?:[%!?]|[\w.,*\[\]() ]+= *[%!]|[\w.*]+\?\??\s*(?:#.*)?$"
    r"|(?:pip3?|conda|cd|ls|cat|mkdir|matplotlib|load_ext|run|timeit) +[\w./~-])"
)
_FUTURE = re.compile(r"(?m)^from __future__ import ([\w, ]+)(?:#.*)?$")
_MAX_MAGICS = 100


def as_script(data: bytes, name: str) -> tuple[str, list[tuple[str, str]]]:
    """Join the code cells. Also return each cell that is not Python, with its error message."""
    broken, blocks, futures = [], [], set()
    for number, cell in enumerate(_code_cells(data, name), 1):
        code, error = _python(cell)
        if error:
            place = f"code cell {number} of {name}, line {error.lineno or 1}"
            broken.append((cell, f"There is a syntax error in {place}: {error.msg}."))
            code = _commented(cell)
        # These are allowed in any cell, but only at the top of a file.
        futures |= {found[0] for found in _FUTURE.finditer(code)}
        code = _FUTURE.sub(lambda found: _commented(found[0]), code)
        blocks.append(f"# %% Code cell {number}\n{code}")
    return "\n\n".join([*sorted(futures), *blocks]) + "\n", broken


def _code_cells(data: bytes, name: str) -> list[str]:
    try:
        text = data.decode("utf-8-sig", "replace") if len(data) > MAX_BYTES else decode(data)
        book = json.loads(text, strict=False)
        sheets = book.get("worksheets", [book])
        cells = [x for sheet in sheets for x in sheet["cells"] if x["cell_type"] == "code"]
        sources = [cell.get("source") or cell.get("input") or "" for cell in cells]
        return [re.sub(r"\r\n?", "\n", "".join(source)).rstrip() for source in sources]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{name} is damaged, or is not a notebook. Save it again.") from None


def _python(cell: str) -> tuple[str, SyntaxError | None]:
    """Comment out IPython's magics. Lines that are valid Python, such as `% n`, are kept."""
    lines = textwrap.dedent(cell).split("\n")
    top = next((k for k, line in enumerate(lines) if line.strip()[:1] not in ("", "#")), 0)
    if lines[top].lstrip().startswith("%%"):
        if not _PYTHON_CELL.match(lines[top].lstrip()):
            return _commented(cell), None
        lines[top] = _commented(lines[top])
    for _ in range(_MAX_MAGICS):
        error = _syntax_error("\n".join(lines))
        at = min(error.lineno or 1, len(lines)) - 1 if error else 0
        if not error or not _MAGIC.match(lines[at]):
            break
        _skip_magic(lines, at)
    return "\n".join(lines), error


def _skip_magic(lines: list[str], at: int) -> None:
    line = lines[at]
    if timed := _TIMED.fullmatch(line):
        lines[at] = timed[1] + timed[2]
        return
    indent = line[: len(line) - len(line.lstrip())]
    lines[at] = f"{indent}pass  {_commented(line.strip())}" if indent else _commented(line)
    while lines[at].endswith("\\") and at + 1 < len(lines):
        at += 1
        lines[at] = _commented(lines[at])


def _syntax_error(code: str) -> SyntaxError | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(code, "<cell>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError):
        return SyntaxError("this cannot be compiled")
    return None


def _commented(text: str) -> str:
    return "\n".join(f"# {line}" for line in text.replace("\0", "").split("\n"))
