"""A first estimate by hand: the heave of one hull, as a weight on a spring."""

from math import inf

import numpy as np

from reportgen.engine.vibration.masses import Masses, weight_between
from reportgen.engine.vibration.spectrum import Spectrum
from reportgen.model.dimensions import FORCE, LINE_LOAD
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.vibration.masses import DIGITS
from reportgen.report.chapters.vibration.rayleigh import HERTZ
from reportgen.report.page import Page
from reportgen.report.terms import PI, Term, sqrt
from reportgen.report.words import DESIGN_DIGITS

CLOSE = 0.05


def write(page: Page, spectrum: Spectrum) -> bool:
    """For the hull that moves most in the first mode. Tells whether it comes close to that mode's frequency."""
    _, masses, first = page.words, spectrum.masses, spectrum.modes[0]
    page.subsection(_("Heave of one hull"))
    at_supports = np.abs(np.append(first.w[:, 0], first.w[-1, -1]))
    if masses.floating:
        square = _floating_span(page, masses, max(masses.floating, key=lambda index: np.abs(first.w[index]).mean()))
    else:
        square = _pontoon(page, masses, max(masses.pontoons, key=lambda r: at_supports[r]))
    if square is None:
        page.text(_("This hull has no mass, so it has no frequency of its own."))
        return False
    heave = page.step("f_[h]", 1 / (2 * PI) * sqrt(square), HERTZ, expected=INTERMEDIATE, digits=DESIGN_DIGITS)
    page.text(
        _(
            "The lowest frequency of the bridge is {frequency}\u00a0Hz, or {ratio} times this. The estimate leaves out "
            "the bending of the beam and the other supports, so it shows only the order of magnitude.",
            frequency=_.number(first.frequency, DESIGN_DIGITS),
            ratio=_.fixed(first.frequency / heave.value, 2),
        )
    )
    return abs(first.frequency / heave.value - 1) <= CLOSE


def _pontoon(page: Page, masses: Masses, r: int) -> Term | None:
    """Its ω², unless it has no mass."""
    _, x, hull = page.words, page.bridge.positions, masses.pontoons[r]
    start, end = (x[r - 1] + x[r]) / 2 if r else -inf, (x[r] + x[r + 1]) / 2 if r + 1 < len(x) else inf
    carried = Term("G_[q]", _carried(masses, start, end))
    page.lead(
        _(
            "Pontoon {r} is taken on its own. It carries the vibrating loads up to the middle of the span on either "
            "side, `G_[q]` = {weight}.",
            r=r,
            weight=page.quantity(carried.value, FORCE, DIGITS),
        )
    )
    weights = Term("G", hull.own) + Term("G_[add]", hull.added) + carried
    weight = page.step("G_[m]", weights, FORCE, expected=INTERMEDIATE, digits=DIGITS)
    flexibility = Term(f"λ_[{r}]", page.bridge.supports[r].flexibility)
    return Term("g", masses.gravity) / (flexibility * weight) if weight.value else None


def _floating_span(page: Page, masses: Masses, index: int) -> Term | None:
    """Its ω², unless it has no mass."""
    _, x, span, hull = page.words, page.bridge.positions, page.bridge.spans[index], masses.floating[index]
    start, end = x[index] if index else -inf, x[index + 1] if index + 2 < len(x) else inf
    carried = Term("G_[q]", _carried(masses, start, end))
    page.lead(
        _(
            "Span {number} is taken on its own, as a rigid float. It carries vibrating loads of `G_[q]` = {weight}.",
            number=index + 1,
            weight=page.quantity(carried.value, FORCE, DIGITS),
        )
    )
    weights = Term("q_[h]", hull.own) + Term("q_[add]", hull.added) + carried / Term("l", span.length)
    weight = page.step("q_[m]", weights, LINE_LOAD, expected=INTERMEDIATE, digits=DIGITS)
    return Term("g", masses.gravity) * Term("k", span.k) / weight if weight.value else None


def _carried(masses: Masses, start: float, end: float) -> float:
    return sum(weight_between(weights, start, end) for weights in masses.cases.values())
