"""What matplotlib draws of a plot: its areas, curves and scales.

For a report they go straight to matplotlib's SVG renderer. To set up `Axes` and their ticks would take ten times as
long, and the canvas has placed everything already.
"""

import io
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, Bbox, BboxTransform

from reportgen.engine.arrays import Floats
from reportgen.report.figures.lettering import runs
from reportgen.report.figures.primitives import FAINT, GREY, SMALL, Box, Frame, Run, Shape
from reportgen.report.fonts import Fonts
from reportgen.report.words import Words

SCALE_GAP = 5.0  # between the y scale and the start of the beam
SCALE_PEN, TICK_LENGTH, TICK_PAD = 0.4, 3.0, 2.0
MOST_X_TICKS = 9
TICK_DIGITS = 9
_BELOW_X_TICK, _BELOW_Y_TICK = 0.75 * SMALL, 0.375 * SMALL  # the baseline of a tick's number


def as_svg(extent: Box, frames: Sequence[Frame]) -> str:
    """Its paths are the same every time, whatever the user's matplotlibrc says."""
    _, top, width, bottom = extent
    file, upright = io.StringIO(), Affine2D().translate(0, -bottom).scale(1, -1)
    with matplotlib.rc_context(_defaults()) if _defaults() else nullcontext():
        renderer = RendererSVG(width, bottom - top, file)  # type: ignore[no-untyped-call]
        for frame in frames:
            on_sheet = to_canvas(frame) + upright
            drawn = [(own, on_sheet) for own in traces(frame)] + [(own, upright) for own in _scales(frame)]
            for artist, transform in sorted(drawn, key=lambda pair: pair[0].get_zorder()):
                artist.set_transform(transform)
                artist.draw(renderer)
        renderer.finalize()  # type: ignore[no-untyped-call]
    return file.getvalue()


@cache
def _defaults() -> dict[Any, Any]:
    """Those settings that differ from matplotlib's own; to set them all would take longer than the plot."""
    usual, own = matplotlib.rcParamsDefault, matplotlib.rcParams
    return {key: usual[key] for key in usual if key != "backend" and own[key] != usual[key]}


def bounds(box: Box) -> Bbox:
    return Bbox([[box[0], box[3]], [box[2], box[1]]])


def to_canvas(frame: Frame) -> BboxTransform:
    """From the units of the data."""
    return BboxTransform(Bbox(np.column_stack([frame.x_limits, frame.y_limits])), bounds(frame.box))


def dashes(shape: Shape) -> Any:
    """matplotlib measures dashes in line widths."""
    return (0, tuple(float(length) / shape.width for length in shape.dash.split())) if shape.dash else "solid"


def traces(frame: Frame) -> Iterator[Artist]:
    """In the units of the data."""
    if frame.guides:
        x, y = np.repeat(frame.guides, 3), np.tile([*frame.scale, np.nan], len(frame.guides))
        yield Line2D(x, y, color=FAINT, linewidth=0.3, zorder=1.5)
    for own in frame.traces:
        if own.fill:
            yield Polygon(own.points, facecolor=own.fill, edgecolor="none")
        else:
            yield Line2D(
                *own.points.T, color=own.stroke, linewidth=own.width, linestyle=dashes(own), solid_capstyle="butt"
            )


def ticks(frame: Frame) -> tuple[Floats, Floats]:
    """The values on the scale of x, if it has one, and on that of y."""

    def between(low: float, high: float, most: int) -> Floats:
        values, slack = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)), 1e-9 * (high - low)
        return values[(values >= low - slack) & (values <= high + slack)]

    along = between(*frame.x_limits, MOST_X_TICKS) if frame.has_x_scale else np.empty(0)
    return along, between(*frame.scale, frame.most_ticks)


def _on_canvas(frame: Frame, axis: int, values: Floats) -> list[float]:
    places: list[float] = to_canvas(frame).transform(np.column_stack([values, values]))[:, axis].tolist()
    return places


def _scales(frame: Frame) -> list[Artist]:
    """On the canvas: the ticks, and the lines on which they stand."""

    def strokes(ends: list[tuple[float, float, float, float]], cap: Any) -> Line2D:
        points = np.reshape([(*own, np.nan, np.nan) for own in ends], (-1, 2))
        return Line2D(*points.T, color=GREY, linewidth=SCALE_PEN, solid_capstyle=cap)

    (left, _, right, bottom), (along, upward) = frame.box, ticks(frame)
    edge, (low, high) = left - SCALE_GAP, _on_canvas(frame, 1, np.array(frame.scale))
    marks = [(x, bottom, x, bottom + TICK_LENGTH) for x in _on_canvas(frame, 0, along)]
    marks += [(edge, y, edge - TICK_LENGTH, y) for y in _on_canvas(frame, 1, upward)]
    lines = [(edge, low, edge, high)] + [(left, bottom, right, bottom)] * frame.has_x_scale
    return [strokes(marks, "butt"), strokes(lines, "projecting")]


def tick_numbers(frame: Frame, fonts: Fonts) -> Iterator[Run]:
    (left, _, _, bottom), (along, upward), words = frame.box, ticks(frame), Words(frame.language)
    away = TICK_LENGTH + TICK_PAD
    for value, x in zip(along, _on_canvas(frame, 0, along), strict=True):
        at = x, bottom + away + _BELOW_X_TICK
        yield from runs(fonts, at, words.number(value, TICK_DIGITS), "middle", SMALL, GREY)
    for value, y in zip(upward, _on_canvas(frame, 1, upward), strict=True):
        at = left - SCALE_GAP - away, y + _BELOW_Y_TICK
        yield from runs(fonts, at, words.number(value, TICK_DIGITS), "end", SMALL, GREY)
