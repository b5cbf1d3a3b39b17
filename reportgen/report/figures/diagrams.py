"""On one x axis: the loads of a case, its M, V and w, and envelopes."""

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.bounding import Envelope
from reportgen.engine.solution import Peaks, Solution
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.report.figures.canvas import DASHED, GREY, TINT, Canvas
from reportgen.report.figures.curves import sampled
from reportgen.report.figures.elevation import draw_bridge
from reportgen.report.figures.loads import draw_loads
from reportgen.report.figures.plot import Axis, Panel
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, LENGTH, Page

DRAWN: tuple[Effect, ...] = ("M", "V", "w")
HEIGHT = 52.0


def x_title(page: Page) -> Markup:
    _ = page.words
    return _("{symbol} in {unit}", symbol=symbol("x"), unit=page.unit(LENGTH))


def _panel(page: Page, axis: Axis, effect: Effect, low: float, high: float) -> Panel:
    _, unit = page.words, page.unit(DIMENSIONS[effect])
    titles = {
        "M": _("Bending moment `M` in {unit}, sagging positive and drawn downward", unit=unit),
        "V": _("Shear force `V` in {unit}, positive drawn upward", unit=unit),
        "w": _("Deflection `w` in {unit}, positive downward", unit=unit),
    }
    top = max(axis.canvas.bottom, 0.0) + 29
    return Panel(axis, top, HEIGHT if low or high else 6.0, low, high, effect != "V", titles[effect])


def _finish(panel: Panel, peaks: Peaks, effect: Effect) -> None:
    _ = panel.axis.words
    panel.baseline()
    if panel.is_empty:
        panel.canvas.text(((panel.axis.left + panel.axis.right) / 2, panel.zero - 4), _("zero everywhere"), colour=GREY)
        return
    for peak in peaks[effect, 1], peaks[effect, -1]:
        if abs(peak.value) > 1e-4 * panel.size:
            panel.mark(peak.x, peak.value)


def _close(page: Page, axis: Axis) -> Canvas:
    _, y = page.words, axis.canvas.bottom + 7
    axis.canvas.text((axis.left - 9, y), _("Support"), "end", 7.5, GREY)
    axis.number_supports(y)
    axis.rule(axis.canvas.bottom + 3, x_title(page))
    return axis.canvas


def case_loads(page: Page, case: LoadCase) -> Canvas:
    """Apart from the diagrams, which would otherwise be tall enough to leave half a page empty."""
    axis = page.axis()
    draw_bridge(axis, page.bridge, 0.0, 0.7)
    draw_loads(page, axis, case)
    axis.number_supports(axis.canvas.bottom + 8)
    return axis.canvas


def case_diagrams(page: Page, solution: Solution, zeros: dict[Effect, float]) -> Canvas:
    axis = page.axis()
    for effect in DRAWN:
        x, values = sampled(solution, effect)
        values = values * (np.abs(values).max() > zeros[effect])
        panel = _panel(page, axis, effect, float(values.min()), float(values.max()))
        if not panel.is_empty:
            panel.fill(x, values)
            panel.curve(x, values)
        _finish(panel, solution.peaks, effect)
    return _close(page, axis)


def _outline(beam: Beam, envelope: Envelope, effect: Effect, sense: int) -> tuple[Floats, Floats]:
    """The stations, and the true peak between them."""
    x, values, peak = beam.stations.ravel(), envelope.bounds[sense][effect].ravel(), envelope.peaks[effect, sense]
    span, offset = peak.section.span, peak.section.offset
    index = span * beam.offsets.shape[1] + int(np.searchsorted(beam.offsets[span], offset))
    return np.insert(x, index, peak.x), np.insert(values, index, peak.value)


def envelope_diagrams(page: Page, beam: Beam, envelope: Envelope, beside: Envelope | None = None) -> Canvas:
    """`beside` is drawn dashed, for comparison."""
    axis = page.axis(bridge=beam.bridge)
    for effect in DRAWN:
        extremes = [own.peaks[effect, sense].value for own in (envelope, beside) if own for sense in (1, -1)]
        panel = _panel(page, axis, effect, min(extremes), max(extremes))
        if not panel.is_empty:
            outlines = [_outline(beam, envelope, effect, sense) for sense in (1, -1)]
            upper, lower = (panel.points(*outline) for outline in outlines)
            axis.canvas.path(np.vstack([upper, lower[::-1]]), None, fill=TINT)
            for sense, outline in zip((1, -1), outlines, strict=True):
                panel.curve(*outline)
                if beside:
                    panel.curve(*_outline(beam, beside, effect, sense), GREY, 0.7, DASHED)
        _finish(panel, envelope.peaks, effect)
    return _close(page, axis)
