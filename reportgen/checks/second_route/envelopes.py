"""Envelopes against traffic moved in steps: at every station, and at the true peaks."""

from collections.abc import Callable, Iterator
from math import degrees

import numpy as np

from reportgen.checks.check import Check
from reportgen.checks.second_route.agreement import Agreement
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import alone
from reportgen.engine.solution import PEAKED
from reportgen.engine.structure import Structure
from reportgen.engine.system import Envelope
from reportgen.independent.effects import Effect
from reportgen.independent.route import FOUND, HIGH, LOW, Route
from reportgen.model.design import Combination, Limits
from reportgen.model.message import Message
from reportgen.model.project import Effect as Quantity


def envelope_checks(agreement: Agreement) -> Iterator[Check]:
    if agreement.stepped:
        yield agreement.side(Message("Traffic moved in steps never beats the envelope"), short=False)
        yield agreement.side(Message("Traffic moved in steps comes near the envelope"), short=True)
    else:
        yield agreement.check(Message("Independent sum"))


def further_quantities(structure: Structure, limits: Limits) -> list[Quantity]:
    """Those beyond M, V, w and R that a combination's results hold, or that its design checks rest on."""
    wanted: dict[Quantity, bool] = {
        "slope": limits.gradient is not None,
        "sag": limits.span_deflection is not None,
        "kink": any(support.joint_flexibility for support in structure.bridge.supports),
    }
    return [quantity for quantity, needed in wanted.items() if needed]


def compare_envelope(
    agreement: Agreement, envelope: Envelope, route: Route, second: Callable[[Effect], Floats], in_plan: bool = False
) -> None:
    """M, V, w and R. No section may be worse than a peak, and the steps must come near it where it is said to be."""
    for quantity in PEAKED:
        effect = Effect(quantity, in_plan=in_plan)
        bracket, x = second(effect), route.beam.x_of(route.places(effect))
        agreement.envelope(quantity, np.array([envelope.bounds[s][quantity] for s in (1, -1)]), bracket, x, in_plan)
        if quantity == "R":
            holds = (route.plan if in_plan else route.beam).springs[:, 0] > 0
            bracket, x = bracket[..., holds], x[holds]
        for row, sense in enumerate((1, -1) if len(x) else ()):
            peak = envelope.peaks[quantity, sense]
            there = np.abs(x - peak.x) <= 2 * route.bridge.tolerance
            worst = bracket[:, row].max(axis=1)
            worst[LOW] = bracket[LOW, row, bracket[FOUND, row].argmax()]
            agreement.add(sense * peak.value, worst)
            if sense * peak.value > bracket[HIGH, row, there].max(initial=-np.inf):
                agreement.short = max(agreement.short, 2.0)


def compare_combination(
    agreement: Agreement, structure: Structure, route: Route, combination: Combination, limits: Limits
) -> None:
    envelope = structure.elevation.combinations[combination.name]
    compare_envelope(agreement, envelope, route, lambda effect: route.total(combination, effect))
    for quantity in further_quantities(structure, limits):
        effect = Effect(quantity)
        bounds = structure.bounds(combination, alone(quantity))
        engine, bracket = np.array([bounds[1], bounds[-1]]), route.total(combination, effect)
        if quantity == "kink":
            inner = np.array([degrees(1) if own.joint_flexibility else np.nan for own in structure.bridge.supports])
            engine, bracket = engine * inner, bracket * inner
        agreement.envelope(quantity, engine, bracket, route.beam.x_of(route.places(effect)))
    if route.beam.bedding.any():
        engine = np.array([envelope.bounds[sense]["p"] for sense in (1, -1)])
        agreement.envelope("p", engine, route.pressures(combination), route.beam.x_of(route.beam.stations))
