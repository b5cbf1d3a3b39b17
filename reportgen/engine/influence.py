"""Influence lines, each as the deflected shape under the unit jump that belongs to its effect."""

from functools import cached_property

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.blends import OF_TWIST, Blend, alone
from reportgen.engine.elements import TURN, M, V, W
from reportgen.engine.loading import Jumps, Loading
from reportgen.engine.solution import Peak, Solution
from reportgen.engine.twist.chain import ANGLE, TORQUE, Chain
from reportgen.engine.twist.solution import Twisting, TwistSolution
from reportgen.model.bridge import Bridge, Section
from reportgen.model.loads import PointLoad
from reportgen.model.project import Effect, LineRequest

UNIT_JUMPS: dict[Effect, tuple[int, float]] = {
    "M": (TURN, -1.0),
    "V": (W, 1.0),
    "w": (V, -1.0),
    "immersion": (V, -1.0),
    "slope": (M, 1.0),
    "heel": (TORQUE, -1.0),
    "T": (ANGLE, 1.0),
}


class InfluenceLine:
    """`shape` is the solved jump: its w is the line, and its −M are Kulka's 𝔐. A blend replaces the effect."""

    def __init__(self, beam: Beam, request: LineRequest, blend: Blend = ()) -> None:
        self.request = request
        loading = Loading(beam)
        for effect, weight in blend or alone(request.effect):
            if effect not in (*OF_TWIST, "M_plan"):
                _impose(loading, request, effect, weight)
        self.shape = Solution(loading)

    @cached_property
    def ordinates(self) -> Floats:
        """At the stations. A load exactly on a shear line's section stands on the side away from the cut."""
        grid, section, beam = self.shape.fields["w"].copy(), self.request.section, self.shape.beam
        if self.request.effect == "V":
            on_section = np.abs(beam.offsets[section.span] - section.offset) <= beam.bridge.tolerance
            grid[section.span] -= section.side * (on_section & (beam.station_sides == section.side))
        return grid

    @property
    def support_ordinates(self) -> Floats:
        return np.append(self.ordinates[:, 0], self.ordinates[-1, -1])


def _impose(loading: Loading, request: LineRequest, effect: Effect, size: float) -> None:
    bridge, section = loading.beam.bridge, request.section
    if effect in ("R", "kink"):
        assert request.support is not None
        if effect == "R":
            loading.settle(request.support, size)
        for side in (-1, 1) if effect == "kink" else ():
            loading.jump(bridge.beside(request.support, side), M, -side * size)
    elif effect != "sag":
        _jump(loading, section, effect, size)
        if effect == "slope" and loading.beam.sheared[section.span]:
            _jump(loading, section, "V", size / bridge.spans[section.span].GA)
    elif not bridge.spans[section.span].k:
        left, right = (bridge.positions[r] for r in bridge.chord(section.span))
        share = (bridge.x_of(section) - left) / (right - left) if left < right else 0.0
        for x, weight in (bridge.x_of(section), 1.0), (left, share - 1), (right, -share):
            loading.press(PointLoad(x, size * weight))


def _jump(jumps: Jumps, section: Section, effect: Effect, size: float) -> None:
    bridge, (part, unit) = jumps.beam.bridge, UNIT_JUMPS[effect]
    jumps.jump(section, part, unit * size)
    if part == jumps.force and (support := bridge.support_at(bridge.x_of(section))) is not None:
        jumps.on_supports[support] += size


def line_of(beam: Beam, peak: Peak) -> InfluenceLine:
    """The line of a peak's effect for loads on the centre line."""
    return InfluenceLine(beam, LineRequest("", peak.effect, peak.section, peak.support), peak.weights)


def twist_line_of(chain: Chain, peak: Peak) -> TwistSolution:
    """Its `heel` is the line of a peak's effect for a unit torque. A unit load at y adds y times that to `line_of`."""
    twisting = Twisting(chain)
    for effect, weight in peak.weights:
        if effect == "torque" and peak.support is not None and chain.at_supports[peak.support]:
            twisting.slip(peak.support, weight)
        elif effect in ("heel", "T"):
            _jump(twisting, peak.section, effect, weight)
    return TwistSolution(twisting)


def span_contributions(solution: Solution, section: Section) -> Floats:
    """What the loads within each span add to the moment beside a support: their A₀, B₀, α₀, β₀ on its line's shape."""
    beam, elements = solution.beam, solution.beam.elements
    shape = InfluenceLine(beam, LineRequest("", "M", section)).shape
    places = elements.span, elements.offset + np.outer([0, 1], elements.length), np.array([[1], [-1]])
    ends = np.concatenate([shape.values("w", *places), shape.values("M", *places)])
    return np.add.reduceat((solution.end_terms * ends).sum(axis=0), elements.nodes[:-1])


def usual_lines(bridge: Bridge) -> tuple[LineRequest, ...]:
    """The moments over the first inner and the middle support and in the longest span, a shear, and a reaction."""
    supports, count = bridge.supports, len(bridge.spans)
    real = [r for r, support in enumerate(supports) if support.holds]
    bent = [r for r in real if not supports[r].hinged and (0 < r < count or supports[r].restrains)]

    def central(candidates: list[int]) -> int:
        return min(candidates, key=lambda r: round(abs(bridge.positions[r] / bridge.length - 0.5), 9))

    lines = [LineRequest(f"M{r}", "M", bridge.beside(r), r) for r in sorted({bent[0], central(bent)} if bent else ())]
    longest = max(span.length for span in bridge.spans)
    span = central([index for index, span in enumerate(bridge.spans) if span.length == longest])
    middle = f"{bridge.positions[span] + longest / 2:.10g}"
    section = bridge.section_at(float(middle))
    lines.append(LineRequest(f"M@{middle}", "M", section))
    if not real:
        return (*lines, LineRequest(f"V@{middle}", "V", section), LineRequest(f"w@{middle}", "w", section))
    support = central(real)
    return (
        *lines,
        LineRequest(f"V{support}", "V", bridge.beside(support), support),
        LineRequest(f"R{support}", "R", bridge.beside(support), support),
    )
