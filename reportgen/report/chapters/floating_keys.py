"""Which states the chapters on heel, plan and rating tabulate, and the keys of those tables.

Each key falls back to its chapter, so that a link to it always resolves.
"""

import numpy as np

from reportgen.checks.design import DesignCheck
from reportgen.engine.across import Push
from reportgen.engine.blends import twists
from reportgen.engine.structure import Structure
from reportgen.engine.twist.righting import stiffnesses
from reportgen.report.page import Page

MOST_CASES = 4  # of those with loads across, whose values are tabulated
MOST_DRAUGHT_COLUMNS = 6


def structures(page: Page) -> dict[str | None, Structure]:
    """The intact bridge under None, then each scenario that is no mechanism under its name."""
    found: dict[str | None, Structure] = {None: page.results.intact.structure}
    found.update((scenario.name, outcome.structure) for scenario, outcome in page.results.scenarios if outcome)
    return found


def worst_check(page: Page, topic: str, damaged: bool = False) -> DesignCheck | None:
    """Of the intact bridge, or the first of highest utilisation in the scenarios."""
    made = (c for c in page.results.design_checks if c.topic == topic and c.demand and bool(c.scenario) == damaged)
    return max(made, key=lambda check: check.utilisation or 0.0, default=None)


def _worked_checks(page: Page, damaged: bool) -> list[DesignCheck]:
    """Those that the chapter on the design checks works, and which refer to these tables."""
    selection, checks = page.selection, page.results.design_checks
    return [
        check for check in checks if check.demand and bool(check.scenario) == damaged and selection.is_worked(check)
    ]


def twisted_checks(page: Page, damaged: bool) -> list[DesignCheck]:
    """The worked checks that rest on the hulls' righting stiffness."""
    checks = _worked_checks(page, damaged)
    return [c for c in checks if c.demand and (c.topic == "metacentric-height" or twists(c.demand.criterion.blend))]


def has_recursion(page: Page) -> bool:
    """Without hulls and with every support held against twist, nothing passes from span to span."""
    bridges = (own.bridge for own in structures(page).values())
    return any(own.floats or np.isfinite(stiffnesses(own, [])[2]).any() for own in bridges)


def twist_key(page: Page, scenario: str | None, combination: str) -> str:
    """Of the table of T, GM, C and K."""
    checks = twisted_checks(page, scenario is not None) if has_recursion(page) else []
    if not any(c.scenario == scenario and c.demand and c.demand.combination.name == combination for c in checks):
        return "heel"
    return "twist-damaged" if scenario else intact_twist_key(page, combination)


def intact_twist_key(page: Page, combination: str) -> str:
    return f"twist-{[own.name for own in page.project.combinations].index(combination)}"


def _draughts(pushes: list[Push]) -> list[float]:
    return [round(push.draught, 9) for push in pushes if push.draught is not None]


def redrawn(page: Page) -> list[str]:
    """The scenarios of the worked checks in which the current meets other draughts than on the intact bridge."""
    bridges, names = structures(page), dict[str, None]()
    for check in _worked_checks(page, damaged=True):
        assert check.demand is not None and check.scenario is not None
        criterion, own = check.demand.criterion, bridges[check.scenario].pushes
        across = criterion.in_plan or twists(criterion.blend) or check.topic == "biaxial"
        if across and any(_draughts(own[name]) != _draughts(pushes) for name, pushes in bridges[None].pushes.items()):
            names[check.scenario] = None
    return list(names)[:MOST_DRAUGHT_COLUMNS]


def pushes_key(page: Page, scenario: str | None, case: str) -> str:
    """Of the table of a case's forces across the bridge."""
    bridges = structures(page)
    intact, own = (bridges[name].pushes.get(case, []) for name in (None, scenario))
    if _draughts(own) == _draughts(intact):
        return "pushes"
    return "pushes-damaged" if scenario in redrawn(page) else "plan"


def plan_values_key(page: Page, case: str) -> str:
    """Of the table of a case's values in plan, on the intact bridge."""
    tabled = [own.name for own in page.project.cases if own.across][:MOST_CASES]
    return f"plan-values-{tabled.index(case)}" if case in tabled else "plan"


def rating_key(page: Page, traffic: str) -> str:
    return f"rating-{[rating.traffic.name for rating in page.results.ratings].index(traffic)}"
