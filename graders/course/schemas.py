"""JSON Schemas for editors, made from the records that the files are read into."""

from fractions import Fraction
from types import GenericAlias
from typing import Any

import msgspec

from graders.course.settings import AssignmentSettings
from graders.kinds import KINDS, find_kind
from graders.kinds.settings import TaskSettings
from problem_bank.spellings.fields import ProblemFile


def schema(name: str) -> dict[str, Any]:
    record = _assignment() if name == "assignment" else ProblemFile
    made = msgspec.json.schema(_without_fractions(record), schema_hook=_number)
    for definition in made["$defs"].values():
        definition["additionalProperties"] = False
        definition["properties"] = {key: _widened(x) for key, x in definition["properties"].items()}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **made}


def _assignment() -> type[msgspec.Struct]:
    """The assignment's record, with tasks that take the keys of every kind."""
    fields = {x.name: x for kind in KINDS for x in msgspec.structs.fields(find_kind(kind).Settings)}
    common = {field.name for field in msgspec.structs.fields(TaskSettings)}
    own = [(name, field.type, None) for name, field in fields.items() if name not in common]
    task = msgspec.defstruct("Task", own, bases=(TaskSettings,))
    tasks = ("tasks", GenericAlias(list, task))
    return msgspec.defstruct("Assignment", [tasks], bases=(AssignmentSettings,))


def _without_fractions(record: type[msgspec.Struct]) -> type:
    """The record with floats for its Fraction defaults, which JSON cannot hold."""
    exact = [x for x in msgspec.structs.fields(record) if isinstance(x.default, Fraction)]
    fields = [(field.name, field.type, float(field.default)) for field in exact]
    return msgspec.defstruct(record.__name__, fields, bases=(record,))


def _number(kind: type) -> dict[str, Any]:
    assert kind is Fraction
    return {"type": ["number", "string"]}


def _widened(rule: dict[str, Any]) -> dict[str, Any]:
    """Accept what the reader accepts: a single value for a list, and a number for text."""
    if "anyOf" in rule:
        return rule | {"anyOf": [_widened(option) for option in rule["anyOf"]]}
    if rule.get("type") == "string":
        return rule | {"type": ["string", "number", "boolean"]}
    if rule.get("type") == "array" and "items" in rule:
        about = {key: rule[key] for key in ("description", "default") if key in rule}
        item = _widened(rule["items"])
        return about | {"anyOf": [rule | {"items": item}, item]}
    return rule
