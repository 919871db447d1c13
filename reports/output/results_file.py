"""Reading and writing results.json."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import msgspec

from graders.results import FORMAT, Results
from reference import LP, InputError

RESULTS = "results.json"
_CURE = "Run `lpgrade grade` again with another --out, or restore the file."


class _Version(msgspec.Struct):
    format: int


def encode(results: Results) -> tuple[Results, bytes]:
    """The results as they are stored, and their JSON.

    UTF-8 has no lone surrogates, which file names and students' strings can hold. Each is spelled
    out as its escape, so that any JSON reader opens the file.
    """
    try:
        return results, msgspec.json.encode(results) + b"\n"
    except UnicodeEncodeError:
        text = json.dumps(msgspec.to_builtins(results), ensure_ascii=False)
        text = re.sub("[\ud800-\udfff]", lambda match: rf"\\u{ord(match[0]):04x}", text)
        return encode(msgspec.json.decode(text, type=Results))


def read_results(out: Path) -> Results:
    """The results stored in an output folder, which may also be given as its results.json.

    Example:
        for student in read_results(Path("lpgrade-out")).submissions:
            print(student.id, student.score)
    """
    path = out if out.name == RESULTS and not out.is_dir() else out / RESULTS
    if not path.is_file():
        raise InputError("there is no such file. Give the folder that `lpgrade grade` wrote.", path)
    results = load(path)
    for place, data in _problems(results):
        try:
            LP(**data)
        except (TypeError, ValueError) as error:
            raise InputError(f"{place} is damaged ({error}). {_CURE}", path) from None
    return results


def lp_fields(problem: dict[str, Any]) -> dict[str, Any]:
    """The keys of a stored problem that are arguments of `LP`."""
    about = ("format", "id", "title", "tags", "notes", "source", "expected")
    return {key: value for key, value in problem.items() if key not in about}


def _problems(results: Results) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each LP that a page may show, and where it is."""
    for record in results.tasks:
        for problem in record.problems:
            yield f'problem "{problem.id}" of task "{record.id}"', problem.lp
    for student in results.submissions:
        for task in student.tasks:
            place = f'of "{student.id}" in task "{task.id}"'
            for problem in task.problems:
                yield f'problem "{problem.id}" {place}', problem.lp
            for case in task.cases:
                if case.instance:
                    yield f'the instance of "{case.problem}" {place}', case.instance.lp
            for found in task.diagnoses:
                if found.example:
                    yield f'the example of "{found.code}" {place}', found.example.problem.lp
            if task.example:
                yield f"the example {place}", task.example.problem.lp
            elif task.counterexample:
                yield f"the counterexample {place}", lp_fields(task.counterexample)


def load(path: Path) -> Results:
    """The records of a results file, whose problems are not yet checked."""
    content = _content(path)
    try:
        # The version goes first, since a newer layout need not fit today's records.
        version = msgspec.json.decode(content, type=_Version).format
        if version > FORMAT:
            raise InputError(
                f"this is format {version}, and this lpgrade reads up to format {FORMAT}. "
                "Upgrade lpgrade.",
                path,
            )
        return msgspec.json.decode(content, type=Results)
    except msgspec.ValidationError as error:
        raise InputError(f"these are not lpgrade's results ({error}). {_CURE}", path) from None
    except (msgspec.DecodeError, RecursionError) as error:
        line = _damaged_line(content)
        raise InputError(f"the file is damaged ({error}). {_CURE}", path, line) from None


def _damaged_line(content: bytes) -> int | None:
    """msgspec does not give the place as data, and the standard parser does."""
    try:
        json.loads(content)
    except (ValueError, RecursionError) as error:
        return getattr(error, "lineno", None)
    return None


def _content(path: Path) -> bytes:
    """The file as plain UTF-8. JSON is Unicode, so no code page is guessed: it could garble ids."""
    try:
        content = path.read_bytes()
        return content.decode(json.detect_encoding(content)).encode("utf-8")
    except OSError as error:
        raise InputError(f"cannot read this file ({error.strerror}). {_CURE}", path) from None
    except UnicodeError:
        raise InputError("this is not Unicode text. Save it as UTF-8.", path) from None
