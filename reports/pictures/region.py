"""The picture of an LP in two variables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import atan2, ceil, degrees, floor, hypot, sqrt
from typing import TYPE_CHECKING

from markupsafe import Markup

from reference import LP, Answer, InputError, solve
from reference.rationals import Number, dot, show, vector
from reports.pictures import plane
from reports.pictures.canvas import Canvas, unit
from reports.pictures.plane import HEIGHT, LEFT, ORIGIN, TOP, WIDTH, HalfPlane, Point, Window

if TYPE_CHECKING:  # A student's kit has this file, but not the ellipsoid method.
    from reference.ellipsoid.update import Ellipsoid

Numbers = Sequence[Number]

MOST_LATTICE, MOST_NUMBERED, MOST_ELLIPSES = 500, 12, 7
_CENTRE = complex(LEFT + WIDTH / 2, TOP + HEIGHT / 2)


def lp_picture(
    lp: LP,
    *,
    point: Numbers | None = None,
    ray: Numbers | None = None,
    answer: Answer | None = None,
    path: Sequence[Numbers] = (),
    path_name: str = "the method's points",
    ellipses: Sequence[Ellipsoid] = (),
    whole: Numbers | None = None,
    radius: Fraction | None = None,
) -> Markup:
    """The region, the objective and the answer, or nothing if the LP does not lie in a plane.

    `point` and `ray` are a student's, and are left out if they do not fit the LP. `answer` is
    the proven one, if it is known. `whole` is an integer optimum. With a `radius`, the view
    is of the ball of that radius at the origin.
    """
    if (limits := plane.limits_of(lp)) is None:
        return Markup()
    answer = answer or solve(lp)
    theirs, best, integer = (_in_plane(lp, x) for x in (point, answer.x, whole))
    stops = [x for each in path if (x := _in_plane(lp, each))]
    window = _window(limits, best, [x for x in (theirs, integer, *stops) if x], answer, ellipses)
    if radius:
        seen = [(-radius, -radius), (radius, radius), best or ORIGIN]
        window = Window.around(seen, Fraction(1, 10))
    picture = _Picture(lp, limits, window, plane.framed(window, lp.variables))
    caption = [picture.region(answer), picture.rows(), picture.ellipses(ellipses)]
    caption += [picture.lattice() if integer else "", picture.path(stops, path_name)]
    if best and theirs and window.holds(theirs):
        picture.canvas.reserve(window.spot(theirs), 7)
    objective = picture.objective(best if answer.status == "optimal" else None)
    caption += [picture.answer(answer, best), objective, picture.integer(integer)]
    caption += [picture.student_point(theirs), picture.student_ray(ray, theirs or best)]
    picture.name_rows()
    caption.append("The slack variables are not drawn." if lp.n > 2 else "")
    title = f"The LP in the plane of {lp.variables[0]} and {lp.variables[1]}: {answer.status}"
    return picture.canvas.figure(title, caption)


def _in_plane(lp: LP, entries: Numbers | None) -> Point | None:
    if entries is None or len(entries) not in (2, lp.n):
        return None
    try:
        first, second = vector(entries[:2])
    except InputError:
        return None
    return first, second


def _window(
    limits: list[HalfPlane],
    best: Point | None,
    others: list[Point],
    answer: Answer,
    ellipses: Sequence[Ellipsoid],
) -> Window:
    """A window with every vertex in it, and the other points too unless they are far away."""
    lines = [each for each in limits if each.p or each.q]
    points = [*plane.crossings(lines, limits), best] if best else plane.crossings(lines)
    if len(set(points)) < 3:
        start = points[0] if points else ORIGIN
        points += [start, *(line.nearest(start) for line in lines)]
    core = Window.around(points, Fraction(0))
    points += [x for x in others if core.holds(x, 3)] + ([ORIGIN] if core.holds(ORIGIN, 1) else [])
    wide = ellipses or answer.status == "unbounded" or len(set(points)) < 3
    return Window.around(points, Fraction(2, 5) if wide else Fraction(1, 5))


def _pair(x: Point) -> str:
    return f"({show(x[0], 4)},\u00a0{show(x[1], 4)})".replace("-", "−")


@dataclass
class _Picture:
    """Each method draws one thing, and returns the sentence of the caption that explains it."""

    lp: LP
    limits: list[HalfPlane]
    window: Window
    canvas: Canvas

    def __post_init__(self) -> None:
        self.traces = [(each, self.window.trace(each)) for each in self.limits]

    def region(self, answer: Answer) -> str:
        if answer.status == "infeasible":
            return "No point is on the allowed side of every line, so the region is empty."
        spots = [self.window.spot(x) for x in plane.clip(self.window.corners(), self.limits)]
        if len(spots) > 2:
            self.canvas.area(spots, "link", 0.2)
            return "The feasible region is shaded."
        if len(spots) == 2:
            self.canvas.line(spots, "link", 6)
            return "The feasible region is the thick line."
        return "The feasible region is a single point."

    def rows(self) -> str:
        unseen = [str(x.row + 1) for x, ends in self.traces if not ends and x.row is not None]
        for line, ends in self.traces:
            if not ends:
                continue
            tone = "quiet" if line.row is None else ""
            self.canvas.line(ends, tone)
            inward = -self.window.across(line.p, line.q)
            for share in () if line.equation else (0.06, 0.94):
                foot = ends[0] + share * (ends[1] - ends[0])
                self.canvas.area([foot + 7 * inward, foot + 4j * inward, foot - 4j * inward], tone)
        missing = f" Not in view: row{'s' if len(unseen) > 1 else ''} {', '.join(unseen)}."
        drawn = any(ends and not line.equation for line, ends in self.traces)
        legend = "Small triangles point to a line's allowed side." if drawn else ""
        return legend + missing if unseen else legend

    def name_rows(self) -> None:
        for line, ends in self.traces:
            if ends and line.row is not None:
                shares = (0.17, 0.83, 0.28, 0.72, 0.39, 0.61, 0.5)
                places = (ends[0] + share * (ends[1] - ends[0]) for share in shares)
                self.canvas.label(places, f"row {line.row + 1}", on_line=True)

    def objective(self, optimum: Point | None) -> str:
        p, q = (self.lp.sign * cost for cost in self.lp.c[:2])
        if not (way := self.window.across(p, q)):
            return "The objective is the same everywhere."
        if optimum:
            level = plane.limit((p, q, dot((p, q), optimum)), 0)
            self.canvas.line(self.window.trace(level), "good", 1.4, "6 4")
            start = self.window.spot(optimum)
        else:
            start = complex(LEFT + WIDTH - 42, TOP + 42) - 15 * way
            self.canvas.line([start + 16j * way, start - 16j * way], "good", 1.4, "6 4")
        self.canvas.arrow([start, start + 32 * way], "good")
        for length in (0, 14, 28):
            self.canvas.reserve(start + length * way, 3)
        tip = start + 32 * way
        steps = (complex(24 * way.real, 11 * way.imag), -14j, 15j, 28, -28, 24 - 14j, -24 - 14j)
        self.canvas.label((tip + step for step in steps), "better", "good")
        return "The objective is constant along the dashed line."

    def answer(self, answer: Answer, best: Point | None) -> str:
        if best is None:
            return ""
        spot = self.window.spot(best)
        self.canvas.dot(spot, 4.5, "good")
        if direction := _in_plane(self.lp, answer.ray):
            end = plane.to_edge(spot, self.window.heading(direction))
            self.canvas.arrow([spot, end], "good", 3)
            self.canvas.label_beside((spot + end) / 2, "ray", "good")
            return f"From {_pair(best)} the objective improves for ever along {_pair(direction)}."
        self.canvas.label_beside(spot, "optimum", "good")
        return f"The dot is an optimum, {_pair(best)}."

    def lattice(self) -> str:
        (x, y), (width, height) = self.window
        if not {0, 1} <= self.lp.integer or (width + 1) * (height + 1) > MOST_LATTICE:
            return ""
        for i in range(ceil(x), floor(x + width) + 1):
            for j in range(ceil(y), floor(y + height) + 1):
                for each in plane.clip([(Fraction(i), Fraction(j))], self.limits):
                    self.canvas.dot(self.window.spot(each), 1.5)
        return "Small dots are the region's integer points."

    def integer(self, x: Point | None) -> str:
        if x is None:
            return ""
        if self.window.holds(x):
            spot = self.window.spot(x)
            self.canvas.line([spot + 9 * 1j**k for k in range(5)], "part", 2.2)
            self.canvas.reserve(spot, 9)
            self.canvas.label_beside(spot, "integer", "part")
        return f"That is without integrality; the diamond is the integer optimum, {_pair(x)}."

    def student_point(self, x: Point | None) -> str:
        if x is None:
            return ""
        if not self.window.holds(x):
            way = self.window.heading((x[0] - self.window.low[0], x[1] - self.window.low[1]))
            tip = plane.to_edge(_CENTRE, way)
            self.canvas.arrow([tip - 26 * way, tip], "bad", 2)
            self.canvas.label_beside(tip - 26 * way, "to your x", "bad")
            return f"Your point, {_pair(x)}, is far outside the picture."
        spot = self.window.spot(x)
        for arm in (6 + 6j, 6 - 6j):
            self.canvas.line([spot - arm, spot + arm], "bad", 2.5)
        self.canvas.label_beside(spot, "your x", "bad")
        return f"The cross is your point, {_pair(x)}."

    def student_ray(self, ray: Numbers | None, start: Point | None) -> str:
        if (direction := _in_plane(self.lp, ray)) is None:
            return ""
        if not (way := self.window.heading(direction)):
            return "Your ray is (0, 0) here, which leads nowhere."
        spot = self.window.spot(start) if start and self.window.holds(start) else _CENTRE
        end = plane.to_edge(spot, way)
        self.canvas.arrow([spot, end], "bad", 2.2, "2 3")
        self.canvas.label_beside(0.3 * spot + 0.7 * end, "your ray", "bad")
        return f"The dotted arrow is your ray, {_pair(direction)}."

    def path(self, stops: list[Point], name: str) -> str:
        seen = [(k, self.window.spot(x)) for k, x in enumerate(stops) if self.window.holds(x)]
        for (j, start), (k, end) in pairwise(seen):
            if k == j + 1 and abs(end - start) > 20:
                self.canvas.arrow([start, end - 5 * unit(end - start)], "part", 2.2)
            elif k == j + 1:
                self.canvas.line([start, end], "part", 2.2)
        named: list[complex] = []
        for _, spot in seen:
            self.canvas.dot(spot, 2.8, "part", hollow=True)
        for k, spot in seen[:-1] or seen:  # The last is at the answer, which has its own label.
            if len(named) < MOST_NUMBERED and all(abs(spot - other) > 30 for other in named):
                named.append(spot)
                self.canvas.label_beside(spot, str(k), "part")
        hidden = ", except those out of view" if len(seen) < len(stops) else ""
        return f"Rings mark {name}, counted from 0{hidden}." if stops else ""

    def ellipses(self, ellipses: Sequence[Ellipsoid]) -> str:
        near = [x for x in ellipses if len(x.a) >= 2 and self.window.holds(_centre(x), 2)]
        shapes = [shape for each in near if (shape := self._ellipse(each))]
        shapes = shapes[:: ceil(len(shapes) / MOST_ELLIPSES) or 1]
        if not shapes:
            return ""
        self.canvas.shapes.append(  # An inner svg clips its content without the need for an id.
            f'<svg x="{LEFT}" y="{TOP}" width="{WIDTH}" height="{HEIGHT}" '
            f'viewBox="{LEFT} {TOP} {WIDTH} {HEIGHT}" stroke="currentColor" '
            f'style="color:var(--part)" stroke-opacity=".85">{"".join(shapes)}</svg>'
        )
        return f"The search's ellipses shrink at each step; shown: {len(shapes)} of those that fit."

    def _ellipse(self, ellipse: Ellipsoid) -> str:
        matrix, (width, height) = ellipse.matrix, self.window.size
        across, down = WIDTH / width, -HEIGHT / height
        entries = matrix[0][0] * across**2, matrix[0][1] * across * down, matrix[1][1] * down**2
        if not 50 < entries[0] + entries[2] < WIDTH**2:
            return ""
        a, b, d = map(float, entries)
        spread, spot = hypot((a - d) / 2, b), self.window.spot(_centre(ellipse))
        long, short = (sqrt(max((a + d) / 2 + sign * spread, 0.1)) for sign in (1, -1))
        return (
            f'<ellipse rx="{long:.1f}" ry="{short:.1f}" transform="translate({spot.real:.1f} '
            f'{spot.imag:.1f}) rotate({degrees(atan2(2 * b, a - d)) / 2:.1f})"/>'
        )


def _centre(ellipse: Ellipsoid) -> Point:
    first, second, *_ = ellipse.centre
    return first, second
