"""Making one call: fresh arguments in, the wanted fields of the result out."""

import random
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import numpy.random

from .wire import ARRAY, CALLBACK, Flattener, clean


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


def unpack(value: Any, ask: Callable[[dict[str, Any]], Any]) -> Any:
    """Arguments with their arrays built, and their callbacks wired to the grader by `ask`."""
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
    ask: Callable[[dict[str, Any]], Any], name: str, parameters: tuple[str, ...]
) -> Callable[..., Any]:
    def callback(*values: Any, **named: Any) -> Any:
        fields = _flat(dict(zip(parameters, values)) | named)
        return unpack(ask({"outcome": "asks", "message": name, "fields": fields}), ask)

    return callback


def extract(result: Any, request: dict[str, Any]) -> dict[str, Any]:
    """The wanted fields of a mapping, object or tuple. Whatever else it holds is left behind."""
    fields, returns = request["fields"], request["returns"]
    shape = "None" if result is None else f"a {type(result).__name__}"
    if isinstance(result, Mapping):
        named = {key: result[key] for key in result if isinstance(key, str)}
        shape += f" with the keys {', '.join(list(named)[:8])}" if named else " with no named keys"
        if not any(name.isupper() and name.lower() in fields for name in fields):
            named = {key.lower(): value for key, value in named.items()} | named
        found = {x: named[key] for x in fields for key in (x.lower(), x) if key in named}
    else:
        found = {name: getattr(result, name) for name in fields if hasattr(result, name)}
    if names := returns or (not found and request["bare"]):
        if len(names) == 1:
            found = {names[0]: result}
        elif isinstance(result, (tuple, list)):
            found, shape = dict(zip(names, result)), f"{shape} of length {len(result)}"
    wanted = {name: value for name, value in found.items() if name in fields}
    return {"outcome": "returned", "fields": _flat(wanted), "message": clean(shape)[:200]}


def _flat(fields: dict[str, Any]) -> dict[str, Any]:
    flattener = Flattener()
    return {name: flattener.flatten(value) for name, value in fields.items()}
