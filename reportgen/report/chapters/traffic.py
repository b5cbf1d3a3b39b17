"""Traffic: the loads used, their envelopes, and where they stand for each governing value."""

from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.model.project import Effect
from reportgen.model.traffic import Alternative, Traffic
from reportgen.report import notation
from reportgen.report.chapters.standing import standing_figure, standing_table
from reportgen.report.figures.diagrams import envelope_diagrams
from reportgen.report.figures.sketches import vehicles
from reportgen.report.naming import peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, FORCE, LENGTH, LINE_LOAD, Page
from reportgen.report.tables import Column

COINCIDENT: tuple[Effect, ...] = ("M", "V", "R")


def write(page: Page) -> None:
    _ = page.words
    if not page.project.traffic:
        return
    page.chapter(_("Traffic"), "traffic")
    vehicles_used = [
        choice.vehicle for entry in page.project.traffic for choice in entry.alternatives if choice.vehicle
    ]
    page.text(
        _(
            "Vehicles run both ways, and may stand partly or wholly off the bridge. A lane load lies only where it "
            "makes the effect worse. The worst positions are found on the cubics of the influence lines, not by "
            "stepping, and each governing one is solved again as a load case."
        ),
        _("Convoys and ranges of spacing are found to within 0.01 % of the envelope's peak.")
        if any(not vehicle.is_rigid for vehicle in vehicles_used)
        else "",
    )
    for index, entry in enumerate(page.project.traffic):
        page.section(_("Traffic “{name}”", name=entry.name), f"traffic-{index}")
        _loads(page, entry)
        figure = envelope_diagrams(page, page.system.beam, page.system.traffic[entry.name])
        page.figure(_("Envelopes under “{name}”", name=entry.name), figure)
        positions = list(page.system.positions[entry.name].values())
        _governing(page, entry, positions)
        for position in positions:
            if position.peak.value:
                title = symbol(peak_notation(position.peak)) + ", " + place(page, position.peak)
                page.subsection(title, position_key(page, position))
                standing_figure(page, position)
                standing_table(page, position)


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
        page.lead(_("For each result, the worst of these counts:"))
    page.bullets(_describe(page, alternative) for alternative in entry.alternatives)
    if len(entry.figures) > 1:
        columns = [
            Column(_("Quantity"), [_(figure.label) for figure in entry.figures], style="text"),
            Column(_("Value"), [figure.value for figure in entry.figures], style="given"),
            Column(_("Unit"), [notation.unit(figure.unit) for figure in entry.figures], style="text"),
        ]
        page.table(_("Figures of the load model {model}", model=entry.model), columns, complete=True)
    drawn = [choice.vehicle for choice in entry.alternatives if choice.vehicle]
    if drawn:
        page.figure(_("Loads of “{name}”", name=entry.name), vehicles(page, drawn))


def _describe(page: Page, alternative: Alternative) -> Markup:
    _, vehicle, parts = page.words, alternative.vehicle, []
    if vehicle and vehicle.track:
        weight, length = page.quantity(vehicle.weight, FORCE, 6), page.quantity(vehicle.length, LENGTH, 6)
        parts.append(
            _(
                "A track of {weight} over {length}, which is `q` = {q}.",
                weight=weight,
                length=length,
                q=page.quantity(vehicle.weight / vehicle.length, LINE_LOAD, 7),
            )
        )
    elif vehicle and vehicle.spacings:
        spacings = (_.number(a) + ("" if a == b else " … " + _.number(b)) for a, b in vehicle.spacings)
        parts.append(
            _(
                "Axles of {axles} {force}, from the front, at spacings of {spacings} {length}.",
                axles=_.listed(map(_.number, vehicle.axles)),
                force=page.unit(FORCE),
                spacings=_.listed(spacings),
                length=page.unit(LENGTH),
            )
        )
    elif vehicle:
        parts.append(_("One axle of {weight}.", weight=page.quantity(vehicle.weight, FORCE, 6)))
    if vehicle and vehicle.convoy_gap is not None:
        parts.append(
            _("Any number of vehicles, at least {gap} apart.", gap=page.quantity(vehicle.convoy_gap, LENGTH, 6))
        )
    if vehicle and alternative.impact != 1:
        parts.append(_("Impact factor `φ` = {impact} on the vehicle.", impact=alternative.impact))
    if vehicle and not alternative.relieving_axles:
        parts.append(_("Axles that relieve are left out."))
    if alternative.udl:
        parts.append(_("Lane load of {udl}.", udl=page.quantity(alternative.udl, LINE_LOAD, 6)))
    if alternative.factor != 1:
        parts.append(_("Factor `m` = {factor} on the whole.", factor=alternative.factor))
    if alternative.hogging_only:
        parts.append(_("Only for hogging moments and inner reactions."))
    return (_(alternative.label) + ": " if alternative.label else Markup()) + Markup(" ").join(parts)


def _governing(page: Page, entry: Traffic, positions: list[Position]) -> None:
    _ = page.words
    names = [symbol(peak_notation(position.peak)) for position in positions]
    links = [
        page.ref(position_key(page, p), name) if p.peak.value else name
        for p, name in zip(positions, names, strict=True)
    ]
    columns = [
        Column(_("Effect"), links, style="text"),
        Column(_("Value"), [position.peak.value for position in positions], style="each"),
        Column(_("Unit"), [page.unit(DIMENSIONS[position.peak.effect]) for position in positions], style="text"),
        Column(_("at"), [place(page, p.peak, sided=True) if p.peak.value else "" for p in positions], style="text"),
    ]
    for effect in COINCIDENT:
        values = [position.coincident(effect) if position.peak.value else None for position in positions]
        columns.append(Column(_("with {symbol}", symbol=symbol(effect)), values, page.unit(DIMENSIONS[effect])))
    columns.append(Column(_("at support"), [p.support if p.peak.value else None for p in positions], style="index"))
    caption = _("Governing values under “{name}”, and the effects that go with them", name=entry.name)
    page.table(caption, columns, note=_("At a support, the side named is that of the accompanying `M` and `V`."))
