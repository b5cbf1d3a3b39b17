"""The bridge from above, with what holds it in place and the loads across it. Positive y is down the page."""

from collections.abc import Collection, Sequence

import numpy as np
from markupsafe import Markup

from reportgen.model.bridge import Bridge, Support
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD
from reportgen.model.loads import Current, DistributedLoad, LoadAcross, LoadCase, PointLoad
from reportgen.report.figures import supports
from reportgen.report.figures.canvas import Canvas
from reportgen.report.figures.lettering import wrapped
from reportgen.report.figures.plot import Axis
from reportgen.report.figures.primitives import ACCENT, DOTTED, GREY, INK, SMALL, TINT, WHITE, WIDTH, Point
from reportgen.report.notation import symbol
from reportgen.report.style import Style

DECK, WIDEST_HULL, NARROWEST_HULL = 2.5, 26.0, 5.0  # half widths, in points
MOST_CASES = 6


def plan_view(style: Style, bridge: Bridge, cases: Sequence[LoadCase] = (), piles: Collection[int] = ()) -> Canvas:
    """`bridge` is the real one, not its `in_plan`. A `lateral_stiffness` is a spring, but at the supports `piles`."""
    _, canvas = style.words, Canvas(style.fonts)
    axis = Axis(canvas, style.words, 0.0, bridge.length, list(enumerate(bridge.positions)), (40.0, 20.0))
    size = float(np.clip(np.median(np.diff(bridge.positions)) * axis.scale / 24, 0.35, 0.8))
    edges = _hulls(axis, bridge, size)
    canvas.rectangle((axis.left, -DECK, axis.right, DECK), INK, 0.7)
    used: dict[str, None] = {}
    for r, support in enumerate(bridge.supports):
        x = axis(bridge.positions[r])
        if kind := _kind(support, r in piles):
            _restraint(canvas, kind, (x, edges[r]), size)
            used[kind] = None
        if support.plan_hinge:
            supports.draw_joint(canvas, (x, 0.0), size)
            used["hinge"] = None
    axis.number_supports(canvas.bottom + 9)
    canvas.arrow((4, 0), (20, 0), GREY, 0.6, 3.5)
    canvas.arrow((4, 0), (4, 16), GREY, 0.6, 3.5)
    canvas.text((16, -4), symbol("x"), colour=GREY)
    canvas.text((10, 17), symbol("y"), colour=GREY)
    loaded = [case for case in cases if case.across]
    for case in loaded[:MOST_CASES]:
        _case(style, axis, bridge, case)
    _legend(style, canvas, list(used))
    note = _("Seen from above; widths are not to scale.")
    if len(loaded) > MOST_CASES:
        note += " " + _("Only the first {count} load cases are drawn.", count=MOST_CASES)
    canvas.paragraph(note, 4.0, SMALL, GREY)
    return canvas


def _hulls(axis: Axis, bridge: Bridge, size: float) -> list[float]:
    """Draw them, and give the half width of the bridge at each support."""
    edges, x = [DECK] * len(bridge.supports), axis(np.array(bridge.positions))
    gaps = np.diff(x)

    def half(breadth: float) -> float:
        return float(np.clip(breadth * axis.scale / 2, NARROWEST_HULL, WIDEST_HULL))

    for s, span in enumerate(bridge.spans):
        if span.hull:
            own = half(span.hull.width)
            axis.canvas.rectangle((x[s], -own, x[s + 1], own), INK, 0.5 * size, TINT)
            edges[s : s + 2] = max(edges[s], own), own
    for r, support in enumerate(bridge.supports):
        if hull := support.hull:
            shorter, longer = sorted((hull.length or hull.area**0.5, hull.width or hull.area**0.5))
            along = min((hull.along or shorter) * axis.scale / 2, 0.45 * gaps[max(r - 1, 0) : r + 1].min(), 18.0)
            edges[r] = half(hull.across or longer)
            axis.canvas.rectangle((x[r] - along, -edges[r], x[r] + along, edges[r]), INK, 0.6, TINT)
    return edges


def _kind(support: Support, is_pile: bool) -> str:
    if support.mooring_lost:
        return "lost"
    if support.lateral_stiffness is not None:
        return "pile" if is_pile else "spring"
    return {"pontoon": "", "none": "", "fixed": "clamp"}.get(support.kind, "rigid")


def _restraint(canvas: Canvas, kind: str, at: Point, size: float) -> None:
    """Below the point where it holds the bridge."""
    x, y = at
    if kind == "spring":
        supports.spring(canvas, at, size)
        supports.ground(canvas, x, y + 19 * size, 7 * size)
    elif kind == "lost":
        canvas.line(at, (x, y + 19 * size), INK, 0.6, DOTTED)
        supports.cross(canvas, x - 4 * size, x + 4 * size, y + 5 * size, y + 13 * size)
        supports.ground(canvas, x, y + 19 * size, 7 * size)
    elif kind == "pile":
        canvas.rectangle((x - 5 * size, y, x + 5 * size, y + 10 * size), INK, 0.5)
        canvas.circle((x, y + 5 * size), 3.4 * size, INK, INK)
    elif kind == "hinge":
        supports.draw_joint(canvas, (x, y + 7 * size), size)
    else:
        supports.draw_support(canvas, Support("fixed" if kind == "clamp" else "pinned", 0.0), at, size)


def _case(style: Style, axis: Axis, bridge: Bridge, case: LoadCase) -> None:
    """A row of arrows above all that is drawn, under the case's name and figures."""
    _, canvas, base = style.words, axis.canvas, axis.canvas.top - 4
    wet = [(bridge.positions[s], bridge.positions[s + 1]) for s, span in enumerate(bridge.spans) if span.hull]
    wet += [(x, x) for x, support in zip(bridge.positions, bridge.supports, strict=True) if support.hull]
    last = -np.inf
    for load in case.across:
        own = load if isinstance(load, Current) else load.load
        if isinstance(own, Current):
            places = np.sort([at for start, end in wet for at in np.arange(axis(start), axis(end) + 0.01, 12.0)])
            values = np.full(len(places), own.speed)
        elif isinstance(own, PointLoad):
            places, values = np.array([axis(own.x)]), np.array([own.value])
        else:
            places = np.linspace(
                axis(own.start), axis(own.end), max(int((own.end - own.start) * axis.scale / 14), 1) + 1
            )
            values = np.linspace(own.start_value, own.end_value, len(places))
            canvas.rectangle((places[0], base - 11, places[-1], base), ACCENT, 0.4, WHITE)
        for at, value in zip(places.tolist(), values.tolist(), strict=True):
            if value and abs(at - last) > 5:
                ends, last = ((at, base - 11), (at, base)), at
                canvas.arrow(
                    ends[value < 0], ends[value > 0], ACCENT, 0.5 if isinstance(own, DistributedLoad) else 1.0, 4.0
                )
    figures = _.listed(dict.fromkeys(_size(style, load) for load in case.across))
    lines = wrapped(style.fonts, Markup("{}: {}").format(case.name, figures), (WIDTH - axis.left - 12) / SMALL)
    canvas.text((axis.left, base - 14), lines[0] + " …" * (len(lines) > 1), "start", SMALL)


def _size(style: Style, load: LoadAcross) -> Markup:
    if isinstance(load, Current):
        return style.quantity(abs(load.speed), LENGTH) + "/s"
    if isinstance(load.load, PointLoad):
        return style.quantity(abs(load.load.value), FORCE)
    ends = dict.fromkeys((load.load.start_value, load.load.end_value))
    return Markup(" … ").join(style.quantity(abs(value), LINE_LOAD) for value in ends)


def _legend(style: Style, canvas: Canvas, kinds: list[str]) -> None:
    _, x, y = style.words, 6.0, canvas.bottom + 8
    names = {
        "rigid": _("held rigidly"),
        "clamp": _("clamped"),
        "spring": _("mooring or elastic bearing"),
        "pile": _("pile"),
        "lost": _("mooring lost"),
        "hinge": _("hinge in plan"),
    }
    for kind in kinds:
        width = 26 + canvas.measure(names[kind], SMALL)
        x, y = (6.0, y + 16) if x + width > WIDTH else (x, y)
        _restraint(canvas, kind, (x, y), 0.6)
        canvas.text((x + 9, y + 7.5), names[kind], "start", SMALL)
        x += width
