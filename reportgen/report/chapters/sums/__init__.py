"""Any effect worked from the loads: each action on the effect's influence line, then the sum with the factors."""

from dataclasses import dataclass

import numpy as np

from reportgen.engine.effects import Effects
from reportgen.engine.governing import Contribution, Position, Sum
from reportgen.engine.hulls import PERMANENT
from reportgen.engine.loading import scaled
from reportgen.engine.structure import Structure
from reportgen.model.dimensions import LENGTH
from reportgen.model.message import Message
from reportgen.report.chapters.action_sums import NEGLIGIBLE, UNSEEN, acting
from reportgen.report.chapters.floating_keys import pushes_key
from reportgen.report.chapters.sums.display import show
from reportgen.report.chapters.sums.imposed import of_movements
from reportgen.report.chapters.sums.influence import Influence
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.chapters.sums.products import Product, of_loads, of_torques, of_traffic
from reportgen.report.chapters.sums.tables import Action
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS

_SUMS = {"s": "Σs·F_[y]", "M_[T,F]": "ΣM_[T,F]·η_[T]", "m_[T]": "Σm_[T]·Ω_[T]"}
MINOR = 0.1  # of all the terms together: a smaller action need not be written out support by support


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
    least = max(NEGLIGIBLE * size, UNSEEN * abs(behind.peak.value))
    terms = [term for term in acting(behind.terms) if abs(term.factor * term.value) > least]
    positions = {position.traffic.name: position for position in behind.positions}
    actions = [_action(page, structure, line, term, positions.get(term.name), in_plan) for term in terms]
    if actions:
        whole = sum(abs(term.factor * term.value) for term in terms)
        minor = [structure.scenario is None and abs(term.factor * term.value) < MINOR * whole for term in terms]
        printed = [_in_one_row(line, action) if own else action for action, own in zip(actions, minor, strict=True)]
        show(page, line, printed, [positions[term.name] for term in terms if term.name in positions], measure)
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


def _in_one_row(line: Influence, action: Action) -> Action:
    """Settlements or torques at many hulls. The action's link gives their sizes; the line's table, the rest."""
    rows, kinds = action.products, {row.symbol for row in action.products}
    places = (x for row in rows if isinstance(row.place, tuple) for x in row.place)
    if len(rows) <= 3 or len(kinds) > 1 or any(line.bridge.support_at(x) is None for x in places):
        return action
    if (summed := _SUMS.get(kinds.pop())) is None:
        return action
    row = Product(
        summed, (), LENGTH, Message("all"), None, action.value, tabled="forces" if "F_[y]" in summed else "areas"
    )
    return Action(action.label, [row])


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
        return Action(
            page.ref("permanent" if flooded else "fitting", label), of_loads(line, loads) + of_movements(line, loads)
        )
    pushes = structure.pushes.get(name, [])
    link = page.ref(
        pushes_key(page, structure.scenario.name if structure.scenario else None, name) if pushes else "basis", name
    )
    if in_plan:
        return Action(link, of_loads(line, [push.load for push in pushes]))
    loads = next(case.loads for case in page.project.cases if case.name == name)
    torques = [scaled(push.load, push.height) for push in pushes if push.height]
    return Action(link, of_loads(line, loads) + of_movements(line, loads) + of_torques(line, torques))
