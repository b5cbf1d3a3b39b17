"""Each hull's draught and freeboard at rest."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.engine.hulls import Afloat
from reportgen.model.dimensions import FORCE, LENGTH
from reportgen.model.loads import Settlement, Temperature, WaterLevel
from reportgen.model.project import Effect, Project
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.data_tables import data_table
from reportgen.report.figures.structure import Draughts
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS


class _AtRest(NamedTuple):
    hull: Afloat
    sinking: float  # R of a pontoon; the greatest w at the stations of a floating span

    @property
    def draught(self) -> float:
        return self.hull.own_draught + self.hull.per_unit * self.sinking


def resting_cases(project: Project) -> list[str]:
    """The cases that the pontoons are fitted under; or else those of forces alone that every combination applies."""
    if project.water.level_under or not project.combinations:
        return list(project.water.level_under)
    always = [
        {group[0].name for group in own.groups if len(group) == 1 and min(group[0].factors) > 0}
        for own in project.combinations
    ]
    return [
        case.name
        for case in project.cases
        if all(case.name in names for names in always)
        and case.loads
        and not any(isinstance(load, Settlement | Temperature | WaterLevel) for load in case.loads)
    ]


def _states(page: Page) -> list[_AtRest]:
    solutions = [page.system.cases[name] for name in resting_cases(page.project)]
    solutions += [page.system.permanent] if page.system.permanent else []

    def summed(effect: Effect, shape: tuple[int, ...]) -> Floats:
        return sum((solution.fields[effect] for solution in solutions), np.zeros(shape))

    R, w = summed("R", (len(page.bridge.supports),)), summed("w", page.system.beam.stations.shape).max(axis=1)
    weighed = (hull for hull in page.results.intact.structure.hulls if hull.weight is not None)
    return [_AtRest(hull, float((R if hull.is_pontoon else w)[hull.index])) for hull in weighed]


def draughts(page: Page) -> Draughts:
    """At rest, for a drawing."""
    states = _states(page)
    return Draughts(*({s.hull.index: s.draught for s in states if s.hull.is_pontoon == kind} for kind in (True, False)))


def write(page: Page) -> None:
    _, states, names = page.words, _states(page), resting_cases(page.project)
    if not states:
        return
    page.section(_("Draught and freeboard at rest"), "at-rest")
    cases = _.listed(_("“{name}”", name=name) for name in names)
    source = page.ref("permanent" if page.system.permanent else "load-cases")
    pontoons, spans = ([state for state in states if state.hull.is_pontoon == kind] for kind in (True, False))
    page.lead(
        _("At rest, each hull carries its own weight and its share of {cases}, without factors.", cases=cases)
        if names
        else _("At rest, each hull carries its own weight alone."),
        _("The reactions are from {chapter}.", chapter=source) if names and pontoons else "",
        _("The movements are from {chapter}.", chapter=source) if names and spans else "",
    )
    for own in filter(None, (pontoons, spans)):
        _work(page, max(own, key=lambda state: round(state.draught, 9)))
        _table(page, own, bool(names))


def _work(page: Page, state: _AtRest) -> None:
    hull, r = state.hull, state.hull.number
    if hull.is_pontoon:
        weight = Term("G", hull.own_weight)
        term = (weight + Term(f"R_[{r}]", state.sinking) if state.sinking else weight) * Term(f"λ_[{r}]", hull.per_unit)
    else:
        term = Term("q_[h]", hull.own_weight) / Term(f"k_[{r}]", hull.k)
        term = term + Term("w_[max]", state.sinking) if state.sinking else term
    fitted = hull.is_pontoon and page.project.water.level_under
    expected = hull.level_draught if fitted else state.draught
    draught = page.step(f"T_[{r}]", term, LENGTH, expected=expected, digits=DESIGN_DIGITS)
    if hull.depth is not None:
        page.step(f"f_[{r}]", Term("D", hull.depth) - draught, LENGTH, expected=INTERMEDIATE, digits=DESIGN_DIGITS)


def _table(page: Page, states: list[_AtRest], loaded: bool) -> None:
    _, pontoons = page.words, states[0].hull.is_pontoon

    def column(head: str, values: list[float | None], unit: Markup) -> Column:
        return Column(symbol(head), values, unit, digits=DESIGN_DIGITS)

    length = page.unit(LENGTH)
    columns = [
        column("T_[G]", [state.hull.own_draught for state in states], length),
        column("R" if pontoons else "w_[max]", [s.sinking for s in states], page.unit(FORCE) if pontoons else length),
        column("T", [state.draught for state in states], length),
        column("f", [None if s.hull.depth is None else s.hull.depth - s.draught for s in states], length),
    ]
    numbered = _("Pontoon") if pontoons else _("Span"), [state.hull.number for state in states]
    caption = _("Pontoons at rest") if pontoons else _("Floating spans at rest, each at its deepest tenth point")
    data_table(page, caption, numbered, columns if loaded else columns[2:], fold=True)
