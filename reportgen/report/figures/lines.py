"""Influence lines, with their ordinates or with the traffic that stands on them."""

import numpy as np
from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.engine.influence import InfluenceLine
from reportgen.model.project import Effect
from reportgen.report.figures.canvas import ACCENT, GREY, INK, TINT, WHITE, Canvas
from reportgen.report.figures.curves import alive, sampled
from reportgen.report.figures.diagrams import x_title
from reportgen.report.figures.plot import Panel
from reportgen.report.page import DIMENSIONS, Dimension, Page


def ordinate_dimension(effect: Effect) -> Dimension:
    force, length = DIMENSIONS[effect]
    return force - 1, length


def _title(page: Page, effect: Effect) -> Markup:
    _, unit = page.words, page.unit(ordinate_dimension(effect))
    name = _("`η` in {unit}", unit=unit) if unit else _("`η`, without unit")
    return _("{name}, positive downward", name=name) if effect == "w" else _("{name}, positive upward", name=name)


def line_plot(page: Page, line: InfluenceLine, zero: float) -> Canvas:
    beam, effect = line.shape.beam, line.request.effect
    x, values = sampled(line.shape, "w")
    values = values * (np.abs(values).max() > zero)
    start, end = alive(x, values, beam.positions)
    shown, axis = (x >= start) & (x <= end), page.axis((start, end))
    axis.number_supports(-24.0)
    low, high = float(min(values.min(), line.ordinates.min())), float(max(values.max(), line.ordinates.max()))
    panel = Panel(axis, 0.0, 84.0, *((low, high) if values.any() else (0.0, 0.0)), effect == "w")
    axis.canvas.text((0, -36.0), _title(page, effect), "start")
    panel.fill(x[shown], values[shown])
    panel.curve(x[shown], values[shown])
    panel.baseline()
    section = line.request.section
    marks = [(peak.x, peak.value) for peak in (line.shape.peaks["w", 1], line.shape.peaks["w", -1])]
    supports = list(zip(beam.positions.tolist(), line.support_ordinates.tolist(), strict=True))
    middles = list(zip(beam.stations[:, 5].tolist(), line.ordinates[:, 5].tolist(), strict=True))
    if effect == "V":  # a jump has two ends and no one ordinate
        at = beam.bridge.x_of(section)
        marks += [(at, value) for value in values[np.abs(x - at) <= beam.bridge.tolerance].tolist()]
        supports, middles = ([p for p in own if abs(p[0] - at) > beam.bridge.tolerance] for own in (supports, middles))
    written: list[tuple[float, float]] = []
    for at, value in marks + supports + (middles if (end - start) * 40 < beam.lengths.mean() * 480 else []):
        point = (axis(at), panel.y(value))
        new = all(np.hypot(point[0] - a, point[1] - b) > 7 for a, b in written)
        if start <= at <= end and new and abs(value) > 2e-3 * panel.size > 0 and panel.mark(at, value, size=8.0):
            written.append(point)
    axis.rule(axis.canvas.bottom + 5, x_title(page))
    return axis.canvas


def position_plot(page: Page, position: Position) -> Canvas:
    """The vehicle above the line; loaded lengths of a lane load are shaded."""
    placement, beam = position.placement, position.beam
    x, values = sampled(position.line.shape, "w")
    start, end = alive(x, values, beam.positions, 1e-2)
    shown, axis = (x >= start) & (x <= end), page.axis((start, end), beam.bridge)
    canvas = axis.canvas
    panel = Panel(axis, 0.0, 44.0, float(values.min()), float(values.max()), position.peak.effect == "w")
    canvas.text((0, -27.0), _title(page, position.peak.effect), "start")
    for lane in placement.lanes:
        under = shown & (x >= lane.start) & (x <= lane.end)
        if under.sum() > 1:
            panel.fill(x[under], values[under])
            canvas.rectangle((axis(max(lane.start, start)), -5.0, axis(min(lane.end, end)), -2.0), ACCENT, 0.4, TINT)
    panel.curve(x[shown], values[shown])
    panel.baseline()

    canvas.path(
        [(axis.left, -3.0), (axis.right, -3.0), (axis.right, -10.0), (axis.left, -10.0)], None, avoid=True
    )  # the loads' strip
    groups: dict[int, list[float]] = {}
    for track in placement.tracks:
        if track.end > start and track.start < end:
            left, right = axis(max(track.start, start)), axis(min(track.end, end))
            canvas.rectangle((left, -13.0, right, -7.0), INK, 0.6, GREY)
            groups.setdefault(track.vehicle, []).extend([left, right])
            along = np.linspace(track.start, track.end, 12)
            panel.fill(along, np.interp(along, x, values), colour="#999")
    axles = [axle for axle in placement.axles if start <= axle.x <= end]
    for axle in axles:
        canvas.line((axis(axle.x), -7.0), (axis(axle.x), panel.y(axle.ordinate)), GREY, 0.4, avoid=True)
        canvas.circle((axis(axle.x), -9.5), 2.3, INK, INK if axle.counted else WHITE)
        canvas.circle((axis(axle.x), panel.y(axle.ordinate)), 1.3, None, INK)
        groups.setdefault(axle.vehicle, []).append(axis(axle.x))
    for own in groups.values():
        ends = (max(min(own) - 5, 1.0), -16.0), (min(max(own) + 5, canvas.width - 1), -16.0)
        canvas.arrow(ends[placement.facing < 0], ends[placement.facing > 0], INK, 0.7, 4.0)
    for axle in sorted(axles, key=lambda axle: -abs(axle.ordinate))[:1]:
        panel.mark(axle.x, axle.ordinate, size=8.0, colour=INK)
    axis.rule(max(canvas.bottom, panel.bottom + 4) + 3, x_title(page))
    return canvas
