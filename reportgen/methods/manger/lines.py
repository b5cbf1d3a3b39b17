"""The basic system's influence lines converted into the real bridge's, by (27) to (33)."""

from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.influence import InfluenceLine
from reportgen.methods.manger.basic_system import BasicSystem
from reportgen.model.bridge import STATIONS, Bridge, Section
from reportgen.model.project import LineRequest

MOST_REACTIONS, MOST_MOMENTS, TABULATED_SPANS = 4, 3, 3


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
    """`factors` are λ by support z and differing support a. `changes` are Δc by z, for a load at each of `places`."""

    factors: Floats
    places: Floats
    changes: Floats
    lines: list[ConvertedLine]


def convert_lines(bridge: Bridge, basic: BasicSystem, inverse: Floats, factors: Floats) -> Conversion:
    own = np.array([InfluenceLine(basic.beam, _reaction(bridge, a)).ordinates for a in basic.differing])
    clamping, lines = -basic.clamping @ inverse, []
    for request in _requests(bridge, basic.differing):
        weights = factors[request.support] if request.effect == "R" else _moment(bridge, request, factors, clamping)
        change = np.tensordot(weights, own, 1)  # (28)
        lines.append(ConvertedLine(request, InfluenceLine(basic.beam, request).ordinates, change))

    # Manger tabulates a load over the supports and at midspan.
    first = max(min(basic.differing[0] - 1, len(bridge.spans) - TABULATED_SPANS), 0)
    spans = range(first, min(first + TABULATED_SPANS, len(bridge.spans)))
    span, station = np.array([(s, i) for s in spans for i in (0, STATIONS // 2)] + [(spans[-1], STATIONS - 1)]).T
    return Conversion(factors, basic.beam.stations[span, station], factors @ own[:, span, station], lines)


def _moment(bridge: Bridge, request: LineRequest, factors: Floats, clamping: Floats) -> Floats:
    """Δμ per unit c_ax: (32) from support to support, with any clamping moments, and (33) within the span."""
    span, offset = request.section.span, request.section.offset
    lengths = np.array([each.length for each in bridge.spans[: span + 1]])
    rises = lengths[:, None] * np.cumsum(factors[: span + 1], axis=0)
    left = rises[:-1].sum(axis=0) + clamping[: span + 1].sum(axis=0)
    return np.asarray(left + rises[-1] * offset / lengths[-1])


def _reaction(bridge: Bridge, r: int) -> LineRequest:
    return LineRequest(f"R{r}", "R", bridge.beside(r), r)


def _requests(bridge: Bridge, differing: list[int]) -> list[LineRequest]:
    """The lines that change most: those at and beside the differing supports, inner ones first."""
    supports, count = bridge.supports, len(bridge.spans)
    odd = np.array(differing)
    nearest = sorted(range(count + 1), key=lambda r: (np.abs(odd - r).min(), abs(r - count / 2)))
    held = [r for r in nearest if supports[r].holds][:MOST_REACTIONS]
    bent = [r for r in nearest if not supports[r].hinged and (0 < r < count or supports[r].restrains)][:MOST_MOMENTS]
    span = min(nearest[0], count - 1) if nearest[0] <= count / 2 else nearest[0] - 1
    middle = Section(span, bridge.spans[span].length / 2)
    return [
        *(_reaction(bridge, r) for r in sorted(held)),
        *(LineRequest(f"M{r}", "M", bridge.beside(r), r) for r in sorted(bent)),
        LineRequest(f"M@{bridge.x_of(middle):.10g}", "M", middle),
    ]
