"""Making one call: building its arguments, and reading the wanted fields of its result."""

import enum
import inspect
import random
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from numbers import Real
from types import CodeType
from typing import Any

import numpy as np
import numpy.random

from .flattening import Flattener
from .stand_ins import refuse_stand_in
from .wire import ARRAY, CALLBACK, CallRequest, Reply, clean


def seed(number: int) -> None:
    random.seed(number)
    np.random.seed(number)


def seed_new_generators() -> None:
    """Let a generator that is made without a seed draw one from the seeded global generator."""
    default_rng, seed_method = np.random.default_rng, random.Random.seed

    def seeded_rng(seed: Any = None) -> Any:
        return default_rng(random.getrandbits(64) if seed is None else seed)

    def seeded_method(self: random.Random, a: Any = None, version: int = 2) -> None:
        seed_method(self, random.getrandbits(64) if a is None else a, version)

    setattr(np.random, "default_rng", seeded_rng)  # noqa: B010
    setattr(random.Random, "seed", seeded_method)  # noqa: B010


@cache
def compiled(call: str) -> CodeType:
    return compile(call, "<call>", "eval", dont_inherit=True)


def unpack(value: Any, ask: Callable[[Reply], Any]) -> Any:
    """Arguments with their arrays built, and their callbacks connected to the grader by `ask`."""
    if type(value) is dict:
        if ARRAY in value:
            entries, shape, dtype = value[ARRAY]
            return np.array(entries, dtype=dtype).reshape(shape)
        if CALLBACK in value:
            return _callback(ask, *value[CALLBACK])
        return {key: unpack(entry, ask) for key, entry in value.items()}
    if type(value) in (list, tuple):
        return type(value)([unpack(entry, ask) for entry in value])
    return value


def _callback(
    ask: Callable[[Reply], Any], name: str, parameters: tuple[str, ...]
) -> Callable[..., Any]:
    def callback(*values: Any, **named: Any) -> Any:
        given = [*parameters[: len(values)], *named]
        if len(values) > len(parameters) or sorted(given) != sorted(parameters):
            raise TypeError(f"call it as {name}({', '.join(parameters)})")
        fields = _flat(dict(zip(parameters, values)) | named)
        return unpack(ask(Reply("asks", fields, message=name)), ask)

    return callback


def extract(result: object, request: CallRequest) -> Reply:
    """The wanted fields of a mapping, object or tuple. Anything else in it is ignored."""
    refuse_stand_in(result)
    fields = request.fields
    found, shape = _named(result, fields)
    parts = request.returns or [[name] for name in request.default_returns if not found]
    if len(parts) == 1:
        if not any(name in found for name in parts[0]):
            found = dict.fromkeys(parts[0], result)
    elif isinstance(result, (tuple, list)) and (parts or not found):
        found, shape = _by_position(result, parts), f"{shape} of length {len(result)}"
        if not parts:
            cure = f"Return a dict with keys from {', '.join(fields)}"
            shape += f', whose parts have no names. {cure} (or the task needs a "returns" line)'
    elif "status" in fields and _may_be_status(result, request.status_codes):
        found = {"status": result}
    wanted = {name: value for name, value in found.items() if name in fields}
    reply = Reply("returned", _flat(wanted), clean(shape)[:300], is_none=result is None)
    reply.other_keys = isinstance(result, Mapping) and len(result) > len(wanted)
    return reply


def _named(result: object, fields: list[str]) -> tuple[dict[str, Any], str]:
    shape = "None" if result is None else f"a {type(result).__name__}"
    # A bare array has attributes such as T, which are not fields of an answer.
    if isinstance(result, enum.Enum) or type(result) in (np.ndarray, np.matrix):
        return {}, shape
    if not isinstance(result, Mapping):
        found = {}
        for name in fields:
            try:
                found[name] = getattr(result, name)
            except AttributeError:
                continue
            except Exception as error:  # A property may fail if the status has no such part.
                shape += f", whose {name} raised {type(error).__name__}"
        return {name: x for name, x in found.items() if not inspect.isbuiltin(x)}, shape
    named = {key: result[key] for key in result if isinstance(key, str)}
    shape += f" with the keys {', '.join(list(named)[:8])}" if named else " with no named keys"
    if not any(name.isupper() and name.lower() in fields for name in fields):
        named = {key.lower(): value for key, value in named.items()} | named
    return {x: named[key] for x in fields for key in (x.lower(), x) if key in named}, shape


def _by_position(result: Sequence[object], parts: list[list[str]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for names, value in zip(parts, result):
        for name in names:
            earlier = found.get(name)
            if isinstance(earlier, Mapping) and isinstance(value, Mapping):
                found[name] = {**earlier, **value}
            elif earlier is None:
                found[name] = value
    return found


def _may_be_status(result: object, codes: bool) -> bool:
    """None and numbers can be a status only in a course with codes."""
    if isinstance(result, (str, bool, np.bool_, enum.Enum)):
        return True
    return codes and (result is None or isinstance(result, Real))


def _flat(fields: dict[str, Any]) -> dict[str, Any]:
    flattener = Flattener()
    return {name: flattener.flatten(value) for name, value in fields.items()}
