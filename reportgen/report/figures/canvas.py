"""A sheet to draw on, in points with y downward. It keeps labels off each other and off the curves."""

import re
from collections.abc import Sequence
from html import unescape
from itertools import groupby
from typing import Literal

import numpy as np
from markupsafe import Markup, escape

from reportgen.engine.arrays import Floats, ranges
from reportgen.report.fonts import FACES, Face, Fonts

WIDTH = 480.0
INK, GREY, FAINT, WHITE = "#000", "#666", "#ccc", "#fff"
ACCENT, TINT, RED = "#17527a", "#dce8f1", "#b3261e"
DASHED, DOTTED = "4 2.5", "1 2"
SIZE = 8.5

Anchor = Literal["start", "middle", "end"]
Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Place = tuple[float, float, Anchor]  # a shift of the baseline from the point labelled
ABOVE: tuple[Place, ...] = ((0, -4, "middle"), (3, -4, "start"), (-3, -4, "end"), (0, -12, "middle"))
BELOW: tuple[Place, ...] = ((0, 10, "middle"), (3, 10, "start"), (-3, 10, "end"), (0, 18, "middle"))
BESIDE: tuple[Place, ...] = ((5, 3, "start"), (-5, 3, "end"), (12, 3, "start"), (-12, 3, "end"))


class Canvas:
    """It is as high as what is drawn on it. `boxes` are those of its texts."""

    def __init__(self, fonts: Fonts, width: float = WIDTH) -> None:
        self.fonts, self.width = fonts, width
        self.top, self.bottom = np.inf, -np.inf
        self.boxes: list[Box] = []
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._obstacles: Floats = np.empty((0, 2))

    def path(
        self,
        points: Sequence[Point] | Floats,
        stroke: str | None = INK,
        width: float = 0.6,
        fill: str | None = None,
        dash: str = "",
        avoid: bool = False,
    ) -> None:
        """A filled path is closed. Labels keep off one that is drawn with `avoid`."""
        array = np.asarray(points, dtype=float)
        self._extend(array[:, 1].min() - width, array[:, 1].max() + width)
        data = " ".join(f"{x:.2f},{y:.2f}" for x, y in array.tolist())
        self._shapes.append(f'<path d="M{data}{"Z" if fill else ""}"{_paint(stroke, width, fill, dash)}/>')
        if avoid:
            steps = np.diff(array, axis=0)
            counts = (np.hypot(*steps.T) / 1.5).astype(np.intp) + 1
            segment, rank = np.repeat(np.arange(len(counts)), counts), ranges(0 * counts, counts)
            along = array[segment] + steps[segment] * (rank / counts[segment])[:, None]
            self._obstacles = np.vstack([self._obstacles, along, array[-1:]])

    def line(
        self, start: Point, end: Point, stroke: str = INK, width: float = 0.6, dash: str = "", avoid: bool = False
    ) -> None:
        self.path([start, end], stroke, width, dash=dash, avoid=avoid)

    def rectangle(self, box: Box, stroke: str | None = INK, width: float = 0.6, fill: str = WHITE) -> None:
        left, top, right, bottom = box
        self.path([(left, top), (right, top), (right, bottom), (left, bottom)], stroke, width, fill)

    def circle(self, centre: Point, radius: float, stroke: str | None = INK, fill: str = WHITE) -> None:
        x, y = centre
        self._extend(y - radius - 1, y + radius + 1)
        self._shapes.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}"{_paint(stroke, 0.6, fill, "")}/>')

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 0.8, head: float = 4.5) -> None:
        end = np.array(tip)
        along = (end - tail) / (np.hypot(*(end - tail)) or 1.0) * head
        across = 0.36 * np.array([-along[1], along[0]])
        self.path(np.array([tail, end - 0.8 * along]), colour, width, avoid=True)
        self.path(np.array([end, end - along + across, end - along - across]), None, fill=colour)

    def turning_arrow(self, centre: Point, radius: float, start: float, end: float, colour: str = INK) -> None:
        """Angles in degrees, clockwise from the right."""
        angles = np.radians(np.linspace(start, end, 20))
        arc = np.array(centre) + radius * np.column_stack([np.cos(angles), np.sin(angles)])
        self.path(arc[:-1], colour, 0.8, avoid=True)
        self.arrow(tuple(arc[-4]), tuple(arc[-1]), colour, head=4.0)

    def measure(self, text: str, size: float = SIZE) -> float:
        return sum(run[-1] for run in self._runs(text, size))

    def text(self, at: Point, text: str, anchor: Anchor = "middle", size: float = SIZE, colour: str = INK) -> None:
        """Plain text, or markup with i, sub and sup. `at` is on the baseline."""
        box = self._box(at, text, anchor, size)
        self.boxes.append(box)
        self._extend(box[1], box[3])
        x = box[0]
        for characters, face, own_size, shift, width in self._runs(text, size):
            self._texts.append(
                f'<text x="{x:.2f}" y="{at[1] + shift:.2f}" font-family="{face.family}" font-size="{own_size:.3g}" '
                f'fill="{colour}">{escape(characters)}</text>'
            )
            x += width

    def label(
        self,
        at: Point,
        text: str,
        places: Sequence[Place] = ABOVE + BELOW + BESIDE,
        size: float = SIZE,
        colour: str = INK,
    ) -> bool:
        """Write it in the first of the places that is free, or not at all."""
        for dx, dy, anchor in places:
            point = (at[0] + dx, at[1] + dy)
            if self._is_free(self._box(point, text, anchor, size)):
                self.text(point, text, anchor, size, colour)
                return True
        return False

    def svg(self, description: str = "") -> Markup:
        top, height = self.top - 1, self.bottom - self.top + 2
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top:.2f} {self.width:g} {height:.2f}" role="img" '
            f'width="{self.width:g}pt" height="{height:.2f}pt" aria-label="{escape(description)}" '
            f'stroke-linejoin="round">{"".join(self._shapes + self._texts)}</svg>'
        )

    def _extend(self, top: float, bottom: float) -> None:
        self.top, self.bottom = min(self.top, top), max(self.bottom, bottom)

    def _box(self, at: Point, text: str, anchor: Anchor, size: float) -> Box:
        width = self.measure(text, size)
        left = at[0] - width * {"start": 0.0, "middle": 0.5, "end": 1.0}[anchor]
        return left, at[1] - 0.76 * size, left + width, at[1] + (0.36 if "<sub>" in text else 0.2) * size

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        if left < 0 or right > self.width:
            return False
        if any(left - 3 < b[2] and right + 3 > b[0] and top < b[3] and bottom > b[1] for b in self.boxes):
            return False
        x, y = self._obstacles.T
        return not ((x > left - 1) & (x < right + 1) & (y > top - 0.5) & (y < bottom + 0.5)).any()

    def _runs(self, text: str, size: float) -> list[tuple[str, Face, float, float, float]]:
        """Stretches of one face and size: their characters, face, size, shift of the baseline, and width."""
        runs, open_tags = [], set[str]()
        for part in re.split(r"(<[^>]*>)", str(escape(text))):
            if part.startswith("<"):
                open_tags ^= {part.strip("</>").split()[0]}
                continue
            shift = 0.2 if "sub" in open_tags else -0.38 if "sup" in open_tags else 0.0
            own_size, italic = size * (0.72 if shift else 1.0), "i" in open_tags
            faces = [(self.fonts.face_for(c, italic) or FACES["text-regular"], c) for c in _unbreakable(unescape(part))]
            for _, group in groupby(faces, key=lambda pair: pair[0].family):
                members = list(group)
                face, characters = members[0][0], "".join(c for _, c in members)
                width = own_size * sum(face.widths.get(c, 0.5) for c in characters)
                runs.append((characters, face, own_size, shift * size, width))
        return runs


def _unbreakable(text: str) -> str:
    """SVG drops spaces at the ends of a text."""
    return re.sub(r"\s", "\u00a0", text)


def _paint(stroke: str | None, width: float, fill: str | None, dash: str) -> str:
    outline = f' stroke="{stroke}" stroke-width="{width:g}"' if stroke else ""
    return f' fill="{fill or "none"}"{outline}' + (f' stroke-dasharray="{dash}"' if dash else "")
