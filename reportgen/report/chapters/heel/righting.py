"""The metacentric height and the righting stiffness of one hull, by hand."""

from reportgen.engine.twist.righting import Righting
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.action_sums import flexibility
from reportgen.report.chapters.draughts import greatest_draught
from reportgen.report.chapters.floating_keys import worst_check
from reportgen.report.chapters.heel.states import State
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS


def write(page: Page, state: State) -> None:
    """For the hull of the GM check, or else for that with the least GM."""
    _, check = page.words, worst_check(page, "metacentric-height")
    checked = check.demand.criterion.hull if check and check.demand and not state.capsizes else None
    page.section(_("Metacentric height and righting stiffness"), "righting")
    of_hull(page, state, next((own for own in state.twist.rightings if own.hull == checked), state.least_stable))


def of_hull(page: Page, state: State, righting: Righting) -> None:
    work(page, righting, greatest_draught(page, state.structure, state.combination, righting.hull))


def work(page: Page, righting: Righting, draught: Term) -> None:
    _, hull = page.words, righting.hull
    if hull.is_pontoon:
        names, units, weight = ("F_[B]", "C_[θ]"), (FORCE, MOMENT), Term("G", hull.own_weight)
        displaced = draught / flexibility(hull)
    else:
        names, units, weight = ("q_[B]", "c_[θ]"), (LINE_LOAD, FORCE), Term("q_[h]", hull.own_weight)
        displaced = Term("k′" if hull.flooded else "k", hull.k) * draught
    page.lead(
        _("The buoyancy carries the hull's own weight at `h_[G]`, and the rest at `h_[D] + z_[q]` above the keel:")
    )
    buoyancy = page.step(names[0], displaced, units[0], expected=INTERMEDIATE, digits=DESIGN_DIGITS)
    lever = Term("h_[D]", hull.deck_height) + Term("z_[q]", righting.load_height)
    overturning = weight * Term("h_[G]", hull.centre_height) + (buoyancy - weight) * lever
    breadth = Term("B_[h]", hull.breadth)
    if righting.draught > 0:
        KG = page.step("KG", overturning / buoyancy, LENGTH, expected=INTERMEDIATE, digits=DESIGN_DIGITS)
        height = draught / 2 + breadth**2 / (12 * draught)
        KM = page.step("KM", height, LENGTH, expected=INTERMEDIATE, digits=DESIGN_DIGITS)
        GM = page.step("GM", KM - KG, LENGTH, expected=righting.GM, digits=DESIGN_DIGITS)
        stiffness = buoyancy * GM
    else:
        page.lead(_("This hull is out of the water, so it has no metacentric height."))
        shape = breadth**2 / 12 + draught**2 / 2
        stiffness = (shape / flexibility(hull) if hull.is_pontoon else Term("k", hull.k) * shape) - overturning
    page.step(names[1], stiffness, units[1], expected=righting.C)
