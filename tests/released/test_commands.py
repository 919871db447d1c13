"""The released commands, arguments and options. Commands, options and choices may be added."""

import json

import click
import pytest

from lpgrade.cli import cli
from tests.released.support import lpgrade, recorded

COMMANDS = recorded("commands.yaml")
METHODS = "auto simplex revised vertices fourier-motzkin seidel ellipsoid interior karmarkar"
RULES = """default bland lexicographic largest-coefficient dantzig largest-increase
    largest-improvement steepest-edge lowest-index random dantzig/lowest-index dantzig/top-row
    dantzig/bottom-row dantzig/largest-pivot dantzig/lexicographic dantzig/random dantzig/any"""


def find(line):
    """The command's context, for a line such as "lpgrade bank list"."""
    context = click.Context(cli, **cli.context_settings)
    for word in line.split()[1:]:
        command = context.command.get_command(context, word)
        assert command is not None, f'"{line}" is gone'
        context = click.Context(command, parent=context, **command.context_settings)
    return context


def describe(parameter):
    """What a user can tell of a parameter. Its name in Python is no part of that."""
    info, kind = parameter.to_info_dict(), parameter.type
    found = {"takes": "text", "default": info["default"]}
    if info.get("is_flag"):
        found = {"takes": "nothing", "default": bool(info["default"])}
        if parameter.secondary_opts:
            found["off"] = list(parameter.secondary_opts)
    elif isinstance(kind, click.Choice):
        found |= {"choices": list(kind.choices), "any_case": not kind.case_sensitive}
    elif isinstance(kind, click.types.IntParamType):
        found["takes"] = "integer"
    elif isinstance(kind, click.types.FloatParamType):
        found["takes"] = "number"
    if isinstance(kind, click.IntRange | click.FloatRange):
        found["range"] = [kind.min, kind.max]
    return found | {"required": parameter.required, "many": info["multiple"] or info["nargs"] != 1}


def assert_accepts_as_before(old, parameter, context, name):
    new = describe(parameter)
    assert new["takes"] == old.get("takes", "text"), name
    assert new["default"] == old.get("default", False if new["takes"] == "nothing" else None), name
    assert old.get("required") or not new["required"], name
    assert new["many"] or not old.get("many"), name
    assert set(old.get("off", [])) <= set(new.get("off", [])), name
    for limit in ("choices", "range"):
        assert limit in old or limit not in new, f"{name} is now limited to {new[limit]}"
    for value in old.get("choices", []) + old.get("range", []):
        assert parameter.type.convert(str(value), parameter, context) == value, name
        if old.get("any_case"):
            assert parameter.type.convert(value.upper(), parameter, context) == value, name


@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_takes_what_it_took(line):
    context = find(line)
    current = context.command.get_params(context)
    arguments = [each for each in current if isinstance(each, click.Argument)]
    options = {flag: each for each in current if each not in arguments for flag in each.opts}
    kept = []
    for name, old in COMMANDS[line].items():
        if name.startswith("-"):
            flags = name.split()
            assert set(flags) <= set(options), f"{name} is gone"
            parameter = options[flags[0]]
            assert set(flags) <= set(parameter.opts), f"{name} are no longer one option"
        else:
            assert arguments, f"{name} is gone"
            parameter = arguments.pop(0)
        assert_accepts_as_before(old, parameter, context, name)
        kept.append(parameter)
    assert [each.name for each in current if each.required and each not in kept] == []
    for flag in ("-h", "--help"):
        assert "Usage:" in lpgrade(*line.split()[1:], flag)


@pytest.fixture
def problem(tmp_path):
    path = tmp_path / "problem.yaml"
    path.write_text("{sense: max, c: [1, 1], A: [[-1, 1], [1, 0], [0, 1]], b: [1, 3, 2]}")
    return path


@pytest.mark.parametrize("method", METHODS.split())
def test_a_method_keeps_its_name(problem, method):
    answer = json.loads(lpgrade("solve", problem, "--method", method, "--json"))
    assert (answer["status"], answer["value"], answer["x"]) == ("optimal", 5, [3, 2])


@pytest.mark.parametrize("rule", RULES.split())
def test_a_pivot_rule_keeps_its_name(problem, rule):
    assert json.loads(lpgrade("solve", problem, "--rule", rule, "--json"))["value"] == 5


def test_html_may_be_followed_by_the_page_to_write(problem, tmp_path):
    lpgrade("solve", problem, "--html", tmp_path / "page.html")
    assert "<html" in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("x", "status"), [("[3, 2]", 0), ("[3, 1]", 1), ("[3, 2", 2)])
def test_the_exit_status_tells_right_from_wrong_from_unreadable(problem, tmp_path, x, status):
    answer = tmp_path / "answer.yaml"
    answer.write_text(f"status: optimal\ny: [0, 1, 1]\nx: {x}\n")
    assert lpgrade("verify", problem, answer, status=status)
