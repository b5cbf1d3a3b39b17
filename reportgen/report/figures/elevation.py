"""The bridge from the side."""

import numpy as np

from reportgen.model.bridge import Bridge, Support
from reportgen.report.figures.canvas import ACCENT, DOTTED, GREY, INK, TINT, WHITE, Canvas
from reportgen.report.figures.plot import Axis
from reportgen.report.page import LENGTH, Page

WATER_LINE = 9.0  # below the beam, at full size


def elevation(page: Page, bridge: Bridge, dimensioned: bool = True) -> Canvas:
    axis = Axis(page.canvas(), page.words, 0.0, bridge.length, list(enumerate(bridge.positions)), (26.0, 26.0))
    draw_bridge(axis, bridge, 0.0)
    axis.number_supports(-7.0)
    if dimensioned:
        _dimensions(page, axis, bridge, axis.canvas.bottom + 14)
    return axis.canvas


def draw_bridge(axis: Axis, bridge: Bridge, y: float, largest: float = 1.0) -> None:
    """The beam at height y, with symbols as large as the spacing of its supports leaves room for."""
    canvas, real = axis.canvas, [r for r, support in enumerate(bridge.supports) if support.holds]
    gaps = np.diff([bridge.positions[r] for r in real]) * axis.scale
    room = float(np.quantile(gaps, 0.2)) if len(gaps) else 100.0
    size = float(np.clip(room / 30, 0.3, largest))
    afloat = [r for r in real if bridge.supports[r].hull]
    if afloat:
        _water(axis, bridge, afloat, y, size)
    drawn = -np.inf
    for r, support in enumerate(bridge.supports):
        x = axis(bridge.positions[r])
        if x - drawn < 3 and r < len(bridge.spans):
            continue
        drawn = x if support.holds else drawn
        _support(canvas, support, (x, y), size, axis.scale, room, -1 if r == 0 else int(r == len(bridge.spans)))
    canvas.line((axis.left, y), (axis.right, y), INK, 0.6 + 1.4 * size, avoid=True)
    for r, support in enumerate(bridge.supports):
        centre = (axis(bridge.positions[r]), y)
        if support.joint_flexibility:
            canvas.circle(centre, 1.2 + 1.6 * size)
            if not support.hinged:
                canvas.circle(centre, 0.4 + 0.8 * size, None, INK)
        elif not support.holds and 0 < r < len(bridge.spans) and len(bridge.spans) < 100:
            canvas.line((centre[0], y - 3), (centre[0], y + 3), INK, 0.5)


def _water(axis: Axis, bridge: Bridge, afloat: list[int], y: float, size: float) -> None:
    first, last = max(afloat[0] - 1, 0), min(afloat[-1] + 1, len(bridge.spans))
    left, right = (
        axis(bridge.positions[r]) + side * (-13 * size if r not in afloat and bridge.supports[r].holds else 15)
        for r, side in ((first, -1), (last, 1))
    )
    level = y + WATER_LINE * size
    axis.canvas.rectangle((left, level, right, level + 15 * size), None, fill=TINT)
    axis.canvas.line((left, level), (right, level), ACCENT, 0.6)


def _ground(canvas: Canvas, x: float, y: float, half: float) -> None:
    canvas.line((x - half, y), (x + half, y))
    for at in np.linspace(x - 0.6 * half, x + half, 5):
        canvas.line((at, y), (at - 0.4 * half, y + 0.4 * half), INK, 0.35)


def _support(
    canvas: Canvas, support: Support, at: tuple[float, float], size: float, scale: float, room: float, end: int
) -> None:
    x, y = at
    if support.kind == "pinned":
        canvas.path([(x, y), (x - 6 * size, y + 11 * size), (x + 6 * size, y + 11 * size)], fill=WHITE)
        _ground(canvas, x, y + 11 * size, 9 * size)
    elif support.kind == "fixed":
        _clamp(canvas, x, y, max(size, 0.6), end)
    elif support.kind == "spring":
        turns = zip((0, 0, 4, -4, 4, -4, 4, -4, 0, 0), (0, 4, 5, 7, 9, 11, 13, 15, 16, 19), strict=True)
        canvas.path([(x + dx * size, y + dy * size) for dx, dy in turns], width=0.7)
        _ground(canvas, x, y + 19 * size, 7 * size)
    elif hull := support.hull:
        breadth = min(hull.length, hull.width) * scale if hull.length and hull.width else 20 * size
        half = float(np.clip(breadth / 2, min(4 * size, 0.4 * room), min(0.42 * room, 14)))
        top, keel, bilge = y + 3.5 * size, y + 16 * size, min(3 * size, half / 2)
        canvas.line((x, y), (x, top), INK, 1.2 * size)
        side = [(half, top), (half, keel - bilge), (half - bilge, keel)]
        canvas.path([(x + dx, h) for dx, h in side] + [(x - dx, h) for dx, h in side[::-1]], width=0.7, fill=WHITE)
    elif column := support.column:
        foot = y + float(np.clip(column.height * scale, 18 * size, 90))
        canvas.line((x, y), (x, foot), INK, 0.5 + 1.3 * size)
        _ground(canvas, x, foot + (2 * size if column.I is None or column.base == "pinned" else 0), 7 * size)
        if column.I is None or column.base == "pinned":
            canvas.circle((x, foot), 2 * size)
        if column.I is None:
            canvas.circle((x, y + 3.2 * size), 2 * size)
        else:
            canvas.path([(x - 4 * size, y), (x + 4 * size, y), (x, y + 5 * size)], None, fill=INK)
    if support.rotational_stiffness and support.kind != "fixed":
        angles = np.linspace(0, 3.5 * np.pi, 50)
        radii = (1.5 + 0.42 * angles) * max(size, 0.6)
        canvas.path(np.column_stack([x + radii * np.cos(angles), y - radii * np.sin(angles)]), ACCENT, 0.7, avoid=True)


def _clamp(canvas: Canvas, x: float, y: float, size: float, end: int) -> None:
    if not end:
        canvas.rectangle((x - 3 * size, y - 4 * size, x + 3 * size, y + 10 * size), fill=INK)
        _ground(canvas, x, y + 10 * size, 8 * size)
        return
    canvas.line((x, y - 5 * size), (x, y + 13 * size), INK, 1.2)
    for height in np.linspace(y - 5 * size, y + 13 * size, 6):
        canvas.line((x, height), (x + 5 * size * end, height + 4 * size), INK, 0.4)


def _dimensions(page: Page, axis: Axis, bridge: Bridge, y: float) -> None:
    """Span by span where the figures fit, and otherwise as runs of equal spans."""
    canvas, words, runs = axis.canvas, page.words, [0]
    for r, span in enumerate(bridge.spans[1:], start=1):
        fits = span.length * axis.scale > canvas.measure(words.number(span.length)) + 8
        if fits or span.length != bridge.spans[r - 1].length:
            runs.append(r)
    ends = [*runs, len(bridge.spans)]
    for level, marks in (y, ends), (y + 15, [0, ends[-1]] if len(runs) > 1 else []):
        if marks:
            canvas.line((axis.left, level), (axis.right, level), GREY, 0.4)
        for r in marks if len(marks) < 150 else (marks[0], marks[-1]):
            x = axis(bridge.positions[r])
            canvas.line((x - 2, level + 2), (x + 2, level - 2), INK, 0.6)
            canvas.line((x, level - 5), (x, level + 3), GREY, 0.3, DOTTED if level == y else "")
    for first, last in zip(runs, ends[1:], strict=True):
        start, end, length = axis(bridge.positions[first]), axis(bridge.positions[last]), bridge.spans[first].length
        text = words.number(length) if last - first == 1 else f"{last - first} × " + words.number(length)
        text = text + " = " + page.quantity(bridge.length, LENGTH, 7) if len(runs) == 1 and last > 1 else text
        text = page.quantity(length, LENGTH, 7) if len(bridge.spans) == 1 else text
        size = 8.5 if canvas.measure(text) + 4 < end - start else 7.0
        if canvas.measure(text, size) < end - start:
            canvas.label(((start + end) / 2, y - 3), text, [(0, 0, "middle")], size)
    if len(runs) > 1:
        canvas.text(((axis.left + axis.right) / 2, y + 12), page.quantity(bridge.length, LENGTH, 7))
