"""A rating factor by hand: what the other actions leave of the limit, over the effect of the rated traffic."""

from reportgen.checks.design import DesignCheck, DesignChecks
from reportgen.checks.rating import Rating
from reportgen.engine.across import needs_draughts
from reportgen.engine.blends import twists
from reportgen.engine.governing import Contribution
from reportgen.report.audit import Estimate
from reportgen.report.chapters.floating_keys import structures
from reportgen.report.chapters.heel import capsizing, righting
from reportgen.report.chapters.heel.states import State
from reportgen.report.chapters.plan.drag import greatest_drag
from reportgen.report.chapters.rating.bound import DIGITS
from reportgen.report.chapters.rating.effect import work_effect
from reportgen.report.page import Page
from reportgen.report.terms import Term

PRECISION = 1e-4  # of the factor, as the analysis promises it


def write(page: Page, rating: Rating) -> None:
    factor, design, check, name = rating.factor.value, rating.factor.design, rating.factor.limiting, rating.traffic.name
    if not factor or design is None or check is None:
        return
    if check.demand is None:
        _capsizing(page, design, check)
        return
    _, criterion = page.words, check.demand.criterion
    heels = twists(criterion.blend) and page.bridge.floats
    drags = needs_draughts(page.project.cases) and (heels or criterion.in_plan or check.topic == "biaxial")
    if heels or drags:
        page.text(
            _("What depends on the draught, such as righting stiffness or drag, is taken at `RF` times the traffic.")
        )
    if drags and criterion.in_plan:
        page.text(_("The traffic acts only through the drag. In the draught below, its `γ` includes `RF`."))
        greatest_drag(page, design.structure)
    effect = work_effect(page, design, check)
    rated = effect.of(name)
    if rated is None or ((heels or drags) and not _is_at_limit(check, rated[1])):
        effect.summed(effect.measure.symbol)
        page.text(_("This sum is at the factor, which was found by trial: it is not proportional to the traffic."))
        return
    rest = effect.summed("Y_[G]", without=name)
    traffic = Term(f"γ_[{rated[0]}]", _partial_factor(page, name, check)) * rated[2]
    room = effect.limit - rest if rest else effect.limit
    page.step("RF", room / traffic, expected=Estimate(factor, PRECISION), digits=DIGITS)


def _partial_factor(page: Page, name: str, check: DesignCheck) -> float:
    """As the project gives it. The traffic is adverse here, so of two factors it is the greater."""
    assert check.demand is not None
    combinations = structures(page)[check.scenario].combinations
    combination = next(own for own in combinations if own.name == check.demand.combination.name)
    return max(max(term.factors) for group in combination.groups for term in group if term.name == name)


def _is_at_limit(check: DesignCheck, rated: Contribution) -> bool:
    """Near capsizing an effect grows so steeply that a precise factor may still leave it short of its limit."""
    assert check.demand is not None
    criterion = check.demand.criterion
    reserve = (criterion.limit - criterion.value(check.demand.peak.value)) / criterion.factor
    return abs(reserve) <= PRECISION / 2 * abs(rated.factor * rated.value)


def _capsizing(page: Page, above: DesignChecks, check: DesignCheck) -> None:
    """The least stable hull, in the combination that capsizes just above the factor."""
    _, structure = page.words, above.structure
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
