"""Every span as a simple beam under its own loads: where Ritter and Beyer both start. The engine has no part in it."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.model.bridge import Bridge
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for a cubic line under a sloping load


class LoadTerms(NamedTuple):
    """A span's two support forces, and its two end rotations in the sense that sagging gives them."""

    A0: Decimal
    B0: Decimal
    alpha0: Decimal
    beta0: Decimal


class SimpleBeams:
    """A load over a support is put just inside a span, and a settlement turns the chords of the spans beside it.

    `steps` turn the moments between the simple beams into those at the end stations, which lie inside such a couple.
    """

    def __init__(self, bridge: Bridge, loads: Iterable[Load]) -> None:
        self.bridge = bridge
        self.lengths, self.EI = np.array([(span.length, span.EI) for span in bridge.spans], dtype=float).T
        self.terms = np.zeros((4, len(bridge.spans)))  # rows as in LoadTerms
        self.steps = np.zeros((len(bridge.spans), 2))
        self.settlements = np.zeros(len(bridge.supports))
        for load in loads:
            self._add(load)
        chords = np.diff(self.settlements) / self.lengths
        self.terms[2:] += chords, -chords

    def precise_terms(self) -> list[LoadTerms]:
        return [LoadTerms(*map(Decimal, span)) for span in self.terms.T.tolist()]

    def _add(self, load: Load) -> None:
        match load:
            case PointLoad():
                section = self.bridge.section_at(load.x)
                self._add_forces(np.array([section.span]), np.array([section.offset]), np.array([load.value]))
            case DistributedLoad():
                self._spread(load)
            case Couple():
                self._add_couple(load)
            case Settlement():
                self.settlements[load.support] += load.value
            case WaterLevel():
                self.settlements -= load.value * np.array([s.kind == "pontoon" for s in self.bridge.supports])
            case Temperature():
                spans = slice(None) if load.span is None else slice(load.span, load.span + 1)
                self.terms[2:, spans] -= load.curvature * self.lengths[spans] / 2

    def _add_forces(self, spans: Indices, x: Floats, forces: Floats) -> None:
        l = self.lengths[spans]
        bending = x * (l - x) / (6 * l * self.EI[spans])
        self.terms[:, spans] += forces * np.array([(l - x) / l, x / l, bending * (2 * l - x), bending * (l + x)])

    def _spread(self, load: DistributedLoad) -> None:
        positions = np.array(self.bridge.positions)
        spans = np.flatnonzero((positions[:-1] < load.end) & (positions[1:] > load.start))
        origin, l = positions[spans], self.lengths[spans]
        start = np.clip(load.start - origin, 0.0, l)
        half = (np.where(load.end >= positions[spans + 1], l, load.end - origin) - start) / 2
        gradient = (load.end_value - load.start_value) / (load.end - load.start)
        for point, weight in zip(_GAUSS_POINTS, _GAUSS_WEIGHTS, strict=True):
            x = start + half * (1 + point)
            self._add_forces(spans, x, weight * half * (load.start_value + gradient * (origin - load.start + x)))

    def _add_couple(self, load: Couple) -> None:
        section = self.bridge.section_at(load.x)
        span, x = section.span, section.offset
        l, EI = self.lengths[span], self.EI[span]
        rotations = np.array([3 * (l - x) ** 2 - l * l, l * l - 3 * x * x]) / (6 * l * EI)
        self.terms[:, span] += load.value * np.array([-1 / l, 1 / l, *rotations])
        if x == 0:
            self.steps[span, 0] += load.value
        elif x == l:
            self.steps[span, 1] -= load.value
