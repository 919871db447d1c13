"""The table of task kinds. Each is imported when first used."""

from importlib import import_module

from graders.kinds.base import Kind
from reference.errors import InputError, suggest

KINDS = {
    "solve": "graders.kinds.solve:Solve",
}


def find_kind(name: str) -> type[Kind]:
    if (word := name.lower()) not in KINDS:
        raise InputError(f'unknown kind "{name}". {suggest(word, KINDS)}')
    module, _, title = KINDS[word].partition(":")
    kind: type[Kind] = getattr(import_module(module), title)
    return kind
