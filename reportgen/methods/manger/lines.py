"""The basic system's influence lines converted into the real bridge's, by (27) to (33)."""

from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats, first_max
from reportgen.engine.influence import InfluenceLine
from reportgen.methods.manger.basic_system import BasicSystem
from reportgen.model.bridge import STATIONS, Bridge, Section
from reportgen.model.project import LineRequest

MOST_REACTIONS, MOST_MOMENTS, TABULATED_SPANS = 4, 3, 3
UNCHANGED = 1e-9


@dataclass(frozen=True)
class ConvertedLine:
    request: LineRequest
    basic: Floats
    change: Floats

    @property
    def real(self) -> Floats:
        """(27), (31)"""
        return self.basic + self.change


@dataclass(frozen=True)
class Conversion:
    """`factors` are λ by support z and differing support a. The tables have a column for a load at each of `places`."""

    factors: Floats
    foremost: int  # which of the differing supports changes the most; the places lie around it
    places: Floats
    ordinates: Floats  # c_ax, by differing support
    changes: Floats  # Δc, by support
    moment_changes: Floats  # Δμ, just right of each support
    lines: list[ConvertedLine]


def convert_lines(bridge: Bridge, basic: BasicSystem, inverse: Floats, factors: Floats) -> Conversion:
    own = np.array([InfluenceLine(basic.beam, _reaction(bridge, a)).ordinates for a in basic.differing])
    # (32) per unit c_ax, with what any rotational restraints add to the moments.
    rises = basic.beam.lengths[:, None] * np.cumsum(factors[:-1], axis=0)
    steps = -basic.clamping @ inverse
    steps[1:] += rises
    moments = np.cumsum(steps, axis=0)

    lines = []
    for request in _requests(bridge, basic.differing, factors):
        index, offset = request.section.span, request.section.offset
        if request.effect == "R":
            weights = factors[request.support]
        else:
            weights = moments[index] + rises[index] * offset / basic.beam.lengths[index]  # (33)
        change = np.tensordot(weights, own, 1)  # (28)
        lines.append(ConvertedLine(request, InfluenceLine(basic.beam, request).ordinates, change))

    # Manger tabulates a load over the supports and at midspan.
    foremost = first_max(np.abs(factors).sum(axis=0))
    first = max(min(basic.differing[foremost] - 1, len(bridge.spans) - TABULATED_SPANS), 0)
    spans = range(first, min(first + TABULATED_SPANS, len(bridge.spans)))
    span, station = np.array([(s, i) for s in spans for i in (0, STATIONS // 2)] + [(spans[-1], STATIONS - 1)]).T
    places, ordinates = basic.beam.stations[span, station], own[:, span, station]
    return Conversion(factors, foremost, places, ordinates, factors @ ordinates, moments @ ordinates, lines)


def _reaction(bridge: Bridge, r: int) -> LineRequest:
    return LineRequest(f"R{r}", "R", bridge.beside(r), r)


def _requests(bridge: Bridge, differing: list[int], factors: Floats) -> list[LineRequest]:
    """The lines that change most: those at and beside the differing supports, inner ones first."""
    supports, count = bridge.supports, len(bridge.spans)
    odd = np.array(differing)
    nearest = sorted(range(count + 1), key=lambda r: (np.abs(odd - r).min(), abs(r - count / 2)))
    unchanged = np.abs(factors).max(axis=1) < UNCHANGED  # as at the bank end of a hinged ramp
    held = sorted((r for r in nearest if supports[r].holds), key=lambda r: bool(unchanged[r]))[:MOST_REACTIONS]
    bent = [r for r in nearest if not supports[r].hinged and (0 < r < count or supports[r].restrains)][:MOST_MOMENTS]
    span = min(nearest[0], count - 1) if nearest[0] <= count / 2 else nearest[0] - 1
    middle = Section(span, bridge.spans[span].length / 2)
    return [
        *(_reaction(bridge, r) for r in sorted(held)),
        *(LineRequest(f"M{r}", "M", bridge.beside(r), r) for r in sorted(bent)),
        LineRequest(f"M@{bridge.x_of(middle):.10g}", "M", middle),
    ]
