"""Reading and writing problem files."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from problem_bank.answer_files import read_expected
from problem_bank.documents import Document, fold, quote
from problem_bank.documents.document import MAX_CHARACTERS
from problem_bank.documents.tree import MAX_VALUES
from problem_bank.files import FilePath, read_text, tidy
from problem_bank.formats.lp_reader import read_cplex_lp
from problem_bank.formats.mps_reader import read_mps
from problem_bank.formats.writers import write_cplex_lp, write_mps
from problem_bank.problem import Problem
from problem_bank.spellings.fields import ProblemFile
from problem_bank.spellings.model import is_form_of, read_model
from problem_bank.spellings.yaml_lp import read_yaml_lp
from reference import LP, InputError
from reference.errors import suggest
from reference.rationals import plain

FORMAT = 1
FORMATS = ("yaml", "mps", "fixed-mps", "lp")
SUFFIXES = (".yaml", ".yml", ".json", ".mps", ".lp", ".mps.gz", ".lp.gz")
"""How the name of a problem file ends, in lower case."""

_READERS = {".mps": read_mps, ".lp": read_cplex_lp}
_LP_KEYS = ["subject_to", "sense", "A", "relations", "b", "bounds", "offset", "integer"]
_LP_KEYS += ["variables", "row_names"]
_SYNONYMS = {"min": "minimize", "max": "maximize"}
_SYNONYMS |= dict.fromkeys(("st", "s.t.", "constraints"), "subject_to")


def read_problem(path: FilePath) -> Problem:
    """Read an MPS, LP, YAML or JSON file. An `expected` answer in it is checked.

    Example:
        print(read_problem("diet.yaml").answer.value)
    """
    bare = Path(re.sub(r"(?i)(?<=\w)\.gz$", "", Path(path).name))
    if not (reader := _READERS.get(bare.suffix.lower())):
        return _read_document(path, bare.stem)
    text = tidy(read_text(path))
    try:
        lp = reader(text)
    except InputError as error:
        raise InputError(error.message, path, error.line) from None
    if not bare.stem.isprintable():
        raise InputError("the file's name has a hidden character. Rename it.", path)
    return Problem(bare.stem, lp)


def _read_document(path: FilePath, stem: str) -> Problem:
    document = Document.load(path)
    if not isinstance(document.data, dict):
        cure = 'Write lines such as "maximize: x + y" and "subject_to:".'
        raise document.error(f"the file is {quote(document.data)}, not a problem. {cure}")
    _check_format(document)
    _rename_synonyms(document)
    file = document.record(ProblemFile)
    model, data, lp = _read_content(document, file)
    name = (file.id or "").strip() or stem
    if not name.isprintable():
        raise document.error(f"the id {quote(name)} has a hidden character. Retype it.", "id")
    tags = (tag.strip() for entry in file.tags for tag in entry.split(","))
    problem = Problem(
        id=name,
        lp=lp,
        title=file.title.strip(),
        tags=tuple(dict.fromkeys(filter(None, tags))),
        notes=file.notes.strip(),
        source=file.source.strip(),
        model=model,
        data=data,
    )
    if file.expected is None:
        return problem
    return replace(problem, expected=read_expected(document, file.expected, lp))


def _check_format(document: Document) -> None:
    """Check "format" first, because a newer format may have keys that we do not know."""
    for key, given in document.data.items():
        if fold(key) == "format" and (number := document.convert(given, int, key)) != FORMAT:
            cure = "Upgrade lpgrade." if number > FORMAT else f"Write format: {FORMAT}."
            message = f"this is format {number}, and this lpgrade reads format {FORMAT}."
            raise document.error(f"{message} {cure}", key)


def _rename_synonyms(document: Document) -> None:
    for key in list(document.data):
        if name := _SYNONYMS.get(fold(key)):
            document.rename(key, name)


def _read_content(document: Document, file: ProblemFile) -> tuple[str, dict[str, Any], LP]:
    """The model's name, its data and the LP. If the file gives both, they must agree."""
    if file.model is None and file.data is None:
        return "", {}, read_yaml_lp(document, file)
    model, data, modelled = read_model(document, file.model, file.data)
    if not modelled.n:
        raise document.error("these data leave nothing to decide. Add to them.", "data")
    if file.c is None and file.minimize is None and file.maximize is None:
        for key in _LP_KEYS:
            if getattr(file, key):
                raise document.error(f'the model decides "{key}". Remove it.', key)
        return model, data, modelled
    if not is_form_of(lp := read_yaml_lp(document, file), modelled):
        cure = 'Remove either the LP, or "model" and "data".'
        raise document.error(f"these data give another LP than the one in the file. {cure}", "data")
    return model, data, lp


def dump_problem(problem: Problem, format: str = "yaml") -> str:
    """The text of a file that `read_problem` reads back: "yaml", "mps", "fixed-mps" or "lp".

    YAML has the LP as a matrix, with any model and data. The other formats have only the LP.

    >>> text = dump_problem(Problem("tiny", LP(sense="max", c=[3], A=[[2]], b=[1])), "lp")
    >>> text.splitlines()
    ['Maximize', ' obj: 3 x1', 'Subject To', ' r1: 2 x1 <= 1', 'End']
    """
    if format not in FORMATS:
        raise InputError(f"{quote(format)} is not a format. {suggest(str(format), FORMATS)}")
    lp = problem.lp
    if not lp.n:
        raise InputError("the problem has no variables. Give it at least one.")
    if format == "lp":
        return write_cplex_lp(lp)
    if format != "yaml":
        return write_mps(lp, problem.id, fixed=format == "fixed-mps")
    # Besides A, a row or a column has at most this many values: name, bounds, answer and so on.
    fits = lp.m * lp.n + 8 * (lp.m + lp.n) + len(problem.tags) + 50 <= MAX_VALUES
    if not fits or len(text := _dump_yaml(problem)) > MAX_CHARACTERS:
        size = f"{lp.m} rows and {lp.n} variables"
        raise InputError(f"this LP of {size} is too large for YAML. Write it as MPS or LP.")
    return text


def _dump_yaml(problem: Problem) -> str:
    lp = problem.lp
    about = {"id": problem.id, "title": problem.title, "tags": list(problem.tags)}
    about |= {"notes": problem.notes, "source": problem.source}
    data: dict[str, Any] = {"format": FORMAT}
    data |= {key: text for key, text in about.items() if text} | lp.to_data()
    if lp.integer:
        data["integer"] = [lp.variables[j] for j in sorted(lp.integer)]
    lines = []
    for key, value in data.items():
        if key == "A" and value:
            lines += ["A:", *(f"  - {_inline(row)}" for row in value)]
        else:
            lines.append(f"{key}: {_inline(value)}")
    if problem.model:
        lines += [f"model: {problem.model}", "data:"]
        lines += [f"  {key}: {_inline(value)}" for key, value in problem.data.items()]
    if problem.expected:
        parts = problem.expected.to_data().items()
        lines += ["expected:", *(f"  {key}: {_inline(value)}" for key, value in parts)]
    return "\n".join(lines) + "\n"


def _inline(value: object) -> str:
    """The value as YAML on one line. Text is quoted unless it is a simple word."""
    if isinstance(value, dict):
        return f"{{{', '.join(f'{_inline(key)}: {_inline(x)}' for key, x in value.items())}}}"
    if isinstance(value, Fraction):
        return _inline(plain(value))
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline, value))}]"
    if not isinstance(value, str):
        return str(value) if type(value) is int else json.dumps(value)
    special = value.lower() in ("null", "true", "false", "yes", "no", "on", "off", "y", "n")
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", value) and not special:
        return value
    text = json.dumps(value, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in text)
