"""The manual's examples run, and what it names exists."""

import re
import shlex
from contextlib import suppress
from fractions import Fraction
from importlib import import_module

import click
import pytest
import yaml

from graders import read_assignment
from lpgrade.cli import cli
from problem_bank import read_problem
from tests.support.classes import RIGHT, ROOT, THREE, lpgrade, write
from tests.support.downloads import layout, zipped

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
TASK = {"id": "t", "problems": [{"bank": ["diet"]}]}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def each_page(having=prose):
    return pytest.mark.parametrize("page", [x for x in PAGES if having(x)], ids=lambda x: x.name)


@each_page(lambda page: blocks(page, "python"))
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "assignment.yaml", f"tasks: [{{id: t, problems: [{{bank: {THREE}}}]}}]")
    write(tmp_path / "my_file.py", RIGHT)
    write(tmp_path / "submissions" / "s01.py", RIGHT)
    names = {"__name__": "__main__"}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page()
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def parse(words):
    """Read the arguments as the real command does, and run nothing."""
    command, context = cli, click.Context(cli)
    while isinstance(command, click.Group) and words:
        name, command, words = command.resolve_command(context, words)
    if not isinstance(command, click.Group):
        command.make_context(name, words, parent=context)


def command_lines(page):
    text = "".join(blocks(page, "(?:sh|text)")).replace("\\\n", "")
    return re.findall(r"^(?:\$ )?lpgrade ([^>\n]*)", text, re.M)


def commands_in_prose(page):
    return re.findall(r"`lpgrade\s+([a-z][^`]*)`", prose(page))


@each_page(command_lines)
def test_command_lines_are_accepted(page):
    for line in command_lines(page):
        parse(shlex.split(line, comments=True))


@each_page(commands_in_prose)
def test_commands_in_prose_have_those_options(page):
    for line in commands_in_prose(page):
        with suppress(click.BadParameter):  # A value may be left out, or be a placeholder.
            parse(re.sub(r"[][]", "", line).split())


def test_every_command_is_listed():
    assert {line.split()[0] for line in commands_in_prose(DOCS / "commands.md")} == set(
        cli.commands
    )


def as_assignment(data):
    """The assignment that a block is, or is a part of, if any."""
    if isinstance(data, list):
        return {"tasks": data}
    if data.keys() & {"late", "allow"}:
        return data | {"tasks": [TASK]}
    return {"tasks": [TASK | data]} if "statuses" in data else None


@each_page(lambda page: blocks(page, "yaml"))
def test_assignments_and_problems_load(page, tmp_path):
    write(
        tmp_path / "roads.yaml", "{model: max-flow, data: {edges: [[s, t, 1]], source: s, sink: t}}"
    )
    for block in blocks(page, "yaml"):
        data, path = yaml.safe_load(block), write(tmp_path / "block.yaml", block)
        if whole := as_assignment(data):
            write(path, yaml.safe_dump(whole))
        if whole or "tasks" in data:
            assert all(task.cases for task in read_assignment(path).tasks)
        elif data.keys() & {"minimize", "maximize", "c", "model"}:
            assert read_problem(path).answer.status == "optimal"
        else:
            assert data.keys() & {"status", "students", "dictionaries"}, "An unknown sort of block"


def test_the_example_answer_is_right(tmp_path):
    problem, *_, answer = blocks(DOCS / "problems.md", "yaml")
    files = write(tmp_path / "diet.yaml", problem), write(tmp_path / "answer.yaml", answer)
    assert lpgrade("verify", *files, "--tolerance", "0").exit_code == 0


def verify_against_the_marking_example(folder, answer, *options):
    problem = write(folder / "small.yaml", blocks(DOCS / "marking.md", "yaml")[0])
    return lpgrade("verify", problem, write(folder / "answer.yaml", answer), *options)


def test_the_tolerance_example_passes_and_fails_as_shown(tmp_path):
    _, six_places, five_places = blocks(DOCS / "marking.md", "yaml")
    assert verify_against_the_marking_example(tmp_path, six_places).exit_code == 0
    failed = verify_against_the_marking_example(tmp_path, five_places)
    assert (failed.exit_code, failed.output) == (1, blocks(DOCS / "marking.md", "text")[0])
    for answer in (six_places, five_places):
        for tolerance, status in (("1e-5", 0), ("0", 1)):
            result = verify_against_the_marking_example(tmp_path, answer, "--tolerance", tolerance)
            assert result.exit_code == status


@pytest.mark.parametrize("row", [0, 1])
def test_the_tolerance_example_gives_each_rows_limit(row, tmp_path):
    page = DOCS / "marking.md"
    table = re.findall(r"^\| .* <= (\d) \| ([\d.]+) \| (.*) \| (.*) \|$", prose(page), re.M)
    right, allowed, *cells = table[row]
    right, allowed = Fraction(right), Fraction(allowed)
    coefficients = read_problem(write(tmp_path / "lp.yaml", blocks(page, "yaml")[0])).lp.A[row]
    for answer, cell in zip(blocks(page, "yaml")[1:], cells, strict=True):
        x = [Fraction(str(entry)) for entry in yaml.safe_load(answer)["x"]]
        left = sum(a * entry for a, entry in zip(coefficients, x))
        assert cell == f"{float(left)} {'passes' if left - right <= allowed else 'fails'}"

    # Raising x1 (for the first row) or x2 (for the second) by d overshoots that row by 2 d.
    for miss, status in ((allowed, 0), (allowed + Fraction("1e-10"), 1)):
        x = [Fraction(5, 3), Fraction(2, 3)]
        x[row] += miss / 2
        answer = f"{{status: optimal, x: [{x[0]}, {x[1]}], y: [1/3, 1/3]}}"
        result = verify_against_the_marking_example(tmp_path, answer)
        assert (result.exit_code, f"row {row + 1} needs" in result.output) == (status, status == 1)


def test_the_readme_links_to_every_page():
    linked = set(re.findall(r"\]\(docs/([\w-]+\.md)", prose(ROOT / "README.md")))
    assert linked == {page.name for page in DOCS.glob("*.md")}


def test_the_public_api():
    table = prose(DOCS / "python.md").split("\n## ")[1]
    rows = [re.findall(r"`([\w.]+)`", x) for x in table.splitlines() if x.startswith("| `")]
    listed = {module: names for module, *names in rows}
    for module, names in listed.items():
        assert [name for name in names if not hasattr(import_module(module), name)] == []
    for package in ("reference", "problem_bank", "graders", "reports"):
        assert sorted(listed[package]) == sorted(import_module(package).__all__)


def test_the_walkthrough(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wrong = (ROOT / "examples" / "submissions" / "negated_dual.py").read_text("utf-8")
    (tmp_path / "submissions.zip").write_bytes(
        zipped(layout("canvas", {"s01": RIGHT, "s02": wrong}))
    )
    sheet = "Student,ID,SIS Login ID,Section,The simplex method (7)\n    Points Possible,,,,10\n"
    write(tmp_path / "gradebook.csv", sheet + "s01,4801,s01,A,\ns02,4802,s02,A,\ns03,4803,s03,A,\n")
    page, printed = (DOCS / "walkthrough.md").read_text("utf-8"), ""
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S):
        if language == "yaml":
            write(tmp_path / "hw" / "overrides.yaml", block)
        for line in block.splitlines() if language == "sh" else []:
            result = lpgrade(*line.split()[1:])
            assert result.exit_code == 0, result.output
            printed += result.output
    assert "0 run, 2 reused" in printed
    rows = (tmp_path / "upload.csv").read_text("utf-8").splitlines()
    marks = {row.split(",")[1]: row.split(",")[-1] for row in rows}
    assert (float(marks["4801"]), float(marks["4802"]), marks["4803"]) == (10, 8, "")
