"""What is printed of a sum: the traffic on the line, the table of terms, and the table of the line."""

from dataclasses import replace

import numpy as np
from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.engine.traffic.placement import Strip
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.sums.influence import Influence
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.chapters.sums.tables import Action, Figures, line_table, products_table
from reportgen.report.figures.curves import traced
from reportgen.report.figures.lines import DRAWN_DOWNWARD, standing_plot
from reportgen.report.naming import place
from reportgen.report.notation import symbol
from reportgen.report.page import Page


def show(page: Page, line: Influence, actions: list[Action], positions: list[Position], measure: Measure) -> None:
    """Those that an earlier sum has printed are only referred to."""
    _, name, where = page.words, symbol(measure.symbol), place(page, line.peak)
    rows, figures = [row for action in actions for row in action.products], Figures(page, line, measure)
    needed = sorted({row.tabled for row in rows if row.tabled})
    chain = line.effects.chain if line.torque else None
    identity = (id(line.bridge), id(chain), line.peak.weights, line.peak.section.side, f"{line.peak.x:.9g}", measure)
    line_key, line_is_new = _key(page, (*identity, *(kind for kind in needed if kind != "areas")), bool(needed))
    key, is_new = _key(
        page, (*identity, *((str(a.label), *(f"{row.value:.7g}" for row in a.products)) for a in actions))
    )
    if is_new:
        _terms(page, line, actions, positions, figures, key, line_key)
    if is_new and line_is_new:
        caption = _("Influence line of {symbol}, {place}", symbol=name, place=where)
        line_table(page, line, figures, needed, caption, line_key)
    page.lead(_("With the terms of {table}:", table=page.ref(key)))


def _terms(
    page: Page,
    line: Influence,
    actions: list[Action],
    positions: list[Position],
    figures: Figures,
    key: str,
    line_key: str,
) -> None:
    _, name, where = page.words, symbol(figures.measure.symbol), place(page, line.peak)
    rows = [row for action in actions for row in action.products]
    needed = {row.tabled for row in rows if row.tabled}
    notes = [
        _("The line is in {table}.", table=page.ref(line_key)) if needed else "",
        _("Loads that cover the same stretch are added.") if any(row.merged for row in rows) else "",
        _("A factor before a load is the traffic's own, such as impact.") if any(r.factor != 1 for r in rows) else "",
        _("A load that varies gives `∫q·η dx`.") if any(len(row.sizes) > 1 for row in rows) else "",
    ]
    caption = _("The terms of {symbol}, {place}", symbol=name, place=where)
    drawings = _drawn_together(positions)
    for own in drawings[:-1]:
        _standing(page, line, own, figures)
    with page.together():
        for own in drawings[-1:]:
            _standing(page, line, own, figures)
        products_table(page, actions, figures, caption, key, Markup(" ").join(filter(None, notes)))
    page.use_symbols(
        "η", "Ω", *(("η_[T]", "Ω_[T]", "e") if line.torque else ()), *(row.symbol for row in rows if row.sizes)
    )
    page.use_symbols(*({"forces": "F_[y]", "moments": "Ω_[M]"}.get(kind, "Ω") for kind in needed))


def _key(page: Page, identity: tuple[object, ...], wanted: bool = True) -> tuple[str, bool]:
    """The key of a table, and whether it has yet to be printed."""
    if not wanted or identity in page.sums_shown:
        return page.sums_shown.get(identity, ""), False
    return page.sums_shown.setdefault(identity, f"terms-{len(page.sums_shown)}"), True


def _drawn_together(positions: list[Position]) -> list[list[Position]]:
    """Each entry with vehicles has a figure of its own, and distributed loads join the last figure."""
    driving = [[own] for own in positions if own.placement.axles or own.placement.tracks]
    spread = [own for own in positions if not (own.placement.axles or own.placement.tracks)]
    last = [*(driving.pop() if driving else []), *spread]
    return [*driving, last] if last else []


def _standing(page: Page, line: Influence, positions: list[Position], figures: Figures) -> None:
    """Off the centre line, the line is drawn for the vehicle's offset, or else for that of the most adverse lane."""
    _, position, measure = page.words, positions[0], figures.measure
    placement, every_lane = position.placement, (lane for own in positions for lane in own.placement.lanes)
    lanes = tuple(sorted(every_lane, key=lambda lane: -abs(lane.intensity * lane.area)))
    y, torque = (
        [*(axle.offset for axle in placement.axles), *(s.offset for s in placement.tracks + lanes), 0.0][0],
        line.torque,
    )

    def ordinates(*where: np.ndarray) -> np.ndarray:
        own = line.shape.values("w", *where)
        return figures.factor * (own + y * torque.solution.values("heel", *where) if torque else own)

    x, values, __ = traced(line.bridge, ordinates, [line.peak.x])
    axles = tuple(replace(axle, ordinate=figures.factor * axle.ordinate) for axle in placement.axles)
    lanes = tuple(lane for own in positions for lane in _nearest(own.placement.lanes, y))
    drawn, downward = replace(placement, axles=axles, lanes=lanes), line.peak.effect in DRAWN_DOWNWARD
    sentences = [
        _(
            "“{name}” on the influence line of {symbol}, {place}.",
            name=Markup(" + ").join(own.traffic.name for own in positions),
            symbol=symbol(measure.symbol),
            place=place(page, line.peak),
        ),
        _("The line is for loads at `e` = {y}.", y=page.quantity(y, LENGTH)) if y else "",
        _("Governing: {label}.", label=placement.alternative.label)
        if placement.alternative.label and len(position.traffic.alternatives) > 1
        else "",
    ]
    plot = standing_plot(page, line.bridge, x, values, drawn, figures.unit(), downward)
    page.figure(Markup(" ").join(filter(None, sentences)), plot)


def _nearest(lanes: tuple[Strip, ...], y: float) -> list[Strip]:
    """Those of the lane that runs nearest to y."""
    offset = min((lane.offset for lane in lanes), key=lambda own: abs(own - y), default=0.0)
    return [lane for lane in lanes if lane.offset == offset]
