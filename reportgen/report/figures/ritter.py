"""Ritter's closing line constructed on the moment diagram, and the inflection points beside the loaded span."""

from dataclasses import replace
from math import inf, isfinite

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.methods.ritter import Ritter
from reportgen.methods.ritter.unit_loads import NEIGHBOURS, UnitLoad
from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import LENGTH, MOMENT
from reportgen.report.figures.along import write_notes, x_title
from reportgen.report.figures.canvas import ABOVE, BELOW, BESIDE, Canvas, Place
from reportgen.report.figures.plot import Axis, Panel, beam_axis
from reportgen.report.figures.primitives import ACCENT, DASHED, DOTTED, GREY, INK
from reportgen.report.notation import symbol
from reportgen.report.page import Page

REACH = 4.0  # in span lengths: a fixed point farther off would leave the span too small to read
HEIGHT = 100.0
AROUND: tuple[Place, ...] = tuple(
    (side * dx, dy, "start" if side > 0 else "end")
    for dx, dy in ((4, -4), (4, 10), (6, 3), (4, -13), (4, 19), (12, -6), (12, 12), (22, 3), (4, -22), (4, 28))
    for side in (1, -1)
)
LEFTWARD = tuple(sorted(AROUND, key=lambda place: place[0] > 0))
RIGHTWARD = tuple(sorted(AROUND, key=lambda place: place[0] < 0))


def _hanging(unit: UnitLoad, index: int, l: float) -> tuple[Floats, Floats]:
    """The loaded span's moments, along it from its left end."""
    first, second = unit.end_moments[index]
    if unit.offset is None:
        u = np.linspace(0.0, l, 41)
        simple = u * (l - u) / 2
    else:
        u, simple = np.array([0.0, unit.offset, l]), np.array([0.0, unit.offset * (l - unit.offset) / l, 0.0])
    return u, simple + first + (second - first) * u / l


def closing_line(page: Page, ritter: Ritter, index: int, unit: UnitLoad) -> Canvas:
    """Drawn over u, which runs from the span's left end."""
    _, l, (a, b) = page.words, page.bridge.spans[index].length, ritter.fixed_points[index].tolist()
    points = [u if abs(u - l / 2) <= (REACH + 0.5) * l else None for u in (a, l - b)]
    reached = [0.0, l, *(u for u in points if u is not None)]
    margin = 0.14 * (max(reached) - min(reached))
    axis = Axis(Canvas(page.fonts), _, min(reached) - margin, max(reached) + margin, [(index, 0.0), (index + 1, l)])
    # At a pin the closing line starts on the support, and needs no crossing line.
    pinned = np.isinf([ritter.left[index, 2], ritter.right[index, 2]])
    unit = replace(unit, crossings=(inf if pinned[0] else unit.crossings[0], inf if pinned[1] else unit.crossings[1]))
    _construction(
        axis, page.bridge, unit, index, l, points, _("`M` in {unit}, sagging downward", unit=page.unit(MOMENT))
    )
    canvas = axis.canvas
    axis.rule(canvas.bottom + 6, _("`x′` in {unit}", unit=page.unit(LENGTH)))
    notes = [_("`x′` runs from support {r}.", r=index)]
    for name, u, shown in zip("JK", (a, l - b), points, strict=True):
        if shown is None and isfinite(u):
            place = page.quantity(u, LENGTH)
            notes.append(_("{point} lies off the sheet, at `x′` = {u}.", point=symbol(name), u=place))
        elif shown is None:
            notes.append(
                _("{point} lies at infinity: the closing line is parallel to its crossing line.", point=symbol(name))
            )
    for note in notes:
        canvas.text((axis.left, canvas.bottom + 10), note, "start", 7.5, GREY)
    return canvas


def _construction(
    axis: Axis, bridge: Bridge, unit: UnitLoad, index: int, l: float, points: list[float | None], title: str
) -> None:
    canvas, _, (u, moments) = axis.canvas, axis.words, _hanging(unit, index, l)
    cuts = [(x, M) for x, M in zip(points, unit.fixed_point_moments, strict=True) if x is not None]
    needed = [*moments.tolist(), *(cut[1] for cut in cuts)]
    crossings = [value for value in unit.crossings if abs(value) <= 4 * np.abs(needed).max()]
    panel = Panel(axis, 0.0, HEIGHT, min(needed + crossings), max(needed + crossings), True)
    canvas.text((0, -25.0), title, "start")
    panel.fill(u, moments)
    panel.baseline(bridge)

    for end, (x, crossing) in enumerate(zip(points, unit.crossings, strict=True)):
        if x is not None:
            canvas.line((axis(x), panel.top), (axis(x), panel.bottom), INK, 0.5, DOTTED, avoid=True)
        if isfinite(crossing):
            own, other = (0.0, l) if end == 0 else (l, 0.0)
            _straight(
                panel,
                (own, 0.0),
                (other, crossing),
                [own, other, *([axis.start, axis.end] if x is None else [x])],
                INK,
                0.6,
                DASHED,
            )
        if crossing in crossings:
            at = axis(l if end == 0 else 0.0)
            canvas.line((at, panel.zero), (at, panel.y(crossing)), GREY, 0.5, avoid=True)
    reach = [0.0, l, *(cut[0] for cut in cuts)] if len(cuts) == 2 else [axis.start, axis.end]
    _straight(panel, (0.0, moments[0]), (l, moments[-1]), reach, INK, 1.0, "")
    panel.curve(np.concatenate([[0.0], u, [l]]), np.concatenate([[0.0], moments, [0.0]]))

    def note(x: float, value: float, name: str, places: tuple[Place, ...], colour: str = INK) -> None:
        canvas.label((axis(x), panel.y(value)), symbol(name) + " = " + panel.value_text(value), places, 8.0, colour)

    for end, (x, M) in enumerate(zip(points, unit.fixed_point_moments, strict=True)):
        outward = RIGHTWARD if end else LEFTWARD
        if x is not None:
            canvas.circle((axis(x), panel.zero), 1.6, None, INK)
            canvas.circle((axis(x), panel.y(M)), 2.2)
            canvas.label((axis(x), panel.zero), symbol("JK"[end]), outward)
            note(x, M, f"M′_[{'LR'[end]}]", ((0, -5, "middle"), *outward) if panel.y(M) < panel.top + 3 else outward)
    for end, (x, M) in enumerate(((0.0, moments[0]), (l, moments[-1]))):
        outward = RIGHTWARD if end else LEFTWARD
        if M:
            canvas.circle((axis(x), panel.y(M)), 1.5, None, ACCENT)
            note(x, M, f"M_[{'LR'[end]}]", outward, ACCENT)
        canvas.label((axis(x), panel.zero), str(index + end), outward[1:] + outward[:1], 7.5, GREY)
    for end, crossing in enumerate(unit.crossings):
        if crossing in crossings:
            point = axis(l if end == 0 else 0.0), panel.y(crossing)
            name = symbol(f"{'g' if unit.offset is None else 'P'}_[{end + 1}]")
            canvas.circle(point, 1.2, None, GREY)
            text = _("{value} from {load}", value=panel.value_text(crossing), load=name)
            topmost = ABOVE[:1] if point[1] < panel.top + 4 else ()
            canvas.label(point, text, (*topmost, *(LEFTWARD if end else RIGHTWARD)), 8.0, GREY)


def _straight(
    panel: Panel,
    one: tuple[float, float],
    other: tuple[float, float],
    reach: list[float],
    colour: str,
    width: float,
    dash: str,
) -> None:
    """The line through two points, over all of `reach` but within the panel."""
    x = np.linspace(min(reach), max(reach), 2001)
    values = one[1] + (other[1] - one[1]) * (x - one[0]) / (other[0] - one[0])
    inside = np.flatnonzero((panel.y(values) >= panel.top - 0.5) & (panel.y(values) <= panel.bottom + 0.5))
    if len(inside):
        panel.curve(x[inside[[0, -1]]], values[inside[[0, -1]]], colour, width, dash)


def inflection_plot(page: Page, unit: UnitLoad, index: int) -> Canvas:
    _, positions = page.words, page.bridge.positions
    first, stop = max(index - NEIGHBOURS, 0), min(index + NEIGHBOURS + 1, len(page.bridge.spans))
    u, hanging = _hanging(unit, index, page.bridge.spans[index].length)
    pieces = [
        (positions[span] + u, hanging)
        if span == index
        else (np.array(positions[span : span + 2]), unit.end_moments[span])
        for span in range(first, stop)
    ]
    x, moments = (np.concatenate(part) for part in zip(*pieces, strict=True))
    axis = beam_axis(page, page.bridge, (positions[first], positions[stop]))
    axis.canvas.text((0, -27.0), _("`M` in {unit}, sagging downward", unit=page.unit(MOMENT)), "start")
    axis.number_supports(-15.0)
    panel = Panel(axis, 0.0, 64.0, float(moments.min()), float(moments.max()), True)
    panel.fill(x, moments)
    panel.curve(x, moments)
    panel.baseline(page.bridge)
    for point in unit.inflections:
        if 0 < point.distance < page.bridge.spans[point.span].length:
            at = (
                positions[point.span] + point.distance
                if point.span < index
                else positions[point.span + 1] - point.distance
            )
            axis.canvas.circle((axis(at), panel.zero), 2.2)
            text = symbol("x_[W]") + " = " + _.number(point.distance, 4)
            axis.canvas.label((axis(at), panel.zero), text, AROUND + ABOVE + BELOW + BESIDE, 8.0)
    peak = int(np.abs(moments).argmax())
    panel.mark(float(x[peak]), float(moments[peak]), size=8.0)
    for at, value in zip(positions[first + 1 : stop], unit.end_moments[first + 1 : stop, 0].tolist(), strict=True):
        if abs(value) > 5e-3 * panel.size and at != x[peak]:
            panel.mark(at, value, size=8.0)
    axis.rule(max(axis.canvas.bottom, panel.bottom) + 5, x_title(page))
    write_notes(page, axis, page.bridge)
    return axis.canvas
