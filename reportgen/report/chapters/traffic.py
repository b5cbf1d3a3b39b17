"""Traffic: the loads used, their envelopes, and where they stand for each governing value."""

from collections.abc import Iterable

from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD
from reportgen.model.project import Effect
from reportgen.model.traffic import Alternative, Traffic
from reportgen.report import notation
from reportgen.report.chapters.sums import work_position
from reportgen.report.chapters.sums.measure import measure_of
from reportgen.report.figures.diagrams import envelope_diagrams
from reportgen.report.figures.sketches import traffic_sketch
from reportgen.report.naming import peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.style import DIMENSIONS
from reportgen.report.tables import Column

COINCIDENT: tuple[Effect, ...] = ("M", "V", "R")


def write(page: Page) -> None:
    _ = page.words
    if not page.project.traffic:
        return
    page.chapter(_("Traffic"), "traffic")
    alternatives = [own for entry in page.project.traffic for own in entry.alternatives]
    page.text(
        _("Unless a direction or a stretch is given, vehicles run both ways, and may stand partly off the bridge.")
        if any(own.vehicle for own in alternatives)
        else "",
        _("A distributed load lies only where it is adverse.") if any(own.udl for own in alternatives) else "",
        _("The worst positions are found exactly on the influence lines, and each is solved again as a load case."),
        _("Under a convoy or a range of spacing, the peak along the bridge is found to within 0.01 %.")
        if any(own.vehicle and not own.vehicle.is_rigid for own in alternatives)
        else "",
        _("The values in this chapter take no partial factor.") if page.project.combinations else "",
    )
    for index, entry in enumerate(page.project.traffic):
        page.section(_("Traffic “{name}”", name=entry.name), f"traffic-{index}")
        _loads(page, entry)
        figure = envelope_diagrams(page, page.system.beam, page.system.traffic[entry.name])
        page.figure(_("Envelopes under “{name}”", name=entry.name), figure)
        _governing(page, entry, list(page.system.positions[entry.name].values()))
        for position in _worked(page, entry):
            peak = position.peak
            page.subsection(symbol(peak_notation(peak)) + ", " + place(page, peak), position_key(page, position))
            work_position(page, position, measure_of(page, peak.weights, size=peak.value))


def _worked(page: Page, entry: Traffic) -> list[Position]:
    """With combinations, the design checks work the positions that matter, and the largest moment is enough here."""
    positions = [own for own in page.system.positions[entry.name].values() if own.peak.value]
    moments = sorted((own for own in positions if own.peak.effect == "M"), key=lambda own: -abs(own.peak.value))
    return moments[:1] if page.project.combinations else positions


def position_key(page: Page, position: Position) -> str:
    return f"traffic-{page.project.traffic.index(position.traffic)}-{position.peak.effect}-{position.peak.sense + 1}"


def _loads(page: Page, entry: Traffic) -> None:
    _ = page.words
    if entry.model:
        page.lead(
            _("The load model is {model} of {standard}.", model=entry.model, standard=entry.standard),
            _("Its figures are printed here, to be confirmed against the edition and national annex that govern."),
        )
    if len(entry.alternatives) > 1:
        page.lead(_("For each result, the most adverse of these is used:"))
    page.bullets(_describe(page, alternative) for alternative in entry.alternatives)
    if len(entry.figures) > 1:
        columns = [
            Column(_("Quantity"), [_(figure.label) for figure in entry.figures], style="text"),
            Column(_("Value"), [figure.value for figure in entry.figures], style="given"),
            Column(_("Unit"), [notation.unit(figure.unit) for figure in entry.figures], style="text"),
        ]
        page.table(_("Figures of the load model {model}", model=entry.model), columns, complete=True)
    _across(page, entry)
    if sketch := traffic_sketch(page, entry):
        page.figure(_("Loads of “{name}”", name=entry.name), sketch)


def _across(page: Page, entry: Traffic) -> None:
    """Where the loads stand across the deck, if that matters."""
    _, own = page.words, entry.alternatives[0]
    if page.project.heel is None or not own.layouts:
        return

    def lengths(values: Iterable[float]) -> Markup:
        return _.listed(_.number(value, 4) for value in values) + " " + page.unit(LENGTH)

    offsets, lanes = dict.fromkeys(layout.offset for layout in own.layouts), own.layouts[0].lanes
    loads = [page.quantity(lane.intensity, LINE_LOAD) for lane in lanes]
    page.text(
        _("Across the deck, the resultant of the vehicles stands at `e` = {y}.", y=lengths(offsets))
        if own.vehicle
        else "",
        _(
            "The distributed load stands in strips of {loads} at `e` = {y}.",
            loads=_.listed(loads[:1] if len(set(loads)) == 1 else loads),
            y=lengths(lane.offset for lane in lanes),
        )
        if lanes and own.udl
        else "",
        _("The mirror image is tried too."),
    )


def _describe(page: Page, alternative: Alternative) -> Markup:
    _, vehicle, parts = page.words, alternative.vehicle, []
    if vehicle and vehicle.track:
        weight, length = page.quantity(vehicle.weight, FORCE, 5), page.quantity(vehicle.length, LENGTH, 6)
        parts.append(
            _(
                "A track of {weight} over {length}, which is `q` = {q}.",
                weight=weight,
                length=length,
                q=page.quantity(vehicle.weight / vehicle.length, LINE_LOAD, 5),
            )
        )
    elif vehicle and vehicle.spacings:
        spacings = (_.number(a) + ("" if a == b else " … " + _.number(b)) for a, b in vehicle.spacings)
        parts.append(
            _(
                "Axles of {axles} {force}, from the front, at spacings of {spacings} {length}.",
                axles=_.listed(_.number(weight, 5) for weight in vehicle.axles),
                force=page.unit(FORCE),
                spacings=_.listed(spacings),
                length=page.unit(LENGTH),
            )
        )
    elif vehicle:
        parts.append(_("One axle of {weight}.", weight=page.quantity(vehicle.weight, FORCE, 5)))
    if vehicle and vehicle.convoy_gap is not None:
        parts.append(
            _(
                "Any number of vehicles, with clear gaps of at least {gap}.",
                gap=page.quantity(vehicle.convoy_gap, LENGTH, 6),
            )
        )
    if vehicle and alternative.impact != 1:
        parts.append(_("Impact factor `φ` = {impact} on the vehicle.", impact=alternative.impact))
    if vehicle and not alternative.relieving_axles:
        parts.append(_("Relieving axles are left out."))
    if alternative.udl:
        parts.append(_("A distributed load of {udl}.", udl=page.quantity(alternative.udl, LINE_LOAD, 5)))
    if alternative.factor != 1:
        parts.append(_("Factor `m` = {factor} on the whole.", factor=alternative.factor))
    if alternative.hogging_only:
        parts.append(_("Only for hogging moments and inner reactions."))
    return (_(alternative.label) + ": " if alternative.label else Markup()) + Markup(" ").join(parts)


def _governing(page: Page, entry: Traffic, positions: list[Position]) -> None:
    _, held = page.words, any(support.holds for support in page.bridge.supports)
    positions = [position for position in positions if held or position.peak.effect != "R"]
    names = [symbol(peak_notation(position.peak)) for position in positions]
    by_size = sorted((position.peak for position in positions), key=lambda peak: abs(peak.value))
    measures = {peak.effect: measure_of(page, peak.weights, size=peak.value) for peak in by_size}
    worked = {id(position) for position in _worked(page, entry)}
    links = [
        page.ref(position_key(page, p), name) if id(p) in worked else name
        for p, name in zip(positions, names, strict=True)
    ]
    columns = [
        Column(_("Effect"), links, style="text"),
        Column(_("Value"), [measures[p.peak.effect].factor * p.peak.value for p in positions], style="each"),
        Column(_("Unit"), [measures[position.peak.effect].unit(page) for position in positions], style="text"),
        Column(_("at"), [place(page, p.peak, sided=True) if p.peak.value else "" for p in positions], style="text"),
    ]
    for effect in COINCIDENT[: 2 + held]:
        values = [position.coincident(effect) if position.peak.value else None for position in positions]
        columns.append(Column(_("with {symbol}", symbol=symbol(effect)), values, page.unit(DIMENSIONS[effect])))
    if held:
        columns.append(Column(_("at support"), [p.support if p.peak.value else None for p in positions], style="index"))
    caption = _("Governing values under “{name}”, and the effects that go with them", name=entry.name)
    page.table(caption, columns, note=_("At a support, the side named is that of the accompanying `M` and `V`."))
