"""The spans: their stiffness, bedding, weight and resistance."""

from math import inf

from markupsafe import Markup

from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, RIGIDITY, STRESS, Dimension
from reportgen.report.chapters.data_tables import data_table, derived, either_way, given
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

INERTIA: Dimension = (0, 4)


def write(page: Page) -> None:
    _, spans = page.words, page.bridge.spans
    page.section(_("Spans"))
    numbered = _("Span"), range(1, len(spans) + 1)
    if first := next((r for r, span in enumerate(spans, start=1) if span.is_plain), None):
        span = spans[first - 1]
        rigidity = Term("E", span.E) * Term("I", span.I) if span.E and span.I else Term("EI", span.EI)
        page.step(f"S_[{first}]", rigidity / Term(f"l_[{first}]", span.length), MOMENT, expected=span.EI / span.length)
    columns = [
        given(page, "l", (span.length for span in spans), LENGTH),
        given(page, "E", (span.E for span in spans), STRESS),
        given(page, "I", (span.I for span in spans), INERTIA),
        given(page, "EI", (span.EI for span in spans), RIGIDITY),
        derived(page, "S", (span.EI / span.length if span.is_plain else None for span in spans), MOMENT),
        given(page, "q_[g]", (span.weight for span in spans), LINE_LOAD),
        given(page, _("Drop"), (span.drop or None for span in spans), LENGTH),
    ]
    notes = [
        _("In a haunched span, `I` and `EI` are those at the left end.") if any(s.haunched for s in spans) else "",
        _("The drop is how far a span's right end is built below its left.") if any(s.drop for s in spans) else "",
    ]
    data_table(page, _("Spans"), numbered, columns, "spans", Markup(" ").join(filter(None, notes)))
    _haunches_and_shear(page, numbered)
    _bedding(page, numbered)
    _resistances(page, numbered)


def _haunches_and_shear(page: Page, numbered: tuple[Markup, range]) -> None:
    _, spans = page.words, page.bridge.spans
    shapes = {"straight": _("straight"), "parabolic": _("parabolic")}
    columns = [
        Column(_("Haunch"), [shapes[span.haunch] if span.haunched else None for span in spans], style="text"),
        given(page, _("`I`, right end"), (span.I_end if span.haunched else None for span in spans), INERTIA),
        given(page, _("`EI`, right end"), (span.EI_end if span.haunched else None for span in spans), RIGIDITY),
    ]
    note = _("The depth, taken as the cube root of `I`, is linear, or a parabola with its vertex at the shallow end.")
    data_table(page, _("Haunches"), numbered, columns, "haunches", note)
    columns = [
        given(page, "G_[v]", (span.G if span.shear_area else None for span in spans), STRESS),
        given(page, "A_[v]", (span.shear_area for span in spans), (0, 2)),
        given(page, "GA", (span.GA if inf > span.GA else None for span in spans), FORCE),
    ]
    data_table(page, _("Shear stiffness"), numbered, columns)


def _bedding(page: Page, numbered: tuple[Markup, range]) -> None:
    _, spans = page.words, page.bridge.spans
    columns = [given(page, "k", (span.foundation or None for span in spans), STRESS)]
    data_table(page, _("Spans on an elastic foundation"), numbered, columns)
    hulls = [span.hull for span in spans]
    if not any(hulls):
        return
    index, first = next((index, hull) for index, hull in enumerate(hulls) if hull)
    page.lead(_("A floating span rests on the water along its whole length, with the modulus:"))
    term = Term("g_[w]", page.project.water.unit_weight) * Term("B_[h]", first.width)
    page.step(f"k_[{index + 1}]", term, STRESS, expected=spans[index].k)
    columns = [
        given(page, "B_[h]", (hull.width if hull else None for hull in hulls), LENGTH),
        derived(page, "k", (hull.k if hull else None for hull in hulls), STRESS),
        given(page, "q_[h]", (hull.weight if hull else None for hull in hulls), LINE_LOAD),
        given(page, "D", (hull.depth if hull else None for hull in hulls), LENGTH),
        given(page, "D_[w]", (hull.water_depth if hull else None for hull in hulls), LENGTH),
    ]
    data_table(page, _("Floating spans"), numbered, columns, "floating-spans")


def _resistances(page: Page, numbered: tuple[Markup, range]) -> None:
    _, spans = page.words, page.bridge.spans
    for span in spans:
        if span.W and span.strength and span.moment_resistance:
            term = Term("W", span.W) * Term("f_[d]", span.strength)
            page.step("M_[Rd]", term, MOMENT, expected=span.moment_resistance[0])
            break
    columns = [
        given(page, "W", (span.W for span in spans), (0, 3)),
        given(page, "f_[d]", (span.strength for span in spans), STRESS),
        given(page, "M_[Rd]", (either_way(page, span.moment_resistance) for span in spans), MOMENT),
        given(page, "V_[Rd]", (either_way(page, span.shear_resistance) for span in spans), FORCE),
    ]
    data_table(page, _("Design resistances of the spans"), numbered, columns, "resistances")
