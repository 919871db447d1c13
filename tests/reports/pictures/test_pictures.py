import re
from fractions import Fraction
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problem_bank import load_bank
from reference import LP, convert, solve
from reference.certificate import point_flaw
from reports.pictures import lp_picture, model_picture, plane
from reports.worked.html_steps import worked_steps

BOX = LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1]], b=[4, 2])
NETWORK = {"edges": [["s", "a", 3], ["a", "t", "5/2"], ["s", "t", 1]], "source": "s", "sink": "t"}
NUMBERS = st.integers(-4, 4) | st.sampled_from(["1e-40", "1e40", "1/3", "-1e900"])
PAIRS = st.tuples(NUMBERS, NUMBERS)


def words(picture):
    return " ".join(" ".join(fromstring(picture).itertext()).split())


@st.composite
def plane_lps(draw):
    rows = draw(st.lists(st.tuples(PAIRS, st.sampled_from(["<=", ">=", "="]), NUMBERS), max_size=4))
    A, relations, b = zip(*rows) if rows else ((), (), ())
    end = st.none() | st.integers(-2, 2)
    bounds = [draw(st.tuples(end, end)) for _ in range(2)]
    return LP(sense="max", c=draw(PAIRS), A=A, relations=relations, b=b, bounds=bounds)


@settings(max_examples=120)
@given(plane_lps(), PAIRS, PAIRS)
def test_any_plane_lp_is_drawn_inside_its_frame(lp, point, ray):
    if picture := lp_picture(lp, point=point, ray=ray):
        assert " id=" not in picture
        for shape in fromstring(picture).iter():
            assert all(-40 < float(x) < 400 for x in re.findall(r"[^, ]+", shape.get("points", "")))
        assert ("region is empty" in picture) == (solve(lp).status == "infeasible")
    else:
        assert max(abs(x) for x in (*lp.b, *sum(lp.A, ()))) > 10**30


@settings(max_examples=60)
@given(plane_lps(), st.tuples(st.integers(-3, 3), st.integers(-3, 3)))
def test_the_shading_is_the_feasible_region(lp, point):
    x = tuple(map(Fraction, point))
    if (limits := plane.limits_of(lp)) is not None:
        assert bool(plane.clip([x], limits)) == (point_flaw(lp, x) is None)


def test_the_optimum_is_drawn_at_its_corner():
    picture = fromstring(lp_picture(BOX))
    shaded = next(x for x in picture.iter("polygon") if x.get("fill-opacity") != "1")
    corners = [tuple(map(float, pair.split(","))) for pair in shaded.get("points").split()]
    [dot] = picture.iter("circle")
    top_right = max(x for x, _ in corners), min(y for _, y in corners)
    assert (float(dot.get("cx")), float(dot.get("cy"))) == top_right


@pytest.mark.parametrize(
    ("lp", "options", "said"),
    [
        (BOX, {"point": [5, "1/2"]}, "The cross is your point, (5, 1/2)"),
        (BOX, {"point": [1e100, 0]}, "far outside"),
        (BOX, {"point": [float("nan"), 0], "ray": [1]}, "optimum, (4, 2)"),
        (BOX.replace(relations="="), {}, "a single point"),
        (BOX.replace(relations=["=", "<="]), {}, "the thick line"),
        (BOX.replace(relations=[">=", "<="]), {"ray": [0, 1]}, "for ever along (1, 0)"),
        (convert(BOX, "standard").lp, {}, "optimum, (4, 2)"),
        (BOX.replace(variables=["<b>&", "y"]), {}, "<b>&"),
    ],
)
def test_the_caption_tells_what_is_drawn(lp, options, said):
    assert said in words(lp_picture(lp, **options))


def test_what_cannot_be_drawn_gives_nothing():
    assert not lp_picture(LP(sense="max", c=[1, 1, 1], A=[[1, 1, 1]], relations="=", b=[1]))
    assert not model_picture("diet", {})
    assert not model_picture("max-flow", {"edges": [[1]]})


def test_a_flow_is_drawn_with_its_cut():
    assert "of value 7/2" in (best := words(model_picture("max-flow", NETWORK)))
    assert "capacity 7/2" in best
    theirs = words(model_picture("max-flow", NETWORK, {"flow": [1, 1, 0], "cut": [0]}))
    assert all(x in theirs for x in ("Your flow", "1 of 5/2", "your cut", "capacity 4"))


def test_loops_and_parallel_edges_are_all_drawn():
    edges = [["s", "s", 1], ["s", "<t>", 2], ["s", "<t>", 3], ["<t>", "s", 4]]
    picture = model_picture("max-flow", {"edges": edges, "source": "s", "sink": "<t>"})
    assert len({x.get("points") for x in fromstring(picture).iter("polyline")}) == 4


def test_every_graph_model_of_the_bank_is_drawn():
    graphs = [problem for problem in load_bank() if "edges" in problem.data]
    assert len({problem.model for problem in graphs}) == 5
    for problem in graphs:
        assert f"value {problem.answer.value}" in words(model_picture(problem.model, problem.data))


def test_worked_steps_are_short_or_absent():
    assert "z = 6 is optimal" in worked_steps(BOX)
    assert not worked_steps(LP(sense="max", c=[1] * 20, A=[[1] * 20], b=[1]))
