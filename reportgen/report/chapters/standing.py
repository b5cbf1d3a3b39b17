"""Traffic standing in a governing position: its drawing, and the products P·η that add up to the value."""

from dataclasses import dataclass

from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.report.figures.lines import ordinate_dimension, position_plot
from reportgen.report.naming import effect_notation, peak_notation, place, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, FORCE, LENGTH, LINE_LOAD, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_ROWS = 14


@dataclass(frozen=True)
class _Product:
    name: Markup
    where: str
    load: float | None
    ordinate: float | None
    value: float
    is_lane: bool = False


def standing_figure(page: Page, position: Position) -> None:
    _, placement = page.words, position.placement
    caption = _(
        "“{name}” on the influence line of {symbol}, {place}.",
        name=position.traffic.name,
        symbol=symbol(effect_notation(position.peak.effect)),
        place=place(page, position.peak),
    )
    if placement.axles or placement.tracks:
        caption += " " + (_("Travelling to the right.") if placement.facing > 0 else _("Travelling to the left."))
    if placement.alternative.label and len(position.traffic.alternatives) > 1:
        caption += " " + _("Governing: {label}.", label=placement.alternative.label)
    page.figure(caption, position_plot(page, position))


def _products(page: Page, position: Position) -> list[_Product]:
    """The largest in the order in which they stand; on a long bridge, the rest in one row."""
    _, placement, decimals = page.words, position.placement, x_decimals(position.beam.bridge)
    sides = {0: "", -1: " " + _("(just left)"), 1: " " + _("(just right)")}
    rows = [
        _Product(
            _("axle") if axle.counted else _("axle, left out"),
            _.fixed(axle.x, decimals) + sides[axle.side if position.peak.effect == "V" else 0],
            axle.weight,
            axle.ordinate,
            axle.weight * axle.ordinate * axle.counted,
        )
        for axle in placement.axles
    ]
    for name, strips, is_lane in (_("track"), placement.tracks, False), (_("lane load"), placement.lanes, True):
        for strip in strips:
            where = f"{_.fixed(strip.start, decimals)} … {_.fixed(strip.end, decimals)}"
            rows.append(_Product(name, where, strip.intensity, strip.area, strip.intensity * strip.area, is_lane))
    sizes = sorted((abs(row.value) for row in rows), reverse=True)
    least = (
        max(sizes[MOST_ROWS - 1], 1e-5 * sizes[0]) if len(rows) > MOST_ROWS + 2 else 1e-5 * sizes[0] * (len(rows) > 8)
    )
    shown = []
    for is_lane in False, True:
        own = [row for row in rows if row.is_lane == is_lane]
        shown += [row for row in own if abs(row.value) >= least]
        if rest := [row.value for row in own if abs(row.value) < least]:
            shown.append(_Product(_("{count} more", count=len(rest)), "", None, None, sum(rest), is_lane))
    return shown


def sum_signature(position: Position) -> str:
    """The same for two positions whose tables would read the same."""
    peak = position.peak
    return f"{position.traffic.name} {peak.effect} {peak.x:.7g} {peak.value:.9g}"


def standing_table(page: Page, position: Position, name: str = "") -> None:
    _, placement, effect = page.words, position.placement, position.peak.effect
    rows, (force, length) = _products(page, position), ordinate_dimension(effect)
    axles, strips = bool(placement.axles), bool(placement.tracks or placement.lanes)

    def either(of_axles: str, of_strips: str) -> Markup:
        return _.listed([part for part, wanted in ((of_axles, axles), (of_strips, strips)) if wanted])

    ordinate_units = either(page.unit((force, length)) or "1", page.unit((force, length + 1)))
    columns = [
        Column(_("Load"), [*(row.name for row in rows), "Σ"], style="text"),
        Column(symbol("x"), [*(row.where for row in rows), ""], page.unit(LENGTH), "text"),
        Column(
            either(symbol("P"), symbol("q")),
            [*(r.load for r in rows), ""],
            either(page.unit(FORCE), page.unit(LINE_LOAD)),
            "given",
        ),
        Column(
            either(symbol("η"), _("area `Ω`")), [*(r.ordinate for r in rows), ""], ordinate_units, "each", zero=1e-30
        ),
        Column(
            either(symbol("P·η"), symbol("q·Ω")),
            [*(row.value for row in rows), placement.vehicle_sum + placement.lane_sum],
            page.unit(DIMENSIONS[effect]),
        ),
    ]
    name = name or peak_notation(position.peak)
    key = page.sums_shown.setdefault(sum_signature(position), f"products-{len(page.sums_shown)}")
    page.table(_("The sum behind {symbol}", symbol=symbol(name)), columns, key, foot=1, complete=True)
    alternative = placement.alternative
    if alternative.impact == alternative.factor == 1:
        return
    vehicle = Term("Σq·Ω" if placement.tracks else "ΣP·η", placement.vehicle_sum)
    parts = (
        [Term("φ", alternative.impact) * vehicle if alternative.impact != 1 else vehicle] if alternative.vehicle else []
    )
    term = total(
        parts + ([Term("Σq_[L]·Ω" if placement.tracks else "Σq·Ω", placement.lane_sum)] if alternative.udl else [])
    )
    term = Term("m", alternative.factor) * term if alternative.factor != 1 else term
    page.step(name, term, DIMENSIONS[effect], expected=position.peak.value)


def whereabouts(page: Page, position: Position) -> Markup:
    """In a few words: the front of each vehicle that matters, and which way they face."""
    _, placement, decimals = page.words, position.placement, x_decimals(position.beam.bridge)
    least = 1e-3 * abs(placement.vehicle_sum)
    places: dict[int, list[float]] = {}
    shares: dict[int, float] = {}
    for axle in placement.axles:
        places.setdefault(axle.vehicle, []).append(axle.x)
        shares[axle.vehicle] = shares.get(axle.vehicle, 0.0) + abs(axle.weight * axle.ordinate)
    for track in placement.tracks:
        places.setdefault(track.vehicle, []).extend([track.start, track.end])
        shares[track.vehicle] = shares.get(track.vehicle, 0.0) + abs(track.intensity * track.area)
    if not places:
        return _("lane load")
    ranges = [sorted({min(own), max(own)}) for vehicle, own in places.items() if shares[vehicle] >= least]
    x = _.listed("\u00a0…\u00a0".join(_.fixed(end, decimals) for end in ends) for ends in ranges)
    values = {"x": x, "unit": page.unit(LENGTH)}
    if placement.tracks:
        return _("at {x} {unit}", **values)
    return (
        _("at {x} {unit}, facing right", **values)
        if placement.facing > 0
        else _("at {x} {unit}, facing left", **values)
    )
