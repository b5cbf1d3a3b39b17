"""Kulka's unit quantities: the first points worked in full, then his table for each sweep."""

from math import inf, isfinite

import numpy as np
from markupsafe import Markup

from reportgen.engine import classical
from reportgen.engine.limit import limit_values
from reportgen.engine.sweep import UnitQuantities
from reportgen.report.chapters.spanwork import span_terms
from reportgen.report.chapters.worked_span import span_to_work
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, KAPPA, LENGTH, MU, PLAIN, RIGIDITY, Dimension, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total
from reportgen.results import Outcome

MOST_POINTS = 4
Row = tuple[Term, Term, Term]


def write(page: Page) -> None:
    _ = page.words
    page.chapter(_("Unit quantities"), "unit-quantities")
    page.text(
        _(
            "Cut the beam at support `r` and keep the part from 0 to `r`. Under a unit upward force its cut end rises "
            "by `δ_[r,0]` and turns by `ν_[r,0]`; under a unit sagging moment it turns by `μ_[r,0]` and rises by "
            "`κ_[r,0]`. That moment and that force give the moments `𝔐^[M]` and `𝔐^[A]` at the support before. Each "
            "point follows from the one before it, so no system of equations is needed."
        )
    )
    page.section(_("The recursion, point by point"))
    delta, kappa, mu = (
        page.quantity(term.value, dimension, 6) if 0 < term.value < inf else _.number(term.value)
        for term, dimension in zip(_row(page, 0), (DELTA, KAPPA, MU), strict=True)
    )
    page.text(_("At support 0, `δ` = {delta}, `κ` = {kappa} and `μ` = {mu}.", delta=delta, kappa=kappa, mu=mu))
    for r in _points(page):
        page.subsection(_("Point {r}", r=r))
        _point(page, r)
    page.section(_("All points"))
    n = len(page.bridge.spans)
    page.lead(
        _(
            "A second sweep runs in the same way from support {n}, and gives `δ_[r,{n}]`, `κ_[r,{n}]` and `μ_[r,{n}]`.",
            n=n,
        ),
        _(
            "As in Kulka's table, `𝔐^[M]` and `𝔐^[A]` stand in the row of the support at which they act; they are "
            "found with the next point."
        ),
    )
    tables(page, page.results.intact)


def _row(page: Page, r: int) -> Row:
    table = page.results.intact.from_left
    return Term(f"δ_[{r},0]", table.delta[r]), Term(f"κ_[{r},0]", table.kappa[r]), Term(f"μ_[{r},0]", table.mu[r])


def _points(page: Page) -> list[int]:
    """Points 1 and 2, and the first of each other kind."""
    table, supports, first = page.results.intact.from_left, page.bridge.supports, dict[str, int]()
    for r, support in enumerate(supports[1:], start=1):
        if isfinite(table.mu[r - 1] + table.delta[r - 1]):
            first.setdefault("general" if support.holds else "unsupported", r)
            if 0 < support.rotational_flexibility < inf:
                first.setdefault("restrained", r)
    chosen = [r for r in (1, 2) if r < len(supports)] + sorted(first.values())
    return sorted(list(dict.fromkeys(chosen))[:MOST_POINTS])


def _point(page: Page, r: int) -> None:
    _, support, wanted = page.words, page.bridge.supports[r], _row(page, r)
    delta, kappa, mu = _row(page, r - 1)
    # A restraint or a joint is added afterwards, to values that are then marked with a prime.
    primed = support.restrains or 0 < support.joint_flexibility < inf
    names = [term.name.replace("_", "′_") if primed else term.name for term in wanted]
    expected = [None if primed or support.hinged else term.value for term in wanted]
    found = None
    if support.rotational_flexibility == 0:
        page.text(_("Support {r} is fixed: `δ = κ = μ = 0`.", r=r))
        return
    if support.holds and isfinite(delta.value + kappa.value):
        found = _supported(page, r, names, expected)
    elif not support.holds and isfinite(delta.value + mu.value):
        page.lead(_("There is no support at {r}, so span {r} is a cantilever on the part before it.", r=r))
        l, S = span_terms(page, r - 1)
        found = _steps(page, names, classical.cantilevered(S, l, delta, kappa, mu), expected)
    elif support.holds and page.system.beam.from_left.leaving[2, r - 1] > 0:
        found = _lever(page, r, names, expected)
    if found is None:
        values = {name: _.number(term.value) for name, term in zip(("delta", "kappa", "mu"), wanted, strict=True)}
        page.text(
            _(
                "The part before this point gives way freely, so Kulka's formulas do not apply. By statics, and in the "
                "units of the table, `δ` = {delta}, `κ` = {kappa} and `μ` = {mu}.",
                **values,
            )
        )
    else:
        _restraint_or_joint(page, r, found)


def _steps(page: Page, names: list[str], terms: Row, expected: list[float | None]) -> Row:
    delta, kappa, mu = (
        page.step(name, term, dimension, expected=value)
        for name, term, dimension, value in zip(names, terms, (DELTA, KAPPA, MU), expected, strict=True)
    )
    return delta, kappa, mu


def _supported(page: Page, r: int, names: list[str], expected: list[float | None]) -> Row:
    _, table = page.words, page.results.intact.from_left
    (delta, kappa, mu), (l, S) = _row(page, r - 1), span_terms(page, r - 1)
    flexibility, index = Term(f"λ_[{r}]", page.bridge.supports[r].flexibility), f"{r - 1},0"
    d = classical.sink(delta, flexibility, l)
    if mu.value == inf:
        page.lead(_("At support {r}, `μ = ∞`: the beam turns freely there, and `𝔐^[M] = 𝔐^[A] = 0`.", r=r - 1))
        new_mu = page.step(names[2], classical.mu_after_pin(S, d), MU, "Kulka (1a)", expected[2])
        new_kappa = page.step(names[1] + " = ν" + names[1][1:], flexibility / l, KAPPA, "Kulka (2a)", expected[1])
        return (
            page.step(names[0], flexibility, DELTA, "Kulka (4a)", expected[0]),
            Term(names[1], new_kappa.value),
            new_mu,
        )
    page.lead(
        _(
            "`d` is what the yielding of the two supports adds to the span's end rotations, and `N` the denominator of "
            "(3) and (6)."
        )
    )
    d = page.step(f"d_[{r}]", d, MU)
    N = page.step(f"N_[{index}]", classical.denominator(S, l, d, mu, kappa), MU)
    MM = page.step(
        f"𝔐^[M]_[{index}]", classical.moment_by_moment(S, l, d, kappa, N), PLAIN, "Kulka (3)", table.MM[r - 1]
    )
    MA = page.step(
        f"𝔐^[A]_[{index}]", classical.moment_by_force(l, flexibility, N), LENGTH, "Kulka (6)", table.MA[r - 1]
    )
    new_mu = page.step(names[2], classical.mu(S, l, d, kappa, MM), MU, "Kulka (1)", expected[2])
    new_kappa = page.step(names[1], classical.kappa(l, flexibility, MM), KAPPA, "Kulka (2)", expected[1])
    new_delta = page.step(names[0], classical.delta(l, flexibility, MA), DELTA, "Kulka (4)", expected[0])
    page.lead(_("As a control, `ν` must equal `κ` (Maxwell):"))
    page.step("ν" + names[1][1:], classical.nu(S, l, d, kappa, flexibility, MA), KAPPA, "Kulka (5)", new_kappa.value)
    return new_delta, new_kappa, new_mu


def _lever(page: Page, r: int, names: list[str], expected: list[float | None]) -> Row | None:
    """The part before r turns about one point; with support r it is a simple beam."""
    _, table, bridge = page.words, page.results.intact.from_left, page.bridge
    pivot = int(np.flatnonzero(np.isfinite(table.delta[:r]))[-1])
    if r - pivot > 4:
        return None
    page.lead(
        _(
            "From support {pivot} to support {r} the beam is a simple span of length `a`, so statics replaces Kulka's "
            "formulas. Each `u` is measured from support {pivot}.",
            pivot=pivot,
            r=r,
        )
    )
    u = {s: Term(f"u_[{s}]", bridge.positions[s] - bridge.positions[pivot]) for s in range(pivot, r + 1)}
    a, flexibility = Term("a", u[r].value), Term(f"λ_[{r}]", bridge.supports[r].flexibility)
    parts = [_row(page, pivot)[0], flexibility]
    for s in range(pivot + 1, r + 1):
        cubes = u[s] ** 3 - u[s - 1] ** 3 if s > pivot + 1 else u[s] ** 3
        parts.append(cubes / (3 * Term(f"EI_[{s}]", bridge.spans[s - 1].EI)))
        if s < r and bridge.supports[s].joint_flexibility:
            parts.append(Term(f"h_[{s}]", bridge.supports[s].joint_flexibility) * u[s] ** 2)
    return _steps(page, names, (flexibility, flexibility / a, total(parts) / a**2), expected)


def _restraint_or_joint(page: Page, r: int, found: Row) -> None:
    _, support, wanted = page.words, page.bridge.supports[r], _row(page, r)
    names, expected = [term.name for term in wanted], [term.value for term in wanted]
    if support.restrains:
        page.lead(_("The rotational restraint at support {r} is added:", r=r))
        rho = Term(f"ρ_[{r}]", support.rotational_flexibility)
        _steps(page, names, classical.restrained(*found, rho), [*expected])
    elif support.hinged:
        page.text(_("The hinge at support {r} passes on no moment: `δ` stays, `κ = 0` and `μ = ∞`.", r=r))
    elif support.joint_flexibility:
        page.lead(_("The joint at support {r} leaves `δ` and `κ` as they are, and adds to `μ`:", r=r))
        page.step(names[2], found[2] + Term(f"h_[{r}]", support.joint_flexibility), MU, expected=expected[2])


def tables(page: Page, outcome: Outcome) -> None:
    _, n = page.words, len(page.bridge.spans)
    pairs = zip(vars(outcome.from_left).values(), vars(outcome.from_right).values(), strict=True)
    symmetric = all(np.allclose(left, right, rtol=1e-12, atol=0, equal_nan=True) for left, right in pairs)
    limit, scale = limit_values(outcome.system.bridge), page.project.report.reference_stiffness
    notes = [
        _("The bridge is symmetric, so one table serves both sweeps.") if symmetric else "",
        _("Along equal spans the values settle to the limits in the last row.") if limit else "",
    ]
    left, right = [f"{r},0" for r in range(n + 1)], [f"{r},{n}" for r in range(n, -1, -1)]
    if symmetric:
        sweeps = [(_("Unit quantities"), outcome.from_left, [f"{a} | {b}" for a, b in zip(left, right, strict=True)])]
    else:
        sweeps = [
            (_("Unit quantities from the left"), outcome.from_left, left),
            (_("Unit quantities from the right"), outcome.from_right, right),
        ]
    # A long table keeps the rows that the worked steps quote.
    worked = span_to_work(page)
    quoted = [line.request.section.span for line in page.results.lines[:1]] + ([worked[1]] if worked else [])
    focus = {row for span in quoted for row in (span, n - 1 - span)}
    for caption, table, index in sweeps:
        special = not np.isfinite(table.delta + table.mu).all()
        note = _("∞: the part gives way freely. –: the value does not exist.") if special else ""
        page.table(
            caption,
            _columns(page, table, index, limit, None),
            foot=bool(limit),
            focus=focus,
            note=Markup(" ").join([*notes, note]).strip(),
        )
        if scale:
            folded = _(
                "{caption}, `EI_[c]`-fold, with `EI_[c]` = {value}",
                caption=caption,
                value=page.quantity(scale, RIGIDITY, 7),
            )
            page.table(folded, _columns(page, table, index, limit, scale), foot=bool(limit), focus=focus)


def _columns(
    page: Page, table: UnitQuantities, index: list[str], limit: dict[str, float] | None, scale: float | None
) -> list[Column]:
    _ = page.words

    def column(name: str, head: str, dimension: Dimension, scaled: bool) -> Column:
        values = np.append(getattr(table, name), [limit[name]] if limit else [])
        if scaled and scale:
            head, values = f"EI_[c]·{head.partition(' ')[0]}", values * scale
            dimension = dimension[0] + RIGIDITY[0], dimension[1] + RIGIDITY[1]
        return Column(symbol(head), values, page.unit(dimension), digits=7 if scaled else 6)

    return [
        Column(_("Index"), [*index, *([_("limit")] if limit else [])], style="index"),
        column("MM", "𝔐^[M]", PLAIN, False),
        column("MA", "𝔐^[A]", LENGTH, False),
        column("mu", "μ", MU, True),
        column("delta", "δ", DELTA, True),
        column("kappa", "κ = ν", KAPPA, True),
    ]
