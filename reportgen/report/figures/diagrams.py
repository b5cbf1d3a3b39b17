"""A load case's diagrams, and envelopes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.solution import Solution
from reportgen.engine.system import Envelope
from reportgen.model.bridge import STATIONS, Bridge
from reportgen.model.project import Effect
from reportgen.report.figures.along import Plot
from reportgen.report.figures.curves import is_zero, sampled, stations
from reportgen.report.figures.series import Band, Bars, Curve, Diagram, Mark, Series
from reportgen.report.notation import symbol
from reportgen.report.style import DIMENSIONS, Style

DRAWN: tuple[Effect, ...] = ("M", "V", "w")
SIDES = 1, -1


def effect_diagram(style: Style, effect: str, series: Sequence[Series], rounding: float = 0.0) -> Diagram:
    """With the effect's own title, and the same way up in every plot."""
    _ = style.words
    name, positive, downward = {
        "M": (_("Bending moment `M`"), _("sagging"), True),
        "V": (_("Shear force `V`"), "", False),
        "w": (_("Movement `w`"), "", True),
        "slope": (_("Slope"), _("falling to the right"), True),
        "R": (_("Reaction `R`"), "", False),
        "p": (_("Pressure `p` of the water or ground"), "", False),
        "sag": (_("Span deflection"), "", True),
        "T": (_("Torque `M_[T]`"), "", False),
    }.get(effect, (symbol(effect), "", False))
    factor, unit = 1.0, style.unit(DIMENSIONS[effect])
    if effect in ("w", "sag") and (marked := [abs(own.value) for own in series if isinstance(own, Mark)]):
        factor, unit = style.movement_unit(max(marked))
    title = _("{symbol} in {unit}", symbol=name, unit=unit) if unit else name
    return Diagram(title, series, downward, positive, rounding=rounding, factor=factor)


def _peaks(found: Solution | Envelope, effect: Effect) -> list[Mark]:
    """The larger first, since it has first choice of a place for its label."""
    peaks = [(found.peaks[effect, side], side) for side in SIDES if (effect, side) in found.peaks]
    return sorted((Mark(peak.x, peak.value, side=side) for peak, side in peaks), key=lambda mark: -abs(mark.value))


def _vanishes(solution: Solution, effect: Effect, rounding: float) -> bool:
    return is_zero(np.append(solution.fields[effect], [peak.value for peak in _peaks(solution, effect)]), rounding)


def _at_supports(bridge: Bridge, values: Floats) -> Floats:
    return np.where([support.holds for support in bridge.supports], values, np.nan)


def case_diagrams(
    style: Style, solution: Solution, zeros: Mapping[Any, float] | None = None, effects: Sequence[Any] = ()
) -> Plot:
    """By default M, V, w and any p, without those that are zero everywhere. `zeros` are their rounding errors."""
    bridge, diagrams, zeros = solution.beam.bridge, [], zeros or {}
    usual: list[Any] = [*DRAWN, *["p"] * ("p" in solution.fields)]
    for effect in effects or [own for own in usual if not _vanishes(solution, own, zeros.get(own, 0.0))] or DRAWN:
        marks = _peaks(solution, effect)
        drawn: Series
        if effect == "R":
            drawn = Bars(bridge.positions, _at_supports(bridge, solution.fields["R"]))
        else:
            drawn = Curve(*sampled(solution, effect, [mark.x for mark in marks]), filled=True)
        diagrams.append(effect_diagram(style, effect, [drawn, *marks], zeros.get(effect, 0.0)))
    return Plot(style, bridge, diagrams)


def envelope_band(
    bridge: Bridge, envelope: Envelope, effect: Effect, label: str = "", secondary: bool = False
) -> Band | Bars:
    """Through the stations, and the true peaks between them."""
    if effect == "R":
        greatest, least = (_at_supports(bridge, envelope.bounds[side]["R"]) for side in SIDES)
        return Bars(bridge.positions, greatest, least, label, secondary)
    outlines, grid = [], stations(bridge)
    for side in SIDES:
        x, values = grid.ravel(), envelope.bounds[side][effect].ravel()
        if peak := envelope.peaks.get((effect, side)):
            span = peak.section.span
            index = span * STATIONS + int(np.clip(np.searchsorted(grid[span], peak.x), 1, STATIONS - 1))
            x, values = np.insert(x, index, peak.x), np.insert(values, index, peak.value)
        outlines.append((x, values))
    return Band(*outlines[0], outlines[1][1], label, secondary, outlines[1][0])


def envelope_diagrams(
    style: Style,
    beam: Beam,
    envelope: Envelope,
    beside: Envelope | None = None,
    effects: Sequence[Effect] = DRAWN,
    zeros: Mapping[Any, float] | None = None,
) -> Plot:
    """`beside` is drawn dashed, for comparison."""
    diagrams = []
    for effect in effects:
        bands = [envelope_band(beam.bridge, own, effect, "", own is not envelope) for own in (envelope, beside) if own]
        series: list[Series] = [*bands, *_peaks(envelope, effect)]
        diagrams.append(effect_diagram(style, effect, series, (zeros or {}).get(effect, 0.0)))
    return Plot(style, beam.bridge, diagrams)
