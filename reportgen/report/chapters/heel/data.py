"""The input that only heel and torsion need."""

from math import inf

from reportgen.engine.hulls import Afloat
from reportgen.engine.twist.righting import stiffnesses
from reportgen.model.dimensions import LENGTH, MOMENT, RIGIDITY
from reportgen.report.chapters.data_tables import data_table, given
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page) -> None:
    assert page.project.heel is not None
    _, spans, hulls = page.words, page.bridge.spans, page.results.intact.structure.hulls
    page.section(_("Torsional stiffness and heights") if hulls else _("Torsional stiffness"), "torsion")
    page.use_symbols("GJ", *["z_[q]", "h_[G]", "B_[h]"] * bool(hulls), *["G_[v]", "J"] * any(s.J for s in spans))
    if hulls:
        height = page.quantity(page.project.heel.load_height, LENGTH, 6)
        page.lead(_("All that the hulls carry has its centre of gravity `z_[q]` = {z} above deck level.", z=height))
    if any(None in hull.given_heights[: 1 + hull.is_pontoon] for hull in hulls):
        page.lead(
            _("Where the input gives no height, a hull's own weight is at half its depth, and the deck at its top.")
        )
    floating = {hull.index: hull for hull in hulls if not hull.is_pontoon}
    columns = [
        given(page, "G_[v]", (span.G if span.J else None for span in spans), (1, -2)),
        given(page, "J", (span.J for span in spans), (0, 4)),
        given(page, "GJ", (span.GJ for span in spans), RIGIDITY),
        given(page, _("Resistance"), (span.torsion_resistance for span in spans), MOMENT),
        *_sizes(page, [floating.get(index) for index in range(len(spans))]),
    ]
    data_table(page, _("Spans in torsion"), (_("Span"), range(1, len(spans) + 1)), columns, fold=True)
    _supports(page)


def _sizes(page: Page, hulls: list[Afloat | None]) -> list[Column]:
    heads = {"B_[h]": "breadth", "h_[G]": "centre_height", "h_[D]": "deck_height"}
    return [
        given(page, head, (getattr(hull, size) if hull else None for hull in hulls), LENGTH)
        for head, size in heads.items()
    ]


def _supports(page: Page) -> None:
    _, supports = page.words, page.bridge.supports
    pontoons = {hull.index: hull for hull in page.results.intact.structure.hulls if hull.is_pontoon}
    restraints = stiffnesses(page.bridge, [])[2].tolist()
    kinds = [
        _("held rigidly") if own == inf else _("pontoon") if r in pontoons else _("spring") if own else ""
        for r, own in enumerate(restraints)
    ]
    if any(support.roll_stiffness for support in supports):
        page.use_symbols("k_[θ]")
    if any(support.bearing_spacing for support in supports):
        page.use_symbols("b_[R]")
    columns = [
        Column(_("Against twist"), kinds, style="text"),
        given(page, "k_[θ]", (support.roll_stiffness or None for support in supports), MOMENT),
        given(page, "b_[R]", (support.bearing_spacing for support in supports), LENGTH),
        *_sizes(page, [pontoons.get(r) for r in range(len(supports))]),
    ]
    note = "" if all(kinds) else _("The other supports leave the deck free to twist.")
    data_table(page, _("Supports in torsion"), (_("Support"), range(len(supports))), columns, note=note, fold=True)
