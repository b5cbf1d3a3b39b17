"""A figure as SVG. A sketch is written directly; a plot comes from matplotlib, once for the same data."""

import hashlib
import io
import pickle
import re
from collections.abc import Sequence

from markupsafe import Markup, escape

from reportgen.report.figures.primitives import Box, Frame, Run, Shape

MOST_KEPT = 400  # the plots of several reports, in about 10 MB
_plots: dict[bytes, str] = {}  # by a digest of their data, the last used last
_TICK = re.compile(r'<defs><path id="(?P<id>\w+)" d="M 0 0 L (?P<step>[-\d. ]+)" style="(?P<pen>[^"]*)"/></defs>')
_RUN_OF_LINES = re.compile(r'<path d="[^"]*" style="(?P<pen>fill: none[^"]*)"/>(?:<path d="[^"]*" style="(?P=pen)"/>)+')


def document(
    extent: Box, shapes: Sequence[Shape], runs: Sequence[Run], frames: Sequence[Frame], description: str
) -> Markup:
    _, top, width, bottom = extent
    if frames:
        body = _plot(extent, shapes, runs, frames)
        # Several plots stand in one web page, where each id must be unique.
        prefix = "p" + hashlib.sha256((description + body).encode()).hexdigest()[:8]
        body = re.sub(r'(<path id="|<use [^<>]*href="#)', rf"\g<1>{prefix}", body)
    else:
        body = "".join([*map(_shape, shapes), *map(_run, runs)])
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {0 if frames else top:.2f} {width:g} {bottom - top:.2f}" '
        f'role="img" width="{width:g}pt" height="{bottom - top:.2f}pt" aria-label="{escape(description)}" '
        f'stroke-linejoin="round">{body}</svg>'
    )


def _plot(extent: Box, shapes: Sequence[Shape], runs: Sequence[Run], frames: Sequence[Frame]) -> str:
    data = io.BytesIO()
    pickler = pickle.Pickler(data)
    pickler.fast = True  # equal data then gives equal bytes, whichever objects it shares
    pickler.dump((extent, shapes, runs, frames))
    key = hashlib.sha256(data.getvalue()).digest()
    if (body := _plots.pop(key, None)) is None:
        from reportgen.report.figures.rendering import as_svg

        body = _with_fewer_paths(_bare(as_svg(extent, shapes, runs, frames)))
    _plots[key] = body
    if len(_plots) > MOST_KEPT:
        del _plots[next(iter(_plots))]
    return body


def _bare(file: str) -> str:
    """What matplotlib drew, without its style sheet, which would act on the whole page, and without its groups."""
    body = file[file.index("</defs>") + len("</defs>") : file.rindex("</svg>")]
    body = re.sub(r"</?g\b[^>]*>|<!--.*?-->", "", body)

    def tidy(tag: re.Match[str]) -> str:
        short = re.sub(r"(\.\d\d)\d+", r"\1", " ".join(tag[0].split())).replace("xlink:href", "href")
        return re.sub(r' transform="rotate\(-?0 [^"]*"', "", short)

    return re.sub(r">[ \n]+<", "><", re.sub(r"<[^>]*>", tidy, body)).strip()


def _with_fewer_paths(body: str) -> str:
    """An axis's ticks as one path, and so too each run of lines in one pen: the PDF takes its time by the element."""
    for tick in _TICK.finditer(body):
        uses = re.compile(rf'<use href="#{tick["id"]}" x="([^"]*)" y="([^"]*)"[^>]*>')
        data = "".join(f"M {x} {y} l {tick['step']}" for x, y in uses.findall(body))
        body = uses.sub("", body).replace(tick[0], f'<path d="{data}" style="fill: none; {tick["pen"]}"/>')

    def joined(run: re.Match[str]) -> str:
        data = "".join(re.findall(r' d="([^"]*)"', run[0]))
        return f'<path d="{data}" style="{run["pen"]}"/>'

    return _RUN_OF_LINES.sub(joined, body)


def _shape(shape: Shape) -> str:
    paint = f'fill="{shape.fill or "none"}"'
    paint += f' stroke="{shape.stroke}" stroke-width="{shape.width:g}"' if shape.stroke else ""
    paint += f' stroke-dasharray="{shape.dash}"' if shape.dash else ""
    if shape.radius:
        x, y = shape.points[0]
        return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{shape.radius:.2f}" {paint}/>'
    data = " ".join(f"{x:.2f},{y:.2f}" for x, y in shape.points.tolist())
    return f'<path d="M{data}{"Z" if shape.fill else ""}" {paint}/>'


def _run(run: Run) -> str:
    x, y = run.origin[0] + run.shift[0], run.origin[1] + run.shift[1]
    font = f'font-family="{run.family}" font-size="{run.size:.3g}"'
    return f'<text x="{x:.2f}" y="{y:.2f}" {font} fill="{run.colour}">{escape(run.characters)}</text>'
