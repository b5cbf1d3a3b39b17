"""One effect of a combination as the sum of its actions, and a hull's greatest draught from such a sum."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen.engine.effects import Effects, values_of
from reportgen.engine.governing import Contribution, Sum, sections_of, sums
from reportgen.engine.hulls import PERMANENT, Afloat
from reportgen.engine.solution import Peak
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Section
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE, LENGTH, Dimension
from reportgen.model.project import Effect
from reportgen.report.audit import INTERMEDIATE, Expected
from reportgen.report.chapters.floating_keys import plan_values_key
from reportgen.report.chapters.load_cases import values_key
from reportgen.report.chapters.standing import standing_figure, standing_table, sum_signature
from reportgen.report.naming import at_x
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS

NEGLIGIBLE = 1e-10  # of the largest term: a smaller one is rounding


@dataclass(frozen=True)
class Action:
    """A term of a combination, with its effects at one section, without its factor."""

    name: str
    factor: float
    values: dict[Effect, float]


def acting(terms: Sequence[Contribution]) -> list[Contribution]:
    size = max((abs(term.factor * term.value) for term in terms), default=0.0)
    return [term for term in terms if abs(term.factor * term.value) > NEGLIGIBLE * size]


def whole(terms: Sequence[Contribution], effect: Effect) -> list[Action]:
    """The actions of a sum of one effect."""
    return [Action(term.name, term.factor, {effect: term.value}) for term in acting(terms)]


def split(effects: Effects, behind: Sum) -> list[Action]:
    """The actions of a blend's sum, each with the effects that it gives together."""
    section, standing = sections_of([behind.peak]), {own.traffic.name: own for own in behind.positions}

    def value(name: str, effect: Effect) -> float:
        if name in standing:
            return standing[name].coincident(effect)
        solution, known_as = effects.source(name, effect)
        return float(values_of(solution, known_as, section)[0]) if solution else 0.0

    return [
        Action(term.name, term.factor, {effect: value(term.name, effect) for effect, _ in behind.peak.weights})
        for term in acting(behind.terms)
    ]


def action_link(page: Page, name: str, in_plan: bool = False) -> Markup:
    """Its name, linked to where its values on the intact bridge are."""
    _, case = page.words, next((case for case in page.project.cases if case.name == name), None)
    if name == PERMANENT:
        return page.ref("permanent", _("fitting and flooding"))
    if case is None:
        return page.ref("traffic", name)
    if in_plan:
        return page.ref(plan_values_key(page, name), _("{name}, in plan", name=name))
    return page.ref(values_key(page, name) if case.loads or not case.across else "plan", name)


def traffic_sums(page: Page, behind: Sum, names: Mapping[str, str], drawn: bool = False) -> None:
    """The table of P·η of each traffic term, or a link to it. `names` are the terms' symbols, by action."""
    _ = page.words
    for position in behind.positions:
        if (name := names.get(position.traffic.name)) is None:
            continue
        if earlier := page.sums_shown.get(sum_signature(position)):
            page.lead(_("{symbol} follows from {table}.", symbol=symbol(name), table=page.ref(earlier)))
            continue
        if drawn:
            standing_figure(page, position)
        standing_table(page, position, name)


def numbered(links: Sequence[Markup]) -> Markup:
    return Markup("; ").join(Markup("({})\u00a0{}").format(n, link) for n, link in enumerate(links, start=1))


def summed(
    page: Page,
    name: str,
    actions: Sequence[Action],
    effect: Effect,
    unit: Dimension | Markup,
    expected: Expected = INTERMEDIATE,
) -> Term:
    """The step Σγ·effect, whose terms are numbered as the actions are."""
    size = max((abs(action.factor * action.values[effect]) for action in actions), default=0.0)
    products = [
        Term(f"γ_[{n}]", action.factor) * Term(f"{name}^[({n})]", action.values[effect])
        for n, action in enumerate(actions, start=1)
        if abs(action.factor * action.values[effect]) > NEGLIGIBLE * size
    ]
    term = total(products) if products else Term(name, 0.0)
    return page.step(name, term, unit, expected=expected, digits=DESIGN_DIGITS)


def hull_name(page: Page, hull: Afloat) -> Markup:
    _ = page.words
    return _("pontoon {supports}", supports=hull.number) if hull.is_pontoon else _("span {spans}", spans=hull.number)


def flexibility(hull: Afloat) -> Term:
    return Term("λ′" if hull.flooded else "λ", 1 / hull.k)


def draught(
    page: Page, hull: Afloat, actions: Sequence[Action], expected: Expected = INTERMEDIATE, key: str = ""
) -> Term:
    """The steps from the actions to the draught on the centre line."""
    if hull.is_pontoon:
        term = (Term("G", hull.own_weight) + summed(page, "R", actions, "R", FORCE)) * flexibility(hull)
    else:
        sunk = summed(page, "w_[h]", actions, "immersion", LENGTH)
        term = Term("q_[h]", hull.own_weight) / Term("k", hull.intact_k) + sunk
    return page.step("T", term, LENGTH, expected=expected, key=key, digits=DESIGN_DIGITS)


def greatest_draught(page: Page, structure: Structure, combination: Combination, hull: Afloat) -> Term:
    """Worked on the centre line, unless it was before; for a floating span, at its deepest tenth point."""
    _, bridge, beam = page.words, structure.bridge, structure.elevation.beam
    greatest, effect = structure.draughts(combination)[hull][0], hull.sinking[0][0]
    subject = {"hull": hull_name(page, hull), "name": combination.name}
    signature = f"draught {effect} {hull.index} {combination.name} {greatest.max():.9g}"
    if earlier := page.sums_shown.get(signature):
        page.lead(_("Step {step} gives the greatest draught of {hull} in “{name}”.", step=page.ref(earlier), **subject))
        return Term("T", float(greatest.max()))
    section, station = bridge.beside(hull.index), int(np.argmax(greatest))
    if not hull.is_pontoon:
        section = Section(hull.index, float(beam.offsets[hull.index, station]), int(beam.station_sides[station]))
    peak = Peak(effect, 1, 0.0, bridge.x_of(section), section, hull.index if hull.is_pontoon else None)
    (behind,) = sums(structure.elevation.effects, combination, [peak])
    actions = whole(behind.terms, effect)
    links = numbered([action_link(page, action.name) for action in actions])
    page.lead(
        _("The greatest draught of {hull} in “{name}” comes from {actions}.", actions=links, **subject)
        if actions
        else _("In “{name}”, {hull} carries only its own weight.", **subject),
        _("It is at {x}.", x=at_x(page, peak.x)) if actions and not hull.is_pontoon else "",
    )
    letter = "R" if hull.is_pontoon else "w_[h]"
    traffic_sums(page, behind, {action.name: f"{letter}^[({n})]" for n, action in enumerate(actions, start=1)})
    key = page.sums_shown.setdefault(signature, f"draught-{len(page.sums_shown)}")
    return draught(page, hull, actions, float(greatest.max()), key)
