"""Every span as a simple beam under its own loads: where Ritter and Beyer both start. The engine has no part in it."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.methods.haunches import rotations_under, unit_rotations
from reportgen.methods.limits import precise
from reportgen.model.bridge import Bridge, Span
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for a cubic line under a sloping load


class LoadTerms(NamedTuple):
    """A span's two support forces, and its two end rotations in the sense that sagging gives them."""

    A0: Decimal
    B0: Decimal
    alpha0: Decimal
    beta0: Decimal


def bending(span: Span) -> tuple[Decimal, Decimal, Decimal]:
    """α₁, α₂ and β₂: a simple beam's end rotations under unit end moments."""
    if span.haunched:
        near, cross, far = map(Decimal, unit_rotations(span))
        return near, cross, far
    sixth = precise(span.length) / (6 * precise(span.EI))
    return 2 * sixth, sixth, 2 * sixth


class SimpleBeams:
    """A load over a support is put just inside a span, and a settlement turns the chords of the spans beside it.

    `steps` turn the moments between the simple beams into those at the end stations, which lie inside such a couple.
    """

    def __init__(self, bridge: Bridge, loads: Iterable[Load]) -> None:
        self.bridge = bridge
        self.lengths = np.array([span.length for span in bridge.spans], dtype=float)
        self._haunched = np.array([span.haunched for span in bridge.spans])
        # The closed forms add no rotation to a haunched span, which gets its own by integration.
        self._EI = np.where(self._haunched, np.inf, [span.EI for span in bridge.spans])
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
                a, l = section.offset, self.lengths[section.span]
                self._add_haunch(section.span, lambda x: load.value * np.minimum(x * (l - a), a * (l - x)) / l, a)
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
        bending = x * (l - x) / (6 * l * self._EI[spans])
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
        for index in np.flatnonzero(self._haunched[spans]):
            first, last = start[index], start[index] + 2 * half[index]
            intensity = load.start_value + gradient * (origin[index] - load.start + first)
            self._add_haunch(spans[index], _strip_moment(l[index], first, last, intensity, gradient), first, last)

    def _add_haunch(self, index: int, moment: Callable[[Floats], Floats], *kinks: float) -> None:
        if self._haunched[index]:
            self.terms[2:, index] += rotations_under(self.bridge.spans[index], moment, kinks)

    def _add_couple(self, load: Couple) -> None:
        section = self.bridge.section_at(load.x)
        span, x = section.span, section.offset
        l, EI = self.lengths[span], self._EI[span]
        rotations = np.array([3 * (l - x) ** 2 - l * l, l * l - 3 * x * x]) / (6 * l * EI)
        self.terms[:, span] += load.value * np.array([-1 / l, 1 / l, *rotations])
        self._add_haunch(span, lambda at: load.value * ((at > x) - at / l), x)
        if x == 0:
            self.steps[span, 0] += load.value
        elif x == l:
            self.steps[span, 1] -= load.value


def _strip_moment(l: float, start: float, end: float, intensity: float, gradient: float) -> Callable[[Floats], Floats]:
    """The simple beam's M(x) under a load that has `intensity` at `start` and changes linearly up to `end`."""

    def of_load_before(x: Floats) -> Floats:
        loaded, arm = np.clip(x, start, end) - start, x - start
        return np.asarray(intensity * loaded * (arm - loaded / 2) + gradient * loaded**2 * (arm / 2 - loaded / 3))

    return lambda x: of_load_before(np.array(l)) * x / l - of_load_before(x)
