"""One step of Kulka's recursion by hand: from the row of support r − 1 to that of support r."""

from math import inf, isfinite, isnan

import numpy as np
from markupsafe import Markup

from reportgen.engine import classical
from reportgen.model.dimensions import DELTA, KAPPA, LENGTH, MU, PLAIN, Dimension
from reportgen.report.audit import INTERMEDIATE, Expected
from reportgen.report.chapters import bedded_step
from reportgen.report.chapters.bedded_step import UNITS, Row
from reportgen.report.chapters.bending import DrySpan
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DIGITS

LONGEST_LEVER = 4  # spans


def row(page: Page, r: int) -> Row:
    table = page.results.intact.from_left
    return Term(f"δ_[{r},0]", table.delta[r]), Term(f"κ_[{r},0]", table.kappa[r]), Term(f"μ_[{r},0]", table.mu[r])


class Point:
    """Values to which a restraint or a joint is still to be added carry a prime, and are not in the table."""

    def __init__(self, page: Page, r: int) -> None:
        self.page, self.r, self.support = page, r, page.bridge.supports[r]
        self.before, self.wanted = row(page, r - 1), row(page, r)
        self.flexibility = Term(f"λ_[{r}]", self.support.flexibility)
        primed = self.support.restrains or self.support.joint_flexibility > 0
        kept = [not self.support.restrains, not (self.support.restrains or self.support.hinged), not primed]
        self.names = [t.name if same else t.name.replace("_", "′_") for t, same in zip(self.wanted, kept, strict=True)]
        self.expected: list[Expected] = [
            term.value if same else INTERMEDIATE for term, same in zip(self.wanted, kept, strict=True)
        ]

    def write(self) -> None:
        page, _, r, (delta, kappa, mu) = self.page, self.page.words, self.r, self.before
        if self.support.rotational_flexibility == 0 == self.support.flexibility:
            page.text(_("Support {r} is fixed: `δ = κ = μ = 0`.", r=r))
            return
        found = None
        if page.bridge.spans[r - 1].k:
            found = self._bedded()
        elif self.support.holds and isfinite(delta.value + kappa.value):
            found = self._after_pin() if mu.value == inf else self._supported()
        elif not self.support.holds and isfinite(delta.value + mu.value):
            page.lead(_("There is no support at {r}, so span {r} cantilevers from the beam before it.", r=r))
            span = DrySpan(page, r - 1)
            found = self._steps(span.formulas.cantilevered(span.S, span.l, delta, kappa, mu))
        elif self.support.holds and page.system.beam.from_left.leaving[2, r - 1] > 0:
            found = self._lever()
        if found is None:
            self._stated()
        else:
            self._restraint_or_joint(found)

    def _stated(self) -> None:
        page, _, span = self.page, self.page.words, self.page.bridge.spans[self.r - 1]
        if not span.k or bedded_step.has_closed_form(span):
            reason = _("The beam before this point is not stable on its own, so the formulas do not apply.")
        elif bedded_step.relative_length(span) < bedded_step.SHORTEST:
            reason = _("The bedding of span {r} is too soft for Hetényi's formulas on a calculator.", r=self.r)
        else:
            reason = _("Span {r} is bedded and also haunched or shear-flexible, so it has no closed form.", r=self.r)
        delta, kappa, mu = (stated(page, term, unit) for term, unit in zip(self.wanted, UNITS, strict=True))
        page.text(
            reason,
            _("The recursion gives `δ` = {delta}, `κ` = {kappa} and `μ` = {mu}.", delta=delta, kappa=kappa, mu=mu),
        )

    def _steps(self, terms: Row) -> Row:
        steps = zip(self.names, terms, UNITS, self.expected, strict=True)
        delta, kappa, mu = (self.page.step(name, term, unit, expected=value) for name, term, unit, value in steps)
        return delta, kappa, mu

    def _after_pin(self) -> Row:
        page, _, names, expected = self.page, self.page.words, self.names, self.expected
        span = DrySpan(page, self.r - 1)
        d = classical.sink(self.before[0], self.flexibility, span.l)
        page.lead(_("The beam is pinned at support {r} (`μ = ∞`), so `𝔐^[M] = 𝔐^[A] = 0`.", r=self.r - 1))
        mu = page.step(names[2], span.formulas.mu_after_pin(span.S, d), MU, span.source("1a"), expected=expected[2])
        kappa = page.step(
            f"{names[1]} = ν{names[1][1:]}", self.flexibility / span.l, KAPPA, "Kulka (2a)", expected=expected[1]
        )
        delta = page.step(names[0], self.flexibility, DELTA, "Kulka (4a)", expected=expected[0])
        return delta, Term(names[1], kappa.value), mu

    def _supported(self) -> Row:
        page, _, r, names, expected = self.page, self.page.words, self.r, self.names, self.expected
        table, span, flexibility = page.results.intact.from_left, DrySpan(page, r - 1), self.flexibility
        (delta, kappa, mu), formulas, S, l = self.before, span.formulas, span.S, span.l
        by_moment, by_force = (INTERMEDIATE if isnan(own[r - 1]) else own[r - 1] for own in (table.MM, table.MA))
        d = page.step(f"d_[{r}]", classical.sink(delta, flexibility, l), MU, expected=INTERMEDIATE)
        N = page.step(f"N_[{r - 1},0]", formulas.denominator(S, l, d, mu, kappa), MU, expected=INTERMEDIATE)
        MM = page.step(
            f"𝔐^[M]_[{r - 1},0]",
            formulas.moment_by_moment(S, l, d, kappa, N),
            PLAIN,
            span.source("3"),
            expected=by_moment,
        )
        MA = page.step(
            f"𝔐^[A]_[{r - 1},0]", classical.moment_by_force(l, flexibility, N), LENGTH, "Kulka (6)", expected=by_force
        )
        new_mu = page.step(names[2], formulas.mu(S, l, d, kappa, MM), MU, span.source("1"), expected=expected[2])
        new_kappa = page.step(names[1], classical.kappa(l, flexibility, MM), KAPPA, "Kulka (2)", expected=expected[1])
        new_delta = page.step(names[0], classical.delta(l, flexibility, MA), DELTA, "Kulka (4)", expected=expected[0])
        page.lead(_("Check: by Maxwell's theorem, `ν` must equal `κ`."))
        nu = formulas.nu(S, l, d, kappa, flexibility, MA)
        page.step("ν" + names[1][1:], nu, KAPPA, span.source("5"), expected=new_kappa.value)
        return new_delta, new_kappa, new_mu

    def _bedded(self) -> Row | None:
        page, _, r = self.page, self.page.words, self.r
        if not bedded_step.has_closed_form(page.bridge.spans[r - 1]) or not isfinite(self.before[1].value):
            return None
        terms = bedded_step.carried_across(page, r, self.before)
        n, *arriving = page.system.beam.from_left.arriving[:4, r].tolist()
        if not self.support.holds:
            self.expected = [value / n for value in arriving]
            return self._steps(terms)
        delta, kappa, mu = (
            page.step(f"{letter}°_[{r},0]", term, unit, expected=value / n)
            for letter, term, unit, value in zip("δκμ", terms, UNITS, arriving, strict=True)
        )
        page.lead(_("Support {r} is added:", r=r))
        both = delta + self.flexibility
        return self._steps((delta * self.flexibility / both, kappa * self.flexibility / both, mu - kappa**2 / both))

    def _lever(self) -> Row | None:
        """The part before r turns about one point; with support r it is a simple beam."""
        page, _, r, bridge = self.page, self.page.words, self.r, self.page.bridge
        pivot = int(np.flatnonzero(np.isfinite(page.results.intact.from_left.delta[:r]))[-1])
        if r - pivot > LONGEST_LEVER or not all(span.is_plain for span in bridge.spans[pivot:r]):
            return None
        page.lead(
            _(
                "From support {pivot} to support {r} the beam is a simple span, so statics replaces Kulka's formulas. "
                "Each distance `a` is measured from support {pivot}.",
                pivot=pivot,
                r=r,
            )
        )
        a = {s: Term(f"a_[{s}]", bridge.positions[s] - bridge.positions[pivot]) for s in range(pivot, r + 1)}
        parts = [row(page, pivot)[0], self.flexibility]
        for s in range(pivot + 1, r + 1):
            cubes = a[s] ** 3 - a[s - 1] ** 3 if s > pivot + 1 else a[s] ** 3
            parts.append(cubes / (3 * Term(f"EI_[{s}]", bridge.spans[s - 1].EI)))
            if s < r and bridge.supports[s].joint_flexibility:
                parts.append(Term(f"h_[{s}]", bridge.supports[s].joint_flexibility) * a[s] ** 2)
        return self._steps((self.flexibility, self.flexibility / a[r], total(parts) / a[r] ** 2))

    def _restraint_or_joint(self, found: Row) -> None:
        page, _, r, support = self.page, self.page.words, self.r, self.support
        if support.restrains:
            page.lead(_("The rotational restraint at support {r} is added:", r=r))
            terms = classical.restrained(*found, Term(f"ρ_[{r}]", support.rotational_flexibility))
            for wanted, term, unit in zip(self.wanted, terms, UNITS, strict=True):
                page.step(wanted.name, term, unit, expected=wanted.value)
        elif support.hinged:
            page.text(_("The hinge at support {r} carries no moment: `δ` is unchanged, `κ = 0` and `μ = ∞`.", r=r))
        elif support.joint_flexibility:
            page.lead(_("The joint at support {r} adds its flexibility to `μ`:", r=r))
            term = found[2] + Term(f"h_[{r}]", support.joint_flexibility)
            page.step(self.wanted[2].name, term, MU, expected=self.wanted[2].value)


def stated(page: Page, term: Term, unit: Dimension) -> Markup:
    """A unit quantity within a sentence; 0 and ∞ have no unit."""
    return page.quantity(term.value, unit, DIGITS) if 0 < abs(term.value) < inf else page.words.number(term.value)
