"""Places along the bridge, and gauges that read an effect there from the elements' states."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.elements import Elements
from reportgen.model.bridge import STATIONS, Bridge, Section


@dataclass(frozen=True, eq=False)
class Places:
    """Sections, as columns. A support is given by a section beside it."""

    span: Array
    offset: Array
    side: Array

    def __len__(self) -> int:
        return len(self.span)

    def __getitem__(self, chosen: Array | slice) -> "Places":
        return Places(self.span[chosen], self.offset[chosen], self.side[chosen])

    def __add__(self, other: "Places") -> "Places":
        return Places(*(np.concatenate(pair) for pair in zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def support(self) -> Array:
        return self.span + (self.side < 0)

    @staticmethod
    def of(sections: Sequence[Section]) -> "Places":
        span, offset, side = np.array([(s.span, s.offset, s.side) for s in sections], dtype=float).reshape(-1, 3).T
        return Places(span.astype(int), offset, side.astype(int))

    @staticmethod
    def stations(bridge: Bridge) -> "Places":
        count, lengths = len(bridge.spans), np.array([span.length for span in bridge.spans], dtype=float)
        offset = lengths[:, None] * (np.arange(STATIONS) / (STATIONS - 1))
        side = np.ones((count, STATIONS), dtype=int)
        side[:, -1] = -1
        return Places(np.repeat(np.arange(count), STATIONS), offset.ravel(), side.ravel())

    @staticmethod
    def supports(bridge: Bridge) -> "Places":
        count = len(bridge.spans)
        last = np.arange(count + 1) == count
        return Places(np.arange(count + 1) - last, last * float(bridge.spans[-1].length), 1 - 2 * last)


@dataclass(frozen=True, eq=False)
class Gauges:
    """Each row is a sum of terms: `reading` · (an element's state at its start, plus its loads left of `cut`).

    The shapes are (row, term) and (row, term, part of the state). Only a row's first term may cut inside an element.
    """

    element: Array
    x: Array  # infinite at an element's end, where all of its loads or none are left of the cut
    cut: Array  # x, moved by the tolerance of positions to the side that is read
    reading: Array

    def __getitem__(self, rows: Array | slice) -> "Gauges":
        return Gauges(self.element[rows], self.x[rows], self.cut[rows], self.reading[rows])

    def __add__(self, other: "Gauges") -> "Gauges":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Gauges(*(np.concatenate(pair, axis=1) for pair in pairs))

    def times(self, factor: Array | float) -> "Gauges":
        return Gauges(self.element, self.x, self.cut, self.reading * np.reshape(factor, (-1, 1, 1)))

    @staticmethod
    def stacked(parts: Sequence["Gauges"]) -> "Gauges":
        """The rows of all the parts. Those with fewer terms are filled up with terms that read nothing."""
        terms = max(part.element.shape[1] for part in parts)
        filled = []
        for part in parts:
            while part.element.shape[1] < terms:
                part += Gauges(part.element[:, :1], part.x[:, :1], part.cut[:, :1], 0 * part.reading[:, :1])
            filled.append(vars(part).values())
        return Gauges(*(np.concatenate(columns) for columns in zip(*filled, strict=True)))


def at_sections(elements: Elements, places: Places, part: int) -> Gauges:
    """One part of the state. A load right on a section stands on the side away from the cut."""
    x = elements.supports[places.span] + places.offset
    cut = x + places.side * elements.tolerance
    first, last = elements.first[places.span], elements.first[places.span + 1] - 1
    element = np.minimum(np.maximum(elements.containing(cut), first), last)
    t = (places.offset - elements.offset[element]) / elements.length[element]
    return Gauges(element[:, None], x[:, None], cut[:, None], elements.row(element, t, part)[:, None])


def at_supports(elements: Elements, supports: Array, part: int, side: int) -> Gauges:
    """One part of the state where the span on that side meets each support; nothing if there is no such span."""
    element = elements.first[supports] - (side < 0)
    exists = (element >= 0) & (element < len(elements))
    element = np.minimum(np.maximum(element, 0), len(elements) - 1)
    reading = elements.row(element, np.full(len(element), float(side < 0)), part) * exists[:, None]
    cut = np.full((len(element), 1), -side * np.inf)
    return Gauges(element[:, None], cut, cut, reading[:, None])


def jump(elements: Elements, supports: Array, part: int) -> Gauges:
    """By how much a part of the state rises across each support: for a force, the reaction."""
    return at_supports(elements, supports, part, 1) + at_supports(elements, supports, part, -1).times(-1.0)
