"""The chapter on heel: each hull's stability, the twist recursion, heel and torque, and the torque balance."""

from reportgen.report.chapters.floating_keys import has_recursion, worst_check
from reportgen.report.chapters.heel import balance, banks, capsizing, data, edge, envelopes, recursion, righting, tables
from reportgen.report.chapters.heel.states import State, states
from reportgen.report.page import Page


def write(page: Page) -> None:
    if page.project.heel is None:
        return
    _, floats = page.words, page.bridge.floats
    page.chapter(_("Heel and stability") if floats else _("Torsion"), "heel")
    _scope(page)
    capsizing.write(page)
    data.write(page)
    intact = states(page, damaged=False)
    if not intact:
        page.text(_("Heel and torque are found for combinations. The project has none, so they are not calculated."))
        return
    worked = _worked(page, intact)
    if floats:
        righting.write(page, worked)
    if has_recursion(page):
        recursion.write(page, worked)
        tables.write(page, worked)
    else:
        page.text(_("Every support holds the deck rigidly against twist, so each span carries its own torque."))
    if any(state.capsizes for state in intact):
        return
    banks.write(page)
    if heeled := envelopes.write(page, intact):
        edge.write(page)
        balance.write(page, *heeled)


def _worked(page: Page, intact: list[State]) -> State:
    """The first combination that capsizes, or else that of the GM check, or else the one with the least GM."""
    if capsized := next((state for state in intact if state.capsizes), None):
        return capsized
    if (check := worst_check(page, "metacentric-height")) and check.demand:
        return next(state for state in intact if state.combination.name == check.demand.combination.name)
    return min(intact, key=lambda state: state.least_GM)


def _scope(page: Page) -> None:
    _ = page.words
    page.use_symbols("θ", "M_[T]")
    page.text(
        _(
            "The deck is twisted by loads off the centre line, and by loads across the bridge that act above or below "
            "deck level. It carries the torque `M_[T]` in uniform torsion, also through hinges and joints. "
            "The heel `θ` is positive where the side of positive `y` goes down."
        )
    )
    page.text(
        _("The calculation is linear in the angle, and is not to be relied on beyond 10°."),
        _(
            "It takes the hulls as wall-sided, and holds only while no edge goes under or lifts out. "
            "In each combination, a hull has the righting stiffness of its greatest draught there."
        )
        if page.bridge.floats
        else "",
    )
