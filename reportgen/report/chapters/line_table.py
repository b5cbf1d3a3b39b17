"""Kulka's table of an influence line, closed by the equilibrium of its support forces."""

from dataclasses import replace

import numpy as np
from markupsafe import Markup

from reportgen.checks.check import ordinary_ordinate
from reportgen.checks.equilibrium import line_balance
from reportgen.engine.influence import InfluenceLine
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.integrals import bedding_forces
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column

DIED_AWAY = 1e-6  # of the largest ordinate: less than the last figure printed
ROUNDING = 1e-10  # of the forces in the line's shape


def zero_ordinate(line: InfluenceLine) -> float:
    """A smaller ordinate is rounding."""
    return 1e-11 * ordinary_ordinate(line.shape.beam, line.request.effect, line.request.section.span)


def write(page: Page, line: InfluenceLine, name: Markup, key: str = "") -> None:
    _, bridge, effect, zero = page.words, line.shape.beam.bridge, line.request.effect, zero_ordinate(line)
    unit, noise = page.unit(ordinate_dimension(effect)), ROUNDING * line_balance(line).force_scale
    moments, y, middles = -line.shape.fields["M"], line.support_ordinates, line.ordinates[:, 5]
    bedded, flexibilities = any(span.k for span in bridge.spans), {s.flexibility for s in bridge.supports}
    alike = len(flexibilities) == 1 and 0 < min(flexibilities) < np.inf and effect in ("M", "V") and not bedded
    left, right = np.append(moments[0, 0], moments[:, -1]), np.append(moments[:, 0], moments[-1, -1])
    two_sided = any(support.restrains for support in bridge.supports[1:-1])
    heads = [("𝔐_[L]", left), ("𝔐_[R]", right)] if two_sided else [("𝔐", right)]
    columns = [
        Column(_("Support"), [*range(len(y)), "Σ"], style="index"),
        Column(symbol("x"), [*bridge.positions, ""], page.unit(LENGTH), decimals=x_decimals(bridge), label=True),
        *(Column(symbol(head), [*values, ""], digits=6, zero=noise * bridge.length) for head, values in heads),
        Column(symbol("y"), [*y, y.sum() if alike else ""], unit, digits=5, zero=zero),
    ]
    if not alike and min(flexibilities) < np.inf:
        forces = line.shape.fields["R"]
        columns.append(Column(symbol("y/λ"), [*forces, forces.sum()], digits=5, zero=noise))
    if bedded:
        water = bedding_forces(line.shape)
        by_span = [force if span.k else None for force, span in zip(water, bridge.spans, strict=True)]
        columns.append(Column(symbol("∫k·y dx"), [None, *by_span, water.sum()], digits=5, zero=noise))
    columns += [
        Column(_("`η_[B]`, midspan"), [None, *(middles - (y[:-1] + y[1:]) / 2), ""], unit, digits=4, zero=zero),
        Column(_("`η`, midspan"), [None, *middles, ""], unit, digits=5, zero=zero),
    ]
    sizes = np.abs(line.ordinates).max(axis=1)
    reached = np.flatnonzero(sizes > max(zero, DIED_AWAY * sizes.max())).tolist() or [line.request.section.span]
    first, last = reached[0], reached[-1] + 1
    columns = [replace(column, values=[*column.values[first : last + 1], column.values[-1]]) for column in columns]
    notes = [
        "" if last - first == len(middles) else _("Beyond these supports the line is zero, to the figures printed."),
        _("Span values are for the span to the left of each support."),
        _("All supports are alike, so equilibrium requires `Σy = 0`.") if alike else _closing_sum(page, line, bedded),
        _("At a rigid support, its force replaces `y/λ`.") if 0 in flexibilities else "",
        _("At the lowered support the force is `(y − 1)/λ`.") if effect == "R" else "",
    ]
    if effect == "V" or (effect != "R" and line.request.support is None):
        notes.append(_("In span {r}, `η_[B]` includes the imposed shape.", r=line.request.section.span + 1))
    caption, note = _("Ordinates of the influence line of {name}", name=name), Markup(" ").join(filter(None, notes))
    page.table(caption, columns, key, foot=1, focus=[line.request.section.span - first], note=note)


def _closing_sum(page: Page, line: InfluenceLine, bedded: bool) -> Markup:
    _, held = page.words, any(support.holds for support in line.shape.beam.bridge.supports)
    terms = " + ".join(["Σy/λ"] * held + ["∫k·y dx"] * bedded)
    return _("Equilibrium requires {sum}.", sum=symbol(f"{terms} = {int(line.request.effect == 'w')}"))
