"""What the solutions for bending and for twist share: polynomials between the points where the load changes."""

from abc import ABC, abstractmethod

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.elements import at
from reportgen.engine.loading import Jumps
from reportgen.model.bridge import Section
from reportgen.model.project import Effect


class Piecewise(ABC):
    """By piece: its `element` and `span`, its `offset` in the span, its `start` on the bridge and its `length`."""

    def __init__(self, jumps: Jumps) -> None:
        self.beam, elements = jumps.beam, jumps.beam.elements
        count = len(elements)
        places = sorted({change[:2] for change in jumps.changes})
        element = np.concatenate([np.arange(count), [index for index, _ in places]]).astype(np.intp)
        within = np.concatenate([np.zeros(count), [u for _, u in places]])
        steps = np.zeros((len(element), jumps.size + 2))
        steps[:count, jumps.size :] = jumps.distributed.T
        row = {place: count + index for index, place in enumerate(places)}
        for index, u, part, size in jumps.changes:
            steps[row[index, u], part] += size
        order = element.argsort(kind="stable")
        self.element, self._within, self._steps = element[order], within[order], steps[order]
        self._openers = self.element.searchsorted(np.arange(count + 1))
        ends = np.concatenate([self._within[1:], [0.0]])
        ends[self._openers[1:] - 1] = elements.length
        self.length = ends - self._within
        self.span, self.offset = elements.span[self.element], elements.offset[self.element] + self._within
        self.start = self.beam.positions[self.span] + self.offset
        self.first, self.last = self._openers[elements.nodes[:-1]], self._openers[elements.nodes[1:]] - 1
        self._ranges: dict[Effect, tuple[Floats, Floats]] = {}

    @abstractmethod
    def curve(self, effect: Effect) -> Floats:
        """The effect's polynomial on each piece."""

    @abstractmethod
    def at_supports(self, effect: Effect) -> Floats:
        """An effect that belongs to supports or joints."""

    @property
    def changes(self) -> list[tuple[int, float]]:
        """The span and the offset of each place within a span at which the load changes."""
        inner = np.ones(len(self.span), dtype=bool)
        inner[self._openers[:-1]] = False
        return list(zip(self.span[inner].tolist(), self.offset[inner].tolist(), strict=True))

    def _march(self, series: Floats, states: Floats) -> Floats:
        """Integrate along every element from rest. Turns the jumps into states, and gives those at the elements' ends.

        `states` has a row for each piece: the state, the load's intensity and gradient, and anything that is constant.
        """
        size, total = series.shape[2:]
        if not states.any():
            return np.zeros((len(self._openers) - 1, size))
        transfers = np.zeros((len(states), total, total))
        transfers[:, :size] = at(series, self.length)
        transfers[:, size, size] = transfers[:, size + 1, size + 1] = 1.0
        transfers[:, size, size + 1] = self.length
        pieces, elements = self._openers[:-1], np.arange(len(self._openers) - 1)
        at_ends = np.zeros((len(elements), total))
        while len(pieces):
            states[pieces] = starts = states[pieces] + at_ends[elements]
            at_ends[elements] = (transfers[pieces] @ starts[..., None])[..., 0]
            going_on = pieces + 1 < self._openers[elements + 1]
            pieces, elements = pieces[going_on] + 1, elements[going_on]
        return at_ends[:, :size]

    def _locate(self, span: Indices, offset: Floats, side: Indices) -> tuple[Indices, Floats]:
        x = self.beam.positions[span] + offset + side * self.beam.bridge.tolerance
        piece = self.start.searchsorted(x) - 1
        piece = np.minimum(np.maximum(piece, self.first[span]), self.last[span])
        return piece, offset - self.offset[piece]

    def values(self, effect: Effect, span: Indices, offset: Floats, side: Indices) -> Floats:
        piece, u = self._locate(span, offset, side)
        return polynomials.evaluate(self.curve(effect).take(piece, axis=1), u)

    def at(self, effect: Effect, section: Section) -> float:
        bridge, span = self.beam.bridge, section.span
        following = self.start.searchsorted(bridge.x_of(section) + section.side * bridge.tolerance)
        piece = min(max(following - 1, self.first[span]), self.last[span])
        u, value = section.offset - float(self.offset[piece]), 0.0
        for coefficient in self.curve(effect)[::-1, piece].tolist():
            value = value * u + coefficient
        return value

    def grids(self, *effects: Effect) -> dict[Effect, Floats]:
        """At the stations."""
        beam = self.beam
        piece, u = self._locate(np.arange(len(beam.lengths))[:, None], beam.offsets, beam.station_sides)
        curves = [self.curve(effect) for effect in effects]
        stacked = np.zeros((max(map(len, curves)), len(curves), len(self.span)))
        for index, curve in enumerate(curves):
            stacked[: len(curve), index] = curve
        return dict(zip(effects, polynomials.evaluate(stacked.take(piece, axis=2), u), strict=True))

    def integrals(self, effect: Effect, start: float = 0.0, end: float = np.inf) -> tuple[float, float]:
        """∫ effect dx and ∫ x·effect dx between two places."""
        curve = self.curve(effect)
        ends = np.clip(np.array([[start], [end]]) - self.start, 0.0, self.length)
        area, own_moment = (
            np.diff(polynomials.evaluate(polynomials.antiderivative(own), ends), axis=0)[0]
            for own in (curve, np.vstack([0 * self.length, curve]))
        )
        return float(area.sum()), float(own_moment.sum() + area @ self.start)

    def bending_range(self, effect: Effect) -> tuple[Floats, Floats]:
        """By span: bounds below and above −effect″."""
        if effect not in self._ranges:
            padded = np.vstack([self.curve(effect), 0 * self.length])
            bounds = polynomials.bezier(-polynomials.derivative(polynomials.derivative(padded)), self.length)
            self._ranges[effect] = (
                np.minimum.reduceat(bounds.min(axis=0), self.first),
                np.maximum.reduceat(bounds.max(axis=0), self.first),
            )
        return self._ranges[effect]


def support_forces(inner: Floats, applied: Floats) -> Floats:
    """What each support takes: the step in the stations' shear or torque, and what is applied right on it."""
    forces = applied.copy()
    forces[:-1] += inner[:, 0]
    forces[1:] -= inner[:, -1]
    return forces
