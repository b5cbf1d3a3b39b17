"""Any effect worked from the loads: each action on the effect's influence line, then the sum with the factors."""

from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from reportgen.engine.effects import Effects
from reportgen.engine.governing import Contribution, Position, Sum
from reportgen.engine.hulls import PERMANENT
from reportgen.engine.loading import scaled
from reportgen.engine.structure import Structure
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.action_sums import acting
from reportgen.report.chapters.floating_keys import pushes_key
from reportgen.report.chapters.sums.imposed import of_movements
from reportgen.report.chapters.sums.influence import Influence
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.chapters.sums.products import of_loads, of_torques, of_traffic
from reportgen.report.chapters.sums.tables import Action, Figures, line_table, products_table
from reportgen.report.figures.curves import traced
from reportgen.report.figures.lines import DRAWN_DOWNWARD, standing_plot
from reportgen.report.naming import place
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS


@dataclass(frozen=True)
class WorkedSum:
    result: Term
    terms: list[Term]  # each action's effect times its factor


def work_terms(
    page: Page,
    structure: Structure,
    effects: Effects,
    behind: Sum,
    measure: Measure,
    in_plan: bool = False,
    size: float = 0.0,
) -> list[tuple[Contribution, Term]]:
    """Print the tables, and give each acting term with its effect as they add it up, without its factor.

    `size` is an ordinary size of the effect: terms far below it are rounding errors.
    """
    line = Influence(effects, behind.peak)
    terms = [term for term in acting(behind.terms) if abs(term.factor * term.value) > 1e-10 * size]
    positions = {position.traffic.name: position for position in behind.positions}
    actions = [_action(page, structure, line, term, positions.get(term.name), in_plan) for term in terms]
    if actions:
        _tables(page, line, actions, [positions[term.name] for term in terms if term.name in positions], measure)
    found = []
    for number, (term, action) in enumerate(zip(terms, actions, strict=True), start=1):
        origin = measure.factor * max(sum(abs(row.value) for row in action.products), _rounding(line, action))
        found.append((term, Term(f"{measure.symbol}^[({number})]", measure.factor * action.value, origin=origin)))
    return found


def work_sum(
    page: Page,
    structure: Structure,
    effects: Effects,
    behind: Sum,
    measure: Measure,
    in_plan: bool = False,
    size: float = 0.0,
) -> WorkedSum:
    """The last step adds up the printed tables, so the build's control of that step covers them too."""
    terms = enumerate(work_terms(page, structure, effects, behind, measure, in_plan, size), start=1)
    products = [value if term.factor == 1 else Term(f"γ_[{n}]", term.factor) * value for n, (term, value) in terms]
    summed = total(products) if products else Term(measure.symbol, 0.0)
    expected, scale = measure.factor * behind.peak.value, measure.factor * size
    result = page.step(measure.symbol, summed, measure.unit(page), expected=expected, digits=DESIGN_DIGITS, scale=scale)
    return WorkedSum(result, products)


def work_position(page: Page, position: Position, measure: Measure) -> None:
    """Traffic alone on the intact bridge."""
    structure, peak = page.results.intact.structure, position.peak
    behind = Sum(peak, [Contribution(position.traffic.name, 1.0, peak.value)], [position])
    work_sum(page, structure, structure.elevation.effects, behind, measure)


def _rounding(line: Influence, action: Action) -> float:
    """A support's force is the difference of two shear forces, and has their rounding error."""
    moved = [abs(row.sizes[0]) for row in action.products if row.symbol in ("s", "Δh")]
    return max(moved, default=0.0) * float(np.abs(line.shape.fields["V"]).max())


def _action(
    page: Page, structure: Structure, line: Influence, term: Contribution, position: Position | None, in_plan: bool
) -> Action:
    _, name = page.words, term.name
    if position:
        key = f"traffic-{[entry.name for entry in page.project.traffic].index(name)}"
        return Action(page.ref(key, name), of_traffic(line, position.placement))
    if name == PERMANENT:
        loads = structure.elevation.permanent_case.loads if structure.elevation.permanent_case else ()
        flooded = any(hull.flooded for hull in structure.hulls)
        fitted = any(hull.fitted_reaction for hull in structure.hulls)
        label = _("fitting and flooding") if flooded and fitted else _("flooding") if flooded else _("fitting")
        return Action(page.ref("permanent", label), of_loads(line, loads) + of_movements(line, loads))
    pushes = structure.pushes.get(name, [])
    link = page.ref(pushes_key(page, structure.scenario and structure.scenario.name, name) if pushes else "basis", name)
    if in_plan:
        return Action(link, of_loads(line, [push.load for push in pushes]))
    loads = next(case.loads for case in page.project.cases if case.name == name)
    torques = [scaled(push.load, push.height) for push in pushes if push.height]
    return Action(link, of_loads(line, loads) + of_movements(line, loads) + of_torques(line, torques))


def _tables(page: Page, line: Influence, actions: list[Action], positions: list[Position], measure: Measure) -> None:
    """Those that an earlier sum has printed are only referred to."""
    _, name, where = page.words, symbol(measure.symbol), place(page, line.peak)
    rows, figures = [row for action in actions for row in action.products], Figures(page, line, measure)
    needed = sorted({row.tabled for row in rows if row.tabled})
    chain = line.effects.chain if line.torque else None
    identity = (id(line.bridge), id(chain), replace(line.peak, sense=0, value=0.0), measure)
    line_key, line_is_new = _key(page, (*identity, *(kind for kind in needed if kind != "areas")), bool(needed))
    key, is_new = _key(page, (*identity, *((str(a.label), *(row.value for row in a.products)) for a in actions)))
    if not is_new:
        page.lead(_("The terms are those of {table}.", table=page.ref(key)))
        return
    notes = [
        _("The line is in {table}.", table=page.ref(line_key)) if needed else "",
        _("Loads that cover the same stretch are added.") if any(row.merged for row in rows) else "",
        _("A load that varies gives `∫q·η dx`.") if any(len(row.sizes) > 1 for row in rows) else "",
    ]
    caption = _("The terms of {symbol}, {place}", symbol=name, place=where)
    for position in positions[:-1]:
        _standing(page, line, position, figures)
    with page.together():
        for position in positions[-1:]:
            _standing(page, line, position, figures)
        products_table(page, actions, figures, caption, key, Markup(" ").join(filter(None, notes)))
    page.use_symbols("η", "Ω", *(("η_[T]", "Ω_[T]", "e") if line.torque else ()), *(row.symbol for row in rows))
    page.use_symbols(*({"forces": "F_[y]", "moments": "Ω_[M]"}.get(kind, "Ω") for kind in needed))
    if line_is_new:
        line_table(
            page, line, figures, needed, _("Influence line of {symbol}, {place}", symbol=name, place=where), line_key
        )


def _key(page: Page, identity: tuple[object, ...], wanted: bool = True) -> tuple[str, bool]:
    """The key of a table, and whether it has yet to be printed."""
    if not wanted or identity in page.sums_shown:
        return page.sums_shown.get(identity, ""), False
    return page.sums_shown.setdefault(identity, f"terms-{len(page.sums_shown)}"), True


def _standing(page: Page, line: Influence, position: Position, figures: Figures) -> None:
    """Off the centre line, the line is drawn for the vehicle's offset, or else for that of the most adverse lane."""
    _, placement, measure = page.words, position.placement, figures.measure
    lanes = tuple(sorted(placement.lanes, key=lambda lane: -abs(lane.intensity * lane.area)))
    y, torque = next((own.offset for own in (*placement.axles, *placement.tracks, *lanes)), 0.0), line.torque

    def ordinates(*where: np.ndarray) -> np.ndarray:
        own = line.shape.values("w", *where)
        return figures.factor * (own + y * torque.solution.values("heel", *where) if torque else own)

    x, values, __ = traced(line.bridge, ordinates, [line.peak.x])
    axles = tuple(replace(axle, ordinate=figures.factor * axle.ordinate) for axle in placement.axles)
    lanes = tuple(lane for lane in lanes if lane.offset == y) or lanes
    drawn, downward = replace(placement, axles=axles, lanes=lanes), line.peak.effect in DRAWN_DOWNWARD
    sentences = [
        _(
            "“{name}” on the influence line of {symbol}, {place}.",
            name=position.traffic.name,
            symbol=symbol(measure.symbol),
            place=place(page, line.peak),
        ),
        _("The line is for loads at `e` = {y}.", y=page.quantity(y, LENGTH)) if y else "",
        _("Governing: {label}.", label=placement.alternative.label)
        if placement.alternative.label and len(position.traffic.alternatives) > 1
        else "",
    ]
    plot = standing_plot(page, line.bridge, x, values, drawn, figures.unit(), downward)
    page.figure(Markup(" ").join(filter(None, sentences)), plot)
