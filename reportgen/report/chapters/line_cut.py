"""A moment line from the unit quantities on either side of its section, which serves every kind of span."""

from dataclasses import replace
from math import inf

from reportgen.engine.beam import Beam
from reportgen.engine.influence import InfluenceLine
from reportgen.model.bridge import Support
from reportgen.model.dimensions import DELTA, KAPPA, LENGTH, MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.spanwork import sweep_key
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term


def close_cut(
    page: Page, line: InfluenceLine, terms: tuple[Term, Term, Term], moment: str, shear: str
) -> tuple[Term, Term, Term]:
    """𝔐 and 𝔔 at the cut from the formulas for φ_mm, δ_qq and δ_qm, and their determinant."""
    _, section = page.words, line.request.section
    phi, qq, qm = (
        page.step(name, term, unit, expected=INTERMEDIATE)
        for name, term, unit in zip(("φ_[mm]", "δ_[qq]", "δ_[qm]"), terms, (MU, DELTA, KAPPA), strict=True)
    )
    N = page.step("N_[m]", phi * qq - qm**2, (-2, 0), expected=INTERMEDIATE)
    page.lead(_("The moment and shear force that give a kink of 1 and no slip are:"))
    M = page.step(moment, qq / N, PLAIN, expected=-line.shape.at("M", section))
    scale = M.value / page.bridge.spans[section.span].length
    return M, page.step(shear, -(qm / N), PLAIN, expected=-line.shape.at("V", section), scale=scale), N


def parts_at_cut(page: Page, line: InfluenceLine) -> list[list[float]] | None:
    """δ, κ and μ of the beam left and right of a moment line's section, if both parts stand on their own."""
    section, bridge, beam = line.request.section, page.bridge, page.system.beam
    index, span = section.span, bridge.spans[section.span]
    inside = 0 < section.offset < span.length
    if line.request.effect != "M" or (inside and span.haunched):
        return None
    if inside:
        halves = replace(span, length=section.offset), replace(span, length=span.length - section.offset)
        spans = (*bridge.spans[:index], *halves, *bridge.spans[index + 1 :])
        supports = (*bridge.supports[: index + 1], Support("none", inf), *bridge.supports[index + 1 :])
        beam = Beam(replace(bridge, spans=spans, supports=supports))
    if section.offset == 0:
        parts = beam.from_left.leaving[:4, index], beam.from_right.arriving[:4, -1 - index]
    else:
        parts = beam.from_left.arriving[:4, index + 1], beam.from_right.leaving[:4, -2 - index]
    return [(part[1:] / part[0]).tolist() for part in parts] if all(part[0] > 0 for part in parts) else None


def write(page: Page, line: InfluenceLine) -> None:
    _, parts = page.words, parts_at_cut(page, line)
    assert parts is not None
    page.lead(
        _(
            "A unit kink is imposed at the section. Both sweeps of {chapter} are carried up to it, and give the unit "
            "quantities of the parts on its left (L) and right (R):",
            chapter=page.ref(sweep_key(page)),
        )
    )
    left, right = (
        [Term(f"{letter}_[{side}]", value) for letter, value in zip("δκμ", values, strict=True)]
        for side, values in zip("LR", parts, strict=True)
    )
    columns = [Column(_("Part"), ["L", "R"], style="index")]
    for letter, values, unit in zip("δκμ", zip(*parts, strict=True), (DELTA, KAPPA, MU), strict=True):
        columns.append(Column(symbol(letter), values, page.unit(unit), digits=7))
    page.table(_("Unit quantities at the section"), columns)
    *__, N = close_cut(page, line, (left[2] + right[2], left[0] + right[0], right[1] - left[1]), "𝔐", "𝔔")
    page.lead(_("The ordinate at the section itself is:"))
    term = (left[0] * right[1] + left[1] * right[0]) / N
    page.step(
        "η", term, LENGTH, expected=line.shape.at("w", line.request.section), scale=float(abs(line.ordinates).max())
    )
