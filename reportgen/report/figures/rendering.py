"""A figure as a matplotlib `Figure` with `Axes`, which a Python user can go on working with."""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, BboxTransform, ScaledTranslation, Transform

from reportgen.report.figures.frames import (
    SCALE_GAP,
    SCALE_PEN,
    TICK_DIGITS,
    TICK_LENGTH,
    TICK_PAD,
    bounds,
    dashes,
    ticks,
    to_canvas,
    traces,
)
from reportgen.report.figures.primitives import GREY, SMALL, Box, Frame, Run, Shape
from reportgen.report.fonts import FILES, font_folder
from reportgen.report.words import Words

POINTS = 72.0  # in an inch
_SUPERSCRIPTS = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def render(
    extent: Box, shapes: Sequence[Shape], runs: Sequence[Run], frames: Sequence[Frame], axes: Sequence[Axes]
) -> Figure:
    """A sketch gets one frame without scales. Each shape and text joins the frame that is nearest to it."""
    left, top, right, bottom = extent
    plain = Frame(extent, (left, right), (bottom, top), (0.0, 0.0), 0, "en", [])
    if not axes:
        figure = Figure(((right - left) / POINTS, (bottom - top) / POINTS))
        figure.set_layout_engine("none")
        on_figure = BboxTransform(bounds(extent), Bbox.unit())
        axes = [figure.add_axes(bounds(own.box).transformed(on_figure).bounds) for own in frames or [plain]]
    boxes = np.array([frame.box for frame in frames or [plain]])

    def nearest(x: float, y: float) -> int:
        return int(np.argmin((np.maximum(boxes[:, :2] - (x, y), (x, y) - boxes[:, 2:]).clip(0)).sum(axis=1)))

    shape_homes, run_homes = [nearest(*shape.points[0]) for shape in shapes], [nearest(*run.origin) for run in runs]
    for index, (frame, ax) in enumerate(zip(frames or [plain], axes, strict=True)):
        ax.set(xlim=frame.x_limits, ylim=frame.y_limits)
        if frames:
            _scales(ax, frame)
            for trace in traces(frame):
                ax.add_artist(trace).set_clip_on(False)
        else:
            ax.set_axis_off()
            ax.set_aspect("equal")
        to_data = to_canvas(frame).inverted()
        _shapes(ax, [shape for shape, home in zip(shapes, shape_homes, strict=True) if home == index], to_data)
        for run in (run for run, home in zip(runs, run_homes, strict=True) if home == index):
            _text(ax, run, frame, to_data)
    root = axes[0].get_figure(root=True)
    assert root is not None
    return root


@cache
def _font(family: str, size: float) -> FontProperties:
    """The file gives matplotlib the glyphs, and the family tells the page which of its fonts to use."""
    return FontProperties(family=[family], size=size, fname=font_folder() / FILES.get(family, FILES["text-regular"]))


def _scales(ax: Axes, frame: Frame) -> None:
    words = Words(frame.language)

    def written(value: float, _: object) -> str:
        number = str(words.number(value, TICK_DIGITS))
        return re.sub("<sup>(.*?)</sup>", lambda power: power[1].translate(_SUPERSCRIPTS), number)

    ax.patch.set_visible(False)
    ax.set_title("", y=1.0)  # spares the search for a free place
    for side, spine in ax.spines.items():
        spine.set(color=GREY, linewidth=SCALE_PEN, visible=side == "left" or (side == "bottom" and frame.has_x_scale))
    ax.spines["left"].set_position(("outward", SCALE_GAP))
    ax.spines["left"].set_bounds(*frame.scale)
    ax.xaxis.set_visible(frame.has_x_scale)
    for axis, values in zip((ax.xaxis, ax.yaxis), ticks(frame), strict=True):
        if not axis.get_visible():
            continue
        axis.set_tick_params(length=TICK_LENGTH, width=SCALE_PEN, pad=TICK_PAD, colors=GREY, labelsize=SMALL)
        axis.set_label_coords(0, 0)
        axis.set_ticks(values)
        axis.set_major_formatter(written)
        for tick in axis.get_major_ticks():
            tick.label1.set_fontproperties(_font("text-regular", SMALL))


def _shapes(ax: Axes, shapes: Sequence[Shape], to_data: Transform) -> None:
    def path(shape: Shape) -> Path:
        if shape.radius:
            return Path.unit_circle().transformed(Affine2D().scale(shape.radius).translate(*shape.points[0]))
        return Path(np.vstack([shape.points, shape.points[:1]]), closed=True) if shape.fill else Path(shape.points)

    if shapes:
        collection = PathCollection(
            [path(shape) for shape in shapes],
            facecolors=[shape.fill or "none" for shape in shapes],
            edgecolors=[shape.stroke or "none" for shape in shapes],
            linewidths=[shape.width for shape in shapes],
            linestyles=[dashes(shape) for shape in shapes],
            transform=to_data + ax.transData,
            clip_on=False,
            zorder=2.5,
        )
        ax.add_collection(collection, autolim=False)


def _text(ax: Axes, run: Run, frame: Frame, to_data: Transform) -> None:
    """A label stays with its data; a title or a note stays with the frame."""
    left, top, right, bottom = frame.box
    x, y = run.origin
    if top <= y <= bottom and left - 1 <= x:
        at, anchor = to_data.transform(run.origin), ax.transData
    else:
        at, anchor = np.array([(x - left) / (right - left), (bottom - y) / (bottom - top)]), ax.transAxes
    shift = ScaledTranslation(run.shift[0] / POINTS, -run.shift[1] / POINTS, ax.figure.dpi_scale_trans)
    font = _font(run.family, run.size)
    text = Text(at[0], at[1], run.characters, color=run.colour, fontproperties=font, parse_math=False, usetex=False)
    text.set(transform=anchor + shift, clip_on=False)
    ax.add_artist(text)
