"""One effect of a combination as the sum of its actions, and the draught that such a sum gives a hull."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from reportgen.engine.effects import Effects, values_of
from reportgen.engine.governing import Contribution, Sum, sections_of
from reportgen.engine.hulls import PERMANENT, Afloat
from reportgen.model.dimensions import Dimension
from reportgen.model.project import Effect
from reportgen.report.audit import INTERMEDIATE, Expected
from reportgen.report.chapters.load_cases import values_key
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS

NEGLIGIBLE = 1e-10  # of the largest term: a smaller one is rounding
UNSEEN = 1e-7  # and a smaller one than this changes no printed digit


@dataclass(frozen=True)
class ActionEffects:
    """A term of a combination, with its effects at one section, without its factor."""

    name: str
    factor: float
    values: dict[Effect, float]


def acting(terms: Sequence[Contribution]) -> list[Contribution]:
    size = max((abs(term.factor * term.value) for term in terms), default=0.0)
    return [term for term in terms if abs(term.factor * term.value) > NEGLIGIBLE * size]


def whole(terms: Sequence[Contribution], effect: Effect) -> list[ActionEffects]:
    """The actions of a sum of one effect."""
    return [ActionEffects(term.name, term.factor, {effect: term.value}) for term in acting(terms)]


def split(effects: Effects, behind: Sum) -> list[ActionEffects]:
    """The actions of a blend's sum, each with the effects that it gives together."""
    section, standing = sections_of([behind.peak]), {own.traffic.name: own for own in behind.positions}

    def value(name: str, effect: Effect) -> float:
        if name in standing:
            return standing[name].coincident(effect)
        solution, known_as = effects.source(name, effect)
        return float(values_of(solution, known_as, section)[0]) if solution else 0.0

    return [
        ActionEffects(term.name, term.factor, {effect: value(term.name, effect) for effect, _ in behind.peak.weights})
        for term in acting(behind.terms)
    ]


def action_link(page: Page, name: str) -> Markup:
    """Its name, linked to where its values on the intact bridge are."""
    _, case = page.words, next((case for case in page.project.cases if case.name == name), None)
    if name == PERMANENT:
        return page.ref("permanent", _("fitting"))
    if case is None:
        return page.ref("traffic", name)
    return page.ref(values_key(page, name) if case.loads or not case.across else "plan", name)


def numbered(links: Sequence[Markup]) -> Markup:
    return Markup("; ").join(Markup("({})\u00a0{}").format(n, link) for n, link in enumerate(links, start=1))


def summed(
    page: Page,
    name: str,
    actions: Sequence[ActionEffects],
    effect: Effect,
    unit: Dimension | Markup,
    expected: Expected = INTERMEDIATE,
    size: float = 0.0,
) -> Term:
    """The step Σγ·effect, whose terms are numbered as the actions are. Those far below `size` are rounding errors."""
    sizes = [abs(action.factor * action.values[effect]) for action in actions]
    shown = [n for n, own in enumerate(sizes) if own > max(NEGLIGIBLE * size, UNSEEN * max(sizes))]
    values = {n: actions[n].values[effect] for n in shown}
    if shown:  # the largest takes in those too small to print, so that the sum stays exact
        largest = max(shown, key=sizes.__getitem__)
        rest = sum(own.factor * own.values[effect] for n, own in enumerate(actions) if n not in shown)
        values[largest] += rest / actions[largest].factor
    products = [Term(f"γ_[{n + 1}]", actions[n].factor) * Term(f"{name}^[({n + 1})]", values[n]) for n in shown]
    term = total(products) if products else Term(name, 0.0)
    return page.step(name, term, unit, expected=expected, digits=DESIGN_DIGITS)


def hull_name(page: Page, hull: Afloat) -> Markup:
    _ = page.words
    return _("pontoon {supports}", supports=hull.number) if hull.is_pontoon else _("span {spans}", spans=hull.number)


def flexibility(hull: Afloat) -> Term:
    return Term("λ′" if hull.flooded else "λ", 1 / hull.k)


def own_draught_of(hull: Afloat) -> Term:
    """Under the hull's own weight alone."""
    if hull.is_pontoon:
        return Term("G", hull.own_weight) * flexibility(hull)
    return Term("q_[h]", hull.own_weight) / Term("k", hull.intact_k)


def draught_of(hull: Afloat, sinking: Term) -> Term:
    """On the centre line, from a pontoon's reaction or a floating span's sinking."""
    if hull.is_pontoon:
        return (Term("G", hull.own_weight) + sinking) * flexibility(hull)
    return own_draught_of(hull) + sinking
