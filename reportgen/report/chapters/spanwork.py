"""Kulka's loaded-span equations and the decay of their moments, worked for one span. Two chapters use them."""

from math import inf, isfinite, isnan

from markupsafe import Markup

from reportgen.checks.recursion import SpanEnd, span_ends
from reportgen.engine import classical
from reportgen.report.page import FORCE, LENGTH, MOMENT, MU, PLAIN, Page
from reportgen.report.terms import Term

DECAY_STEPS = 6


class SpanWork:
    """Span `index` (from 0) between supports i and k. `letter` is M for a load and 𝔐 for a unit kink."""

    def __init__(self, page: Page, index: int, letter: str = "M") -> None:
        self.page, self.index, self.letter, self.count = page, index, letter, len(page.bridge.spans)
        self.i, self.k = index, index + 1
        self.l, self.S = span_terms(page, index)
        self.ends = span_ends(page.results.intact.from_left, page.results.intact.from_right, index)
        self.left, self.right = (
            self._terms(self.ends[0], f"{self.i},0"),
            self._terms(self.ends[1], f"{self.k},{self.count}"),
        )
        # 𝔐 and 𝔔 answer a kink of one radian, and are printed as bare numbers.
        self.units = (MOMENT, FORCE) if letter == "M" else (PLAIN, PLAIN)

    @staticmethod
    def _terms(end: SpanEnd, index: str) -> tuple[Term, Term, Term]:
        return Term(f"δ_[{index}]", end.delta), Term(f"κ_[{index}]", end.kappa), Term(f"μ_[{index}]", end.mu)

    @property
    def is_classical(self) -> bool:
        return all(end.is_classical for end in self.ends)

    @property
    def pins(self) -> int:
        return sum(end.is_pin for end in self.ends)

    @property
    def passes_moments_on(self) -> bool:
        """Not if all that adjoins it is a span with a plain end."""
        restrained = any(support.restrains for support in self.page.bridge.supports)
        return self.i > 1 or self.k < self.count - 1 or (self.count > 1 and restrained)

    def load_terms(self, A0: Term, B0: Term, alpha0: Term, beta0: Term, note: str = "") -> list[Term | None]:
        """Z_i and Z_k; a pinned end has none."""
        (delta_i, kappa_i, _), (delta_k, kappa_k, _) = self.left, self.right
        terms = (
            classical.load_term(
                self.l, alpha0, A0, delta_i, Term(f"ν{kappa_i.name[1:]}", kappa_i.value), (B0, delta_k)
            ),
            classical.load_term(self.l, beta0, B0, delta_k, Term(f"ν{kappa_k.name[1:]}", kappa_k.value), (A0, delta_i)),
        )
        return [
            None if end.is_pin else self.page.step(f"Z_[{r}]", term, PLAIN, Markup("Kulka (7{})").format(part) + note)
            for end, r, term, part in zip(self.ends, (self.i, self.k), terms, "ab", strict=True)
        ]

    def end_moments(
        self, load_terms: list[Term | None], expected: tuple[float | None, float | None] = (None, None)
    ) -> tuple[Term, Term]:
        _, page, i, k, (Z_i, Z_k) = self.page.words, self.page, self.i, self.k, load_terms
        (delta_i, kappa_i, mu_i), (delta_k, kappa_k, mu_k) = self.left, self.right
        names, unit = (f"{self.letter}_[{i}]", f"{self.letter}_[{k}]"), self.units[0]
        for r, end in zip((i, k), self.ends, strict=True):
            if end.is_pin:
                page.text(_("At support {r}, `μ = ∞`: the beam turns freely there, and its moment is 0.", r=r))
        if self.pins < 2:
            page.lead(_("The factors `K` of the end moments in (7), and its solution:"))
        M_i, M_k = Term(names[0], 0.0), Term(names[1], 0.0)
        if Z_i is not None:
            own = classical.k_own(self.S, self.l, delta_i, delta_k, kappa_i, mu_i)
            K_ii = page.step(f"K_[{i},{i}]", own, MU, "Kulka (7a)")
        if Z_k is not None:
            own = classical.k_own(self.S, self.l, delta_i, delta_k, kappa_k, mu_k)
            K_kk = page.step(f"K_[{k},{k}]", own, MU, "Kulka (7b)")
        if Z_i is not None and Z_k is not None:
            cross = classical.k_cross(self.S, self.l, delta_i, delta_k, kappa_i, kappa_k)
            K_ik = page.step(f"K_[{i},{k}]", cross, MU, "Kulka (7)")
            M_i = page.step(names[0], classical.end_moment(Z_i, Z_k, K_ii, K_kk, K_ik), unit, "Kulka (8)", expected[0])
            M_k = page.step(names[1], classical.end_moment(Z_k, Z_i, K_kk, K_ii, K_ik), unit, "Kulka (8)", expected[1])
        elif Z_i is not None:
            M_i = page.step(names[0], Z_i / K_ii, unit, "Kulka (7a)", expected[0])
        elif Z_k is not None:
            M_k = page.step(names[1], Z_k / K_kk, unit, "Kulka (7b)", expected[1])
        return M_i, M_k

    def decay(self, side: int, moment: Term, force: Term, known: list[tuple[float, float]] | None = None) -> None:
        """Outward to the left (−1) or right (+1). `force` presses down on the outer part; `known` is by span."""
        _, page = self.page.words, self.page
        outcome, supports = page.results.intact, page.bridge.supports
        table, far = (outcome.from_left, 0) if side < 0 else (outcome.from_right, self.count)
        r = self.i if side < 0 else self.k
        for __ in range(min(DECAY_STEPS, abs(far - r))):
            row, rho, following = abs(far - r), supports[r].rotational_flexibility, r + side
            if rho == 0:
                page.text(_("Support {r} is fixed: no moment passes it.", r=r))
                return
            if isnan(table.MM[row - 1]) or (rho < inf and not isfinite(table.kappa[row] + table.mu[row])):
                page.text(_("Beyond support {r} the moments follow from statics alone.", r=r))
                return
            if rho < inf:
                page.lead(
                    _("The restraint at support {r} takes its share; `{letter}′` passes on.", r=r, letter=self.letter)
                )
                kappa, mu = Term(f"κ_[{r},{far}]", table.kappa[row]), Term(f"μ_[{r},{far}]", table.mu[row])
                passed = moment - (mu * moment - kappa * force) / Term(f"ρ_[{r}]", rho)
                moment = page.step(f"{self.letter}′_[{r}]", passed, self.units[0])
            span, name = min(r, following), f"{self.letter}_[{following}]"
            outer = Term(name, 0.0)
            if isfinite(table.mu[row - 1]):
                MM = Term(f"𝔐^[M]_[{following},{far}]", table.MM[row - 1])
                MA = Term(f"𝔐^[A]_[{following},{far}]", table.MA[row - 1])
                expected = known[span][side > 0] if known else None
                outer = page.step(name, classical.decayed(moment, force, MM, MA), self.units[0], expected=expected)
            elif following != far:
                page.text(_("At support {r}, `μ = ∞`: the beam turns freely, so no moment reaches it.", r=following))
            r, moment, force = following, outer, (moment - outer) / span_terms(page, span)[0]
        if r != far:
            page.text(_("The further supports follow in the same way."))

    def pressures(self, M_i: Term, M_k: Term, A0: Term, B0: Term) -> tuple[Term, Term]:
        A = self.page.step("A", A0 + (M_k - M_i) / self.l, FORCE)
        return A, self.page.step("B", B0 + (M_i - M_k) / self.l, FORCE)

    def given(self) -> Markup:
        """The span's data, for the sentence that opens the working."""
        _, page = self.page.words, self.page
        length, stiffness = page.quantity(self.l.value, LENGTH, 6), page.quantity(self.S.value, MOMENT, 6)
        return _(
            "Span {r} has `l` = {l} and `S` = {S}; the unit quantities of its two ends are from {chapter}.",
            r=self.k,
            l=length,
            S=stiffness,
            chapter=page.ref("unit-quantities"),
        )


def span_terms(page: Page, index: int) -> tuple[Term, Term]:
    span = page.bridge.spans[index]
    return Term(f"l_[{index + 1}]", span.length), Term(f"S_[{index + 1}]", span.EI / span.length)
