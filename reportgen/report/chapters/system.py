"""The bridge: its elevation, spans and supports."""

from dataclasses import replace
from math import inf

from reportgen.model.bridge import Support
from reportgen.report.figures.elevation import elevation
from reportgen.report.naming import support_kind
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, FORCE, LENGTH, MOMENT, MU, RIGIDITY, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

MOST_WORKED = 6


def write(page: Page) -> None:
    _, bridge = page.words, page.bridge
    page.chapter(_("System"), "system")
    page.lead(
        _(
            "The beam is {length} long. Its supports are numbered 0 to {n} from the left, span `r` lies between "
            "supports `r − 1` and `r`, and `x` runs from support 0.",
            length=page.quantity(bridge.length, LENGTH, 7),
            n=len(bridge.spans),
        )
    )
    caption = _("Elevation. Lengths are to scale, in {unit}; the supports are symbols.", unit=page.unit(LENGTH))
    page.figure(caption, elevation(page, bridge))
    _spans(page)
    _supports(page)


def _spans(page: Page) -> None:
    _, spans = page.words, page.bridge.spans
    page.section(_("Spans"))
    first = spans[0]
    rigidity = Term("E", first.E) * Term("I", first.I) if first.E and first.I else Term("EI", first.EI)
    page.lead(_("A span enters the calculation through its length `l` and its stiffness `S`. For the first:"))
    page.step("S_[1]", rigidity / Term("l_[1]", first.length), MOMENT, expected=first.EI / first.length)
    columns = [
        Column(_("Span"), range(1, len(spans) + 1), style="index"),
        Column(symbol("l"), [span.length for span in spans], page.unit(LENGTH), "given"),
    ]
    if any(span.E for span in spans):
        columns.append(Column(symbol("E"), [span.E for span in spans], page.unit((1, -2)), "given"))
        columns.append(Column(symbol("I"), [span.I for span in spans], page.unit((0, 4)), "given"))
    columns.append(Column(symbol("EI"), [span.EI for span in spans], page.unit(RIGIDITY), "given"))
    columns.append(Column(symbol("S = EI/l"), [s.EI / s.length for s in spans], page.unit(MOMENT), "given"))
    page.table(_("Spans"), columns, "spans", complete=True)


def _supports(page: Page) -> None:
    _, bridge, supports = page.words, page.bridge, page.bridge.supports
    page.section(_("Supports"))
    page.lead(
        _("`λ` is how far a support sinks under a unit force: 0 if it is rigid, ∞ where there is none."),
        _("`ρ` is how far a rotational restraint turns under a unit moment.")
        if any(s.restrains for s in supports)
        else "",
        _("`h` is how far a joint opens under a unit moment: ∞ at a hinge.")
        if any(s.joint_flexibility for s in supports)
        else "",
        _("A pontoon of area `A` is held up by water of unit weight `γ_[w]`.") if any(s.hull for s in supports) else "",
    )
    if any(support.hull for support in supports):
        _water(page)
    kinds: dict[Support, int] = {}
    for r, support in enumerate(supports):
        hull = replace(support.hull, weight=None, depth=None) if support.hull else None
        kinds.setdefault(replace(support, name="", hull=hull, joint_flexibility=0.0), r)
    for r in [r for support, r in kinds.items() if 0 < support.flexibility < inf or support.rotational_stiffness][
        :MOST_WORKED
    ]:
        _flexibilities(page, r, supports[r])

    columns = [Column(_("Support"), range(len(supports)), style="index")]
    if any(support.name for support in supports):
        columns.append(Column(_("Name"), [support.name for support in supports], style="text"))
    columns += [
        Column(_("Type"), [support_kind(_, support) for support in supports], style="text"),
        Column(symbol("x"), bridge.positions, page.unit(LENGTH), "given", label=True),
        Column(symbol("λ"), [support.flexibility for support in supports], page.unit(DELTA), "given"),
    ]
    if any(support.restrains for support in supports):
        columns.append(Column(symbol("ρ"), [s.rotational_flexibility for s in supports], page.unit(MU), "given"))
    if any(support.joint_flexibility for support in supports):
        columns.append(Column(symbol("h"), [s.joint_flexibility or None for s in supports], page.unit(MU), "given"))
    page.table(_("Supports"), columns, "supports", complete=True)
    _hulls(page)
    _columns(page)


def _water(page: Page) -> None:
    _, water = page.words, page.project.water
    weight = page.quantity(water.unit_weight, (1, -3), 7)
    if water.density is None:
        page.lead(_("The water has `γ_[w]` = {weight}.", weight=weight))
    else:
        page.lead(
            _(
                "The water has a density of {density} kg/m³, so `γ_[w]` = {weight}.",
                density=water.density,
                weight=weight,
            )
        )


def _flexibilities(page: Page, r: int, support: Support) -> None:
    name, wanted, stiffness = f"λ_[{r}]", support.flexibility, None
    if hull := support.hull:
        area = Term("L", hull.length) * Term("W", hull.width) if hull.length and hull.width else Term("A", hull.area)
        page.step(name, 1 / (Term("γ_[w]", page.project.water.unit_weight) * area), DELTA, expected=wanted)
    elif column := support.column:
        E, height = Term("E", column.E), Term("H", column.height)
        page.step(name, height / (E * Term("A", column.area)), DELTA, expected=wanted)
        if column.I:
            stiffness = (3 if column.base == "pinned" else 4) * E * Term("I", column.I) / height
    elif support.stiffness:
        page.step(name, 1 / Term("k", support.stiffness), DELTA, expected=wanted)
    if support.rotational_stiffness and support.kind != "fixed":
        own = Term("k_[φ]", support.rotational_stiffness)
        stiffness = own if stiffness is None else stiffness + own
    if stiffness is not None:
        page.step(f"ρ_[{r}]", 1 / stiffness, MU, expected=support.rotational_flexibility)


def _hulls(page: Page) -> None:
    _, hulls = page.words, {r: support.hull for r, support in enumerate(page.bridge.supports) if support.hull}
    length = page.unit(LENGTH)
    columns = [
        Column(_("Length `L`"), [hull.length for hull in hulls.values()], length, "given"),
        Column(_("Width `W`"), [hull.width for hull in hulls.values()], length, "given"),
        Column(_("Area `A`"), [hull.area for hull in hulls.values()], page.unit((0, 2)), "given"),
        Column(_("Own weight `G`"), [hull.weight for hull in hulls.values()], page.unit(FORCE), "given"),
        Column(_("Depth `D`"), [hull.depth for hull in hulls.values()], length, "given"),
    ]
    columns = [column for column in columns if any(value is not None for value in column.values)]
    if len(columns) > 1 or len({hull.area for hull in hulls.values()}) > 1:
        page.table(_("Pontoons"), [Column(_("Support"), list(hulls), style="index"), *columns], complete=True)


def _columns(page: Page) -> None:
    _, piers = page.words, {r: support.column for r, support in enumerate(page.bridge.supports) if support.column}
    if piers:
        bases = [None if c.I is None else _("pinned") if c.base == "pinned" else _("fixed") for c in piers.values()]
        columns = [
            Column(_("Support"), list(piers), style="index"),
            Column(_("Height `H`"), [pier.height for pier in piers.values()], page.unit(LENGTH), "given"),
            Column(symbol("E"), [pier.E for pier in piers.values()], page.unit((1, -2)), "given"),
            Column(_("Area `A`"), [pier.area for pier in piers.values()], page.unit((0, 2)), "given"),
            Column(symbol("I"), [pier.I for pier in piers.values()], page.unit((0, 4)), "given"),
            Column(_("Base"), bases, style="text"),
        ]
        page.table(_("Columns. One with `I` is built into the beam and does not sway."), columns, complete=True)
