import gzip
import re
from fractions import Fraction

import highspy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problem_bank import Problem, dump_problem, read_problem
from problem_bank.problem_files import FORMATS
from reference import LP, InputError, solve
from tests.support.classes import lpgrade
from tests.support.lps import general_lps

MPS = """NAME demo
OBJSENSE
 MAX
ROWS
 N gain
 L wood
 E mix
COLUMNS
 x gain 3 wood 1
 x mix 0.1
 y gain 2 wood 1
RHS
 B wood 4 gain -7
RANGES
 R mix 0.3
BOUNDS
 UP U y 5
ENDATA
"""
SPACED = """NAME          SPACED
ROWS
 N  COST
 L  SAW 1
COLUMNS
    OAK TOP   COST                 3   SAW 1                2
RHS
    RHS       SAW 1                4
RANGES
    RNG       SAW 1                3
ENDATA
"""
CPLEX = """Maximize
 gain: 3 x + 2 y + 7
Subject To
 wood: x + y <= 4
 mix: 0 <= 0.1 x <= 0.3
Bounds
 y <= 5
End
"""
MEANT = LP(
    sense="max",
    c=[3, 2],
    A=[[1, 1], ["0.1", 0], ["0.1", 0]],
    relations=["<=", ">=", "<="],
    b=[4, 0, "0.3"],
    bounds=[(0, None), (0, 5)],
    offset=7,
    variables=["x", "y"],
    row_names=["wood", "mix", "mix_range"],
)
SAMPLES = {"mps": MPS, "lp": CPLEX, "yaml": dump_problem(Problem("demo", MEANT))}
SAMPLES["yml"] = "maximize: 3x + 2(y - 1)\nsubject_to:\n  a: x + y <= 4\nbounds: {y: [0, 5]}\n"
WORDS = "x x1 x2 r1 COST RHS BND obj end st max free inflow NAME RANGES ENDATA subject to 'MARKER'"
ODD = ["$a", "*b", "1", "e1", "2x", "x[1]", "é", "a b", "a_b", "a-b", "a:b", "a\\b", "a_long_name"]
NAMES = st.sampled_from([*WORDS.split(), *ODD])


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")

    def save(text, format):
        path = folder / f"lp.{format.removeprefix('fixed-')}"
        path.write_text(text, encoding="utf-8")
        return path

    return save


def highs_value(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solve_relaxation", True)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue() if optimal else None


def unnamed(lp):
    return lp.replace(variables=None, row_names=None)


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_a_file_keeps_its_order_however_it_is_saved(tmp_path, format):
    text = SAMPLES[format]
    for name, data in {
        f"a.{format}": text.encode(),
        f"a.{format.upper()}": text.replace("\n", "\r\n").replace(" ", "\xa0").encode("utf-16"),
        f"a.{format}.gz": gzip.compress(text.replace(" ", "\t").replace("-", "−").encode()),
    }.items():
        (tmp_path / name).write_bytes(data)
        assert read_problem(tmp_path / name) == Problem("a", MEANT)


def test_a_cut_gzip_file_is_refused(tmp_path):
    (tmp_path / "a.mps.gz").write_bytes(gzip.compress(MPS.encode())[:-9])
    with pytest.raises(InputError, match="damaged"):
        read_problem(tmp_path / "a.mps.gz")


@pytest.mark.parametrize(
    ("format", "old", "new", "line", "words"),
    [
        ("mps", "ENDATA\n", "", 17, "cut short"),
        ("mps", "ENDATA", "QUADOBJ\n x x 1\nENDATA", 18, "quadratic"),
        ("mps", "ENDATA", "ENDATA\nQSECTION gain", 19, "quadratic"),
        ("mps", "ENDATA", "SOS\nENDATA", 18, "SOS"),
        ("mps", "BOUNDS", "BONDS", 16, 'mean "BOUNDS"'),
        ("mps", "UP U", "SC U", 17, "semi-continuous"),
        ("mps", "x mix", "x wood", 10, "second entry"),
        ("mps", "x mix", "x max", 10, "no row"),
        ("mps", "0.1", "0,1", 10, "comma"),
        ("mps", "RANGES", " C mix 1\nRANGES", 14, "two sets"),
        ("mps", "y 5", "y 5\n UP U y 6", 18, "second upper"),
        ("mps", "U y", "U z", 17, "no column"),
        ("mps", "E mix", "E wood", 7, "twice"),
        ("mps", "y 5", "y -1e30", 17, "infinity"),
        ("lp", "End\n", "", 7, "cut short"),
        ("lp", "+ 7", "+ [ x ^ 2 ] / 2", 2, "quadratic"),
        ("lp", "x + y <=", "x * y <=", 4, "quadratic"),
        ("lp", "x + y <=", "x y <=", 4, "out of place"),
        ("lp", "wood:", "wood: z = 1 ->", 4, "indicator"),
        ("lp", "<= 4", "<= 4 + y", 4, "out of place"),
        ("lp", "<= 4", "<= 4,5", 4, "point"),
        ("lp", "mix:", "wood:", 5, "twice"),
        ("lp", "End", "SOS\n s: S1:: x:1 y:2\nEnd", 8, "SOS"),
        ("lp", "End", "End\n x <= 1", 9, "after"),
        ("lp", "y <= 5", "y <= 5\n y free", 8, "second upper"),
        ("lp", "Maximize", "max:", 1, "not a CPLEX"),
    ],
)
def test_refusals_give_the_line(save, format, old, new, line, words):
    path = save(SAMPLES[format].replace(old, new), format)
    with pytest.raises(InputError, match=words) as caught:
        read_problem(path)
    assert (caught.value.file, caught.value.line) == (path, line)


@pytest.mark.parametrize(
    ("format", "old", "new", "changes"),
    [
        ("mps", "y 5", "y 1e30", {"bounds": "nonnegative"}),
        ("mps", "UP U y 5", "BV y", {"bounds": [(0, None), (0, 1)], "integer": [1]}),
        ("mps", "\n x", "\nx", {}),
        ("mps", "wood 4", "wood inf", {"A": [[0, 0], *MEANT.A[1:]], "b": [0, 0, "0.3"]}),
        ("lp", "x + y <= 4", "2*x + 1 + y - x < 5", {}),
        ("lp", "y <= 5", "y free\n 5 >= y", {"bounds": [(0, None), (None, 5)]}),
        ("lp", "End", "Binary\n y\nEnd", {"bounds": [(0, None), (0, 1)], "integer": [1]}),
        ("lp", "Subject To", "\\* two\nlines *\\ s.t.", {}),
    ],
)
def test_dialects(save, format, old, new, changes):
    text = SAMPLES[format].replace(old, new)
    assert read_problem(save(text, format)).lp == MEANT.replace(**changes)


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=40)
@given(lp=general_lps(), data=st.data())
def test_every_format_round_trips_and_highs_agrees(save, format, lp, data):
    lp = lp.replace(
        c=[entry / 7 for entry in lp.c],
        bounds=[[end and end / 3 for end in bound] for bound in lp.bounds],
        integer=data.draw(st.sets(st.integers(0, lp.n - 1))),
        variables=data.draw(st.lists(NAMES, min_size=lp.n, max_size=lp.n, unique=True)),
        row_names=data.draw(st.lists(NAMES, min_size=lp.m, max_size=lp.m, unique=True)),
    )
    path = save(dump_problem(Problem("a b", lp), format), format)
    back = read_problem(path).lp
    assert unnamed(back) == unnamed(lp)
    if format == "yaml":
        assert back == lp
    elif (value := solve(lp).value) is not None:
        assert highs_value(path) == pytest.approx(float(value), abs=1e-6)


@pytest.mark.parametrize("format", FORMATS)
def test_numbers_that_round_alike_stay_apart(save, format):
    third = Fraction(1, 3)
    c = [third, "0.3333333333", ".33333333333", third + Fraction(1, 10**60), -third, 3**90, "1e-99"]
    lp = LP(sense="min", c=c)
    assert read_problem(save(dump_problem(Problem("a", lp), format), format)).lp == lp


def test_what_would_not_read_back_is_not_written():
    with pytest.raises(InputError, match="infinity"):
        dump_problem(Problem("a", MEANT.replace(b=[10**20, 0, 0])), "mps")
    with pytest.raises(InputError, match="too large for YAML"):
        dump_problem(Problem("a", LP(sense="min", c=[1] * 1000, A=[{}] * 1000, b=[0] * 1000)))


@pytest.mark.parametrize("format", SAMPLES)
@settings(max_examples=80)
@given(data=st.data())
def test_mangled_text_gives_a_problem_or_an_input_error(save, format, data):
    pieces = re.split(r"(\s)", SAMPLES[format])
    odd = ["", "inf", "-inf", "1e999999", "1/0", "$", "*", "'MARKER'", "[", "free", "-", "."]
    for _ in range(data.draw(st.integers(1, 4))):
        new = data.draw(st.sampled_from(pieces) | st.sampled_from(odd) | st.text(max_size=3))
        pieces[data.draw(st.integers(0, len(pieces) - 1))] = new
    path = save("".join(pieces), format)
    try:
        lp = read_problem(path).lp
    except InputError as error:
        place = error.file
    else:
        place = path
        assert read_problem(save(dump_problem(Problem("a", lp)), "yaml")).lp == lp
    assert place == path


@pytest.mark.parametrize("format", FORMATS)
def test_convert_prints_the_format(save, format):
    printed = lpgrade("convert", save(CPLEX, "lp"), "--to", format).output
    assert unnamed(read_problem(save(printed, format)).lp) == unnamed(MEANT)


@pytest.mark.parametrize("format", FORMATS)
def test_a_fixed_file_with_spaces_and_ranges_survives_writing(save, format):
    problem = read_problem(save(SPACED, "mps"))
    assert (problem.lp.variables, problem.lp.b) == (("OAK TOP",), (4, 1))
    path = save(dump_problem(problem, format), format)
    assert unnamed(read_problem(path).lp) == unnamed(problem.lp)
    if format != "yaml":
        assert highs_value(path) == pytest.approx(1.5)


def test_too_many_yaml_values_are_refused_before_parsing(save):
    with pytest.raises(InputError, match="1,000,000 values"):
        read_problem(save("not: valid: yaml\nc: [" + "1," * 1_000_001, "yaml"))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("max: x\nmax: y", 2),
        ("max: x\nst:\n  - x < 1", 3),
        ("max: x\nst:\n  - x * y <= 1", 3),
        ("sense: max\nc: [1, 1]\nA:\n  - [1, 2]\n  - [1]\nb: [1, 1]", 5),
    ],
)
def test_yaml_refusals_give_the_line(save, text, line):
    with pytest.raises(InputError) as caught:
        read_problem(save(text, "yaml"))
    assert caught.value.line == line
