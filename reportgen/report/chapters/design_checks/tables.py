"""Beside the governing case: every span against its resistance, and every hull's draughts."""

import numpy as np

from reportgen.checks.design import Demand
from reportgen.checks.outcome import Outcome
from reportgen.model.dimensions import FORCE, LENGTH, MOMENT, STRESS
from reportgen.report.chapters.design_checks.readings import utilisations
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column


def span_by_span(page: Page, topic: str, demands: list[Demand]) -> None:
    """For `moment` or `shear`."""
    _, worst = page.words, dict[tuple[int, int], Demand]()
    for demand in demands:
        key = demand.peak.section.span, demand.peak.sense
        worst[key] = max(worst.get(key, demand), demand, key=lambda own: own.utilisation)
    spans, (letter, dimension) = (
        sorted({span for span, __ in worst}),
        ("M", MOMENT) if topic == "moment" else ("V", FORCE),
    )
    if len(spans) < 2:
        return
    unit, zero = page.unit(dimension), 1e-9 * max(abs(demand.limit) for demand in demands)
    columns = [Column(_("Span"), [span + 1 for span in spans], style="index")]
    for word, sense in ("max", 1), ("min", -1):
        columns.append(Column(symbol(f"{letter}_[{word}]"), [worst[s, sense].value for s in spans], unit, zero=zero))
        columns.append(Column(symbol(f"{letter}_[Rd]"), [worst[span, sense].limit for span in spans], unit, "given"))
    moduli = [page.bridge.spans[span].W for span in spans]
    if topic == "moment" and any(moduli):
        largest = [max(abs(worst[span, sense].value) for sense in (1, -1)) for span in spans]
        stresses = [W and moment / W for moment, W in zip(largest, moduli, strict=True)]
        columns.append(Column(symbol("σ"), stresses, page.unit(STRESS)))
        page.use_symbols("σ")
    used = [max(worst[span, 1].utilisation, worst[span, -1].utilisation) for span in spans]
    caption = _("Bending moments, span by span") if topic == "moment" else _("Shear forces, span by span")
    page.table(caption, [*columns, utilisations(used)], focus=[used.index(max(used))])


def draughts(page: Page, outcome: Outcome) -> None:
    """On the centre line; for a floating span, the extremes of its tenth points."""
    _, structure = page.words, outcome.structure
    hulls, unit = [hull for hull in structure.hulls if hull.weight is not None], page.unit(LENGTH)
    if not hulls:
        return
    names = [
        _("pontoon {supports}", supports=h.number) if h.is_pontoon else _("span {spans}", spans=h.number) for h in hulls
    ]
    columns = [Column(_("Hull"), names, style="text", label=True)]
    columns.append(Column(symbol("D"), [hull.depth for hull in hulls], unit, "given"))
    focus = []
    for state, heads in (
        ("service", (_("`T_[min]`, service"), _("`T_[max]`, service"))),
        ("ultimate", (_("`T_[min]`, ultimate"), _("`T_[max]`, ultimate"))),
    ):
        found = [structure.draughts(own) for own in structure.combinations if own.limit_state == state]
        if not found:
            continue
        least = [min(float(own[hull][1].min()) for own in found) for hull in hulls]
        greatest = [max(float(own[hull][0].max()) for own in found) for hull in hulls]
        columns += [Column(heads[0], least, unit), Column(heads[1], greatest, unit)]
        focus += [int(np.argmin(least)), int(np.argmax(greatest))]
        if state == "service":
            freeboards = [h.depth and h.depth - most for h, most in zip(hulls, greatest, strict=True)]
            columns.append(Column(_("`f_[min]`, service"), freeboards, unit))
    page.table(_("Draught and freeboard on the centre line"), columns, "draughts", focus=focus)
