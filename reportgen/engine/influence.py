"""Influence lines, each as the deflected shape under the unit jump that belongs to its effect."""

from functools import cached_property

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import SLOPE, Beam, M, V, W
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.bridge import Bridge, Section
from reportgen.model.project import Effect, LineRequest

UNIT_JUMPS: dict[Effect, tuple[int, float]] = {"M": (SLOPE, -1.0), "V": (W, 1.0), "w": (V, -1.0), "slope": (M, 1.0)}


class InfluenceLine:
    """`shape` is the solved jump: its w is the line, and its −M are Kulka's 𝔐."""

    def __init__(self, beam: Beam, request: LineRequest) -> None:
        self.request = request
        loading = Loading(beam)
        if request.effect == "R":
            assert request.support is not None
            loading.settle(request.support, 1.0)
        else:
            loading.jump(request.section, *UNIT_JUMPS[request.effect])
            support = beam.bridge.support_at(beam.bridge.x_of(request.section))
            if request.effect == "w" and support is not None:
                loading.on_supports[support] = 1.0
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


def span_contributions(solution: Solution, section: Section) -> Floats:
    """What the loads within each span add to the moment beside a support: their A₀, B₀, α₀, β₀ on its line's shape."""
    shape = InfluenceLine(solution.beam, LineRequest("", "M", section)).shape.fields
    ends = np.concatenate([shape["w"][:, [0, -1]], shape["M"][:, [0, -1]]], axis=1)
    return np.sum(np.array([solution.A0, solution.B0, solution.alpha0, solution.beta0]) * ends.T, axis=0)  # type: ignore[no-any-return]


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
    section, support = bridge.section_at(float(middle)), central(real)
    return (
        *lines,
        LineRequest(f"M@{middle}", "M", section),
        LineRequest(f"V{support}", "V", bridge.beside(support), support),
        LineRequest(f"R{support}", "R", bridge.beside(support), support),
    )
