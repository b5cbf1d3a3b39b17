"""Every load with its value, and the traffic in brief."""

from markupsafe import Markup

from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, Dimension
from reportgen.model.loads import (
    Couple,
    Current,
    DistributedLoad,
    Load,
    LoadAcross,
    PointLoad,
    Settlement,
    Temperature,
)
from reportgen.model.traffic import Alternative, Traffic, Vehicle
from reportgen.report.page import Page
from reportgen.report.tables import Column

INPUT_DIGITS = 6
Described = tuple[Markup, Markup, Markup]  # the kind of load, its value, and where it acts


def write(page: Page) -> None:
    _, project = page.words, page.project
    rows: list[tuple[str, Described]] = []
    for case in project.cases:
        weights = [load for load in case.loads if isinstance(load, DistributedLoad) and load.origin == "self_weight"]
        if varies := len({load.start_value for load in weights}) > 1:
            rows.append((case.name, _varying_weight(page, weights)))
        rows += [(case.name, _load(page, load)) for load in case.loads if not (varies and load in weights)]
        rows += [(case.name, _load_across(page, load)) for load in case.across]
    rows += [(entry.name, _traffic(page, entry, own)) for entry in project.traffic for own in entry.alternatives]
    if not rows:
        return
    page.section(_("Loads"))
    names = [name for name, __ in rows]
    columns = [Column(_("Action"), names, style="text")]
    for index, head in enumerate((_("Load"), _("Value"), _("Position"))):
        columns.append(Column(head, [described[index] for __, described in rows], style="text"))
    notes = [
        _("The hulls' own weight is carried directly by the water ({section}).", section=page.ref("system"))
        if page.bridge.floats
        else "",
        _("Traffic is set out in full in {chapter}.", chapter=page.ref("traffic")) if project.traffic else "",
    ]
    firsts = [index for index, name in enumerate(names) if not index or name != names[index - 1]]
    page.table(_("Loads, without factors"), columns, "loads", focus=firsts, note=Markup(" ").join(filter(None, notes)))


def _amount(page: Page, value: float, dimension: Dimension = LENGTH) -> Markup:
    return page.quantity(value, dimension, INPUT_DIGITS)


def _stretch(page: Page, start: float, end: float) -> Markup:
    _, bridge = page.words, page.bridge
    if start <= bridge.tolerance and end >= bridge.length - bridge.tolerance:
        return _("full length")
    return _("`x` = {start} to {end}", start=max(float(start), 0.0), end=_amount(page, min(end, bridge.length)))


def _place(page: Page, load: PointLoad | DistributedLoad | Couple) -> Markup:
    _ = page.words
    if isinstance(load, DistributedLoad):
        where = _stretch(page, load.start, load.end)
    else:
        where = _("`x` = {x}", x=_amount(page, load.x))
    if isinstance(load, Couple) or not load.offset:
        return where
    return where + "; " + _("{offset} off the centre line", offset=_amount(page, load.offset))


def _force(page: Page, load: PointLoad | DistributedLoad) -> Described:
    _ = page.words
    if isinstance(load, PointLoad):
        return _("point load"), _amount(page, load.value, FORCE), _place(page, load)
    value = _amount(page, load.end_value, LINE_LOAD)
    if load.start_value != load.end_value:
        value = _("{first} to {last}", first=float(load.start_value), last=value)
    elif load.width:
        pressure = _amount(page, load.end_value / load.width, STRESS)
        value = pressure + " × " + _amount(page, load.width) + " = " + value
    return _("self-weight") if load.origin == "self_weight" else _("distributed load"), value, _place(page, load)


def _varying_weight(page: Page, weights: list[DistributedLoad]) -> Described:
    _, values = page.words, [load.start_value for load in weights]
    value = _("{first} to {last}", first=float(min(values)), last=_amount(page, max(values), LINE_LOAD))
    return _("self-weight"), value, _("by span, `q_[g]` in {table}", table=page.ref("spans"))


def _load(page: Page, load: Load) -> Described:
    _ = page.words
    if isinstance(load, PointLoad | DistributedLoad):
        return _force(page, load)
    if isinstance(load, Couple):
        return _("moment, clockwise"), _amount(page, load.value, MOMENT), _place(page, load)
    if isinstance(load, Settlement):
        return _("settlement"), page.movement(load.value), _("support {r}", r=load.support)
    if isinstance(load, Temperature):
        value = _(
            "{value} K over a depth of {depth}; `α_[T]` = {expansion}/K",
            value=float(abs(load.value)),
            depth=_amount(page, load.depth),
            expansion=load.expansion,
        )
        where = _("full length") if load.span is None else _("span {r}", r=load.span + 1)
        return _("top warmer") if load.value >= 0 else _("top colder"), value, where
    kind = _("rise of water level") if load.value >= 0 else _("fall of water level")
    return kind, _amount(page, abs(load.value)), _("all hulls")


def _load_across(page: Page, load: LoadAcross) -> Described:
    _ = page.words
    if isinstance(load, Current):
        value = _(
            "{speed}/s with a drag coefficient of {drag}: {pressure}",
            speed=_amount(page, load.speed),
            drag=float(load.drag),
            pressure=page.quantity(load.pressure, STRESS),
        )
        if load.draught is None:
            return _("current"), value, _("all hulls, at their greatest draught in service")
        return _("current"), value, _("all hulls, at a draught of {draught}", draught=_amount(page, load.draught))
    kind, value, where = _force(page, load.load)
    if load.height:
        where += "; " + _("{height} above deck level", height=_amount(page, load.height))
    if load.pressure is None or load.exposed is None:
        return _("{load}, lateral", load=kind), value, where
    return (
        _("wind"),
        _amount(page, load.pressure, STRESS) + " × " + _amount(page, load.exposed) + " = " + value,
        where,
    )


def _traffic(page: Page, entry: Traffic, own: Alternative) -> Described:
    _ = page.words
    plain_kind = _("moving load") if own.vehicle else _("live load")
    kind = [f"{entry.model} ({entry.standard})" if entry.model else plain_kind, _(own.label) if own.label else ""]
    values = [
        _vehicle(page, own.vehicle) if own.vehicle else "",
        _("impact factor {impact}", impact=float(own.impact)) if own.vehicle and own.impact != 1 else "",
        _("{udl} where adverse", udl=_amount(page, own.udl, LINE_LOAD)) if own.udl else "",
        _("all times {factor}", factor=float(own.factor)) if own.factor != 1 else "",
    ]
    gap = own.vehicle.convoy_gap if own.vehicle else None
    offset = max((abs(layout.offset) for layout in own.layouts), default=0.0) if own.vehicle else 0.0
    places = [
        _stretch(page, own.start, own.end),
        _("in convoy, with a clear gap of at least {gap}", gap=_amount(page, gap)) if gap is not None else "",
        (_("travelling right") if own.direction > 0 else _("travelling left")) if own.direction else "",
        _("up to {offset} off the centre line", offset=page.quantity(offset, LENGTH)) if offset else "",
    ]
    first, second, third = (Markup("; ").join(filter(None, parts)) for parts in (kind, values, places))
    return first, second, third


def _vehicle(page: Page, vehicle: Vehicle) -> Markup:
    _, weight = page.words, _amount(page, vehicle.weight, FORCE)
    if vehicle.track:
        return _("{weight} on tracks {length} long", weight=weight, length=_amount(page, vehicle.length))
    if len(vehicle.axles) == 1:
        return _("{weight} on one axle", weight=weight)
    return _("{weight} on {count} axles", weight=weight, count=len(vehicle.axles))
