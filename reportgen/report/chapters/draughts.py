"""A hull's greatest draught in a combination, worked from the loads."""

import numpy as np

from reportgen.engine.effects import Effects
from reportgen.engine.governing import sums
from reportgen.engine.hulls import Afloat
from reportgen.engine.solution import Peak
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Section
from reportgen.model.design import Combination
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.action_sums import draught_of, hull_name
from reportgen.report.chapters.sums import work_sum
from reportgen.report.chapters.sums.measure import measure_of
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS


def greatest_draught(page: Page, structure: Structure, combination: Combination, hull: Afloat) -> Term:
    """On the centre line, and for a floating span at its deepest tenth point. One worked before is referred to."""
    _, draughts, effects = page.words, structure.draughts(combination)[hull][0], structure.elevation.effects
    subject, greatest = {"hull": hull_name(page, hull), "name": combination.name}, float(draughts.max())
    identity = ("draught", hull, combination.name, greatest)
    if earlier := page.sums_shown.get(identity):
        page.lead(_("Step {step} gives the greatest draught of {hull} in “{name}”.", step=page.ref(earlier), **subject))
        return Term("T", greatest)
    page.lead(_("The greatest draught of {hull} in “{name}” follows from the loads.", **subject))
    peak = _peak(effects, hull, int(np.argmax(draughts)), (greatest - hull.own_draught) / hull.per_unit)
    (behind,) = sums(effects, combination, [peak])
    sinking = work_sum(page, structure, effects, behind, measure_of(page, hull.sinking), size=greatest / hull.per_unit)
    key = page.sums_shown.setdefault(identity, f"draught-{len(page.sums_shown)}")
    return page.step("T", draught_of(hull, sinking.result), LENGTH, expected=greatest, key=key, digits=DESIGN_DIGITS)


def _peak(effects: Effects, hull: Afloat, station: int, sinking: float) -> Peak:
    beam, section = effects.beam, effects.beam.bridge.beside(hull.index)
    if not hull.is_pontoon:
        section = Section(hull.index, float(beam.offsets[hull.index, station]), int(beam.station_sides[station]))
    support = hull.index if hull.is_pontoon else None
    return Peak(hull.sinking[0][0], 1, sinking, beam.bridge.x_of(section), section, support)
