"""Beyer's construction to scale, and the moments on rigid supports over those on the real ones."""

from dataclasses import replace

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.methods.beyer import Beyer, BeyerCase
from reportgen.model.dimensions import MOMENT
from reportgen.model.loads import LoadCase
from reportgen.report.figures.along import Plot, write_notes, x_title
from reportgen.report.figures.canvas import Canvas, Place
from reportgen.report.figures.curves import traced
from reportgen.report.figures.diagrams import effect_diagram
from reportgen.report.figures.lettering import Anchor
from reportgen.report.figures.plot import Axis, Panel, beam_axis, small_supports
from reportgen.report.figures.primitives import ACCENT, CHAIN, DASHED, DOTTED, GREY, INK
from reportgen.report.figures.series import Curve
from reportgen.report.notation import symbol
from reportgen.report.page import Page

MOST_SUPPORTS = 6
HEIGHT = 120.0
NARROW = 0.5  # of the largest ordinate: a construction in a band this narrow is drawn without the rest of its scale
AROUND: tuple[Place, ...] = tuple(
    place
    for reach in (0, 7, 15)
    for place in (
        (0, -5 - reach, "middle"),
        (0, 11 + reach, "middle"),
        (4, -4 - reach, "start"),
        (-4, -4 - reach, "end"),
        (4, 10 + reach, "start"),
        (-4, 10 + reach, "end"),
        (5 + reach, 3, "start"),
        (-5 - reach, 3, "end"),
    )
)


def construction(page: Page, beyer: Beyer, own: BeyerCase, worked: int) -> Canvas:
    """Of a long bridge, the part around the worked equation."""
    _, bridge = page.words, page.bridge
    supports = sorted({unknown.support for unknown in beyer.unknowns})
    first = supports.index(beyer.unknowns[worked].support) - MOST_SUPPORTS // 2
    supports = supports[max(min(first, len(supports) - MOST_SUPPORTS), 0) :][:MOST_SUPPORTS]
    shown = np.array([k for k, unknown in enumerate(beyer.unknowns) if unknown.support in supports])
    x = np.array([bridge.positions[beyer.unknowns[k].support] for k in shown])
    centroids, from_left, from_right, X = (
        own.centroids[shown],
        own.from_left[shown],
        own.from_right[shown],
        own.X[shown],
    )

    points = np.vstack([centroids, from_left, from_right])
    start, end = float(min(points[:, 0].min(), x[0])), float(max(points[:, 0].max(), x[-1]))
    margin = 0.07 * (end - start) or 0.1 * bridge.length
    axis = beam_axis(page, bridge, (start - margin, end + margin))
    canvas, heights = axis.canvas, np.append(points[:, 1], X)
    low, high = float(heights.min()), float(heights.max())
    shortened = 1e-3 < (high - low) / max(-low, high, 1e-300) < NARROW
    panel = Panel(axis, 0.0, HEIGHT, low, high, True, from_zero=not shortened)
    base = _shortened_axis(panel, high < 0) if shortened else panel.zero
    title = _("Moments in {unit}, sagging downward", unit=page.unit(MOMENT))
    title += "; " + _("the scale does not start at zero") if shortened else ""
    canvas.text((0, min(base, 0.0) - 26), title, "start")
    canvas.line((axis.left, base), (axis.right, base), INK, 0.6, avoid=True)
    small_supports(axis, bridge, base)

    bends = np.vstack([from_left[shown < len(own.X) - 1], from_right[shown > 0]])
    for at, y in bends.tolist():
        canvas.line((axis(at), base), (axis(at), panel.y(y)), GREY, 0.5, DOTTED, avoid=True)
        canvas.line((axis(at), base - 2), (axis(at), base + 2), INK, 0.7, avoid=True)
    for at, value in zip(x.tolist(), X.tolist(), strict=True):
        canvas.line((axis(at), base), (axis(at), panel.y(value)), ACCENT, 0.8, avoid=True)
    _polygon(panel, from_left, centroids, INK, DASHED)
    _polygon(panel, from_right[::-1], centroids[::-1], GREY, CHAIN)
    if len(x) > 1:
        panel.curve(x, X, ACCENT, 1.3)
    for at, y in bends.tolist():
        canvas.circle((axis(at), panel.y(y)), 1.5, None, INK)
    for at, y in centroids.tolist():
        canvas.circle((axis(at), panel.y(y)), 2.4)

    for at, value in zip(x.tolist(), X.tolist(), strict=True):
        canvas.circle((axis(at), panel.y(value)), 1.5, None, ACCENT)
    for k, (at, y) in zip(shown.tolist(), centroids.tolist(), strict=True):
        canvas.label((axis(at), panel.y(y)), symbol(f"E′_[{k + 1}]"), AROUND, 8.0)
    away: tuple[Place, ...] = (
        (0, 11, "middle"),
        (0, 16, "middle"),
        (3, 11, "start"),
        (-3, 11, "end"),
        (3, -4, "start"),
        (-3, -4, "end"),
    )
    for r, at in axis.supports:
        canvas.label((axis(at), base + 1), str(r), away, 7.5, GREY)
    for at in bends[:, 0].tolist():
        if np.abs(x - at).min() > bridge.tolerance:
            canvas.label((axis(at), base), symbol("F"), away, 7.5)
    # The values stand under their ordinates, where no line can crowd them out.
    row = max(canvas.bottom, panel.bottom) + 11
    anchors: tuple[Anchor, ...] = "middle", "end"
    rows: list[Place] = [(0, 10 * n, anchor) for anchor in anchors for n in range(len(X))]
    for k, at, value in zip(shown.tolist(), x.tolist(), X.tolist(), strict=True):
        canvas.label((axis(at), row), symbol(f"X_[{k + 1}]") + " = " + panel.value_text(value), rows, 8.0, ACCENT)
    axis.rule(canvas.bottom + 5, x_title(page))
    _legend(axis)
    write_notes(page, axis, bridge)
    return canvas


def _shortened_axis(panel: Panel, hogging: bool) -> float:
    """Breaks the scale between the panel and zero, and gives the height of zero."""
    canvas, x, (edge, step) = panel.canvas, panel.axis.left - 5, (panel.bottom, 1) if hogging else (panel.top, -1)
    zigzag = (0, 0), (0, 10), (-3, 12), (3, 15), (0, 17), (0, 28), (-3, 28)
    canvas.path([(x + dx, edge + step * dy) for dx, dy in zigzag], GREY, 0.4)
    canvas.text((x - 5, edge + step * 28 + 2.5), "0", "end", 7.5, GREY)
    return edge + step * 28


def _polygon(panel: Panel, bends: Floats, centroids: Floats, colour: str, dash: str) -> None:
    """Each side is drawn as far as the outermost of its three points."""
    for k in range(1, len(bends)):
        side = np.array([bends[k - 1], centroids[k], bends[k]])
        ends = side[[side[:, 0].argmin(), side[:, 0].argmax()]] if np.ptp(side[:, 0]) else side[[0, -1]]
        panel.curve(ends[:, 0], ends[:, 1], colour, 0.7, dash)


def _legend(axis: Axis) -> None:
    canvas, _, x, y = axis.canvas, axis.words, axis.left, axis.canvas.bottom + 13
    for text, colour, width, dash in (
        (_("polygon from the left"), INK, 0.7, DASHED),
        (_("polygon from the right"), GREY, 0.7, CHAIN),
        (_("solution"), ACCENT, 1.3, ""),
        (_("fixed-point verticals"), GREY, 0.5, DOTTED),
    ):
        canvas.line((x, y - 2.5), (x + 22, y - 2.5), colour, width, dash)
        canvas.text((x + 26, y), text, "start", 8.0)
        x += 40 + canvas.measure(text, 8.0)


def rigid_and_elastic(page: Page, case: LoadCase, own: BeyerCase, zero: float) -> Plot:
    """Under the same loads two moment lines differ by a straight line in each span."""
    solution, bridge = page.system.cases[case.name], page.bridge
    peaks = [solution.peaks["M", side].x for side in (1, -1)]
    x, elastic, span = traced(bridge, lambda *where: solution.values("M", *where), peaks)
    first, second = (own.end_moments - solution.fields["M"][:, [0, -1]])[span].T
    ends = np.array(bridge.positions)
    rigid = elastic + first + (second - first) * (x - ends[span]) / np.diff(ends)[span]
    diagram = effect_diagram(page, "M", [Curve(x, elastic, filled=True), Curve(x, rigid, secondary=True)], zero)
    return Plot(page, bridge, [replace(diagram, height=72.0)])
