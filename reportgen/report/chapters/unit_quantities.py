"""Kulka's unit quantities: some points worked in full, then his table for each sweep."""

from math import isfinite

import numpy as np
from markupsafe import Markup

from reportgen.engine.limit import limit_values
from reportgen.engine.sweep import UnitQuantities
from reportgen.model.dimensions import DELTA, KAPPA, LENGTH, MU, PLAIN, RIGIDITY, Dimension
from reportgen.report.chapters import bedded_step, bending
from reportgen.report.chapters.data_tables import WIDEST_RANGE
from reportgen.report.chapters.line_choice import chosen_lines
from reportgen.report.chapters.recursion_steps import Point, row, stated
from reportgen.report.chapters.worked_span import span_to_work
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_POINTS = 5


def write(page: Page) -> None:
    _, n, points = page.words, len(page.bridge.spans), _points(page)
    page.chapter(_("Unit quantities"), "unit-quantities")
    page.text(
        _(
            "Cut the beam at support `r` and keep the part from 0 to `r`. Under a unit upward force, the cut end rises "
            "by `δ_[r,0]` and rotates by `ν_[r,0]`. Under a unit sagging moment, it rotates by `μ_[r,0]` and rises by "
            "`κ_[r,0]`. At the preceding support, the unit moment causes the moment `𝔐^[M]` and the unit force causes "
            "`𝔐^[A]`. Each point follows from the one before, so no simultaneous equations arise."
        )
    )
    kinds = {
        (span.haunched, span.haunch, np.inf > span.GA): r - 1
        for r in points[::-1]
        if not (span := page.bridge.spans[r - 1]).k
    }
    bending.write(page, sorted(kinds.values()))
    page.section(_("The recursion, point by point"))
    delta, kappa, mu = (stated(page, term, unit) for term, unit in zip(row(page, 0), bedded_step.UNITS, strict=True))
    page.text(_("At support 0, `δ` = {delta}, `κ` = {kappa} and `μ` = {mu}.", delta=delta, kappa=kappa, mu=mu))
    for r in points:
        page.subsection(_("Point {r}", r=r))
        if r - 1 not in (0, *points):
            page.lead(_("The values of point {r} are from {table}.", r=r - 1, table=page.ref("sweep")))
        Point(page, r).write()
    page.section(_("All points"))
    page.lead(
        _("A second sweep starts at support {n} and gives `δ_[r,{n}]`, `κ_[r,{n}]` and `μ_[r,{n}]`.", n=n),
        _("As in Kulka's table, `𝔐^[M]` and `𝔐^[A]` are listed at the support where they act.")
        if _has_factors(page.results.intact.from_left) or _has_factors(page.results.intact.from_right)
        else "",
    )
    loaded = span_to_work(page)
    quoted = [own.line.request.section.span for own in chosen_lines(page) if own.is_worked]
    tables(page, "sweep", [*quoted, *([loaded[1]] if loaded else []), *(r - 1 for r in points if r > 3)])


def _points(page: Page) -> list[int]:
    """One point of each kind, if possible one that follows finite values, and the start of a dry beam."""
    table, bridge, best = page.results.intact.from_left, page.bridge, dict[str, tuple[int, int]]()
    for r, (span, support) in enumerate(zip(bridge.spans, bridge.supports[1:], strict=True), start=1):
        regular = isfinite(table.mu[r - 1] + table.delta[r - 1])
        rank = 0 if regular else 1 if isfinite(table.delta[r - 1]) else 2
        if span.k:
            kinds, rank = ["bedded"], rank + 3 * (not bedded_step.has_closed_form(span))
        else:
            kinds = ["haunched"] * span.haunched + ["sheared"] * (np.inf > span.GA)
            kinds += ["general" if support.holds else "unsupported"] * regular
            kinds += ["restrained"] * (regular and 0 < support.rotational_flexibility < np.inf)
        for kind in kinds:
            best[kind] = min(best.get(kind, (rank, r)), (rank, r))
    opening = (1,) if page.project.combinations else (1, 2)
    chosen = [best[kind][1] for kind in ("bedded", "haunched", "sheared") if kind in best]
    chosen += [r for r in opening if r <= len(bridge.spans) and not bridge.spans[r - 1].k and bridge.supports[r].holds]
    points = list(dict.fromkeys(chosen + [r for __, r in best.values()]))
    points += [2] * (1 in points and 3 in points and 2 not in points)  # so that the chain from support 0 is whole
    return sorted(points[:MOST_POINTS])


def tables(page: Page, key: str, quoted: list[int]) -> None:
    """A long table keeps the rows at the spans that the worked steps quote."""
    _, n, outcome = page.words, len(page.bridge.spans), page.outcome
    pairs = zip(vars(outcome.from_left).values(), vars(outcome.from_right).values(), strict=True)
    symmetric = all(np.allclose(left, right, rtol=1e-10, atol=0, equal_nan=True) for left, right in pairs)
    limit, scale = limit_values(outcome.system.bridge), page.project.report.reference_stiffness
    left, right = list(range(n + 1)), list(range(n, -1, -1))
    if symmetric:
        sweeps = [
            (
                _("Unit quantities"),
                outcome.from_left,
                {_("Support, from the left"): left, _("Support, from the right"): right},
            )
        ]
    else:
        sweeps = [
            (_("Unit quantities from the left"), outcome.from_left, {_("Support"): left}),
            (_("Unit quantities from the right"), outcome.from_right, {_("Support"): right}),
        ]
    focus = {index for span in quoted for index in (span, n - 1 - span)}
    for caption, table, indices in sweeps:
        notes = [
            _("The bridge is symmetric, so one table serves both sweeps.") if symmetric else "",
            _("Along equal spans the values converge to the limits in the last row.") if limit else "",
            "" if np.isfinite(table.delta + table.mu).all() else _("∞: the part offers no resistance, as at a pin."),
            _("–: not defined.") if _has_factors(table) else "",
        ]
        index = [
            Column(head, [*rows, *[_("limit") if rows is left or not symmetric else ""] * bool(limit)], style="index")
            for head, rows in indices.items()
        ]
        note, foot = Markup(" ").join(filter(None, notes)), int(bool(limit))
        page.table(caption, index + _columns(page, table, limit, None), key, foot, focus, note=note)
        key = ""
        if scale:
            value = page.quantity(scale, RIGIDITY, 7)
            scaled = _("{caption}, multiplied by `EI_[c]` = {value}", caption=caption, value=value)
            page.table(scaled, index + _columns(page, table, limit, scale), foot=foot, focus=focus)


def _has_factors(table: UnitQuantities) -> bool:
    """Some moment is carried from one support to the next."""
    return bool(np.nan_to_num([table.MM, table.MA]).any())


def _columns(page: Page, table: UnitQuantities, limit: dict[str, float] | None, scale: float | None) -> list[Column]:
    def column(name: str, head: str, dimension: Dimension, scaled: bool) -> Column:
        values = np.append(getattr(table, name), [limit[name]] if limit else [])
        if scaled and scale:
            head, values = f"EI_[c]·{head.partition(' ')[0]}", values * scale
            dimension = dimension[0] + RIGIDITY[0], dimension[1] + RIGIDITY[1]
        sizes = np.abs(values[np.isfinite(values) & (values != 0)])
        if sizes.size and sizes.min() < sizes.max() / WIDEST_RANGE:
            return Column(symbol(head), values, page.unit(dimension), "each", digits=6)
        return Column(symbol(head), values, page.unit(dimension), digits=7 if scaled else 6)

    factors = [column("MM", "𝔐^[M]", PLAIN, False), column("MA", "𝔐^[A]", LENGTH, False)]
    return [
        *(factors if _has_factors(table) else []),
        column("mu", "μ", MU, True),
        column("delta", "δ", DELTA, True),
        column("kappa", "κ = ν", KAPPA, True),
    ]
