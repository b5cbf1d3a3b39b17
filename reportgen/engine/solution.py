"""One loading solved: M, V, w and slope as polynomials between the points where the load changes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, first_max
from reportgen.engine.beam import SLOPE, Beam, M, V, W
from reportgen.engine.loading import INTENSITY, Loading
from reportgen.model.bridge import Section
from reportgen.model.project import Effect

ALONG: tuple[Effect, ...] = ("M", "V", "w", "slope")
PEAKED: tuple[Effect, ...] = ("M", "V", "w", "R")
SENSES = {"max": 1, "min": -1}
Fields = dict[Effect, Floats]  # a grid of stations for each effect along the beam, and R by support


@dataclass(frozen=True)
class Peak:
    effect: Effect
    sense: int
    value: float
    x: float
    section: Section
    support: int | None = None  # of a reaction


Peaks = dict[tuple[Effect, int], Peak]


class Solution:
    def __init__(self, loading: Loading) -> None:
        self.loading, self.beam = loading, loading.beam
        states = self._cut_into_pieces()
        at_ends = self._march(states)
        self._add_response(states, at_ends)
        deflection, moment = self._polynomials(states, slice(None))
        self.curves: Fields = {
            "M": moment,
            "V": polynomials.derivative(moment),
            "w": deflection,
            "slope": polynomials.derivative(deflection),
        }

    def _cut_into_pieces(self) -> Floats:
        """Lay out the pieces, and give the jump of the state at the start of each."""
        beam, count = self.beam, len(self.beam.lengths)
        places = sorted({change[:2] for change in self.loading.changes})
        spans = np.concatenate([np.arange(count), [span for span, _ in places]]).astype(np.intp)
        offsets = np.concatenate([np.zeros(count), [offset for _, offset in places]])
        jumps = np.zeros((6, len(spans)))
        jumps[INTENSITY:, :count] = self.loading.distributed
        column = {place: count + index for index, place in enumerate(places)}
        for span, offset, part, size in self.loading.changes:
            jumps[part, column[span, offset]] += size
        order = np.argsort(spans, kind="stable")
        self.span, self.offset = spans[order], offsets[order]
        self.first = np.searchsorted(self.span, np.arange(count))
        self.last = np.append(self.first[1:], len(order)) - 1
        ends = np.append(self.offset[1:], 0.0)
        ends[self.last] = beam.lengths
        self.length = ends - self.offset
        self.start = beam.positions[self.span] + self.offset
        return jumps[:, order]

    def _polynomials(self, states: Floats, pieces: Indices | slice) -> tuple[Floats, Floats]:
        w, slope, shear, moment, q, gradient = states[:, pieces]
        span = self.span[pieces]
        moments = np.array([moment, shear, -q / 2, -gradient / 6])
        bending = moments / (-self.beam.EI[span] * np.array([2.0, 6.0, 12.0, 20.0])[:, None])
        bending[0] += self.loading.curvatures[span] / 2
        return np.vstack([w, slope, bending]), moments

    def _march(self, states: Floats) -> Floats:
        """Integrate along every span from rest. Turns the jumps into states, and gives those at the spans' ends."""
        at_ends = np.zeros((6, len(self.first)))
        pieces = self.first
        while len(pieces):
            states[:, pieces] += at_ends[:, self.span[pieces]]
            w, m = (polynomials.shifted(curve, self.length[pieces]) for curve in self._polynomials(states, pieces))
            at_ends[:, self.span[pieces]] = w[0], w[1], m[1], m[0], -2 * m[2], -6 * m[3]
            pieces = pieces[pieces < self.last[self.span[pieces]]] + 1
        return at_ends

    def _add_response(self, states: Floats, ends: Floats) -> None:
        """Make each span a simple beam, then add what its A₀, B₀, α₀ and β₀ do to the whole bridge."""
        l, EI = self.beam.lengths, self.beam.EI
        self.A0 = -ends[M] / l
        self.B0 = -(ends[V] + self.A0)
        self.alpha0 = self.A0 * l * l / (6 * EI) - ends[W] / l
        self.beta0 = self.A0 * l * l / (2 * EI) - ends[SLOPE] - self.alpha0
        at_starts, at_ends = self.loading.at_starts.copy(), self.loading.at_ends.copy()
        at_starts[:, V] -= self.A0
        at_starts[:, SLOPE] -= self.alpha0
        at_ends[:, V] -= self.B0
        at_ends[:, SLOPE] -= self.beta0
        response = self.beam.respond(at_starts[..., None], at_ends[..., None])[1][..., 0].T
        response[V] += self.A0
        response[SLOPE] += self.alpha0
        w, slope, shear, moment = response[:, self.span]
        u, stiffness = self.offset, EI[self.span]
        states[W] += w + u * (slope - u * (moment / 2 + u * shear / 6) / stiffness)
        states[SLOPE] += slope - u * (moment + u * shear / 2) / stiffness
        states[V] += shear
        states[M] += moment + u * shear

    def _locate(self, span: Indices, offset: Floats, side: Indices) -> tuple[Indices, Floats]:
        x = self.beam.positions[span] + offset + side * self.beam.bridge.tolerance
        piece = np.searchsorted(self.start, x) - 1
        piece = np.minimum(np.maximum(piece, self.first[span]), self.last[span])
        return piece, offset - self.offset[piece]

    def values(self, effect: Effect, span: Indices, offset: Floats, side: Indices) -> Floats:
        piece, u = self._locate(span, offset, side)
        return polynomials.evaluate(self.curves[effect][:, piece], u)

    def at(self, effect: Effect, section: Section) -> float:
        place = np.array([section.span]), np.array([section.offset]), np.array([section.side])
        return float(self.values(effect, *place)[0])

    @cached_property
    def fields(self) -> Fields:
        beam = self.beam
        piece, u = self._locate(np.arange(len(beam.lengths))[:, None], beam.offsets, beam.station_sides)
        fields = {effect: polynomials.evaluate(self.curves[effect][:, piece], u) for effect in ALONG}
        reactions = self.loading.on_supports.copy()
        reactions[:-1] += fields["V"][:, 0]
        reactions[1:] -= fields["V"][:, -1]
        fields["R"] = np.where(np.isinf(beam.from_left.flexibilities), 0.0, reactions)
        return fields

    @cached_property
    def peaks(self) -> Peaks:
        found: Peaks = {}
        pieces = np.flatnonzero(self.length > self.beam.bridge.tolerance)
        for effect in PEAKED[:-1]:
            points, values = polynomials.turning_points(self.curves[effect][:, pieces], self.length[pieces])
            for sense in SENSES.values():
                index, row = divmod(first_max(sense * values.T.ravel()), len(values))
                piece, u = pieces[index], points[row, index]
                span = int(self.span[piece])
                at_end = u == self.length[piece]
                offset = self.beam.lengths[span] if at_end and piece == self.last[span] else self.offset[piece] + u
                section = Section(span, float(offset), -1 if at_end else 1)
                x = self.beam.bridge.x_of(section)
                found[effect, sense] = Peak(effect, sense, float(values[row, index]), x, section)
        return found | {("R", sense): reaction_peak(self.beam, self.fields["R"], sense) for sense in SENSES.values()}

    def span_range(self, coefficients: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest value, in each span, of one polynomial per piece."""
        values = polynomials.turning_points(coefficients, self.length)[1]
        return np.minimum.reduceat(values.min(axis=0), self.first), np.maximum.reduceat(values.max(axis=0), self.first)


def reaction_peak(beam: Beam, reactions: Floats, sense: int) -> Peak:
    real = np.flatnonzero(np.isfinite(beam.from_left.flexibilities))
    support = int(real[first_max(sense * reactions[real])])
    bridge = beam.bridge
    return Peak("R", sense, float(reactions[support]), bridge.positions[support], bridge.beside(support), support)
