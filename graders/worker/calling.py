"""Making one call: fresh arguments in, the wanted fields of the result out."""

import random
from collections.abc import Mapping
from types import ModuleType
from typing import Any

import numpy as np
import numpy.random

from .wire import Flattener, clean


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


def call(module: ModuleType, request: dict[str, Any]) -> Any:
    arguments = request["arguments"]
    for name, (shape, dtype) in request["arrays"].items():
        arguments[name] = np.array(arguments[name], dtype=dtype).reshape(shape)
    return eval(request["call"], vars(module) | arguments)


def extract(result: Any, fields: list[str]) -> dict[str, Any]:
    """The wanted fields of a mapping or object. Whatever else it holds is left behind."""
    if isinstance(result, Mapping):
        named = {key.lower(): result[key] for key in result if isinstance(key, str)}
        found = {name: named[name.lower()] for name in fields if name.lower() in named}
        keys = ", ".join(list(named)[:8])
        shape = f"a {type(result).__name__} with the keys {keys}" if keys else "an empty mapping"
    else:
        found = {name: getattr(result, name) for name in fields if hasattr(result, name)}
        shape = "None" if result is None else f"a {type(result).__name__}"
    flattener = Flattener()
    flat = {name: flattener.flatten(value) for name, value in found.items()}
    return {"outcome": "returned", "fields": flat, "message": clean(shape)[:200]}
