"""Traffic drawn over its influence line."""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.traffic.placement import Placement
from reportgen.report.figures.plot import LABEL_ROOM, Panel
from reportgen.report.figures.primitives import ACCENT, FAINT, GREY, INK, TINT, WHITE

TRAFFIC_ROOM = 15.0
UNDER_TRACK = "#aaaaaa"


def draw_traffic(panel: Panel, placement: Placement, x: Floats, line: Floats) -> None:
    """The loaded lengths of the line are shaded, and an axle that is not counted is hollow."""
    axis, canvas, road = panel.axis, panel.canvas, panel.top - LABEL_ROOM - 1
    canvas.reserve((axis.left, road - TRAFFIC_ROOM + 2, axis.right, road))
    canvas.line((axis.left, road), (axis.right, road), FAINT, 0.4)
    vehicles: dict[int, list[float]] = {}
    for strips, shade in (placement.lanes, TINT), (placement.tracks, UNDER_TRACK):
        for strip in strips:
            start, end = max(strip.start, axis.start), min(strip.end, axis.end)
            if start >= end:
                continue
            along = np.r_[start, x[(x > start) & (x < end)], end]
            inward = np.clip(along, start + 0.02 / axis.scale, end - 0.02 / axis.scale)  # the line may jump at an end
            panel.fill(along, np.interp(inward, x, line), shade)
            if shade == TINT:
                canvas.rectangle((axis(start), road - 2.5, axis(end), road), ACCENT, 0.4, TINT)
            else:
                canvas.rectangle((axis(start), road - 8, axis(end), road - 3), INK, 0.6, GREY)
                vehicles.setdefault(strip.vehicle, []).extend([axis(start), axis(end)])
    for axle in (axle for axle in placement.axles if axis.start <= axle.x <= axis.end):
        at, y = axis(axle.x), panel.y(axle.ordinate)
        canvas.line((at, road - 3), (at, y), GREY, 0.4, avoid=True)
        canvas.circle((at, road - 5.3), 2.3, INK, INK if axle.counted else WHITE)
        canvas.circle((at, y), 1.3, None, INK)
        vehicles.setdefault(axle.vehicle, []).append(at)
    for own in vehicles.values():
        ends = (max(min(own) - 5, 1.0), road - 11), (min(max(own) + 5, canvas.width - 1), road - 11)
        canvas.arrow(ends[placement.facing < 0], ends[placement.facing > 0], INK, 0.7, 4.0)
