"""Sketches of the signs and of a vehicle."""

from collections.abc import Sequence
from itertools import zip_longest
from math import inf

import numpy as np

from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD
from reportgen.model.traffic import Traffic, Vehicle
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.primitives import ACCENT, DASHED, GREY, INK, TINT, WHITE
from reportgen.report.notation import symbol
from reportgen.report.style import Style

LANE_LOAD_HEIGHT = 8.0


def signs(style: Style) -> Canvas:
    canvas = Canvas(style.fonts)
    x = np.linspace(30, 250, 30)
    canvas.path(np.column_stack([x, 15 * np.sin((x - 30) / 220 * np.pi)]), ACCENT, 0.8, dash=DASHED)
    canvas.line((30, 0), (250, 0), INK, 2)
    for at, name in (30, "r − 1"), (250, "r"):
        canvas.path([(at, 0), (at - 5, 9), (at + 5, 9)], fill=WHITE)
        canvas.arrow((at, 32), (at, 12))
        canvas.text((at + 5, 30), symbol("R"), "start")
        canvas.text((at, -7), symbol(name), colour=GREY)
    canvas.arrow((100, -26), (100, -2))
    canvas.text((105, -19), symbol("P, q"), "start")
    canvas.turning_arrow((195, 0), 9, 150, 390)
    canvas.text((195, -14), symbol("C"))
    canvas.arrow((140, 1), (140, 15), ACCENT)
    canvas.text((140, 25), symbol("w"), colour=ACCENT)
    canvas.arrow((30, -26), (62, -26))
    canvas.text((66, -24), symbol("x"), "start")
    canvas.rectangle((360, -9, 410, 9), fill=TINT)
    canvas.arrow((353, 13), (353, -13))
    canvas.arrow((417, -13), (417, 13))
    canvas.turning_arrow((356, 0), 20, 130, 230)
    canvas.turning_arrow((414, 0), 20, 50, -50)
    for at, name, anchor in (330, "M", "end"), (440, "M", "start"):
        canvas.text((at, 3), symbol(name), "end" if anchor == "end" else "start")
    for at in 355, 415:
        canvas.text((at, -18), symbol("V"))
    return canvas


def vehicles(style: Style, drawn: Sequence[Vehicle], lane_loads: Sequence[float] = ()) -> Canvas:
    """One under another, to one scale, facing left; each on its lane load, if it has one."""
    canvas = Canvas(style.fonts)
    scale = min(
        (330 if any(lane_loads) else 400) / (max(vehicle.length for vehicle in drawn) or 1.0),
        34 / style.units.from_si(1.0, length=1),
    )
    for vehicle, lane_load in zip_longest(drawn, lane_loads[: len(drawn)]):
        road = max(canvas.bottom, 0.0) + 36
        _vehicle(style, canvas, vehicle, scale, road, LANE_LOAD_HEIGHT if lane_load else 0.0)
        if lane_load:
            _lane_load(style, canvas, lane_load, vehicle.length * scale / 2 + 70, road)
    return canvas


def traffic_sketch(style: Style, traffic: Traffic) -> Canvas | None:
    """Each different vehicle of an entry with its lane load. None if it has no vehicle."""
    pairs = dict.fromkeys((own.vehicle, own.udl) for own in traffic.alternatives if own.vehicle)
    return vehicles(style, [vehicle for vehicle, _ in pairs], [udl for _, udl in pairs]) if pairs else None


def _lane_load(style: Style, canvas: Canvas, intensity: float, half: float, top: float) -> None:
    left, right, bottom = 240 - half, 240 + half, top + LANE_LOAD_HEIGHT
    canvas.rectangle((left, top, right, bottom), ACCENT, 0.5, TINT)
    for at in np.linspace(left, right, int(half / 6)):
        canvas.arrow((at, top), (at, bottom), ACCENT, 0.4, 3.0)
    canvas.label((right, top - 3), style.quantity(intensity, LINE_LOAD), [(0, 0, "end"), (0, 22, "end")], 8.0)


def _vehicle(style: Style, canvas: Canvas, vehicle: Vehicle, scale: float, y: float, under: float) -> None:
    words, left = style.words, 240 - vehicle.length * scale / 2
    right = left + vehicle.length * scale
    canvas.line((left - 30, y), (right + 30, y), GREY, 0.5)
    canvas.arrow((left - 12, y - 12), (left - 34, y - 12))
    spacings = [(vehicle.length, vehicle.length)] if vehicle.track else vehicle.spacings
    x = left + scale * np.cumsum([0.0, *(least for least, _ in spacings)])
    if vehicle.track:
        canvas.rectangle((left, y - 11, right, y), fill=TINT)
        for at in np.linspace(left + 6, right - 6, 6):
            canvas.circle((at, y - 5.5), 3.5)
        canvas.text((240, y - 16), style.quantity(vehicle.track.weight, FORCE))
    else:
        radius = float(np.clip(np.diff(x).min(initial=20.0) / 2.4, 1.0, 5.0))
        canvas.rectangle((left - 8, y - 2 * radius - 4, right + 8, y - radius), fill=TINT)
        for at, weight in zip(x, vehicle.axles, strict=True):
            canvas.circle((at, y - radius), radius, INK, INK)
            text = style.quantity(weight, FORCE, 4)
            canvas.label((at, y - 2 * radius - 8), text, [(0, 0, "middle"), (0, -9, "middle")], 8.0)
    y += under
    if spacings:
        canvas.line((left, y + 15), (right, y + 15), GREY, 0.4)
        for at in x:
            canvas.line((at - 2, y + 17), (at + 2, y + 13))
    for start, end, (least, most) in zip(x, x[1:], spacings, strict=False):
        text = style.quantity(least, LENGTH, 5)
        if most > least:
            text = "≥ " + text if most == inf else words.number(least, 5) + " … " + style.quantity(most, LENGTH)
        canvas.label(((start + end) / 2, y + 12), text, [(0, 0, "middle"), (0, 13, "middle")], 8.0)
