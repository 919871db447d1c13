"""The frame of a picture of the plane, with its scales."""

from decimal import Context
from fractions import Fraction
from math import ceil, floor, log10

from reports.pictures.canvas import Canvas, shortened
from reports.pictures.plane import HEIGHT, LEFT, TOP, WIDTH, Window

_LONGEST = 5


def framed(window: Window, names: tuple[str, ...]) -> Canvas:
    canvas = Canvas(LEFT + WIDTH + 12, TOP + HEIGHT + 36)
    for x, words in _ticks(window.low[0], window.size[0]):
        foot = window.spot((x, window.low[1]))
        canvas.line([foot, foot - HEIGHT * 1j], "rule", 0.6 if x else 1.6)
        canvas.text(foot + 11j, words, "quiet")
    for y, words in _ticks(window.low[1], window.size[1]):
        foot = window.spot((window.low[0], y))
        canvas.line([foot, foot + WIDTH], "rule", 0.6 if y else 1.6)
        canvas.text(foot - 5, words, "quiet", "end")
    corners = [window.spot(x) for x in window.corners()]
    canvas.line([*corners, corners[0]], "rule", 1)
    canvas.text(corners[1] + 26j, shortened(names[0], 30), anchor="end")
    canvas.text(corners[3] - 11j, shortened(names[1], 30), anchor="start")
    return canvas


def to_edge(start: complex, way: complex) -> complex:
    """Where a ray from inside the frame meets it."""
    axes = (start.real, way.real, LEFT, WIDTH), (start.imag, way.imag, TOP, HEIGHT)
    steps = [(low + size * (rate > 0) - at) / rate for at, rate, low, size in axes if rate]
    return start + way * min(steps)


def _ticks(low: Fraction, size: Fraction) -> list[tuple[Fraction, str]]:
    power = Fraction(10) ** (floor(log10(size.numerator) - log10(size.denominator)) - 1)
    step = next(power * k for k in (1, 2, 5, 10, 20) if size <= 8 * power * k)
    values = [k * step for k in range(ceil(low / step), floor((low + size) / step) + 1)]
    return [(value, _decimal(value)) for value in values]


def _decimal(value: Fraction) -> str:
    """A tick's number, or nothing if it does not fit."""
    if not value or Fraction(1, 1000) <= abs(value) < 1e5:
        words = f"{float(value):.12g}"
    else:
        rounded = Context(prec=4).divide(value.numerator, value.denominator)
        words = f"{rounded.normalize():e}".replace("e+", "e")
    return words.replace("-", "−") if len(words) <= _LONGEST and Fraction(words) == value else ""
