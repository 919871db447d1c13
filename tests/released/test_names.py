"""The released Python names and their arguments. Names and optional parameters may be added."""

import dataclasses
import inspect
from fractions import Fraction
from functools import reduce
from importlib import import_module
from inspect import Parameter

import msgspec
import pytest

from graders.course.settings import TaskSettings
from graders.kinds import Kind, Malformed
from graders.mistakes import MISTAKES, source
from problem_bank.facts import FACTS
from reference import InputError, LpgradeError
from reference.steps import TooLarge
from tests.released.support import recorded

NAMES = recorded("names.yaml")
SIGNATURES = [
    pytest.param(module, name, written, id=f"{module}.{name}")
    for module, names in NAMES["signatures"].items()
    for name, written in names.items()
]
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def find(module, name):
    return reduce(getattr, name.split("."), import_module(module))


def default_factories(target):
    if dataclasses.is_dataclass(target):
        fields = dataclasses.fields(target)
    elif inspect.isclass(target) and issubclass(target, msgspec.Struct):
        fields = msgspec.structs.fields(target)
    else:
        fields = []
    return {each.name: each.default_factory for each in fields if callable(each.default_factory)}


def parameters(target):
    """Without `self` or private ones, and with each default as plain data."""
    factories, found = default_factories(target), []
    for name, parameter in inspect.signature(target).parameters.items():
        if name != "self" and not name.startswith("_"):
            default = factories[name]() if name in factories else parameter.default
            if isinstance(default, msgspec.Struct):
                default = msgspec.to_builtins(default)
            found.append(Parameter(name, parameter.kind, default=default))
    return found


def parse(written):
    """The parameters of a signature such as `(lp, form, sense=None)`."""
    return parameters(eval(f"lambda {written[1:-1]}: None", {"Fraction": Fraction}))


def breaks(released, current):
    """What would stop a call that was written for the released parameters, or change it."""
    by_name = {each.name: each for each in current}
    for position, old in enumerate(released):
        new = by_name.pop(old.name, None)
        if old.kind in VARIADIC:
            if all(each.kind != old.kind for each in current):
                yield f"{old} is gone"
        elif new is None:
            yield f"{old.name} is gone"
        elif new.kind != old.kind:
            yield f"{old.name} is now {new.kind.description}"
        elif old.kind in POSITIONAL and current.index(new) != position:
            yield f"{old.name} has moved"
        elif old.default is not Parameter.empty and new.default != old.default:
            yield f"{old} is now {new}"
    for new in by_name.values():
        if new.default is Parameter.empty and new.kind not in VARIADIC:
            yield f"{new.name} is new, and has no default"


@pytest.mark.parametrize(("module", "name", "written"), SIGNATURES)
def test_a_released_call_still_fits(module, name, written):
    assert list(breaks(parse(written), parameters(find(module, name)))) == []


@pytest.mark.parametrize(
    ("written", "allowed"),
    [
        ("(a, b=1, *, c=2)", True),
        ("(a, b=1, d=3, *, e=4, c=2, _f=5)", True),
        ("(a, *, c=2)", False),
        ("(z, b=1, *, c=2)", False),
        ("(a, d=3, b=1, *, c=2)", False),
        ("(a, b=2, *, c=2)", False),
        ("(a, b, *, c=2)", False),
        ("(a, *, b=1, c=2)", False),
        ("(a, b=1, *, c=2, d)", False),
    ],
)
def test_the_comparison_allows_only_additions(written, allowed):
    found = list(breaks(parse("(a, b=1, *, c=2)"), parse(written)))
    assert (not found) == allowed


@pytest.mark.parametrize("module", NAMES["exported"])
def test_a_module_exports_what_it_did(module):
    imported, names = import_module(module), NAMES["exported"][module].split()
    assert [name for name in names if name not in imported.__all__] == []
    assert [name for name in names if not hasattr(imported, name)] == []


def test_the_errors_are_caught_as_they_were():
    assert issubclass(LpgradeError, Exception)
    assert issubclass(InputError, ValueError)
    for error in (InputError, TooLarge, Malformed):
        assert issubclass(error, LpgradeError)


def test_a_kind_has_its_defaults_and_needs_only_two_methods():
    assert Kind.Settings is TaskSettings
    assert Kind.returns == ()
    assert Kind.__abstractmethods__ <= {"cases", "judge"}


def test_the_facts_keep_their_names():
    assert set(NAMES["facts"].split()) <= set(FACTS)


@pytest.mark.parametrize("template", NAMES["mistakes"])
def test_the_known_mistakes_keep_their_names_and_templates(template):
    for name in NAMES["mistakes"][template].split():
        assert MISTAKES[name].template == template
        assert "def " in source(name)
