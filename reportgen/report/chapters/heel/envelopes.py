"""Heel and torque along the bridge, and the cross-section at its worst heel."""

from math import degrees

import numpy as np

from reportgen.checks.cautions import LINEAR_HEEL
from reportgen.checks.design.criterion import SIGNS
from reportgen.engine.blends import alone
from reportgen.engine.bounding import PeakSearch, Target
from reportgen.engine.solution import Peak
from reportgen.engine.system import Envelope
from reportgen.engine.twist.righting import Righting
from reportgen.model.dimensions import MOMENT
from reportgen.model.project import Effect
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.floating_keys import worst_check
from reportgen.report.chapters.heel.section import drawing
from reportgen.report.chapters.heel.states import State
from reportgen.report.figures.along import Plot
from reportgen.report.figures.diagrams import envelope_band
from reportgen.report.figures.series import Diagram, Limit, Mark, Series
from reportgen.report.naming import place
from reportgen.report.page import Page

NO_HEEL = 1e-13  # radians; less is rounding


def write(page: Page, intact: list[State]) -> tuple[State, Peak] | None:
    """Gives the heel that is checked, or else the greatest of the deck, unless there is none."""
    _ = page.words
    page.section(_("Heel and torque"))
    heeled, twisted = _governing(page, intact, "heel", "heel"), _governing(page, intact, "torsion", "T")
    heel, torque = _envelope(heeled, "heel"), _envelope(twisted, "T")
    largest = max(heel.peaks.values(), key=lambda peak: float(f"{abs(peak.value):.9g}"))
    if abs(largest.value) < NO_HEEL:
        page.text(_("No load twists the deck, so heel and torque are zero everywhere."))
        return None
    heels, torques = _series(page, heel, "heel"), _series(page, torque, "T")
    limit = page.results.intact.design.setting.limits(heeled.combination).heel
    title = _("Heel `θ` in degrees")
    if limit is not None and page.bridge.floats:
        title = _("{title} (limit {limit})", title=title, limit=float(limit))
        heels += [Limit.level(page.bridge, sense * limit / degrees(1), _("limit for the hulls")) for sense in SIGNS]
    resistances = [span.torsion_resistance for span in page.bridge.spans]
    for sense in SIGNS if any(resistances) and twisted.combination.limit_state == "ultimate" else ():
        torques.append(Limit.by_span(page.bridge, [own and sense * own for own in resistances], _("resistance")))
    rounding = 1e-9 * abs(largest.value) * float(np.min(heeled.twist.chain.GJ)) / page.bridge.length
    diagrams = [
        Diagram(title, heels, downward=True, factor=degrees(1)),
        Diagram(_("Torque `M_[T]` in {unit}", unit=page.unit(MOMENT)), torques, rounding=rounding),
    ]
    first, second = heeled.combination.name, twisted.combination.name
    caption = (
        _("Envelopes of heel and torque in “{name}”", name=first)
        if first == second
        else _("Envelopes of heel in “{first}” and of torque in “{second}”", first=first, second=second)
    )
    angle = degrees(abs(largest.value))
    page.lead(
        _(
            "In “{name}”, the deck heels by up to {angle}° ({place}; {figure}).",
            name=first,
            angle=_.number(angle, 3),
            place=place(page, largest),
            figure=page.ref("heel-envelopes"),
        )
    )
    page.figure(caption, Plot(page, page.bridge, diagrams), "heel-envelopes")
    steep = [state for state in intact if state is heeled and angle > LINEAR_HEEL]
    if steep := steep or [state for state in intact if degrees(_size(state, "heel")) > LINEAR_HEEL]:
        warning = _(
            "In {state}, the heel exceeds 10°, which is beyond the linear calculation.", state=steep[0].name(page)
        )
        page.text(warning, style="warning")
    _section(page, heeled, heel)
    check = worst_check(page, "heel")
    checked = check and check.demand and check.demand.combination.name == first and check.demand.peak
    return heeled, checked if checked and abs(checked.value) > NO_HEEL else largest


def _governing(page: Page, intact: list[State], topic: str, effect: Effect) -> State:
    """That of the check, unless the effect is zero there; or else that with the greatest value."""
    sizes = {state: _size(state, effect) for state in intact}
    check, service = worst_check(page, topic), [s for s in intact if s.combination.limit_state == "service"]
    checked = [s for s in intact if check and check.demand and s.combination.name == check.demand.combination.name]
    wanted = [s for s in checked or (service if effect == "heel" else ()) if sizes[s] > NO_HEEL]
    return max(wanted or intact, key=sizes.__getitem__)


def _size(state: State, effect: Effect) -> float:
    return float(np.abs(list(state.structure.bounds(state.combination, alone(effect)).values())).max())


def _envelope(state: State, effect: Effect) -> Envelope:
    effects, blends = state.effects, [alone(effect)] * len(state.structure.bridge.spans)
    search = PeakSearch(effects, effects.groups(state.combination), [Target(blends, sense) for sense in SIGNS])
    bounds = state.structure.bounds(state.combination, alone(effect))
    peaks = {(effect, sense): search.peak(index) for index, sense in enumerate(SIGNS)}
    return Envelope({sense: {effect: values} for sense, values in bounds.items()}, peaks)


def _series(page: Page, envelope: Envelope, effect: Effect) -> list[Series]:
    peaks = sorted(envelope.peaks.values(), key=lambda peak: -abs(peak.value))
    return [envelope_band(page.bridge, envelope, effect), *(Mark(p.x, p.value, side=p.sense) for p in peaks)]


def _section(page: Page, state: State, envelope: Envelope) -> None:
    if not state.afloat:
        return
    _, name = page.words, state.combination.name
    heels = {righting: _worst_heel(righting, envelope) for righting in state.afloat}
    righting = max(heels, key=lambda own: float(f"{abs(heels[own]):.9g}"))
    caption = _(
        "Cross-section of {hull}, which heels most in “{name}”. Its greatest draught and its worst heel are drawn "
        "together, though they may come from different positions of the loads.",
        hull=hull_name(page, righting.hull),
        name=name,
    )
    page.figure(caption, drawing(page, righting, degrees(heels[righting])))


def _worst_heel(righting: Righting, envelope: Envelope) -> float:
    hull, grids = righting.hull, [envelope.bounds[sense]["heel"] for sense in SIGNS]
    if hull.is_pontoon:
        values = [np.append(grid[:, 0], grid[-1, -1])[hull.index] for grid in grids]
    else:
        values = [value for grid in grids for value in grid[hull.index]]
        values += [peak.value for peak in envelope.peaks.values() if peak.section.span == hull.index]
    return float(max(values, key=lambda value: float(f"{abs(value):.9g}")))
