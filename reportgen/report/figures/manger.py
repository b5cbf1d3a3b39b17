"""Manger's converted influence lines over those of his basic system: reactions on the left, moments on the right."""

import numpy as np

from reportgen.methods.manger import Manger
from reportgen.methods.manger.lines import Conversion, ConvertedLine
from reportgen.model.dimensions import LENGTH
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.curves import alive, stations
from reportgen.report.figures.plot import Axis, Panel
from reportgen.report.figures.primitives import DASHED, GREY, INK, SMALL
from reportgen.report.naming import line_symbol
from reportgen.report.page import Page

HEIGHT, PITCH = 48.0, 98.0
SCALE_ROOM, GUTTER = 38.0, 14.0
ZERO = 1e-7  # of a unit load's ordinary effect


def converted_lines(page: Page, manger: Manger, conversion: Conversion) -> Canvas:
    canvas = Canvas(page.fonts)
    half = canvas.width / 2
    _, columns = page.words, {"R": (SCALE_ROOM, half + GUTTER), "M": (half + SCALE_ROOM + GUTTER / 2, GUTTER / 2)}
    placed = [
        (line, margins, row * PITCH)
        for effect, margins in columns.items()
        for row, line in enumerate(line for line in conversion.lines if line.request.effect == effect)
    ]
    for line, margins, top in placed:  # the titles come first, so that every label keeps off them
        name = line_symbol(_, line.request)
        title = _("{symbol} in {unit}", symbol=name, unit=page.unit(LENGTH)) if line.request.effect == "M" else name
        canvas.text((margins[0] - SCALE_ROOM, top - 17), title, "start")
    for line, margins, top in placed:
        _line(page, canvas, manger, line, margins, top)
    is_cropped = any(frame.x_limits != (0.0, page.bridge.length) for frame in canvas.frames)
    note = _("Positive ordinates are drawn upward. The numbers are those of the supports.")
    canvas.paragraph(note + (" " + _("Lines are cropped where they have died away.")) * is_cropped, 3.0, SMALL, GREY)
    return canvas


def _line(
    page: Page, canvas: Canvas, manger: Manger, line: ConvertedLine, margins: tuple[float, float], top: float
) -> None:
    _, beam = page.words, page.system.beam
    ordinary = max(span.length for span in beam.bridge.spans) if line.request.effect == "M" else 1.0
    x = stations(beam.bridge).ravel()
    real, basic = (own.ravel() * (np.abs(own).max() > ZERO * ordinary) for own in (line.real, line.basic))
    start, end = alive(x, np.abs(real) + np.abs(basic), beam.bridge, 2e-2)
    shown = (x >= start - beam.bridge.tolerance) & (x <= end + beam.bridge.tolerance)
    x, real, basic = x[shown], real[shown], basic[shown]

    axis = Axis(canvas, _, start, end, list(enumerate(page.bridge.positions)), margins)
    panel = Panel(axis, top, HEIGHT, float(min(real.min(), basic.min())), float(max(real.max(), basic.max())))
    panel.fill(x, real)
    panel.curve(x, basic, INK, 0.6, DASHED)
    panel.curve(x, real)
    panel.baseline(page.bridge)
    for r, at in axis.supports:
        if r in manger.differing and len(axis.supports) < 60:
            canvas.circle((axis(at), panel.zero), 1.8)
    if real.any():
        peak = int(np.argmax(np.abs(real)))
        panel.mark(float(x[peak]), float(real[peak]), size=8.0, insist=True)
    for r, at in axis.marked(14):
        canvas.label((axis(at), panel.bottom + 16), str(r), [(0, 0, "middle"), (0, 7, "middle")], 7.5, GREY)
