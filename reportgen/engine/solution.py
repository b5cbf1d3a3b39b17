"""One loading of the beam solved: its effects as polynomials, their values at the stations, and their true peaks."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, first_max
from reportgen.engine.beam import Beam
from reportgen.engine.blends import Blend, alone
from reportgen.engine.elements import TURN, M, V, W
from reportgen.engine.loading import Loading
from reportgen.engine.pieces import Piecewise, support_forces
from reportgen.model.bridge import Section
from reportgen.model.project import Effect

ALONG: tuple[Effect, ...] = ("M", "V", "w", "slope")
PEAKED: tuple[Effect, ...] = ("M", "V", "w", "R")
SENSES = {"max": 1, "min": -1}
Fields = dict[Effect, Floats]  # a grid of stations for each effect along the beam, and R by support


@dataclass(frozen=True)
class Peak:
    """The greatest (sense +1) or least (−1) value of an effect, or of a blend of which `effect` is the first."""

    effect: Effect
    sense: int
    value: float
    x: float
    section: Section
    support: int | None = None  # of an effect that belongs to a support or joint
    blend: Blend = ()

    @property
    def weights(self) -> Blend:
        return self.blend or alone(self.effect)


Peaks = dict[tuple[Effect, int], Peak]


class Solution(Piecewise):
    """`end_terms` holds A₀, B₀, α₀ and β₀ of each element as a simple beam."""

    def __init__(self, loading: Loading) -> None:
        super().__init__(loading)
        self.loading, elements = loading, loading.beam.elements
        series = elements.series(self.element, self._within)
        states = np.column_stack([self._steps, loading.curvatures[self.span]])
        self.end_terms = self._simple_beams(self._march(series, states))
        states[:, :4] += (elements.transfer(self.element, self._within) @ self._starts()[self.element])[..., 0]
        w, turn, shear, moment = (series @ states[:, None, :, None])[..., 0].T
        if elements.all_plain:
            turn, shear, moment = turn[:5], shear[:3], moment[:4]
        self._turn = turn
        self.curves: Fields = {"M": moment, "V": shear, "w": w.copy(), "slope": polynomials.derivative(w)}
        self.curves["w"][0] -= loading.rises[self.span]
        self.curves["immersion"] = w

    def _simple_beams(self, ends: Floats) -> Floats:
        """The force and the turn at each element's start that bring w and M at its end back to zero."""
        t, (w, turn, shear, moment) = self.beam.elements.transfers.transpose(1, 2, 0), ends.T
        A0 = (w * t[M, TURN] - moment * t[W, TURN]) / (t[W, TURN] * t[M, V] - t[W, V] * t[M, TURN])
        alpha0 = -(w + t[W, V] * A0) / t[W, TURN]
        B0 = -(shear + t[V, TURN] * alpha0 + t[V, V] * A0)
        return np.array([A0, B0, alpha0, -(turn + t[TURN, TURN] * alpha0 + t[TURN, V] * A0)])

    def _starts(self) -> Floats:
        """The state at each element's start: the simple beam's, and what all end terms do to the whole bridge."""
        A0, B0, alpha0, beta0 = self.end_terms
        at_starts, at_ends = self.loading.at_starts.copy(), self.loading.at_ends.copy()
        at_starts[:, V] -= A0
        at_starts[:, TURN] -= alpha0
        at_ends[:, V] -= B0
        at_ends[:, TURN] -= beta0
        states = self.beam.respond(at_starts[..., None], at_ends[..., None])[1]
        states[:, V, 0] += A0
        states[:, TURN, 0] += alpha0
        return states

    @cached_property
    def simple_terms(self) -> Floats:
        """A₀, B₀, α₀ and β₀ by span; NaN for a span that is not plain."""
        first = self.beam.elements.nodes[:-1]
        return np.where(self.beam.elements.plain[first], self.end_terms[:, first], np.nan)

    A0 = property(lambda self: self.simple_terms[0])
    B0 = property(lambda self: self.simple_terms[1])
    alpha0 = property(lambda self: self.simple_terms[2])
    beta0 = property(lambda self: self.simple_terms[3])

    def curve(self, effect: Effect) -> Floats:
        if effect not in self.curves:
            self.curves[effect] = self._derived(effect)
        return self.curves[effect]

    def _derived(self, effect: Effect) -> Floats:
        if effect == "p":
            return self.curve("immersion") * self.beam.elements.k[self.element]  # type: ignore[no-any-return]
        bridge, curve = self.beam.bridge, self.curves["w"].copy()
        if effect != "sag":
            raise KeyError(effect)
        grid, positions = self.fields["w"], self.beam.positions
        left, right = np.array([bridge.chord(span) for span in range(len(bridge.spans))]).T[:, self.span]
        w = np.append(grid[:, 0], grid[-1, -1])
        tilt = (w[right] - w[left]) / np.where(left < right, positions[right] - positions[left], 1.0)
        curve[0] -= w[left] + tilt * (self.start - positions[left])
        curve[1] -= tilt
        return curve * (self.beam.elements.k[self.element] == 0)  # type: ignore[no-any-return]

    def at_supports(self, effect: Effect) -> Floats:
        if effect != "kink":
            return self.fields[effect]
        left = polynomials.evaluate(self._turn[:, self.last[:-1]], self.length[self.last[:-1]])
        return np.concatenate([[0.0], left - self._turn[0, self.first[1:]], [0.0]])

    @cached_property
    def fields(self) -> Fields:
        fields = self.grids(*ALONG)
        reactions = support_forces(fields["V"], self.loading.on_supports)
        fields["R"] = np.where(np.isinf(self.beam.from_left.flexibilities), 0.0, reactions)
        return fields | self.grids("p") if self.beam.elements.k.any() else fields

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


def reaction_peak(beam: Beam, reactions: Floats, sense: int) -> Peak:
    """Among the supports that carry load; a raft, which has none, gets 0 at support 0."""
    real = np.flatnonzero(np.isfinite(beam.from_left.flexibilities))
    support = int(real[first_max(sense * reactions[real])]) if len(real) else 0
    bridge = beam.bridge
    return Peak("R", sense, float(reactions[support]), bridge.positions[support], bridge.beside(support), support)
