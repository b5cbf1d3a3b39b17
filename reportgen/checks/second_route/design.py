"""Each design check against the second route: whether it is made, its worst place, value, limit and verdict."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf, isnan

import numpy as np

from reportgen.checks.check import TOLERANCE, Check
from reportgen.checks.comparison import Finding, Recheck
from reportgen.checks.design import Demand, DesignCheck
from reportgen.checks.second_route.agreement import Agreement
from reportgen.engine.arrays import Floats
from reportgen.independent.route import FOUND, HIGH, LOW, PEAK_ACCURACY
from reportgen.independent.verdict import Tally, highest
from reportgen.model.message import Message

TITLE = Message("Design check made again")
MOST = 1 + 1e-12  # the highest utilisation that passes; stated again, so that a slip in the first is seen


def recheck(
    agreement: Agreement, reported: DesignCheck | None, demands: Sequence[Demand], tallies: Sequence[Tally], near: float
) -> tuple[Check, Recheck]:
    """`reported` is None if the engine did not make the check. Places within `near` of each other are the same."""
    remark = None
    if reported and tallies:
        _compare_utilisations(agreement, demands, tallies)
        remark = _compare_reported(agreement, reported, tallies, near)
    else:
        remark = Message("only one of the two routes makes this check")
    if remark:
        agreement.refute()
    topic = reported.topic if reported else tallies[0].topic
    record = Recheck(topic, _engine_finding(reported), _second_finding(tallies), agreement.holds)
    return agreement.check(TITLE, remark), record


def _bracket(low: float, found: float, high: float) -> Floats:
    margin = PEAK_ACCURACY * (1 + abs(found)) if abs(found) < inf else 0.0
    return np.array([low - margin, found, high + margin])


def _compare_utilisations(agreement: Agreement, demands: Sequence[Demand], tallies: Sequence[Tally]) -> None:
    """The highest in each combination, and at each support."""
    by_combination, by_support = defaultdict[str, float](lambda: -inf), defaultdict[str, dict[int, float]](dict)
    for demand in demands:
        name, utilisation = demand.combination.name, inf if isnan(demand.utilisation) else demand.utilisation
        by_combination[name] = max(by_combination[name], utilisation)
        if (support := demand.peak.support) is not None:
            by_support[name][support] = max(by_support[name].get(support, -inf), utilisation)
    for name in {*by_combination, *(tally.combination for tally in tallies)}:
        agreement.add(by_combination[name], _bracket(*(highest(tallies, name, bound) for bound in (LOW, FOUND, HIGH))))
        if own := [tally.utilisation for tally in tallies if tally.at_supports and tally.combination == name]:
            bracket = np.fmax.reduce(own) + PEAK_ACCURACY * np.array([[-1.0], [0.0], [1.0]])
            agreement.add(np.array([by_support[name].get(r, -inf) for r in range(bracket.shape[1])]), bracket)


def _compare_reported(
    agreement: Agreement, check: DesignCheck, tallies: Sequence[Tally], near: float
) -> Message | None:
    """What contradicts the figures that the report prints, if anything does."""
    demand, utilisation, value, limit = check.demand, check.utilisation, check.value, check.limit
    assert demand is not None and utilisation is not None and value is not None and limit is not None
    bracket = _bracket(*(max(0.0, *(tally.highest(bound) for tally in tallies)) for bound in (LOW, FOUND, HIGH)))
    agreement.add(utilisation, bracket)
    if check.passed != (utilisation <= MOST) or (bracket[LOW] > MOST if check.passed else bracket[HIGH] <= MOST):
        return Message("the verdicts differ")
    if not agreement.holds:
        return None
    for tally in (tally for tally in tallies if tally.combination == demand.combination.name):
        slack = TOLERANCE * (abs(value) + abs(limit))
        fits = tally.utilisation[HIGH] >= demand.utilisation - TOLERANCE * (1 + min(abs(demand.utilisation), 1e9))
        fits &= np.abs(tally.limit - limit) <= TOLERANCE * abs(limit) + np.nan_to_num(slack)
        within = (tally.value.min(axis=0) - slack <= value) & (value <= tally.value.max(axis=0) + slack)
        fits &= np.isnan(tally.value[FOUND]) if isnan(value) else within
        if (fits & (np.abs(tally.x - demand.peak.x) <= near + tally.extent)).any():
            return None
    return Message("the value or the limit at the reported place differs")


def _engine_finding(check: DesignCheck | None) -> Finding | None:
    if check is None or (demand := check.demand) is None:
        return None
    figures = demand.peak.x, demand.value, demand.limit, max(demand.utilisation, 0.0)
    return Finding(demand.combination.name, *figures, bool(check.passed))


def _second_finding(tallies: Sequence[Tally]) -> Finding | None:
    if not tallies:
        return None
    most = max(tally.highest() for tally in tallies)
    tally = next(tally for tally in tallies if tally.highest() >= most - TOLERANCE)
    at = int(np.argmax(tally.utilisation[FOUND] >= most - TOLERANCE))
    x, value, limit = float(tally.x[at]), float(tally.value[FOUND, at]), float(tally.limit[at])
    # On the limit itself, rounding must not turn a pass into a failure.
    passed = max(own.highest(LOW) for own in tallies) <= MOST + TOLERANCE
    return Finding(tally.combination, x, value, limit, max(most, 0.0), passed)
