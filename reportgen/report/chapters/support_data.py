"""The supports and joints, with their flexibilities worked out."""

from math import inf

from markupsafe import Markup

from reportgen.model.bridge import Hull, Support
from reportgen.model.dimensions import DELTA, FORCE, LENGTH, MOMENT, MU
from reportgen.report.chapters.data_tables import data_table, derived, either_way, given
from reportgen.report.naming import support_kind
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

MOST_WORKED = 6


def write(page: Page) -> None:
    _, supports = page.words, page.bridge.supports
    page.section(_("Supports"))
    page.lead(
        _("The flexibility `λ` is a support's settlement under a unit force: 0 if it is rigid, ∞ if there is none."),
        _("`ρ` is a restraint's rotation under a unit moment.") if any(s.restrains for s in supports) else "",
        _("`h` is a joint's rotation under a unit moment: ∞ at a hinge.")
        if any(s.joint_flexibility for s in supports)
        else "",
        _water(page) if page.bridge.floats else "",
    )
    kinds: dict[tuple[str, float, float], int] = {}
    for r, support in enumerate(supports):
        if 0 < support.flexibility < inf or support.rotational_stiffness:
            kinds.setdefault((support.kind, support.flexibility, support.rotational_flexibility), r)
    for r in list(kinds.values())[:MOST_WORKED]:
        _flexibilities(page, r, supports[r])
    if joint := next((r for r, support in enumerate(supports) if 0 < support.joint_flexibility < inf), None):
        h = supports[joint].joint_flexibility
        page.step(f"h_[{joint}]", 1 / Term("k_[j]", 1 / h), MU, expected=h)

    numbered = _("Support"), range(len(supports))
    columns = [
        Column(_("Name"), [support.name for support in supports], style="text"),
        Column(_("Type"), [support_kind(_, support) for support in supports], style="text"),
        derived(page, "λ", (support.flexibility for support in supports), DELTA),
        derived(page, "ρ", (s.rotational_flexibility if s.restrains else None for s in supports), MU),
        derived(page, "h", (support.joint_flexibility or None for support in supports), MU),
    ]
    data_table(page, _("Supports"), numbered, columns, "supports")
    _pontoons(page, numbered)
    _columns(page, numbered)
    _resistances(page, numbered)


def _water(page: Page) -> Markup:
    _, water = page.words, page.project.water
    weight = page.quantity(water.unit_weight, (1, -3), 7)
    if water.density is None:
        return _("The unit weight of the water is `g_[w]` = {weight}.", weight=weight)
    return _("The water has a density of {density} kg/m³, so `g_[w]` = {weight}.", density=water.density, weight=weight)


def _sides(hull: Hull | None) -> tuple[float | None, float | None]:
    return (hull.along or hull.length, hull.across or hull.width) if hull else (None, None)


def _flexibilities(page: Page, r: int, support: Support) -> None:
    name, wanted, stiffness = f"λ_[{r}]", support.flexibility, None
    if hull := support.hull:
        length, breadth = _sides(hull)
        area = Term("L_[h]", length) * Term("B_[h]", breadth) if length and breadth else Term("A_[w]", hull.area)
        page.step(name, 1 / (Term("g_[w]", page.project.water.unit_weight) * area), DELTA, expected=wanted)
    elif column := support.column:
        E, height = Term("E", column.E), Term("H", column.height)
        page.step(name, height / (E * Term("A_[c]", column.area)), DELTA, expected=wanted)
        if column.I:
            stiffness = (3 if column.base == "pinned" else 4) * E * Term("I", column.I) / height
    elif support.stiffness:
        page.step(name, 1 / Term("k_[v]", support.stiffness), DELTA, expected=wanted)
    if support.rotational_stiffness and support.kind != "fixed":
        own = Term("k_[φ]", support.rotational_stiffness)
        stiffness = own if stiffness is None else stiffness + own
    if stiffness is not None:
        page.step(f"ρ_[{r}]", 1 / stiffness, MU, expected=support.rotational_flexibility)


def _pontoons(page: Page, numbered: tuple[Markup, range]) -> None:
    _, hulls = page.words, [support.hull for support in page.bridge.supports]
    columns = [
        given(page, "L_[h]", (_sides(hull)[0] for hull in hulls), LENGTH),
        given(page, "B_[h]", (_sides(hull)[1] for hull in hulls), LENGTH),
        given(page, "A_[w]", (hull.area if hull else None for hull in hulls), (0, 2)),
        given(page, "G", (hull.weight if hull else None for hull in hulls), FORCE),
        given(page, "D", (hull.depth if hull else None for hull in hulls), LENGTH),
        given(page, "D_[w]", (hull.water_depth if hull else None for hull in hulls), LENGTH),
    ]
    oriented = any(hulls) and all(hull.along for hull in hulls if hull)
    note = _("`L_[h]` is measured along the bridge, and `B_[h]` across it.") if oriented else ""
    data_table(page, _("Pontoons"), numbered, columns, "hulls", note)


def _columns(page: Page, numbered: tuple[Markup, range]) -> None:
    _, piers = page.words, [support.column for support in page.bridge.supports]
    bases = {"pinned": _("pinned"), "fixed": _("fixed")}
    columns = [
        given(page, "H", (pier.height if pier else None for pier in piers), LENGTH),
        given(page, "E", (pier.E if pier else None for pier in piers), (1, -2)),
        given(page, "A_[c]", (pier.area if pier else None for pier in piers), (0, 2)),
        given(page, "I", (pier.I if pier else None for pier in piers), (0, 4)),
        Column(_("Base"), [bases[pier.base] if pier and pier.I else None for pier in piers], style="text"),
    ]
    built_in = any(pier.I if pier else None for pier in piers)
    note = _("A column with `I` is monolithic with the beam, and is held against sway.") if built_in else ""
    data_table(page, _("Columns"), numbered, columns, note=note)


def _resistances(page: Page, numbered: tuple[Markup, range]) -> None:
    _, supports = page.words, page.bridge.supports
    held_down = {True: _("yes"), False: _("no"), None: None}
    columns = [
        given(page, "R_[Rd]", (support.resistance for support in supports), FORCE),
        Column(_("Held down"), [held_down[support.holds_down] for support in supports], style="text"),
        given(page, _("Joint `M_[Rd]`"), (either_way(page, s.joint_moment_resistance) for s in supports), MOMENT),
        given(page, _("Joint `V_[Rd]`"), (either_way(page, s.joint_shear_resistance) for s in supports), FORCE),
        Column(_("Rotation limit"), [support.rotation_limit for support in supports], "°", "given"),
    ]
    paired = any(support.resistance and support.bearing_spacing for support in supports)
    note = _("Where a support has two bearings, `R_[Rd]` is that of each.") if paired else ""
    data_table(page, _("Resistances and limits of supports and joints"), numbered, columns, "support-resistances", note)
