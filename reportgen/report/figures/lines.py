"""Influence lines, with their ordinates or with the traffic that stands on them."""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.traffic.placement import Placement
from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import Dimension
from reportgen.report.figures.along import Plot
from reportgen.report.figures.curves import alive, sampled, stations
from reportgen.report.figures.series import Curve, Diagram, Mark, Series, Standing
from reportgen.report.style import DIMENSIONS, Style
from reportgen.report.words import exponent

DRAWN_DOWNWARD = ("w", "immersion", "sag")  # the lines of all other effects are drawn with positive upward
MOST_SPANS_MARKED = 12  # with an ordinate in the middle of each


def ordinate_dimension(effect: str) -> Dimension:
    force, length = DIMENSIONS[effect]
    return force - 1, length


def _title(style: Style, unit: str) -> str:
    _ = style.words
    return _("Ordinate `η` in {unit}", unit=unit) if unit else _("Ordinate `η`")


def line_plot(style: Style, line: InfluenceLine, zero: float = 0.0, scaled: bool = False) -> Plot:
    """With the ordinates at its peaks, at the supports and in mid-span.

    `zero` is the size of its rounding errors. If `scaled`, small ordinates share a power of ten in the title.
    """
    bridge, effect = line.shape.beam.bridge, line.request.effect
    at = bridge.x_of(line.request.section)
    peaks = [Mark(peak.x, peak.value, side=side) for side in (1, -1) if (peak := line.shape.peaks["w", side])]
    x, values = sampled(line.shape, "w", [at, *(peak.x for peak in peaks)])
    start, end = alive(x, values, bridge)
    places = list(zip(bridge.positions, line.support_ordinates.tolist(), strict=True))
    if sum(start <= own < end for own in bridge.positions) <= MOST_SPANS_MARKED:
        places += zip(stations(bridge)[:, 5].tolist(), line.ordinates[:, 5].tolist(), strict=True)
    if effect == "V":  # a jump has two ends and no one ordinate
        places = [place for place in places if abs(place[0] - at) > bridge.tolerance]
    series: list[Series] = [Curve(x, values, filled=True), *peaks, *(Mark(*place) for place in places)]
    lead = exponent(float(np.abs(values).max()))
    power, unit = 3 * (lead // 3) * (lead < -2 and scaled), style.unit(ordinate_dimension(effect))
    title = _title(style, (style.words.power(power) + " " + unit).rstrip() if power else unit)
    diagram = Diagram(title, series, effect in DRAWN_DOWNWARD, "", 72.0, zero, factor=10.0**-power)
    return Plot(style, bridge, [diagram], (start, end))


def standing_plot(
    style: Style, bridge: Bridge, x: Floats, line: Floats, placement: Placement, unit: str, downward: bool = False
) -> Plot:
    """Traffic over the influence line of any effect, whose ordinates are in `unit`."""
    window = alive(x, line, bridge, 1e-2)
    axles = sorted((axle for axle in placement.axles if axle.counted), key=lambda axle: -abs(axle.ordinate))
    marks = [Mark(axle.x, axle.ordinate) for axle in axles[:1]]
    peak = int(np.argmax(line if placement.value >= 0 else -line))
    series: list[Series] = [Curve(x, line), Standing(placement), *(marks or [Mark(x[peak], line[peak])])]
    return Plot(style, bridge, [Diagram(_title(style, unit), series, downward, height=40.0)], window)
