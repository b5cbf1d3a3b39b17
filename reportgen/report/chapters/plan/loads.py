"""The loads across the bridge: some by hand, then all of them with their torques."""

from markupsafe import Markup

from reportgen.engine.across import Push
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT
from reportgen.model.loads import Current, DistributedLoad, PointLoad
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.floating_keys import redrawn, structures
from reportgen.report.chapters.heel.balance import resultant
from reportgen.report.chapters.plan import drag
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS


def write(page: Page) -> None:
    _ = page.words
    page.section(_("Loads across the bridge"))
    drag.write(page)
    _table(page)
    _draughts_in_scenarios(page)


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
