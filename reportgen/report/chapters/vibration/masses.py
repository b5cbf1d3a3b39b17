"""The vibrating weight: of the load cases, of the hulls, and of the water that moves with them."""

from markupsafe import Markup

from reportgen.engine.vibration.masses import PABST, Masses, sides, weight_between
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.load_cases import case_key
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import PI, Term, sqrt

DIGITS = 5


def write(page: Page, masses: Masses) -> None:
    _ = page.words
    page.section(_("Masses"))
    page.use_symbols("g", "G_[m]")
    page.lead(
        _(
            "Masses are given as weights, and are divided by `g` = {gravity}.",
            gravity=page.quantity(masses.gravity, LENGTH, 6) + Markup("/s<sup>2</sup>"),
        ),
        _("Each downward load of the cases in {table} is a mass where it acts.", table=page.ref("vibrating-weight"))
        + " "
        + _("Upward loads add no mass and take none away.")
        if masses.cases
        else _("No load case counts as mass."),
    )
    _totals(page, masses)
    if masses.pontoons:
        _pontoons(page, masses)
    if masses.floating:
        _floating_spans(page, masses)


def _totals(page: Page, masses: Masses) -> None:
    assert page.project.dynamics is not None
    _, spans = page.words, page.bridge.spans
    rows: list[tuple[str, float | str | None, float | str, float]] = []
    for name, factor in page.project.dynamics.mass:
        weight = weight_between(masses.cases[name])
        link = page.ref(case_key(page, name), _("Load case “{name}”", name=name))
        rows.append((link, weight / factor if factor else None, factor, weight))
    hulls = [(hull, 1.0) for hull in masses.pontoons.values()]
    hulls += [(hull, spans[index].length) for index, hull in masses.floating.items()]
    if hulls:
        rows.append((_("Hulls, own weight"), "", "", sum(hull.own * length for hull, length in hulls)))
        rows.append((_("Water that moves with the hulls"), "", "", sum(hull.added * length for hull, length in hulls)))
    rows.append((_("Total"), "", "", weight_between(masses.weights)))
    sources, loads, factors, weights = zip(*rows, strict=True)
    columns = [Column(_("Contribution"), sources, style="text")]
    if masses.cases:
        page.use_symbols("ψ_[m]")
        columns.append(Column(_("Downward loads"), loads, page.unit(FORCE), digits=DIGITS))
        columns.append(Column(_("Factor `ψ_[m]`"), factors, style="given"))
    columns.append(Column(_("Weight `G_[m]`"), weights, page.unit(FORCE), digits=DIGITS))
    page.table(_("Vibrating weight"), columns, "vibrating-weight", foot=1, complete=True)


def _pontoons(page: Page, masses: Masses) -> None:
    _, weights = page.words, masses.pontoons
    hulls = {r: support.hull for r, support in enumerate(page.bridge.supports) if support.hull}
    page.subsection(_("Pontoons"))
    if estimated := [r for r, weight in weights.items() if weight.estimated]:
        r = estimated[0]
        page.lead(
            _(
                "The added weight is an estimate: that of a flat plate heaving on deep water, with Pabst's reduction "
                "for the flow round its ends."
            ),
            _("A pontoon of which only the area is known is taken as a square.")
            if any(hulls[r].along is None and hulls[r].length is None for r in estimated)
            else "",
            _("For pontoon {r}:", r=r),
        )
        a, b = (Term(name, side) for name, side in zip(("a_[h]", "b_[h]"), sides(hulls[r]), strict=True))
        s = page.step("s_[h]", b / a, PLAIN, expected=INTERMEDIATE, digits=DIGITS)
        cylinder = Term("g_[w]", page.project.water.unit_weight) * PI * a**2 * b / 8
        added = cylinder * (s / sqrt(1 + s**2)) * (1 - PABST * s / (1 + s**2))
        page.step(f"G_[add,{r}]", added, FORCE, expected=weights[r].added, digits=DIGITS)
    page.use_symbols("a_[h]", "b_[h]", "G", "G_[add]")
    shorter, longer = zip(*map(sides, hulls.values()), strict=True)
    columns = [
        Column(_("Support"), list(hulls), style="index"),
        Column(symbol("a_[h]"), shorter, page.unit(LENGTH), digits=4),
        Column(symbol("b_[h]"), longer, page.unit(LENGTH), digits=4),
        Column(symbol("G"), [hull.weight for hull in hulls.values()], page.unit(FORCE), digits=DIGITS),
        Column(symbol("G_[add]"), [weight.added for weight in weights.values()], page.unit(FORCE), digits=DIGITS),
        Column(symbol("G + G_[add]"), [weight.total for weight in weights.values()], page.unit(FORCE), digits=DIGITS),
        _origins(page, [weight.estimated for weight in weights.values()]),
    ]
    note = _weightless(page) if any(hull.weight is None for hull in hulls.values()) else ""
    page.table(_("Own and added weight of the pontoons"), columns, "pontoon-masses", note=note)


def _floating_spans(page: Page, masses: Masses) -> None:
    _, weights = page.words, masses.floating
    hulls = {index: span.hull for index, span in enumerate(page.bridge.spans) if span.hull}
    page.subsection(_("Floating spans"))
    if estimated := [index for index, weight in weights.items() if weight.estimated]:
        index = estimated[0]
        page.lead(
            _("The added weight is an estimate: half a cylinder of water, with the hull's breadth as its diameter."),
            _("For span {number}:", number=index + 1),
        )
        added = Term("g_[w]", page.project.water.unit_weight) * PI * Term("B_[h]", hulls[index].width) ** 2 / 8
        page.step(f"q_[add,{index + 1}]", added, LINE_LOAD, expected=weights[index].added, digits=DIGITS)
    page.use_symbols("B_[h]", "q_[h]", "q_[add]")
    unit = page.unit(LINE_LOAD)
    columns = [
        Column(_("Span"), [index + 1 for index in hulls], style="index"),
        Column(symbol("B_[h]"), [hull.width for hull in hulls.values()], page.unit(LENGTH), digits=4),
        Column(symbol("q_[h]"), [hull.weight for hull in hulls.values()], unit, digits=DIGITS),
        Column(symbol("q_[add]"), [weight.added for weight in weights.values()], unit, digits=DIGITS),
        Column(symbol("q_[h] + q_[add]"), [weight.total for weight in weights.values()], unit, digits=DIGITS),
        _origins(page, [weight.estimated for weight in weights.values()]),
    ]
    note = _weightless(page) if any(hull.weight is None for hull in hulls.values()) else ""
    page.table(_("Own and added weight of the floating spans"), columns, "span-masses", note=note)


def _origins(page: Page, estimated: list[bool]) -> Column:
    _ = page.words
    return Column(_("Added weight"), [_("estimated") if own else _("as given") for own in estimated], style="text")


def _weightless(page: Page) -> Markup:
    _ = page.words
    return _("A dash means that no weight was given. It counts as 0, which makes the frequencies too high.")
