"""The parts of a plot along the beam: one x axis, and panels that share it."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Bridge
from reportgen.report.figures.canvas import ABOVE, BELOW, BESIDE, Canvas, Place
from reportgen.report.figures.primitives import ACCENT, GREY, INK, SIZE, SMALL, TINT, Frame, Shape
from reportgen.report.figures.supports import draw_support
from reportgen.report.style import Style
from reportgen.report.words import Words, exponent

X = TypeVar("X", float, Floats)
LEFT, RIGHT = 46.0, 16.0
LABEL_ROOM = 12.0  # above and below a panel, for the value at a peak
FURTHER: tuple[Place, ...] = tuple(
    (dx, dy, "start" if dx > 0 else "end") for dy in (3, -5, 11, -12, 18, -20, 26) for dx in (6, -6, 14, -14, 24, -24)
)  # for a label that must be written, though there is no room beside its point
TICK_SPACING = 16.0
MOST_POINTS = 2500  # of one curve, before it is thinned


class Axis:
    """Maps x to the canvas. `supports` are the numbers and positions of those that are marked."""

    def __init__(
        self,
        canvas: Canvas,
        words: Words,
        start: float,
        end: float,
        supports: Sequence[tuple[int, float]] = (),
        margins: tuple[float, float] = (LEFT, RIGHT),
    ) -> None:
        self.canvas, self.words, self.start, self.end = canvas, words, start, end
        self.left, self.right = margins[0], canvas.width - margins[1]
        self.scale = (self.right - self.left) / (end - start)
        slack = 1e-9 * (end - start)
        self.supports = [(r, x) for r, x in supports if start - slack <= x <= end + slack]

    def __call__(self, x: X) -> X:
        return self.left + (x - self.start) * self.scale

    def marked(self, spacing: float) -> list[tuple[int, float]]:
        """Every support, or every second, fifth, tenth … where they would stand closer than `spacing` points."""
        crowding = len(self.supports) * spacing / (self.right - self.left)
        every = next((n for n in (1, 2, 5, 10, 20, 50, 100, 200, 500) if n >= crowding), 1000)
        return [(r, x) for r, x in self.supports if r % every == 0]

    def number_supports(self, y: float) -> None:
        for r, x in self.marked(16):
            self.canvas.label((self(x), y), str(r), [(0, 0, "middle")], SMALL, GREY)

    def rule(self, y: float, title: str) -> None:
        """The scale of x. The last panel's frame is drawn down to it."""
        self.canvas.text((self.left - 11, y + 10.5), title, "end", SMALL, GREY)
        self.canvas.reserve((self.left - 9, y, self.canvas.width, y + 13))
        frame = self.canvas.frames[-1]
        (left, top, right, bottom), (at_bottom, at_top) = frame.box, frame.y_limits
        frame.y_limits = at_top + (at_bottom - at_top) * (y - top) / (bottom - top), at_top
        frame.box, frame.has_x_scale = (left, top, right, y), True


def beam_axis(
    style: Style, bridge: Bridge, window: tuple[float, float] | None = None, canvas: Canvas | None = None
) -> Axis:
    """The beam's x axis, on a new canvas unless one is given."""
    supports = [(r, bridge.positions[r]) for r in bridge.carried]
    return Axis(canvas or Canvas(style.fonts), style.words, *(window or (0.0, bridge.length)), supports)


class Panel:
    """A strip for values from `low` to `high`; with `downward`, positive ones are drawn below the axis."""

    def __init__(
        self,
        axis: Axis,
        top: float,
        height: float,
        low: float,
        high: float,
        downward: bool = False,
        from_zero: bool = True,
    ) -> None:
        self.axis, self.canvas, self.top, self.bottom = axis, axis.canvas, top, top + height
        low, high = (min(low, 0.0), max(high, 0.0)) if from_zero else (low, high)
        self.is_empty, self.size = low == high, max(-low, high)
        low, high = (low - 1.0, high + 1.0) if self.is_empty else (low, high)
        self._scale = height / (high - low) * (1 if downward else -1)
        self.zero = top - self._scale * (low if downward else high)
        box = axis.left, top - LABEL_ROOM, axis.right, self.bottom + LABEL_ROOM
        limits = (box[3] - self.zero) / self._scale, (box[1] - self.zero) / self._scale
        ticks, guides = max(int(height / TICK_SPACING), 2), [x for _, x in axis.marked(7)]
        self.frame = Frame(box, (axis.start, axis.end), limits, (low, high), ticks, axis.words.language, guides)
        self.canvas.frames.append(self.frame)
        self.canvas.reserve((axis.left - LEFT, top - 3, axis.left - 4, self.bottom + 3))

    def y(self, value: X) -> X:
        return self.zero + self._scale * value

    def points(self, x: Floats, values: Floats) -> Floats:
        """On the canvas."""
        return np.column_stack([self.axis(x), self.y(values)])

    def area(self, x: Floats, values: Floats, colour: str = TINT) -> None:
        """Within this outline."""
        self.frame.traces.append(Shape(np.column_stack([x, values]), None, 0.0, colour))

    def fill(self, x: Floats, values: Floats, colour: str = TINT) -> None:
        """Between the values and the axis."""
        x, values = self.thinned(x, values)
        self.area(np.r_[x, x[-1], x[0]], np.r_[values, 0.0, 0.0], colour)

    def curve(self, x: Floats, values: Floats, colour: str = ACCENT, width: float = 1.1, dash: str = "") -> None:
        x, values = self.thinned(x, values)
        self.frame.traces.append(Shape(np.column_stack([x, values]), colour, width, dash=dash))
        self.canvas.avoid(self.points(x, values))

    def baseline(self, bridge: Bridge | None = None) -> None:
        """The line of zero; with a bridge, its supports stand under it."""
        self.curve(np.array([self.axis.start, self.axis.end]), np.zeros(2), INK, 0.5)
        if bridge:
            small_supports(self.axis, bridge, self.zero)

    def value_text(self, value: float, digits: int = 4) -> str:
        """With the decimals that give the panel's largest value that many digits."""
        lead = exponent(self.size, digits)
        words = self.axis.words
        return words.fixed(value, max(digits - 1 - lead, 0)) if -3 <= lead <= 7 else words.number(value, digits)

    def mark(
        self,
        x: float,
        value: float,
        text: str | None = None,
        size: float = SIZE,
        colour: str = ACCENT,
        side: int = 0,
        insist: bool = False,
    ) -> bool:
        """A dot with its value right beside it, if there is room: by choice on the `side` of greater (+1) or lesser
        (−1) values, or else away from the axis."""
        point = (self.axis(x), self.y(value))
        above = side * self._scale < 0 if side else point[1] <= self.zero
        first, last = (ABOVE[:3], BELOW[:3]) if above else (BELOW[:3], ABOVE[:3])
        further = FURTHER if insist else ()
        text = self.value_text(value) if text is None else text
        written = self.canvas.label(
            point, text, first + BESIDE[:2] + last + further, size, INK if colour == ACCENT else colour
        )
        if written:
            self.canvas.circle(point, 1.5, None, colour)
            self.canvas.reserve((point[0] - 2, point[1] - 2, point[0] + 2, point[1] + 2))
        return written

    def thinned(self, x: Floats, values: Floats) -> tuple[Floats, Floats]:
        """On a long bridge, only the highest and lowest point in each half point of width."""
        if len(x) < MOST_POINTS:
            return x, values
        column = (self.axis(x) * 2).astype(np.intp)
        order = np.lexsort((values, column))
        edges = np.flatnonzero(np.diff(column[order]))
        kept = np.unique(np.concatenate([[0, len(x) - 1], order[[0, -1]], order[edges], order[edges + 1]]))
        return x[kept], values[kept]


def small_supports(axis: Axis, bridge: Bridge, y: float) -> None:
    """For a construction that is drawn on the beam's own line."""
    for r, x in axis.marked(9):
        end = -1 if r == 0 else int(r == len(bridge.spans))
        draw_support(axis.canvas, bridge.supports[r], (axis(x), y), 0.4, end)
        axis.canvas.reserve((axis(x) - 4, y, axis(x) + 4, y + 6))
