"""Mode shapes along the bridge, and the natural frequencies against the bands to avoid."""

from collections.abc import Sequence

import numpy as np

from reportgen.engine.vibration.modes import Mode
from reportgen.engine.vibration.spectrum import Spectrum
from reportgen.model.bridge import Bridge
from reportgen.report.figures.along import Plot
from reportgen.report.figures.canvas import ABOVE, BESIDE, Canvas
from reportgen.report.figures.plot import LABEL_ROOM, Axis, Panel
from reportgen.report.figures.primitives import ACCENT, DASHED, GREY, INK, RED, SMALL, Shape
from reportgen.report.figures.series import Curve, Diagram, Mark
from reportgen.report.style import Style
from reportgen.report.words import DESIGN_DIGITS

SHAPE_HEIGHT, CHART_HEIGHT = 33.0, 63.0  # in points
REACH = 3.0  # times the highest edge: frequencies beyond it would squeeze the bands
MOST_LABELLED = 6  # with more stems, only the governing ones get their value
LEAST_MODES = 3  # on the scale, so that its ticks are whole numbers


def mode_shapes(style: Style, bridge: Bridge, modes: Sequence[Mode], first: int = 1) -> Plot:
    """One diagram for each mode. `first` is the number of the first."""
    _, diagrams = style.words, []
    stations = np.linspace(bridge.positions[:-1], bridge.positions[1:], modes[0].w.shape[1], axis=1)
    for number, mode in enumerate(modes, start=first):
        frequency = _.number(mode.frequency, DESIGN_DIGITS, zeros=True)
        title = _("Mode {number}: {frequency}\u00a0Hz", number=number, frequency=frequency)
        x, w = (stations.ravel(), mode.w.ravel()) if mode.w.max() == 1 else (mode.x, mode.curve)
        marks = [Mark(float(x[i]), float(w[i]), _.fixed(w[i], 2)) for i in (w.argmax(), w.argmin()) if abs(w[i]) > 0.05]
        curve = Curve(mode.x, mode.curve, filled=True)
        diagrams.append(Diagram(title, [curve, *marks], downward=True, height=SHAPE_HEIGHT))
    return Plot(style, bridge, diagrams)


def frequency_chart(style: Style, spectrum: Spectrum) -> Canvas:
    """Each frequency is a stem as high as its mode's number, so that a repeated one shows twice."""
    _, bands, canvas = style.words, spectrum.bands, Canvas(style.fonts)
    known = dict(enumerate(spectrum.frequencies, start=1)) | {band.number: band.nearest for band in bands}
    reach = max(max(REACH * band.high, band.nearest) for band in bands)
    shown = {number: frequency for number, frequency in known.items() if frequency <= reach}
    axis = Axis(canvas, _, 0.0, 1.08 * max(*shown.values(), *(band.high for band in bands)))
    canvas.paragraph(_("Number of the mode"))
    highest = max(*shown, LEAST_MODES)
    panel = Panel(axis, canvas.bottom + 2 * LABEL_ROOM, CHART_HEIGHT, 0.0, highest)
    for band in bands:
        x, y = np.repeat([band.low, band.high], 2), np.array([0.0, highest, highest, 0.0])
        panel.area(x, y)
        panel.frame.traces.append(Shape(np.column_stack([x, y]), GREY, 0.6, dash=DASHED))  # labels may cross it
    panel.baseline()
    failing = {number for number, f in shown.items() if any(band.low < f < band.high for band in bands)}
    for number, frequency in shown.items():
        panel.curve(np.full(2, frequency), np.array([0.0, number]), RED if number in failing else ACCENT)
    governing = {band.number for band in bands}
    for number in sorted(shown, key=lambda number: number not in governing):
        point, colour = (axis(shown[number]), panel.y(float(number))), RED if number in failing else ACCENT
        if number in failing:
            canvas.circle(point, 3.2, RED)
        canvas.circle(point, 1.8, None, colour)
        if len(shown) > MOST_LABELLED and number not in governing:
            continue
        text = _.number(shown[number], DESIGN_DIGITS, zeros=True)
        canvas.label(point, text, [(0, -6, "middle"), *BESIDE], SMALL, RED if number in failing else INK)
    for band in bands:
        edges = _("{low} to {high} Hz", low=float(band.low), high=float(band.high))
        canvas.label((axis((band.low + band.high) / 2), panel.top), edges, [(0, -14, "middle"), *ABOVE], SMALL, GREY)
    axis.rule(panel.bottom + 4, "Hz")
    if failing:
        canvas.paragraph(_("A ring marks a frequency that lies in a band."), 1.0, SMALL, GREY)
    if beyond := [number for number in known if number not in shown]:
        note = _("The modes from number {number} upward lie beyond the scale.", number=min(beyond))
        canvas.paragraph(note, 1.0, SMALL, GREY)
    if len(shown) < max(shown):
        canvas.paragraph(_("Of the modes that are not listed, only those that govern are drawn."), 1.0, SMALL, GREY)
    return canvas
