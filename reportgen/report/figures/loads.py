"""A case's loads, drawn on a beam at height 0."""

from collections.abc import Iterable
from dataclasses import replace
from math import isclose

import numpy as np

from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT
from reportgen.model.loads import Couple, DistributedLoad, LoadCase, PointLoad, Settlement, Temperature, WaterLevel
from reportgen.report.figures.canvas import ABOVE, BELOW, BESIDE, Canvas, Place
from reportgen.report.figures.plot import Axis, beam_axis
from reportgen.report.figures.primitives import ACCENT, DASHED, TINT
from reportgen.report.figures.structure import draw_bridge
from reportgen.report.style import Style
from reportgen.report.words import SPACE

MOST_LAYERS = 6
_HIGHER: tuple[Place, ...] = (*ABOVE, *BESIDE[:2], (0, -21, "middle"))


def case_loads(style: Style, bridge: Bridge, case: LoadCase) -> Canvas:
    axis = beam_axis(style, bridge)
    draw_loaded_bridge(style, axis, bridge, case)
    return axis.canvas


def draw_loaded_bridge(style: Style, axis: Axis, bridge: Bridge, case: LoadCase) -> None:
    draw_bridge(axis, bridge, 0.0, 0.7)
    _draw_loads(style, axis, bridge, case)
    axis.number_supports(axis.canvas.bottom + 8)


def joined(loads: Iterable[DistributedLoad]) -> list[DistributedLoad]:
    """Equal uniform loads that follow each other as one, as self weight does from span to span."""
    found: list[DistributedLoad] = []
    for load in loads:
        last = found[-1] if found else None
        if (
            last
            and isclose(last.end, load.start)
            and len({last.start_value, last.end_value, load.start_value, load.end_value}) == 1
        ):
            found[-1] = replace(last, end=load.end)
        else:
            found.append(load)
    return found


def _draw_loads(style: Style, axis: Axis, bridge: Bridge, case: LoadCase) -> None:
    canvas = axis.canvas
    top = _distributed(style, axis, joined(load for load in case.loads if isinstance(load, DistributedLoad)))
    points = [load for load in case.loads if isinstance(load, PointLoad)]
    for point in points:
        x = axis(point.x)
        ends = (x, top - 20), (x, -2.0)
        canvas.arrow(*(ends if point.value >= 0 else ends[::-1]), ACCENT, 1.1, 5.5)
    for point in points:
        canvas.label((axis(point.x), top - 20), style.quantity(abs(point.value), FORCE), _HIGHER)
    for load in case.loads:
        if isinstance(load, Couple):
            centre = (axis(load.x), 0.0)
            canvas.turning_arrow(centre, 8.0, *((150, 390) if load.value >= 0 else (390, 150)), ACCENT)
            canvas.label((centre[0], -9.0), style.quantity(abs(load.value), MOMENT), (*_HIGHER, (10, 22, "start")))
        elif isinstance(load, Settlement):
            x = axis(bridge.positions[load.support])
            ends = (x + 10, 5.0), (x + 10, 19.0)
            canvas.arrow(*(ends if load.value >= 0 else ends[::-1]), ACCENT)
            canvas.label((x + 10, 14.0), style.movement(abs(load.value)), (*BESIDE[:1], (-20, 3, "end"), *BELOW))
        elif isinstance(load, WaterLevel):
            _water_level(style, axis, bridge, load)
        elif isinstance(load, Temperature):
            _temperature(style, axis, bridge, load)


def _distributed(style: Style, axis: Axis, loads: list[DistributedLoad]) -> float:
    """Each on the lowest layer where it has room. Gives the height of the top."""
    canvas, largest = axis.canvas, max((abs(v) for o in loads for v in (o.start_value, o.end_value)), default=0.0)
    layers: list[list[DistributedLoad]] = []
    labels = []
    for load in loads:
        clear = (
            n
            for n, row in enumerate(layers)
            if all(min(o.end - load.start, load.end - o.start) * axis.scale < 0.01 for o in row)
        )
        layer = min(next(clear, len(layers)), MOST_LAYERS - 1)
        layers += [[]] * (layer == len(layers))
        layers[layer].append(load)
        base, left, right = -3.0 - 24 * layer, axis(load.start), axis(load.end)
        x = np.linspace(left, right, max(int((right - left) / 14), 1) + 1)
        values = np.linspace(load.start_value, load.end_value, len(x))
        heights = np.abs(values) / (largest or 1.0) * 6 + 6 * np.abs(values) / (np.abs(values).max() or 1.0)
        outline = [(left, base), *zip(x, base - heights, strict=True), (right, base)]
        canvas.path(outline, ACCENT, 0.5, TINT, avoid=True)
        for at, value, height in zip(x, values, heights, strict=True):
            if height > 4:
                ends = (at, base - height), (at, base)
                canvas.arrow(ends[int(value <= 0)], ends[int(value > 0)], ACCENT, 0.4, 3.0)
        if load.start_value == load.end_value:
            labels += [
                [((left + share * (right - left), base - heights[0]), load.start_value) for share in (0.8, 0.3, 0.5)]
            ]
        else:
            labels += [[((x[0], base - heights[0]), load.start_value)], [((x[-1], base - heights[-1]), load.end_value)]]
    for choices in labels:
        any(canvas.label(at, style.quantity(value, LINE_LOAD), ABOVE[:3]) for at, value in choices[::-1] if value)
    return -24.0 * len(layers) + 9 if layers else -2.0


def _water_level(style: Style, axis: Axis, bridge: Bridge, load: WaterLevel) -> None:
    _, canvas = style.words, axis.canvas
    baseline = canvas.top - 5
    afloat = [r for r, support in enumerate(bridge.supports) if support.hull]
    afloat += [index for index, span in enumerate(bridge.spans) if span.hull]
    x = min(
        axis(bridge.positions[min(afloat, default=0)]), axis.right - 130
    )  # over the first hull, with room for the words
    ends = (x, baseline + 2), (x, baseline - 9)
    canvas.arrow(*(ends if load.value > 0 else ends[::-1]), ACCENT)
    amount = style.quantity(abs(load.value), LENGTH)
    text = (
        _("the water rises by {amount}", amount=amount)
        if load.value > 0
        else _("the water falls by {amount}", amount=amount)
    )
    canvas.text((x + 7, baseline), text, "start", colour=ACCENT)


def _temperature(style: Style, axis: Axis, bridge: Bridge, load: Temperature) -> None:
    _, canvas, positions = style.words, axis.canvas, bridge.positions
    left, right = (axis.left, axis.right) if load.span is None else map(axis, positions[load.span : load.span + 2])
    y = canvas.top - 3
    canvas.line((left, y), (right, y), ACCENT, 1.2, DASHED, avoid=True)
    amount = style.words.number(abs(load.value)) + SPACE + "K"
    text = _("top warmer by {amount}", amount=amount) if load.value > 0 else _("top colder by {amount}", amount=amount)
    canvas.label(((left + right) / 2, y), text, ABOVE, colour=ACCENT)
