"""The loads across the bridge: the drag on one hull and the wind by hand, then all of them with their torques."""

from markupsafe import Markup

from reportgen.checks.cautions import SHALLOW
from reportgen.engine.across import Push
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, Dimension
from reportgen.model.loads import Current, DistributedLoad, ForceAcross, PointLoad
from reportgen.model.units import GRAVITY
from reportgen.report.chapters.action_sums import greatest_draught, hull_name
from reportgen.report.chapters.floating_keys import redrawn, structures
from reportgen.report.chapters.heel.balance import resultant
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS

PRESSURE: Dimension = (1, -2)


def write(page: Page) -> None:
    _, hulls = page.words, len(page.results.intact.structure.hulls)
    page.section(_("Loads across the bridge"))
    currents, winds = [], []
    for case in page.project.cases:
        pushes, first = page.results.intact.structure.pushes.get(case.name, []), 0
        for load in case.across:  # a current gives one push for each hull, and any other load gives one
            if isinstance(load, Current):
                currents += [(case.name, load, push) for push in pushes[first : first + hulls]]
            elif load.pressure is not None:
                winds.append((case.name, load, pushes[first]))
            first += hulls if isinstance(load, Current) else 1
    if currents:
        _drag(page, *max(currents, key=lambda own: float(f"{abs(resultant(own[2].load)):.9g}")))
    if winds:
        _wind(page, *max(winds, key=lambda own: abs(resultant(own[2].load))))
    _table(page)
    _draughts_in_scenarios(page)


def _step(page: Page, name: str, term: Term, unit: Dimension, expected: float) -> Term:
    return page.step(name, term, unit, expected=expected, digits=DESIGN_DIGITS)


def _intensity(load: PointLoad | DistributedLoad) -> float:
    return load.value if isinstance(load, PointLoad) else load.start_value


def _drag(page: Page, case: str, current: Current, push: Push) -> None:
    _, structure, hull = page.words, page.results.intact.structure, push.hull
    assert hull is not None and push.draught is not None
    page.subsection(_("Drag on {hull}, load case “{name}”", name=case, hull=hull_name(page, hull)))
    draught = Term("T", push.draught)
    if current.draught is not None:
        page.lead(_("The draught `T` is given with the current."))
    elif push.draught > 0:
        service = [own for own in page.project.combinations if own.limit_state == "service"]
        deepest = max(service, key=lambda own: float(structure.draughts(own)[hull][0].max()))
        draught = greatest_draught(page, structure, deepest, hull)
        page.lead(_("No service combination gives more. The current presses on the hull's side down to this draught:"))
    speed, gravity = Term("v_[c]", current.speed), Term("g", page.units.from_si(GRAVITY, length=1))
    density = Term("g_[w]", page.project.water.unit_weight) / (2 * gravity)
    square = speed**2 if current.speed >= 0 else speed * abs(speed)
    pressure = _step(page, "p_[c]", density * Term("c_[D]", current.drag) * square, PRESSURE, current.pressure)
    if hull.along:
        drag = pressure * Term("L_[h]", hull.along) * draught
        drag = _step(page, "F_[c]", drag, FORCE, _intensity(push.load))
    else:
        drag = _step(page, "q_[c]", pressure * draught, LINE_LOAD, _intensity(push.load))
    if hull.water_depth and push.draught > SHALLOW * hull.water_depth:
        shallow = _("The draught is more than half the depth of the water, so the true drag may be much greater.")
        page.text(shallow, style="warning")
    if page.project.heel and push.height is not None:
        page.lead(_("The drag acts at half the draught, while the moorings hold at deck level. This twists the deck:"))
        _torque(
            page, case, push, drag, _step(page, "z", draught / 2 - Term("h_[D]", hull.deck_height), LENGTH, push.height)
        )


def _wind(page: Page, case: str, wind: ForceAcross, push: Push) -> None:
    assert wind.pressure is not None and wind.exposed is not None
    _ = page.words
    page.subsection(_("Wind pressure, load case “{name}”", name=case))
    load = Term("p_[w]", wind.pressure) * Term("h_[w]", wind.exposed)
    load = _step(page, "q_[w]", load, LINE_LOAD, _intensity(push.load))
    if page.project.heel and wind.height:
        _torque(page, case, push, load, Term("z", wind.height))


def _torque(page: Page, case: str, push: Push, force: Term, height: Term) -> None:
    """Against the torque that the analysis applies for this push; those of a case's pushes come last among its own."""
    structure = page.results.intact.structure
    twisting = [own for own in structure.pushes[case] if own.height]
    applied = _intensity(structure.torques[case][twisting.index(push) - len(twisting)]) if push.height else 0.0
    name, unit = ("M_[T,F]", MOMENT) if isinstance(push.load, PointLoad) else ("m_[T]", FORCE)
    _step(page, name, force * height, unit, applied)


def _where(page: Page, push: Push) -> Markup:
    _, load, decimals = page.words, push.load, x_decimals(page.bridge)
    if push.hull:
        return hull_name(page, push.hull)
    ends = (load.x,) if isinstance(load, PointLoad) else (load.start, load.end)
    return symbol("x") + " = " + " … ".join(_.fixed(x, decimals) for x in ends) + "\u00a0" + page.unit(LENGTH)


def _line_load(page: Page, load: PointLoad | DistributedLoad) -> float | Markup | None:
    if isinstance(load, PointLoad):
        return None
    if load.start_value == load.end_value:
        return load.start_value
    return page.words.number(load.start_value, DESIGN_DIGITS) + " … " + page.words.number(load.end_value, DESIGN_DIGITS)


def _table(page: Page) -> None:
    _, heel = page.words, page.project.heel
    rows = [(name, push) for name, own in page.results.intact.structure.pushes.items() for push in own]
    pushes, forces = [push for __, push in rows], [resultant(push.load) for __, push in rows]
    columns = [
        Column(_("Position"), [_where(page, push) for push in pushes], style="text", label=True),
        Column(_("Load case"), [name for name, __ in rows], style="text"),
        Column(symbol("T"), [push.draught for push in pushes], page.unit(LENGTH)),
        Column(symbol("q"), [_line_load(page, push.load) for push in pushes], page.unit(LINE_LOAD)),
        Column(_("Resultant `F`"), forces, page.unit(FORCE)),
    ]
    page.use_symbols("F", *["z", "M_[T,F]"] * bool(heel))
    if heel:
        torques = [force * (push.height or 0.0) for force, push in zip(forces, pushes, strict=True)]
        columns.append(Column(symbol("z"), [push.height for push in pushes], page.unit(LENGTH)))
        columns.append(Column(symbol("M_[T,F] = F·z"), torques, page.unit(MOMENT)))
        note = _("These torques act in the same combinations as the traffic ({chapter}).", chapter=page.ref("heel"))
    else:
        twisting = any(push.hull or push.height for push in pushes)
        note = _("The torque that these loads give about deck level is not covered.") if twisting else Markup()
    firsts = [index for index, (name, __) in enumerate(rows) if not index or name != rows[index - 1][0]]
    kept = [column for column in columns if any(value is not None for value in column.values)]
    page.table(_("Loads across the bridge, without factors"), kept, "pushes", focus=firsts, note=note)


def _draughts_in_scenarios(page: Page) -> None:
    if not (names := redrawn(page)):
        return
    _, bridges = page.words, structures(page)
    case = next(c for c in page.project.cases for own in c.across if isinstance(own, Current) and own.draught is None)
    given = {own.draught for own in case.across if isinstance(own, Current)}
    found = [
        {
            hull_name(page, p.hull): p.draught
            for p in bridges[name].pushes[case.name]
            if p.hull and p.draught not in given
        }
        for name in (None, *names)
    ]
    hulls = list(dict.fromkeys(hull for own in found for hull in own))
    columns = [Column(_("Hull"), hulls, style="text", label=True)]
    for head, own in zip((_("Intact"), *names), found, strict=True):
        columns.append(Column(head, [own.get(hull) for hull in hulls], page.unit(LENGTH)))
    focus = {max(range(len(hulls)), key=lambda row: own.get(hulls[row]) or 0.0) for own in found}
    note = _("The drag grows in proportion to the draught.")
    page.table(
        _("Draughts `T` for the drag in the scenarios that govern"), columns, "pushes-damaged", focus=focus, note=note
    )
