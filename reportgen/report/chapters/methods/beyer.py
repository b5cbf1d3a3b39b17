"""Beyer's section: the three-term equations, their construction, and the rigid moments beside the elastic ones."""

import numpy as np

from reportgen.engine.arrays import first_max
from reportgen.methods.beyer import Beyer, BeyerCase
from reportgen.model.dimensions import LENGTH, MOMENT, MU
from reportgen.model.loads import LoadCase, WaterLevel
from reportgen.report.chapters.methods import beyer_steps
from reportgen.report.chapters.methods.end_moments import (
    cases_to_list,
    further_cases,
    moment_zero,
    shared_decimals,
    side_by_side,
)
from reportgen.report.figures.beyer import MOST_SUPPORTS, construction, rigid_and_elastic
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page, beyer: Beyer) -> None:
    _, cases = page.words, page.project.cases
    if not cases:
        page.text(_("The method does not apply, because it solves load cases and the project has none."))
        return
    tidal = any(isinstance(load, WaterLevel) for case in cases for load in case.loads)
    page.text(
        _("Every support is taken as rigid. Hinges, joints and rotational restraints are kept."),
        _("Settlements still apply; changes of water level do not.") if tidal else "",
        _(
            "The support moments `X_[k]` then satisfy three-moment equations, `K_[k,k−1]·X_[k−1] + K_[k,k]·X_[k] "
            "+ K_[k,k+1]·X_[k+1] = Z_[k]`, which Beyer solves graphically. He writes δ for both `K` and `Z`."
        )
        if beyer.unknowns
        else _("The bridge is then statically determinate, so there is no equation to solve."),
    )
    bent = (case for case in cases if np.abs(beyer.cases[case.name].X).max(initial=0.0) > moment_zero(page, case))
    drawn = next(bent, None)
    if drawn:
        _construction(page, beyer, drawn)
    elif beyer.unknowns:
        page.text(_("These moments are zero in every load case, so there is nothing to draw."))

    page.subsection(_("Rigid and elastic supports"))
    listed = cases_to_list(page, drawn or cases[0], lambda case: beyer.cases[case.name].end_moments)
    page.lead(
        _("The difference between the two results is the effect of the support flexibility.")
        if any(support.holds and support.flexibility for support in page.bridge.supports)
        else _("All supports of this bridge are rigid, so the two results are the same."),
        _("Beyer's moments are checked against a second run of the recursion, on rigid supports."),
        further_cases(page, listed),
    )
    plotted = max(listed, key=lambda case: _change(page, beyer, case))
    caption = _("Moments under “{name}” on the real supports, and on rigid ones (dashed)", name=plotted.name)
    page.figure(caption, rigid_and_elastic(page, plotted, beyer.cases[plotted.name], moment_zero(page, plotted)))
    for case in listed:
        moments = beyer.cases[case.name].end_moments
        focus = [first_max(np.abs(moments).max(axis=1))]
        side_by_side(
            page, _("End moments under “{name}”", name=case.name), case, moments, (_("rigid"), _("elastic")), focus
        )


def _change(page: Page, beyer: Beyer, case: LoadCase) -> float:
    """The most that rigid supports change an end moment."""
    elastic = page.system.cases[case.name].fields["M"][:, [0, -1]]
    return float(np.abs(beyer.cases[case.name].end_moments - elastic).max())


def _construction(page: Page, beyer: Beyer, case: LoadCase) -> None:
    _, own = page.words, beyer.cases[case.name]
    k = beyer_steps.equation_to_work(own)
    page.subsection(_("The equations under “{name}”", name=case.name))
    page.text(
        _(
            "`X_[k]` is plotted as an ordinate over its support, and `Δ_[k]` is the distance from the preceding "
            "one. If an equation's three coefficients are placed as masses on the tips of their ordinates, their "
            "centroid is a known point `E′_[k]`. It lies `e_[E,k]` from the support, at the height `T_[E,k]`."
        ),
        _(
            "A support with a rotational restraint has a different moment on each side. Its flexibility `ρ` "
            "couples the two by a negative off-diagonal term, and both ordinates stand at the same point. This is"
            " Beyer's case of mixed signs."
        )
        if (own.equations[:, 2] < 0).any()
        else "",
    )
    _equations(page, beyer, own, k)
    beyer_steps.write(page, beyer, own, k)
    partial = len({unknown.support for unknown in beyer.unknowns}) > MOST_SUPPORTS
    page.figure(
        _(
            "Beyer's construction for “{name}”, to scale. Each polygon starts at one end, passes through the "
            "points `E′`, and changes direction above the fixed points. In each interval, the straight line "
            "through the two corners gives the moments `X` at the supports.",
            name=case.name,
        )
        + (" " + _("Only the part around the worked equation is drawn.") if partial else ""),
        construction(page, beyer, own, k),
    )
    _solution(page, beyer, case, k)


def _equations(page: Page, beyer: Beyer, own: BeyerCase, k: int) -> None:
    _ = page.words
    sides = {-1: _("left"), 1: _("right")}
    places = [f"{r}, " + sides[side] if side else str(r) for r, side in beyer.unknowns]
    x = np.array([page.bridge.positions[unknown.support] for unknown in beyer.unknowns])
    columns = [
        Column(_("No."), range(1, len(x) + 1), style="index"),
        Column(_("Support"), places, style="text", label=True),
        *(
            Column(symbol(name), values, page.unit(MU), digits=6)
            for name, values in zip(("K_[k,k−1]", "K_[k,k]", "K_[k,k+1]"), own.equations.T, strict=False)
        ),
        Column(symbol("Z_[k]"), own.equations[:, 3], digits=6),
        Column(symbol("e_[E,k]"), own.centroids[:, 0] - x, page.unit(LENGTH), decimals=x_decimals(page.bridge) + 1),
        Column(symbol("T_[E,k]"), own.centroids[:, 1], page.unit(MOMENT), digits=6),
    ]
    note = _("∞: a hinge. `E′` then lies at the hinge, where the moment is known.")
    hinged = np.isinf(own.equations).any()
    page.table(_("The equations (449) and their points `E′`"), columns, focus=[k], note=note if hinged else "")


def _solution(page: Page, beyer: Beyer, case: LoadCase, k: int) -> None:
    _, own, zero = page.words, beyer.cases[case.name], moment_zero(page, case)
    x = np.array([page.bridge.positions[unknown.support] for unknown in beyer.unknowns])
    decimals, moment = shared_decimals(own.X, zero), page.unit(MOMENT)
    columns = [Column(_("No."), range(1, len(x) + 1), style="index")]
    for distance, cut, points, sense in (
        ("a_[F,k]", "y_[F,k]", own.from_left, 1),
        ("b_[F,k]", "z_[F,k]", own.from_right, -1),
    ):
        offsets = sense * (points[:, 0] - x)
        columns.append(Column(symbol(distance), offsets, page.unit(LENGTH), decimals=x_decimals(page.bridge) + 1))
        columns.append(Column(symbol(cut), points[:, 1], moment, decimals=decimals, zero=zero))
    columns.append(Column(symbol("X_[k]"), own.X, moment, decimals=decimals, zero=zero))
    columns.append(Column(symbol("ΔT_[E,k]"), own.residuals, moment, decimals=decimals, zero=zero, label=True))
    caption = _(
        "The construction in figures. The polygon from the left has its corner `a_[F]` after the support at "
        "the height `y_[F]`, and that from the right `b_[F]` before it at `z_[F]`. `ΔT_[E]` is the residual "
        "of (461)."
    )
    page.table(caption, columns, "beyer-bends", focus=[k])
