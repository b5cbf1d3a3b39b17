"""One loading solved: M, V, w and slope as polynomials between the points where the load changes."""

from dataclasses import dataclass
from functools import cached_property
from math import factorial

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, first_max
from reportgen.engine.beam import SLOPE, Beam, M, V, W
from reportgen.engine.loading import GRADIENT, INTENSITY, Loading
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


def _transfer() -> Floats:
    """Row k: how u^k carries a state along a piece with EI = 1. Each part is ± the derivative of the one before."""
    chain = (W, 1), (SLOPE, 1), (M, -1), (V, -1), (INTENSITY, 1), (GRADIENT, 1)
    terms = np.zeros((6, 6, 6))
    for order, (row, row_sign) in enumerate(chain):
        for power, (column, column_sign) in enumerate(chain[order:]):
            terms[power, row, column] = row_sign * column_sign / factorial(power)
    return terms.reshape(6, -1)


_TRANSFER = _transfer()
_TWICE_INTEGRATED = -np.array([2.0, 6.0, 12.0, 20.0])[:, None]


class Solution:
    def __init__(self, loading: Loading) -> None:
        self.loading, self.beam = loading, loading.beam
        states = self._cut_into_pieces()
        at_ends = self._march(states)
        self._add_response(states, at_ends)
        deflection, moment = self._polynomials(states)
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

    def _polynomials(self, states: Floats) -> tuple[Floats, Floats]:
        w, slope, shear, moment, q, gradient = states
        moments = np.array([moment, shear, q / -2, gradient / -6])
        bending = moments / (self.beam.EI[self.span] * _TWICE_INTEGRATED)
        bending[0] += self.loading.curvatures[self.span] / 2
        return np.concatenate([[w, slope], bending]), moments

    def _march(self, states: Floats) -> Floats:
        """Integrate along every span from rest. Turns the jumps into states, and gives those at the spans' ends."""
        transfers = (self.length[:, None] ** np.arange(6) @ _TRANSFER).reshape(-1, 6, 6)
        transfers[:, :V, V:] /= self.beam.EI[self.span, None, None]
        warmed = np.zeros((len(self.length), 6))
        warmed[:, SLOPE] = self.loading.curvatures[self.span] * self.length
        warmed[:, W] = warmed[:, SLOPE] * self.length / 2
        rows, at_ends = states.T, np.zeros((len(self.first), 6))
        pieces, spans = self.first, np.arange(len(self.first))
        while len(pieces):
            rows[pieces] = starts = rows[pieces] + at_ends[spans]
            at_ends[spans] = (transfers[pieces] @ starts[..., None])[..., 0] + warmed[pieces]
            going_on = pieces < self.last[spans]
            pieces, spans = pieces[going_on] + 1, spans[going_on]
        return at_ends.T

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
        piece, u = self._locate(np.array(section.span), np.array(section.offset), np.array(section.side))
        return float(self.curves[effect][:, piece] @ u ** np.arange(len(self.curves[effect])))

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
