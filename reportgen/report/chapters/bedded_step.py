"""One step of the recursion across a prismatic span on water or ground, with Hetényi's closed forms."""

from math import inf, isfinite

from reportgen.model.bridge import Span
from reportgen.model.dimensions import DELTA, KAPPA, MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.page import Page
from reportgen.report.terms import Term, cos, cosh, sin, sinh

Row = tuple[Term, Term, Term]  # δ, κ, μ
UNITS = DELTA, KAPPA, MU
SHORTEST = 0.1  # βl; the elimination cancels by (βl)⁴, so a shorter span needs more digits than a calculator has
ENDLESS = 12.0  # βl; beyond this the far end changes the near one by less than 10⁻⁹
SOURCE = "Hetényi"


def relative_length(span: Span) -> float:
    """βl."""
    return float(span.length * (span.k / (4 * span.EI)) ** 0.25)


def has_closed_form(span: Span) -> bool:
    return not span.haunched and inf == span.GA and relative_length(span) >= SHORTEST


def carried_across(page: Page, r: int, before: Row) -> Row:
    """The formulas for δ, κ and μ at the right end of span r, without its support. κ `before` must be finite."""
    _, span = page.words, page.bridge.spans[r - 1]
    k = Term(f"k_[{r}]", span.k)
    page.lead(
        _("Span {r} floats.", r=r) if span.hull else _("Span {r} lies on an elastic foundation.", r=r),
        _("It is first taken alone, with both ends free."),
    )
    beta = page.step("β", (k / (4 * Term("EI", span.EI))) ** 0.25, (0, -1), SOURCE, expected=INTERMEDIATE)
    angle = page.step("βl", beta * Term(f"l_[{r}]", span.length), expected=INTERMEDIATE)
    if angle.value > ENDLESS:
        page.lead(_("The span is so long that its left end has no effect on its right end:"))
        return 2 * beta / k, 2 * beta**2 / k, 4 * beta**3 / k
    s, c, sh, ch = (
        page.step(name, function(angle), expected=INTERMEDIATE)
        for name, function in (("sn", sin), ("cs", cos), ("sh", sinh), ("ch", cosh))
    )
    below = k * page.step("N_[H]", sh**2 - s**2, PLAIN, SOURCE, expected=INTERMEDIATE)
    near = (
        2 * beta * (sh * ch - s * c) / below,
        2 * beta**2 * (sh**2 + s**2) / below,
        4 * beta**3 * (sh * ch + s * c) / below,
    )
    if not isfinite(before[0].value) and not isfinite(before[2].value):
        return near
    far = 2 * beta * (sh * c - s * ch) / below, 4 * beta**2 * sh * s / below, 4 * beta**3 * (sh * c + s * ch) / below
    return _eliminated(page, r, before, _steps(page, "f", near), _steps(page, "t", far))


def _steps(page: Page, mark: str, terms: Row) -> Row:
    delta, kappa, mu = (
        page.step(f"{letter}_[{mark}]", term, unit, SOURCE, expected=INTERMEDIATE)
        for letter, term, unit in zip("δκμ", terms, UNITS, strict=True)
    )
    return delta, kappa, mu


def _eliminated(page: Page, r: int, before: Row, free: Row, far: Row) -> Row:
    """F = [δ κ; κ μ] − Bᵀ·H⁻¹·B, where H = F before + [δ −κ; −κ μ] and B = [δ̄ −κ̄; κ̄ μ̄]."""
    _, (delta, kappa, mu), (d, k, m) = page.words, free, far
    if before[2].value == inf:
        page.lead(_("At support {r} only a force passes (`μ = ∞`). Eliminating it gives:", r=r - 1))
        qq = page.step("δ_[qq]", before[0] + delta, DELTA, expected=INTERMEDIATE)
        return delta - d**2 / qq, kappa + d * k / qq, mu - k**2 / qq
    if before[0].value == inf:
        page.lead(_("At support {r} only a moment passes (`δ = ∞`). Eliminating it gives:", r=r - 1))
        mm = page.step("φ_[mm]", before[2] + mu, MU, expected=INTERMEDIATE)
        return delta - k**2 / mm, kappa - k * m / mm, mu - m**2 / mm
    page.lead(
        _(
            "The span is then joined to the beam before it. Eliminating the force and the moment at support {r} gives:",
            r=r - 1,
        )
    )
    qq = page.step("δ_[qq]", before[0] + delta, DELTA, expected=INTERMEDIATE)
    qm = page.step("δ_[qm]", kappa - before[1], KAPPA, expected=INTERMEDIATE)
    mm = page.step("φ_[mm]", before[2] + mu, MU, expected=INTERMEDIATE)
    N = page.step("N_[m]", mm * qq - qm**2, (-2, 0), expected=INTERMEDIATE)
    return (
        delta - (mm * d**2 + 2 * qm * d * k + qq * k**2) / N,
        kappa - (qq * k * m + qm * (d * m - k**2) - mm * d * k) / N,
        mu - (mm * k**2 - 2 * qm * k * m + qq * m**2) / N,
    )
