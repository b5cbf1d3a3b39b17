"""The influence line of any effect, cut into stretches on which three ordinates give the area."""

from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import OF_TWIST, twists
from reportgen.engine.effects import Effects, values_of
from reportgen.engine.governing import sections_of
from reportgen.engine.influence import line_of, twist_line_of
from reportgen.engine.loading import Loading
from reportgen.engine.pieces import Piecewise
from reportgen.engine.solution import Peak, Solution
from reportgen.engine.twist.solution import Twisting, TwistSolution
from reportgen.model.loads import Couple, PointLoad
from reportgen.model.project import Effect

SIMPSON = 1e-3  # of the largest area: a stretch on which Simpson's rule is further out than this is halved
MOST_HALVINGS = 8


class Curve:
    """One curve of a solution, read by x."""

    def __init__(self, solution: Piecewise, effect: Effect) -> None:
        self.solution, self.effect = solution, effect

    def at(self, x: Floats, side: Floats | int = 1) -> Floats:
        """Just right of x, or just left where `side` is −1."""
        beam, sides = self.solution.beam, np.broadcast_to(side, np.shape(x)).astype(np.intp)
        after = np.searchsorted(beam.positions, x + sides * beam.bridge.tolerance)
        span = np.clip(after - 1, 0, len(beam.lengths) - 1)
        return self.solution.values(self.effect, span, x - beam.positions[span], sides)

    def three(self, start: Floats, end: Floats) -> Floats:
        """At the start, the middle and the end of each stretch: shape (3, stretches)."""
        return np.array([self.at(start), self.at((start + end) / 2), self.at(end, -1)])

    def area(self, start: Floats, end: Floats) -> Floats:
        return self._area_up_to(end) - self._area_up_to(start)

    @cached_property
    def _integral(self) -> tuple[Floats, Floats]:
        curve = polynomials.antiderivative(self.solution.curve(self.effect))
        return curve, np.append(0.0, np.cumsum(polynomials.evaluate(curve, self.solution.length)))

    def _area_up_to(self, x: Floats) -> Floats:
        (curve, before), starts = self._integral, self.solution.start
        piece = np.maximum(np.searchsorted(starts, x, "right") - 1, 0)
        return np.asarray(before[piece] + polynomials.evaluate(curve[:, piece], x - starts[piece]))


class Influence:
    """A unit load at (x, y) has the ordinate `centre` + y · `torque`. `torque` is None if twist plays no part."""

    def __init__(self, effects: Effects, peak: Peak) -> None:
        self.effects, self.peak, self.bridge = effects, peak, effects.beam.bridge
        self.shape = line_of(effects.beam, peak).shape
        self.centre = Curve(self.shape, "w")
        chain = effects.chain if twists(peak.weights) else None
        self.torque = Curve(twist_line_of(chain, peak), "heel") if chain else None
        self.bends = any(effect not in OF_TWIST for effect, _ in peak.weights)

    @property
    def curves(self) -> list[Curve]:
        return [self.centre] * self.bends + ([self.torque] if self.torque else [])

    @cached_property
    def edges(self) -> Floats:
        """The ends of the stretches: the supports, the section, and more where the line is no cubic."""
        edges = self.effects.beam.positions
        if self.bridge.support_at(self.peak.x) is None:
            edges = np.sort(np.append(edges, self.peak.x))
        for _ in range(MOST_HALVINGS):
            start, end, rough = edges[:-1], edges[1:], np.zeros(len(edges) - 1, dtype=bool)
            for curve in self.curves:
                ordinates, exact = curve.three(start, end), curve.area(start, end)
                size = (np.abs(ordinates).max(axis=0) * (end - start)).max()
                rough |= np.abs(np.array([1, 4, 1]) @ ordinates * (end - start) / 6 - exact) > SIMPSON * size
            if not rough.any():
                break
            edges = np.sort(np.append(edges, ((start + end) / 2)[rough]))
        return edges

    def of_force(self, x: float) -> float:
        if self._on_section(x):
            return self._solved(Solution(Loading(self.effects.beam, [PointLoad(x, 1.0)])), of_twist=False)
        return float(self.centre.at(np.array(x)))

    def of_torque(self, x: float) -> float:
        if self.torque is None or self.effects.chain is None:
            return 0.0
        if self._on_section(x):
            return self._solved(TwistSolution(Twisting(self.effects.chain, [PointLoad(x, 1.0)])), of_twist=True)
        return float(self.torque.at(np.array(x)))

    def of_couple(self, x: float) -> float:
        """The turn of the line's section."""
        if self._on_section(x):
            return self._solved(Solution(Loading(self.effects.beam, [Couple(x, 1.0)])), of_twist=False)
        section = self.bridge.section_at(x)
        return self.shape.at("slope", section) - self.shape.at("V", section) / self.bridge.spans[section.span].GA

    def _on_section(self, x: float) -> bool:
        """The line may jump there, and the load case decides on which side the load stands."""
        return abs(x - self.peak.x) <= 2 * self.bridge.tolerance

    def _solved(self, solution: Piecewise, of_twist: bool) -> float:
        section = sections_of([self.peak])
        own = ((effect, weight) for effect, weight in self.peak.weights if (effect in OF_TWIST) == of_twist)
        return sum(weight * float(values_of(solution, effect, section)[0]) for effect, weight in own)
