"""A sheet to draw on, in points with y downward. It keeps labels off each other and off the curves."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats, ranges
from reportgen.report.figures import svg
from reportgen.report.figures.lettering import SHARE_BEFORE, Anchor, pieces, runs, wrapped
from reportgen.report.figures.primitives import INK, SIZE, WHITE, WIDTH, Box, Frame, Point, Run, Shape
from reportgen.report.fonts import Fonts

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OBSTACLE_SPACING = 1.5  # no label is small enough to slip between points this close
Place = tuple[float, float, Anchor]  # a shift of the baseline from the point labelled
ABOVE: tuple[Place, ...] = ((0, -4, "middle"), (3, -4, "start"), (-3, -4, "end"), (0, -12, "middle"))
BELOW: tuple[Place, ...] = ((0, 10, "middle"), (3, 10, "start"), (-3, 10, "end"), (0, 18, "middle"))
BESIDE: tuple[Place, ...] = ((5, 3, "start"), (-5, 3, "end"), (12, 3, "start"), (-12, 3, "end"))


class Canvas:
    """It is as high as what is drawn on it. `boxes` are those of its texts, and `frames` the axes of its plots."""

    def __init__(self, fonts: Fonts, width: float = WIDTH) -> None:
        self.fonts, self.width = fonts, width
        self.top, self.bottom = np.inf, -np.inf
        self.boxes: list[Box] = []
        self.shapes: list[Shape] = []
        self.runs: list[Run] = []
        self.frames: list[Frame] = []
        self._reserved: list[Box] = []
        self._obstacles: list[Floats] = [np.empty((0, 2))]  # points, joined when a label is placed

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
        heights = array[:, 1].tolist()  # most paths have a few points, for which numpy is slow
        self._extend(min(heights) - width, max(heights) + width)
        self.shapes.append(Shape(array, stroke, width, fill, dash))
        if avoid:
            self.avoid(array)

    def avoid(self, points: Floats) -> None:
        """Keep labels off the line through these points."""
        steps = points[1:] - points[:-1]
        counts = (np.hypot(*steps.T) / _OBSTACLE_SPACING).astype(np.intp) + 1
        segment, rank = np.repeat(np.arange(len(counts)), counts), ranges(0 * counts, counts)
        along = points[segment] + steps[segment] * (rank / counts[segment])[:, None]
        self._obstacles += [along, points[-1:]]

    def reserve(self, box: Box) -> None:
        """Make room for this box, and keep labels out of it."""
        self._reserved.append(box)
        self._extend(box[1], box[3])

    def line(
        self, start: Point, end: Point, stroke: str = INK, width: float = 0.6, dash: str = "", avoid: bool = False
    ) -> None:
        self.path([start, end], stroke, width, dash=dash, avoid=avoid)

    def rectangle(self, box: Box, stroke: str | None = INK, width: float = 0.6, fill: str = WHITE) -> None:
        left, top, right, bottom = box
        self.path([(left, top), (right, top), (right, bottom), (left, bottom)], stroke, width, fill)

    def circle(self, centre: Point, radius: float, stroke: str | None = INK, fill: str = WHITE) -> None:
        self._extend(centre[1] - radius - 1, centre[1] + radius + 1)
        self.shapes.append(Shape(np.array([centre], dtype=float), stroke, 0.6, fill, radius=radius))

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
        return size * sum(piece.width for piece in pieces(self.fonts, text))

    def text(self, at: Point, text: str, anchor: Anchor = "middle", size: float = SIZE, colour: str = INK) -> None:
        """Plain text, or markup with i, sub and sup. `at` is on the baseline."""
        box = self._box(at, text, anchor, size)
        self.boxes.append(box)
        self._extend(box[1], box[3])
        self.runs += runs(self.fonts, at, text, anchor, size, colour)

    def paragraph(self, text: str, gap: float = 4.0, size: float = SIZE, colour: str = INK) -> None:
        """Lines from the left edge, `gap` below all that is drawn so far."""
        top = (self.bottom if np.isfinite(self.bottom) else 0.0) + gap
        for index, line in enumerate(wrapped(self.fonts, text, self.width / size)):
            self.text((0.0, top + (0.8 + 1.25 * index) * size), line, "start", size, colour)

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

    @property
    def extent(self) -> Box:
        return 0.0, float(self.top) - 1, self.width, float(self.bottom) + 1

    def svg(self, description: str = "") -> Markup:
        """To stand in a web page, or as a file. `description` is its alternative text."""
        return svg.document(self.extent, self.shapes, self.runs, self.frames, self.fonts, description)

    def figure(self, axes: "Sequence[Axes]" = ()) -> "Figure":
        """As a matplotlib figure: a new one, or that of `axes`, which then stand for its frames."""
        from reportgen.report.figures.rendering import render

        return render(self.extent, self.shapes, self.runs, self.frames, axes)

    def _extend(self, top: float, bottom: float) -> None:
        self.top, self.bottom = min(self.top, top), max(self.bottom, bottom)

    def _box(self, at: Point, text: str, anchor: Anchor, size: float) -> Box:
        width = self.measure(text, size)
        left = at[0] - width * SHARE_BEFORE[anchor]
        return left, at[1] - 0.76 * size, left + width, at[1] + (0.36 if "<sub>" in text else 0.2) * size

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        if left < 0 or right > self.width:
            return False
        if any(left - 3 < b[2] and right + 3 > b[0] and top < b[3] and bottom > b[1] for b in self.boxes):
            return False
        if any(left < b[2] and right > b[0] and top < b[3] and bottom > b[1] for b in self._reserved):
            return False
        if len(self._obstacles) > 1:
            self._obstacles = [np.concatenate(self._obstacles)]
        x, y = self._obstacles[0].T
        return not ((x > left - 1) & (x < right + 1) & (y > top - 0.5) & (y < bottom + 0.5)).any()
