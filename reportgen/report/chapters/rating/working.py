"""A rating factor by hand: what the other actions leave of the limit, over the effect of the rated traffic."""

from reportgen.checks.design import Demand, DesignCheck
from reportgen.checks.rating import Rating
from reportgen.engine.across import needs_draughts
from reportgen.engine.blends import twists
from reportgen.engine.governing import Contribution
from reportgen.report.audit import Estimate
from reportgen.report.chapters.action_sums import acting, action_link, numbered, traffic_sums
from reportgen.report.chapters.floating_keys import structures
from reportgen.report.chapters.heel import capsizing, righting
from reportgen.report.chapters.heel.states import State
from reportgen.report.chapters.rating.bound import DIGITS, bound, dimension
from reportgen.report.page import Page
from reportgen.report.terms import Term, total

PRECISION = 1e-4  # of the factor, as the analysis promises it


def write(page: Page, rating: Rating) -> None:
    factor, check, name = rating.factor.value, rating.factor.limiting, rating.traffic.name
    if not factor or check is None:
        return
    if check.demand is None:
        _capsizing(page, rating, check)
    elif rated := _rated_term(check, name):
        _, demand = page.words, check.demand
        limit, rest, traffic = _terms(page, check, rated, drawn=True)
        if _rests_on_draughts(page, demand):
            page.lead(_("Righting stiffness and drag are those at the draughts under `RF` times the traffic."))
            if not _is_at_limit(demand, rated):
                page.lead(
                    _("Near capsizing, `Y` grows much faster than the traffic, so the factor was found by trial:")
                )
                _total(page, demand, rest, Term("RF", factor) * traffic)
                return
        room = limit - rest if rest else limit
        page.step("RF", room / traffic, expected=Estimate(factor, PRECISION), digits=DIGITS)


def next_class(page: Page, rating: Rating) -> None:
    """The check that the lightest class to fail does not pass."""
    check = rating.military.limiting if rating.military else None
    if check and check.demand and rating.factor.value and (rated := _rated_term(check, rating.traffic.name)):
        _total(page, check.demand, *_terms(page, check, rated, drawn=False)[1:])


def _rated_term(check: DesignCheck, name: str) -> Contribution | None:
    return next((term for term in acting(check.sum.terms if check.sum else ()) if term.name == name), None)


def _terms(page: Page, check: DesignCheck, rated: Contribution, drawn: bool) -> tuple[Term, Term | None, Term]:
    """The limit of `Y`, what the other actions give if there are any, and what the traffic gives with its γ."""
    assert check.demand is not None and check.sum is not None
    _, peak, others = page.words, check.demand.peak, [term for term in acting(check.sum.terms) if term is not rated]
    limit, rest = bound(page, check.topic, check.demand), None
    if others:
        links = [action_link(page, term.name, term.in_plan) for term in others]
        page.lead(_("The other actions are {actions}:", actions=numbered(links)))
        traffic_sums(page, check.sum, {term.name: f"Y^[({n})]" for n, term in enumerate(others, start=1)})
        products = (Term(f"γ_[{n}]", t.factor) * Term(f"Y^[({n})]", t.value) for n, t in enumerate(others, start=1))
        without, unit = peak.value - rated.factor * rated.value, dimension(check.demand)
        rest = page.step("Y_[G]", total(products), unit, expected=without, digits=DIGITS, scale=abs(peak.value))
    traffic_sums(page, check.sum, {rated.name: "Y_[Q]"}, drawn)
    return limit, rest, Term("γ_[Q]", _partial_factor(page, rated.name, check)) * Term("Y_[Q]", rated.value)


def _total(page: Page, demand: Demand, rest: Term | None, traffic: Term) -> None:
    page.step("Y", rest + traffic if rest else traffic, dimension(demand), expected=demand.peak.value, digits=DIGITS)


def _partial_factor(page: Page, name: str, check: DesignCheck) -> float:
    """As the project gives it. The traffic is adverse here, so of two factors it is the greater."""
    assert check.demand is not None
    combinations = structures(page)[check.scenario].combinations
    combination = next(own for own in combinations if own.name == check.demand.combination.name)
    return max(max(term.factors) for group in combination.groups for term in group if term.name == name)


def _rests_on_draughts(page: Page, demand: Demand) -> bool:
    blend = demand.criterion.blend
    in_plan = demand.criterion.in_plan or "M_plan" in dict(blend)
    return (twists(blend) and page.bridge.floats) or (in_plan and needs_draughts(page.project.cases))


def _is_at_limit(demand: Demand, rated: Contribution) -> bool:
    """Where an effect grows steeply, a factor that is precise may still leave it well short of its limit."""
    criterion = demand.criterion
    reserve = (criterion.limit - criterion.value(demand.peak.value)) / criterion.factor
    return abs(reserve) <= PRECISION / 2 * abs(rated.factor * rated.value)


def _capsizing(page: Page, rating: Rating, check: DesignCheck) -> None:
    """The least stable hull, in the combination that capsizes just above the factor."""
    assert rating.factor.above is not None
    _, structure = page.words, rating.factor.above.structure
    combination = structure.capsized[0]
    twist = structure.twist(combination)
    assert twist is not None
    state = State(check.scenario, structure, combination, twist)
    page.text(
        _("Heavier traffic lowers the metacentric height of the hulls, until the deck is no longer stable."),
        _("No formula gives that factor, so it was found by trial."),
        _("Below, the traffic's `γ` includes a multiplier just above it."),
        capsizing.cause(page, state),
    )
    righting.of_hull(page, state, state.least_stable)
