"""A figure as SVG. matplotlib draws the frames of a plot; the lettering and all that is sketched are written here."""

import hashlib
import io
import pickle
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from markupsafe import Markup, escape

from reportgen.report.figures.primitives import Box, Frame, Run, Shape
from reportgen.report.fonts import Fonts

MOST_KEPT = 400  # the plots of several reports, in about 10 MB
_plots: dict[bytes, str] = {}  # by a digest of their data, the last used last


def document(
    extent: Box, shapes: Sequence[Shape], runs: Sequence[Run], frames: Sequence[Frame], fonts: Fonts, description: str
) -> Markup:
    (_, top, width, bottom), plotted = extent, ""
    if frames:
        from reportgen.report.figures.frames import tick_numbers

        plotted = f'<g transform="translate(0 {top:.2f})">{_plot(extent, frames)}</g>'
        runs = [*(run for frame in frames for run in tick_numbers(frame, fonts)), *runs]
    body = "".join([plotted, *_shapes(shapes), *map(_run, runs)])
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top:.2f} {width:g} {bottom - top:.2f}" '
        f'role="img" width="{width:g}pt" height="{bottom - top:.2f}pt" aria-label="{escape(description)}" '
        f'stroke-linejoin="round">{body}</svg>'
    )


def _plot(extent: Box, frames: Sequence[Frame]) -> str:
    """Drawn once for the same data, since `serve` writes most plots again after every save."""
    from reportgen.report.figures.frames import as_svg

    pickler = pickle.Pickler(data := io.BytesIO())
    pickler.fast = True  # equal data then gives equal bytes, whichever objects it shares
    pickler.dump((extent, frames))
    key = hashlib.sha256(data.getvalue()).digest()
    _plots[key] = paths = _plots.pop(key, None) or _paths(as_svg(extent, frames))
    if len(_plots) > MOST_KEPT:
        del _plots[next(iter(_plots))]
    return paths


def _paths(file: str) -> str:
    """What matplotlib drew, to two decimals, and without its style sheet, which would act on the whole page."""
    paths = " ".join("".join(re.findall(r"<path [^>]*>", file)).split())
    return re.sub(r"(?<=\.\d\d)\d+", "", paths)


def _shapes(shapes: Sequence[Shape]) -> Iterator[str]:
    """Each run of lines in one pen is one path: the PDF takes its time by the element."""
    for (paint, are_lines), group in groupby(shapes, lambda own: (_paint(own), not (own.fill or own.radius))):
        if are_lines:
            yield f'<path d="{"".join(map(_outline, group))}" {paint}/>'
        else:
            yield from (_closed(shape, paint) for shape in group)


def _paint(shape: Shape) -> str:
    paint = f'fill="{shape.fill or "none"}"'
    paint += f' stroke="{shape.stroke}" stroke-width="{shape.width:g}"' if shape.stroke else ""
    return paint + (f' stroke-dasharray="{shape.dash}"' if shape.dash else "")


def _outline(shape: Shape) -> str:
    return "M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in shape.points.tolist())


def _closed(shape: Shape, paint: str) -> str:
    if shape.radius:
        x, y = shape.points[0]
        return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{shape.radius:.2f}" {paint}/>'
    return f'<path d="{_outline(shape)}Z" {paint}/>'


def _run(run: Run) -> str:
    x, y = run.origin[0] + run.shift[0], run.origin[1] + run.shift[1]
    font = f'font-family="{run.family}" font-size="{run.size:.3g}"'
    return f'<text x="{x:.2f}" y="{y:.2f}" {font} fill="{run.colour}">{escape(run.characters)}</text>'
