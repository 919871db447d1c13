"""An LP in YAML as a model's name and its data, from which the LP is built."""

from fractions import Fraction
from inspect import signature
from typing import Any

from problem_bank.documents import Document, fold, quote
from reference import LP, InputError, convert
from reference.errors import suggest
from reference.lp import FORMS
from reference.models import MODELS
from reference.models.data import DataError
from reference.rationals import plain

Data = dict[str, Any]
_AMOUNTS = dict[str, Fraction]
_TYPES: dict[str, object] = {
    "contents": dict[str, _AMOUNTS],
    "needs": _AMOUNTS,
    "hours": Fraction,
    "values": _AMOUNTS,
    "demands": list[tuple[_AMOUNTS, Fraction]],
    "source": str,
    "sink": str,
    "points": list[list[Fraction]],
    "labels": list[Fraction],
    "degree": int,
    "nodes": list[str],
    "universe": list[str],
}


def read_model(document: Document, name: str | None, given: object) -> tuple[str, Data, LP]:
    """The model's key in MODELS, its data as plain text and numbers, and its LP."""
    if name is None:
        cure = f'Add "model" with one of: {", ".join(MODELS)}.'
        raise document.error(f'"data" needs a model. {cure}', "data")
    names = {fold(model): model for model in MODELS}
    if (model := names.get(fold(name))) is None:
        cure = suggest(name.lower(), MODELS)
        raise document.error(f"unknown model {quote(name)}. {cure}", "model")
    data = _read_data(document, model, given)
    try:
        return model, data, MODELS[model].build(**data)
    except InputError as error:
        keys = error.keys if isinstance(error, DataError) else ()
        raise document.error(error.message, "data", *keys) from None


def is_form_of(lp: LP, modelled: LP) -> bool:
    """Whether the LP is the model's, in any form and sense and under any names."""

    def numbers(of: LP) -> tuple[Any, ...]:
        return [of.sign * cost for cost in of.c], of.rows, of.relations, of.b, of.bounds

    given = numbers(lp)
    return given == numbers(modelled) or any(
        given == numbers(convert(modelled, form).lp) for form in FORMS
    )


def _read_data(document: Document, model: str, given: object) -> Data:
    parameters = signature(MODELS[model].build).parameters
    if not isinstance(given, dict):
        cure = f'Under "data", give: {", ".join(parameters)}.'
        raise document.error(f"the model has no data. {cure}", "data" if given else "model")
    data = {}
    for typed, value in given.items():
        if (key := fold(typed)) not in parameters:
            message = f"unknown key {quote(typed)} in the data of {model}."
            raise document.error(f"{message} {suggest(key, parameters)}", "data", typed)
        if key in data:
            raise document.error(f'"{key}" is given twice. Remove one.', "data", typed)
        data[key] = _plain(_read_value(document, key, value))
    for key, parameter in parameters.items():
        if parameter.default is parameter.empty and key not in data:
            raise document.error(f'the data of {model} have no "{key}". Add it.', "data")
    return data


def _read_value(document: Document, key: str, value: object) -> Any:
    if key == "edges":
        edges = document.convert(value, list[list[str]], "data", key)
        for k, edge in enumerate(edges):
            if len(edge) == 3:
                edge[2] = document.convert(edge[2], Fraction, "data", key, k, 2)
        return edges
    kind = _TYPES.get(key)
    if kind is None:  # Sets, costs and weights may be a mapping by name, or a list.
        entry: Any = list[str] if key == "sets" else Fraction
        kind = dict[str, entry] if isinstance(value, dict) else list[entry]
    return document.convert(value, kind, "data", key)


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {name: _plain(entry) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return plain(value) if isinstance(value, Fraction) else value
