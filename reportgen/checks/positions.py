"""Governing positions of traffic, solved as load cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.checks.check import TOLERANCE, Check, control, ordinary_ordinate
from reportgen.checks.comparison import SecondOpinion
from reportgen.engine.governing import Position, Sum
from reportgen.model.message import Message

LOOSEST = 1e-4  # the tolerance grows where a span is very short against the bridge, but never beyond this


def position_controls(subject: Message, positions: Sequence[Position], opinion: SecondOpinion) -> list[Check]:
    """The envelope's value against the table of P·η and the load case, and that case by the stiffness method."""
    if not positions:
        return []
    beam, residuals = positions[0].beam, []
    for position in positions:
        peak, placement = position.peak, position.placement
        ordinate = sum(abs(weight) * ordinary_ordinate(beam, e, peak.section.span) for e, weight in peak.weights)
        size = max(abs(peak.value), placement.weight * ordinate / 10)
        differences = np.array([placement.value, position.solved_value]) - peak.value
        residuals.append(np.abs(differences).max() / (size or 1.0))
    # An axle is moved onto a support or section that is within the tolerance of positions.
    limit = TOLERANCE + 10 * beam.bridge.tolerance / float(beam.lengths.min())
    cases = {position.placement.loads(): position.solution for position in positions}
    compared = [opinion.on_case(subject, loads, solution, listed=False) for loads, solution in cases.items()]
    worst = max(compared, key=lambda check: (check.passed is False, check.value or 0.0))
    title = Message("Governing positions solved as load cases")
    return [control(title, subject, np.max(residuals), 1.0, min(limit, LOOSEST)), replace(worst, subject=subject)]


def sum_control(subject: Message, sums: Sequence[Sum]) -> Check:
    """Each peak of a combination against its terms, found anew at that section."""
    residuals, limit = [], TOLERANCE
    for total in sums:
        products = [term.factor * term.value for term in total.terms]
        alike = [abs(other.peak.value) for other in sums if other.peak.effect == total.peak.effect]
        size = max(sum(map(abs, products)), *alike)
        residuals.append(abs(sum(products) - total.peak.value) / (size or 1.0))
    return control(Message("The terms add up to the peak"), subject, np.max(residuals), 1.0, limit)
