"""Plots along the beam: one x axis, and panels that share it."""

from collections.abc import Sequence
from math import floor, log10
from typing import TypeVar

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.report.figures.canvas import ABOVE, ACCENT, BELOW, BESIDE, FAINT, GREY, INK, TINT, Canvas
from reportgen.report.words import Words, exponent

X = TypeVar("X", float, Floats)
LEFT, RIGHT = 46.0, 16.0


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values between the two; at least two of them."""
    power = 10.0 ** floor(log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= most)
    found = [index * step for index in range(int(np.ceil(low / step - 1e-9)), int(np.floor(high / step + 1e-9)) + 1)]
    return found if len(found) > 1 else ticks(low, high, most + 1)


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
        every = next(n for n in (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000) if n >= crowding)
        return [(r, x) for r, x in self.supports if r % every == 0]

    def number_supports(self, y: float) -> None:
        for r, x in self.marked(16):
            self.canvas.label((self(x), y), str(r), [(0, 0, "middle")], 7.5, GREY)

    def rule(self, y: float, title: str) -> None:
        """The scale of x."""
        canvas = self.canvas
        canvas.line((self.left, y), (self.right, y), GREY, 0.4)
        canvas.text((self.left - 9, y + 11), title, "end", 7.5, GREY)
        for x in ticks(self.start, self.end, 9):
            canvas.line((self(x), y), (self(x), y + 3), GREY, 0.4)
            canvas.label((self(x), y + 11), self.words.number(x), [(0, 0, "middle"), (8, 0, "end")], 7.5, GREY)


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
        title: str = "",
        from_zero: bool = True,
    ) -> None:
        self.axis, self.canvas, self.top, self.bottom = axis, axis.canvas, top, top + height
        low, high = (min(low, 0.0), max(high, 0.0)) if from_zero else (low, high)
        self.is_empty, self.size = low == high, max(-low, high)
        low, high = (-1.0, 1.0) if self.is_empty else (low, high)
        self._scale = height / (high - low) * (1 if downward else -1)
        self.zero = top - self._scale * (low if downward else high)
        canvas = self.canvas
        if title:
            canvas.text((0, top - 17), title, "start")
        for _, x in axis.marked(7):
            canvas.line((axis(x), top), (axis(x), self.bottom), FAINT, 0.3)
        for value in [] if self.is_empty else ticks(low, high, max(int(height / 17), 2)):
            canvas.line((axis.left - 8, self.y(value)), (axis.left - 5, self.y(value)), GREY, 0.4)
            canvas.label((axis.left - 10, self.y(value) + 2.5), axis.words.number(value), [(0, 0, "end")], 7.5, GREY)
        if not self.is_empty:
            canvas.line((axis.left - 5, top), (axis.left - 5, self.bottom), GREY, 0.4, avoid=True)

    def y(self, value: X) -> X:
        return self.zero + self._scale * value

    def points(self, x: Floats, values: Floats) -> Floats:
        return _thinned(np.column_stack([self.axis(x), self.y(values)]))

    def fill(self, x: Floats, values: Floats, other: Floats | None = None, colour: str = TINT) -> None:
        """Between the values and the axis, or between two curves."""
        back = self.points(x, other) if other is not None else self.points(x[[0, -1]], np.zeros(2))
        self.canvas.path(np.vstack([self.points(x, values), back[::-1]]), None, fill=colour)

    def curve(self, x: Floats, values: Floats, colour: str = ACCENT, width: float = 1.1, dash: str = "") -> None:
        self.canvas.path(self.points(x, values), colour, width, dash=dash, avoid=True)

    def baseline(self) -> None:
        """The beam's axis with its supports; draw it after any fill."""
        axis, y = self.axis, self.zero
        self.canvas.line((axis.left, y), (axis.right, y), INK, 0.6, avoid=True)
        for _, x in axis.marked(7):
            self.canvas.path([(axis(x), y), (axis(x) - 2, y + 3.4), (axis(x) + 2, y + 3.4)], None, fill=INK, avoid=True)

    def value_text(self, value: float, digits: int = 4) -> str:
        """With the decimals that give the panel's largest value that many digits."""
        lead = exponent(self.size, digits)
        words = self.axis.words
        return words.fixed(value, max(digits - 1 - lead, 0)) if -3 <= lead <= 7 else words.number(value, digits)

    def mark(self, x: float, value: float, text: str | None = None, size: float = 8.5, colour: str = ACCENT) -> bool:
        """A dot on the curve with its value, on the side away from the axis, if there is room."""
        point = (self.axis(x), self.y(value))
        places = ABOVE + BESIDE + BELOW if point[1] <= self.zero else BELOW + BESIDE + ABOVE
        written = self.canvas.label(point, self.value_text(value) if text is None else text, places, size)
        if written:
            self.canvas.circle(point, 1.4, None, colour)
        return written


def _thinned(points: Floats) -> Floats:
    """On a long bridge, only the highest and lowest point in each half point of width."""
    if len(points) < 2500:
        return points
    column = (points[:, 0] * 2).astype(np.intp)
    order = np.lexsort((points[:, 1], column))
    edges = np.flatnonzero(np.diff(column[order]))
    kept = np.concatenate([[0, len(points) - 1], order[[0, -1]], order[edges], order[edges + 1]])
    return np.array(points[np.unique(kept)])
