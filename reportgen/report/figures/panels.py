"""One diagram drawn into its panel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.report.figures.canvas import ABOVE, BELOW
from reportgen.report.figures.curves import is_zero
from reportgen.report.figures.lettering import wrapped
from reportgen.report.figures.plot import LABEL_ROOM, Axis, Panel
from reportgen.report.figures.primitives import ACCENT, CHAIN, DASHED, DOTTED, GREY, INK, RED, SMALL, WHITE
from reportgen.report.figures.series import Band, Bars, Curve, Diagram, Limit, Mark, Numbers, Standing
from reportgen.report.figures.standing import TRAFFIC_ROOM, draw_traffic

FAR = 6.0  # times the largest value: a limit beyond this would flatten the diagram
UNREADABLE = 1e-3  # of the largest value: a peak below this is not marked
LIMIT_DASH = "7 2.5"


@dataclass(frozen=True)
class _Line:
    """A series with its pen, and its points within the window: a band or bars have the greatest, then the least."""

    series: Curve | Band | Bars | Limit
    parts: list[tuple[Floats, Floats]]
    pen: tuple[str, float, str]  # colour, width, dashes

    @property
    def values(self) -> Floats:
        every = np.concatenate([values for _, values in self.parts])
        return np.asarray(every[np.isfinite(every)])


def draw_diagram(axis: Axis, diagram: Diagram) -> Sequence[str]:
    """Below all that is on the canvas. Gives the notes that belong under the plot."""
    _, canvas, lines, notes = axis.words, axis.canvas, list(_lines(axis, diagram)), []
    marks = [own for own in diagram.series if isinstance(own, Mark) and np.isfinite(own.value)]
    marks = [replace(own, value=own.value * diagram.factor) for own in marks]
    marks = [own for own in marks if axis.left - 0.01 <= axis(own.x) <= axis.right + 0.01]
    limits = [line for line in lines if isinstance(line.series, Limit) and len(line.values)]
    lines = [line for line in lines if not isinstance(line.series, Limit)]
    values = np.concatenate([[own.value for own in marks], *(line.values for line in lines)])
    if is_zero(values, diagram.rounding * diagram.factor):
        canvas.paragraph(_("{title}: zero everywhere.", title=diagram.title))
        return []
    reach = FAR * np.abs(values).max()
    if far := [value for limit in limits for value in limit.values.tolist() if abs(value) > reach]:
        notes.append(_("A limit of {value} lies beyond the scale.", value=_.number(min(far, key=abs), 4)))
        limits = [replace(o, parts=[(x, np.where(abs(y) > reach, np.nan, y)) for x, y in o.parts]) for o in limits]
    lines += [limit for limit in limits if len(limit.values)]
    values = np.concatenate([values, *(line.values for line in lines)])
    from_zero = diagram.from_zero or np.ptp(values) <= UNREADABLE * np.abs(values).max()
    if not from_zero and values.min() * values.max() > 0:
        notes.append(_("The scale does not start at zero."))

    canvas.paragraph(_title(axis, diagram))
    _legend(axis, lines)
    traffic = [own.placement for own in diagram.series if isinstance(own, Standing)]
    top = canvas.bottom + LABEL_ROOM + 1 + TRAFFIC_ROOM * bool(traffic)
    panel = Panel(axis, top, diagram.height, float(values.min()), float(values.max()), diagram.downward, from_zero)
    for line in lines:
        _draw(panel, line)
    if panel.top - 0.01 <= panel.zero <= panel.bottom + 0.01:
        panel.baseline()
    for placement in traffic:
        draw_traffic(panel, placement, *lines[0].parts[0])
    _mark(panel, marks or _peaks(lines))
    for line in lines:
        _name_limit(panel, line)
    return notes


def _title(axis: Axis, diagram: Diagram) -> str:
    _, title = axis.words, diagram.title
    if diagram.positive and diagram.downward:
        return _("{title}; {what} is positive, drawn downward", title=title, what=diagram.positive)
    if diagram.positive:
        return _("{title}; {what} is positive, drawn upward", title=title, what=diagram.positive)
    if diagram.downward:
        return _("{title}; positive downward", title=title)
    return _("{title}; positive upward", title=title)


def _lines(axis: Axis, diagram: Diagram) -> Iterator[_Line]:
    def within(x: Numbers, values: Numbers) -> tuple[Floats, Floats]:
        at, own = np.ravel(x).astype(float), np.ravel(values) * diagram.factor
        shown = np.abs(np.clip(at, axis.start, axis.end) - at) * axis.scale < 0.01
        return at[shown], own[shown]

    drawn = [0, 0]  # main and secondary series so far: each has dashes of its own, so that none needs colour
    for own in diagram.series:
        if isinstance(own, Limit):
            x = np.clip(np.ravel(own.x), axis.start, axis.end)
            beyond = np.r_[True, x[1:] == x[:-1]] & np.r_[x[1:] == x[:-1], True]
            yield _Line(
                own, [(x, np.where(beyond, np.nan, np.ravel(own.values) * diagram.factor))], (INK, 1.0, LIMIT_DASH)
            )
        elif isinstance(own, Curve | Band | Bars):
            parts = [within(own.x, own.values if isinstance(own, Curve) else own.greatest)]
            if isinstance(own, Band):
                parts.append(within(own.x if own.x_least is None else own.x_least, own.least))
            elif isinstance(own, Bars) and own.least is not None:
                parts.append(within(own.x, own.least))
            dashes = (DASHED, DOTTED, CHAIN) if own.secondary else ("", DASHED, CHAIN, DOTTED)
            dash = dashes[drawn[own.secondary] % len(dashes)]
            drawn[own.secondary] += 1
            yield _Line(own, parts, (GREY, 0.7, dash) if own.secondary else (ACCENT, 1.1, dash))


def _stretches(x: Floats, values: Floats) -> Iterator[tuple[Floats, Floats]]:
    known = np.r_[False, np.isfinite(values), False]
    for start, stop in np.flatnonzero(np.diff(known)).reshape(-1, 2):
        yield x[start:stop], values[start:stop]


def _draw(panel: Panel, line: _Line) -> None:
    own = line.series
    if isinstance(own, Bars):
        (x, greatest), half = line.parts[0], min(2.5, 120 / max(len(line.parts[0][0]), 1))
        least = line.parts[1][1] if len(line.parts) > 1 else 0 * greatest
        for at, *ends in zip(panel.axis(x) + 2 * half * own.secondary, panel.y(greatest), panel.y(least), strict=True):
            if np.isfinite(ends).all():
                corners = [(at - half, ends[0]), (at + half, ends[0]), (at + half, ends[1]), (at - half, ends[1])]
                panel.canvas.path(corners, line.pen[0], 0.6, WHITE if own.secondary else ACCENT)
                panel.canvas.reserve((at - half - 1, min(ends), at + half + 1, max(ends)))
        return
    parts = [list(_stretches(*part)) for part in line.parts]
    if isinstance(own, Band) and not own.secondary:
        for upper, lower in zip(*parts, strict=False):
            (x, greatest), (back, least) = panel.thinned(*upper), panel.thinned(*lower)
            panel.area(np.r_[x, back[::-1]], np.r_[greatest, least[::-1]])
    for x, values in (stretch for part in parts for stretch in part):
        if isinstance(own, Curve) and own.filled:
            panel.fill(x, values)
        panel.curve(x, values, *line.pen)


def _legend(axis: Axis, lines: list[_Line]) -> None:
    canvas, x, y = axis.canvas, axis.left, axis.canvas.bottom + 9
    for line in {line.series.label: line for line in lines if line.series.label}.values():
        label = wrapped(canvas.fonts, line.series.label, (canvas.width - axis.left - 30) / SMALL)
        text = label[0] + " …" * (len(label) > 1)
        width = 22 + canvas.measure(text, SMALL)
        x, y = (axis.left, y + 10) if x + width > canvas.width and x > axis.left else (x, y)
        if isinstance(line.series, Bars):
            canvas.rectangle(
                (x + 13, y - 6, x + 18, y + 1), line.pen[0], 0.6, WHITE if line.series.secondary else ACCENT
            )
        else:
            canvas.line((x, y - 2.5), (x + 18, y - 2.5), *line.pen)
        canvas.text((x + 22, y), text, "start", SMALL)
        x += width + 14


def _peaks(lines: list[_Line]) -> list[Mark]:
    main = [part for line in lines if not getattr(line.series, "secondary", True) for part in line.parts]
    x, values = (np.concatenate([[], *(part[column] for part in main)]) for column in (0, 1))
    if not np.isfinite(values).any():
        return []
    ends = (np.nanargmax(values), 1), (np.nanargmin(values), -1)
    return [Mark(float(x[index]), float(values[index]), side=side) for index, side in ends]


def _mark(panel: Panel, marks: list[Mark]) -> None:
    """In their order, leaving out one that would stand on an earlier one."""
    written: list[tuple[float, float]] = []
    for mark in marks:
        x, y = panel.axis(mark.x), panel.y(mark.value)
        is_new = all(np.hypot(x - a, y - b) > 7 for a, b in written)
        if mark.failed:
            panel.canvas.circle((x, y), 3.0, RED)
        if mark.failed or (is_new and (mark.text or abs(mark.value) > UNREADABLE * panel.size)):
            colour = RED if mark.failed else ACCENT
            if panel.mark(mark.x, mark.value, mark.text or None, 8.0, colour, mark.side, insist=mark is marks[0]):
                written.append((x, y))


def _name_limit(panel: Panel, line: _Line) -> None:
    """Write each of a limit's values once, where there is room along it."""
    if not isinstance(line.series, Limit):
        return
    x, values = line.parts[0]
    for value in np.unique(line.values)[:6].tolist():
        at = np.flatnonzero((values[:-1] == value) & (values[1:] == value))
        starts, ends, y = panel.axis(x[at]).tolist(), panel.axis(x[at + 1]).tolist(), panel.y(value)
        tries = [((end, y), 2) for end in ends[::-1][:8]] + [((start, y), 1) for start in starts[:8]]
        near, far = (ABOVE, BELOW) if y <= panel.zero else (BELOW, ABOVE)
        text = panel.axis.words.number(value, 4)
        any(panel.canvas.label(point, text, [side[k]], SMALL) for side in (near, far) for point, k in tries)
