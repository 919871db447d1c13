"""Shapes and labels as SVG. A spot is a complex number: x to the right, and y down the page."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

LETTER_WIDTH = 6.6
_PAPER = "var(--paper,Canvas)"


def unit(direction: complex) -> complex:
    return direction / abs(direction) if direction else 1


def shortened(name: object, most: int = 14) -> str:
    text = str(name)
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _pair(spot: complex) -> str:
    return f"{spot.real:.1f},{spot.imag:.1f}"


def _tone(name: str) -> str:
    """The page's colour of this name, or else the colour of its text."""
    return f' style="color:var(--{name})"' if name else ""


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.shapes: list[str] = []
        self._labels: list[str] = []
        self._taken: list[tuple[complex, float]] = []

    def line(
        self, spots: Iterable[complex], tone: str = "", width: float = 1.2, dashes: str = ""
    ) -> None:
        dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
        self.shapes.append(
            f'<polyline points="{" ".join(map(_pair, spots))}" stroke="currentColor" '
            f'stroke-width="{width}"{dashed}{_tone(tone)}/>'
        )

    def area(self, spots: Iterable[complex], tone: str = "", opacity: float = 1) -> None:
        self.shapes.append(
            f'<polygon points="{" ".join(map(_pair, spots))}" fill="currentColor" '
            f'fill-opacity="{opacity}"{_tone(tone)}/>'
        )

    def arrow(
        self, spots: Sequence[complex], tone: str = "", width: float = 1.6, dashes: str = ""
    ) -> None:
        tip, way = spots[-1], unit(spots[-1] - spots[-2]) * (5 + 1.8 * width)
        shaft = [spot for spot in spots[1:-1] if abs(spot - tip) > abs(way)]
        self.line([spots[0], *shaft, tip - 0.8 * way], tone, width, dashes)
        self.area([tip, tip - way * (1 + 0.42j), tip - way * (1 - 0.42j)], tone)

    def dot(self, spot: complex, radius: float, tone: str = "", hollow: bool = False) -> None:
        fill = _PAPER if hollow else "currentColor"
        colour = f";color:var(--{tone})" if tone else ""
        self.shapes.append(
            f'<circle cx="{spot.real:.1f}" cy="{spot.imag:.1f}" r="{radius}" '
            f'stroke="currentColor" style="fill:{fill}{colour}"/>'
        )
        self.reserve(spot, radius)

    def text(self, spot: complex, words: str, tone: str = "", anchor: str = "middle") -> None:
        """Text lies above all shapes, with an outline in the background colour."""
        self._labels.append(
            f'<text x="{spot.real:.1f}" y="{spot.imag + 4:.1f}" text-anchor="{anchor}" '
            f'fill="currentColor"{_tone(tone)}>{escape(words)}</text>'
        )

    def reserve(self, spot: complex, half_width: float = 5) -> None:
        self._taken.append((spot, half_width))

    def label(
        self, places: Iterable[complex], words: str, tone: str = "", on_line: bool = False
    ) -> None:
        """Write at the first of the places that is clear, or else at the least crowded."""
        half = len(words) * LETTER_WIDTH / 2
        best, least = 0j, float("inf")
        for place in places:
            x = min(max(place.real, half + 2), self.width - half - 2)
            spot = complex(x, min(max(place.imag, 8), self.height - 8))
            if (crowding := self._crowding(spot, half)) < least:
                best, least = spot, crowding
            if not least:
                break
        self.reserve(best, half)
        if on_line:  # The line would show between the words.
            self._labels.append(
                f'<rect x="{best.real - half:.1f}" y="{best.imag - 6:.1f}" width="{2 * half:.1f}" '
                f'height="12" rx="3" stroke-width="1" style="fill:{_PAPER}"/>'
            )
        self.text(best, words, tone)

    def label_beside(self, spot: complex, words: str, tone: str = "") -> None:
        side = len(words) * LETTER_WIDTH / 2 + 9
        steps = (side - 13j, -side - 13j, side + 14j, -side + 14j, -19j, 20j, side, -side, -33j)
        self.label((spot + step for step in steps), words, tone)

    def _crowding(self, spot: complex, half: float) -> float:
        return sum(
            max(0, half + width + 3 - abs(other.real - spot.real)) * overlap
            for other, width in self._taken
            if (overlap := 14 - abs(other.imag - spot.imag)) > 0
        )

    def figure(self, title: str, caption: Iterable[str]) -> Markup:
        return Markup(
            f'<figure class="picture" style="margin:.8rem 0;max-width:{self.width / 14:.0f}rem;'
            f'break-inside:avoid"><svg role="img" viewBox="0 0 {self.width} {self.height}" '
            'style="display:block;width:100%" fill="none" stroke-linejoin="round" font-size="12">'
            f"<title>{escape(title)}</title>{''.join(self.shapes)}"
            f'<g stroke-width="4" paint-order="stroke" style="stroke:{_PAPER}">'
            f"{''.join(self._labels)}</g></svg>"
            '<figcaption style="font-size:.85rem;color:var(--quiet)">'
            f"{escape(' '.join(filter(None, caption)))}</figcaption></figure>"
        )
