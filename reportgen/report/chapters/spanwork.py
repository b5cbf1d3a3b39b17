"""Kulka's loaded-span equations and the carry-over of their moments, worked for one dry span."""

from math import inf, isfinite, isnan

from markupsafe import Markup

from reportgen.checks.recursion import SpanEnd, span_ends
from reportgen.engine import classical
from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Bridge
from reportgen.model.dimensions import LENGTH, MOMENT, MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.bending import ROTATIONS, DrySpan
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DIGITS

DECAY_STEPS = 6
DECAY_STEPS_IN_A_DESIGN = 2  # where the design checks are the report, and the method only backs them


def moment_name(bridge: Bridge, letter: str, r: int, side: int) -> str:
    """An inner restraint has a different moment on its left (side −1) and on its right (+1)."""
    two_sided = bridge.supports[r].restrains and 0 < r < len(bridge.spans)
    return f"{letter}_[{r},{'R' if side > 0 else 'L'}]" if two_sided else f"{letter}_[{r}]"


def sweep_key(page: Page) -> str:
    """Where the unit quantities of the page's bridge are printed."""
    scenario = page.outcome.structure.scenario
    return (
        "unit-quantities" if scenario is None else f"sweep-{[own for own, _ in page.results.scenarios].index(scenario)}"
    )


class SpanWork:
    """Span `index` (from 0) between supports i and k. `letter` is M for a load and 𝔐 for a unit kink or slip."""

    def __init__(self, page: Page, index: int, letter: str = "M") -> None:
        self.page, self.index, self.letter, self.count = page, index, letter, len(page.bridge.spans)
        self.i, self.k = index, index + 1
        self.span = DrySpan(page, index)
        self.l = self.span.l
        self.ends = span_ends(page.outcome.from_left, page.outcome.from_right, index)
        self.left = self._terms(self.ends[0], f"{self.i},0")
        self.right = self._terms(self.ends[1], f"{self.k},{self.count}")
        self.names = moment_name(page.bridge, letter, self.i, 1), moment_name(page.bridge, letter, self.k, -1)
        self.unit = MOMENT if letter == "M" else PLAIN  # Kulka prints 𝔐 as a bare number

    @staticmethod
    def _terms(end: SpanEnd, index: str) -> tuple[Term, Term, Term]:
        return Term(f"δ_[{index}]", end.delta), Term(f"κ_[{index}]", end.kappa), Term(f"μ_[{index}]", end.mu)

    @property
    def is_classical(self) -> bool:
        """The equations (7) hold for it."""
        return not self.page.bridge.spans[self.index].k and all(end.is_classical for end in self.ends)

    @property
    def pins(self) -> int:
        return sum(end.is_pin for end in self.ends)

    @property
    def passes_moments_on(self) -> bool:
        """Not if all that adjoins it is a span with a plain end."""
        restrained = any(support.restrains for support in self.page.bridge.supports)
        return self.i > 1 or self.k < self.count - 1 or (self.count > 1 and restrained)

    def load_terms(self, A0: Term, B0: Term, alpha0: Term, beta0: Term) -> list[Term | None]:
        """Z_i and Z_k; a pinned end has none. The star refers to `load_term_footnote`."""
        (delta_i, kappa_i, _), (delta_k, kappa_k, _) = self.left, self.right
        nu_i, nu_k = (Term(f"ν{kappa.name[1:]}", kappa.value) for kappa in (kappa_i, kappa_k))
        terms = (
            classical.load_term(self.l, alpha0, A0, delta_i, nu_i, (B0, delta_k)),
            classical.load_term(self.l, beta0, B0, delta_k, nu_k, (A0, delta_i)),
        )
        return [
            None if end.is_pin else self.page.step(f"Z_[{r}]", term, PLAIN, f"Kulka (7{part}) *", expected=INTERMEDIATE)
            for end, r, term, part in zip(self.ends, (self.i, self.k), terms, "ab", strict=True)
        ]

    def end_moments(self, load_terms: list[Term | None], expected: tuple[float, float]) -> tuple[Term, Term]:
        _, page, span, i, k, (Z_i, Z_k) = self.page.words, self.page, self.span, self.i, self.k, load_terms
        (delta_i, kappa_i, mu_i), (delta_k, kappa_k, mu_k), names, unit = self.left, self.right, self.names, self.unit
        if self.pins == 2:
            page.text(_("The span is pinned at both ends (`μ = ∞`), so both end moments are 0."))
        else:
            pinned = [r for r, end in zip((i, k), self.ends, strict=True) if end.is_pin]
            page.lead(
                *(_("The span is pinned at support {r} (`μ = ∞`), so the moment there is 0.", r=r) for r in pinned),
                _("The coefficients `K` of the equations (7), and their solution:"),
            )
        M_i, M_k = Term(names[0], 0.0), Term(names[1], 0.0)
        if Z_i is not None:
            own = span.formulas.k_own(span.S, self.l, delta_i, delta_k, kappa_i, mu_i)
            K_ii = page.step(f"K_[{i},{i}]", own, MU, span.source("7a"), expected=INTERMEDIATE)
        if Z_k is not None:
            own = span.formulas.k_own(span.S_mirrored, self.l, delta_i, delta_k, kappa_k, mu_k)
            K_kk = page.step(f"K_[{k},{k}]", own, MU, span.source("7b"), expected=INTERMEDIATE)
        if Z_i is not None and Z_k is not None:
            cross = span.formulas.k_cross(span.S, self.l, delta_i, delta_k, kappa_i, kappa_k)
            K_ik = page.step(f"K_[{i},{k}]", cross, MU, span.source("7"), expected=INTERMEDIATE)
            M_i = page.step(
                names[0], classical.end_moment(Z_i, Z_k, K_ii, K_kk, K_ik), unit, "Kulka (8)", expected=expected[0]
            )
            M_k = page.step(
                names[1], classical.end_moment(Z_k, Z_i, K_kk, K_ii, K_ik), unit, "Kulka (8)", expected=expected[1]
            )
        elif Z_i is not None:
            M_i = page.step(names[0], Z_i / K_ii, unit, "Kulka (7a)", expected=expected[0])
        elif Z_k is not None:
            M_k = page.step(names[1], Z_k / K_kk, unit, "Kulka (7b)", expected=expected[1])
        return M_i, M_k

    def carry_outward(self, moments: tuple[Term, Term], forces: tuple[Term, Term], known: Floats) -> None:
        """From both ends. Each force presses down on the adjoining part; `known` is the moment by span and station."""
        _ = self.page.words
        unfinished = [self.decay(*end, known) for end in zip((self.i, self.k), (-1, 1), moments, forces, strict=True)]
        if any(unfinished):
            self.page.text(_("The remaining supports follow in the same way."))

    def decay(self, r: int, side: int, moment: Term, force: Term, known: Floats) -> bool:
        """From support r to the left (−1) or right (+1). Tells whether it stopped only to keep the working short."""
        _, page, bridge, outcome = self.page.words, self.page, self.page.bridge, self.page.outcome
        table, far = (outcome.from_left, 0) if side < 0 else (outcome.from_right, self.count)
        scale = float(abs(known).max())
        most = DECAY_STEPS_IN_A_DESIGN if page.project.combinations else DECAY_STEPS
        for __ in range(min(most, abs(far - r))):
            row, rho, following = abs(far - r), bridge.supports[r].rotational_flexibility, r + side
            span = min(r, following)
            near_end, far_end = known[span, [-1, 0] if side < 0 else [0, -1]].tolist()
            if rho == 0 == bridge.supports[r].flexibility:
                page.text(_("Support {r} is fixed: no moment passes it.", r=r))
                return False
            if bridge.spans[span].k:
                page.text(
                    _("Span {r} is bedded and has no carry-over factors; the recursion gives its moments.", r=span + 1)
                )
                return False
            if not rho or isnan(table.MM[row - 1]) or (rho < inf and not isfinite(table.kappa[row] + table.mu[row])):
                page.text(
                    _("Beyond support {r} the carry-over factors do not apply; the recursion gives the moments.", r=r)
                )
                return False
            if rho < inf:
                page.lead(_("The restraint at support {r} takes part of the moment:", r=r))
                kappa, mu = Term(f"κ_[{r},{far}]", table.kappa[row]), Term(f"μ_[{r},{far}]", table.mu[row])
                passed = moment - (mu * moment - kappa * force) / Term(f"ρ_[{r}]", rho)
                name = moment_name(bridge, self.letter, r, side)
                moment = page.step(name, passed, self.unit, expected=near_end, scale=scale)
            outer = Term(moment_name(bridge, self.letter, following, -side), 0.0)
            if isfinite(table.mu[row - 1]) or not isfinite(table.kappa[row - 1]):  # not a pin
                MM = Term(f"𝔐^[M]_[{following},{far}]", table.MM[row - 1])
                MA = Term(f"𝔐^[A]_[{following},{far}]", table.MA[row - 1])
                term = classical.decayed(moment, force, MM, MA)
                outer = page.step(outer.name, term, self.unit, expected=far_end, scale=scale)
            elif following != far:
                page.text(_("The beam is pinned at support {r} (`μ = ∞`), so the moment there is 0.", r=following))
            r, moment, force = following, outer, (moment - outer) / Term(f"l_[{span + 1}]", bridge.spans[span].length)
        return r != far

    def given(self) -> Markup:
        """The span's data, for the sentence that opens the working."""
        _, page, S = self.page.words, self.page, self.span.S
        length = page.quantity(self.l.value, LENGTH, DIGITS)
        if isinstance(S, Term):
            own = _(
                "Span {r} has `l` = {l} and `S` = {S}.", r=self.k, l=length, S=page.quantity(S.value, MOMENT, DIGITS)
            )
        else:
            own = _(
                "Span {r} has `l` = {l} and the end rotations of {table}.",
                r=self.k,
                l=length,
                table=page.ref(ROTATIONS),
            )
        return own + " " + _("The unit quantities at its ends are from {chapter}.", chapter=page.ref(sweep_key(page)))


def load_term_footnote(page: Page) -> None:
    _ = page.words
    page.text(
        _(
            "* Kulka's printed load terms lack their last part, `A_[0]·ν` and `B_[0]·ν`, which is the rotation of the "
            "adjoining parts under the span's end forces. With it, (7) agrees with his own influence lines."
        ),
        style="footnote",
    )
