"""The permanent state of fitting and flooding, worked as settlements of pontoons and loads on floating spans."""

from typing import NamedTuple

from reportgen.engine.hulls import Afloat, on_rigid_pontoons
from reportgen.engine.system import System
from reportgen.model.design import Scenario
from reportgen.model.dimensions import DELTA, FORCE, LENGTH, LINE_LOAD, PLAIN
from reportgen.model.loads import DistributedLoad, LoadCase
from reportgen.report.chapters.case_tables import support_values, zeros
from reportgen.report.chapters.data_tables import data_table
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term


class Flooded(NamedTuple):
    scenario: Scenario
    system: System
    hull: Afloat


def exists(page: Page) -> bool:
    return bool(page.project.water.level_under or _flooded(page))


def write(page: Page) -> None:
    _ = page.words
    if not exists(page):
        return
    page.section(_("Permanent state"), "permanent")
    page.text(_("This state is added once to every combination, without a factor. The load cases do not include it."))
    _fitting(page)
    for is_pontoon, write_own in (True, _flooded_pontoons), (False, _flooded_spans):
        if own := [row for row in _flooded(page) if row.hull.is_pontoon == is_pontoon]:
            write_own(page, own)


def _flooded(page: Page) -> list[Flooded]:
    solved = [(scenario, outcome) for scenario, outcome in page.results.scenarios if outcome]
    return [
        Flooded(scenario, own.system, hull) for scenario, own in solved for hull in own.structure.hulls if hull.flooded
    ]


def _settlement(system: System, hull: Afloat) -> float:
    return float(system.permanent.loading.settlements[hull.index]) if system.permanent else 0.0


def _fitting(page: Page) -> None:
    _, system, names = page.words, page.system, page.project.water.level_under
    pontoons, rigid = (
        [hull for hull in page.results.intact.structure.hulls if hull.is_pontoon],
        on_rigid_pontoons(page.project),
    )
    if rigid is None or not pontoons:
        return
    page.subsection(_("Fitting"))
    cases = _.listed(_("“{name}”", name=name) for name in names)
    page.lead(
        _(
            "The pontoons are fitted so that the beam is at `w = 0` over each of them under {cases}. Each then "
            "carries the reaction `R_[0,r]` that a rigid support would take.",
            cases=cases,
        )
    )
    together = LoadCase("", tuple(load for case in page.project.cases if case.name in names for load in case.loads))
    caption = _("Values under {cases} with all pontoons rigid", cases=cases)
    support_values(page, together, rigid, zeros(together, rigid), "on-rigid-pontoons", caption)
    hull = max(pontoons, key=lambda hull: round(abs(hull.fitted_reaction) / hull.k, 12))
    r = hull.index
    reaction, flexibility = Term(f"R_[0,{r}]", hull.fitted_reaction), Term(f"λ_[{r}]", hull.per_unit)
    page.lead(
        _("Raising the deck on a pontoon by the draught that this reaction adds acts as a negative settlement `s`:")
    )
    page.step(f"s_[{r}]", -reaction * flexibility, LENGTH, expected=_settlement(system, hull))
    if hull.weight is not None:
        page.step(f"T_[0,{r}]", (Term("G", hull.weight) + reaction) * flexibility, LENGTH, expected=hull.level_draught)
    draughts = [None if own.weight is None else own.level_draught for own in pontoons]
    columns = [
        Column(symbol("R_[0,r]"), [own.fitted_reaction for own in pontoons], page.unit(FORCE)),
        Column(symbol("s"), [_settlement(system, own) for own in pontoons], page.unit(LENGTH)),
        Column(symbol("T_[0,r]"), draughts, page.unit(LENGTH)),
    ]
    numbered = _("Pontoon"), [own.index for own in pontoons]
    data_table(page, _("The pontoons as fitted"), numbered, columns, "fitting", fold=True)
    if (case := system.permanent_case) and (solution := system.permanent):
        caption = _("Values at the supports from the fitting alone")
        support_values(page, case, solution, zeros(case, solution), "permanent-values", caption)


def _flooded_pontoons(page: Page, rows: list[Flooded]) -> None:
    _, (scenario, system, hull) = page.words, rows[0]
    r = hull.index
    page.subsection(_("Flooded pontoons"))
    page.lead(
        _(
            "A flooded pontoon loses the share `χ` of its waterplane, and must sink by `s` to carry its own weight "
            "again. For pontoon {r} in “{name}”:",
            r=r,
            name=scenario.name,
        )
    )
    intact, weight = Term(f"λ_[{r}]", 1 / hull.intact_k), Term("G", hull.own_weight)
    softer = page.step(
        f"λ′_[{r}]", intact / (1 - Term("χ", hull.flooded)), DELTA, expected=system.bridge.supports[r].flexibility
    )
    carried = weight + Term(f"R_[0,{r}]", hull.fitted_reaction) if hull.fitted_reaction else weight
    draught = page.step(f"T_[0,{r}]", carried * intact, LENGTH, expected=hull.level_draught)
    page.step(f"s_[{r}]", weight * softer - draught, LENGTH, expected=_settlement(system, hull))
    columns = [
        *_naming(page, rows),
        Column(symbol("λ′"), [row.hull.per_unit for row in rows], page.unit(DELTA), digits=6),
        Column(symbol("T_[0,r]"), [row.hull.level_draught for row in rows], page.unit(LENGTH)),
        Column(symbol("s"), [_settlement(row.system, row.hull) for row in rows], page.unit(LENGTH)),
    ]
    numbered = _("Pontoon"), [row.hull.number for row in rows]
    data_table(page, _("Flooded pontoons"), numbered, columns, "flooded-pontoons", fold=True)


def _flooded_spans(page: Page, rows: list[Flooded]) -> None:
    _, (scenario, system, hull) = page.words, rows[0]
    r, share = hull.number, Term("χ", hull.flooded)
    page.subsection(_("Flooded spans"))
    page.lead(
        _(
            "A flooded span loses the share `χ` of its buoyancy, so that share of its hull's weight becomes a load on "
            "the beam. For span {r} in “{name}”:",
            r=r,
            name=scenario.name,
        )
    )
    page.step(
        f"k′_[{r}]", (1 - share) * Term(f"k_[{r}]", hull.intact_k), (1, -2), expected=system.bridge.spans[hull.index].k
    )
    page.step(f"q_[{r}]", share * Term("q_[h]", hull.own_weight), LINE_LOAD, expected=_lost_buoyancy(system, hull))
    columns = [
        *_naming(page, rows),
        Column(symbol("k′"), [row.hull.k for row in rows], page.unit((1, -2))),
        Column(symbol("q"), [_lost_buoyancy(row.system, row.hull) for row in rows], page.unit(LINE_LOAD)),
    ]
    numbered = _("Span"), [row.hull.number for row in rows]
    data_table(page, _("Flooded spans"), numbered, columns, "flooded-spans", fold=True)


def _lost_buoyancy(system: System, hull: Afloat) -> float:
    case, start = system.permanent_case, system.bridge.positions[hull.index]
    loads = case.loads if case else ()
    return sum(load.start_value for load in loads if isinstance(load, DistributedLoad) and load.start == start)


def _naming(page: Page, rows: list[Flooded]) -> list[Column]:
    _ = page.words
    return [
        Column(_("Scenario"), [row.scenario.family or row.scenario.name for row in rows], style="text"),
        Column(symbol("χ"), [row.hull.flooded for row in rows], page.unit(PLAIN), "given"),
    ]
