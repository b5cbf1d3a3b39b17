"""The symbol of each kind of support and joint. `size` is 1 in an elevation with room to spare."""

import numpy as np

from reportgen.model.bridge import Support
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.primitives import ACCENT, INK, WHITE, Point

_SPRING = (0, 0), (0, 4), (4, 5), (-4, 7), (4, 9), (-4, 11), (4, 13), (-4, 15), (0, 16), (0, 19)


def ground(canvas: Canvas, x: float, y: float, half: float) -> None:
    canvas.line((x - half, y), (x + half, y), avoid=True)
    for at in np.linspace(x - 0.6 * half, x + half, 5 if half > 4 else 3):
        canvas.line((at, y), (at - 0.4 * half, y + 0.4 * half), INK, 0.35)


def spring(canvas: Canvas, at: Point, size: float) -> None:
    x, y = at
    canvas.path([(x + dx * size, y + dy * size) for dx, dy in _SPRING], width=0.35 + 0.35 * size, avoid=True)


def pontoon(canvas: Canvas, at: Point, half: float, top: float, keel: float, flooded: bool = False) -> None:
    """A hull under the beam at `at`. One that is open to the water is crossed out."""
    x, bilge = at[0], min((keel - top) / 4, half / 2)
    canvas.line(at, (x, top), INK, 1.0)
    side = [(half, top), (half, keel - bilge), (half - bilge, keel)]
    outline = [(x + dx, h) for dx, h in side] + [(x - dx, h) for dx, h in side[::-1]]
    canvas.path(outline, width=0.7, fill=WHITE, avoid=True)
    if flooded:
        cross(canvas, x - half, x + half, top, keel - bilge)


def cross(canvas: Canvas, left: float, right: float, top: float, bottom: float) -> None:
    canvas.line((left, top), (right, bottom), INK, 0.4)
    canvas.line((left, bottom), (right, top), INK, 0.4)


def draw_support(canvas: Canvas, support: Support, at: Point, size: float, end: int = 0, height: float = 0.0) -> None:
    """`end` is −1 or +1 at the ends of the bridge, and `height` that of a column."""
    x, y = at
    if support.kind == "pinned":
        canvas.path([at, (x - 6 * size, y + 11 * size), (x + 6 * size, y + 11 * size)], fill=WHITE, avoid=True)
        ground(canvas, x, y + 11 * size, 9 * size)
    elif support.kind == "fixed":
        _clamp(canvas, x, y, max(size, 0.6), end)
    elif support.kind == "spring":
        spring(canvas, at, size)
        ground(canvas, x, y + 19 * size, 7 * size)
    elif support.hull:
        pontoon(canvas, at, 9 * size, y + 3 * size, y + 13 * size, support.hull.flooded > 0)
    elif column := support.column:
        foot, is_pinned = y + max(height, 18 * size), column.I is None or column.base == "pinned"
        canvas.line(at, (x, foot), INK, 0.5 + 1.3 * size, avoid=True)
        ground(canvas, x, foot + 2 * size * is_pinned, 7 * size)
        if is_pinned:
            canvas.circle((x, foot), 2 * size)
        if column.I is None:
            canvas.circle((x, y + 3.2 * size), 2 * size)
        else:
            canvas.path([(x - 4 * size, y), (x + 4 * size, y), (x, y + 5 * size)], None, fill=INK)
    if support.rotational_stiffness and support.kind != "fixed":
        angles = np.linspace(0, 3.5 * np.pi, 50)
        radii = (1.5 + 0.42 * angles) * max(size, 0.6)
        canvas.path(np.column_stack([x + radii * np.cos(angles), y - radii * np.sin(angles)]), ACCENT, 0.7, avoid=True)


def draw_joint(canvas: Canvas, at: Point, size: float, hinged: bool = True) -> None:
    """A ring for a hinge; two flanges for a joint that yields."""
    if hinged:
        canvas.circle(at, 1.2 + 1.6 * size)
        return
    (x, y), half, height = at, 0.6 + 0.8 * size, 2.0 + 2.5 * size
    canvas.rectangle((x - half, y - height, x + half, y + height), None)
    for side in x - half, x + half:
        canvas.line((side, y - height), (side, y + height), INK, 0.9)


def _clamp(canvas: Canvas, x: float, y: float, size: float, end: int) -> None:
    if not end:
        canvas.rectangle((x - 3 * size, y - 4 * size, x + 3 * size, y + 10 * size), fill=INK)
        ground(canvas, x, y + 10 * size, 8 * size)
        return
    canvas.line((x, y - 5 * size), (x, y + 13 * size), INK, 1.2, avoid=True)
    for height in np.linspace(y - 5 * size, y + 13 * size, 6):
        canvas.line((x, height), (x + 5 * size * end, height + 4 * size), INK, 0.4)
