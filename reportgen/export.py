"""The parts of the results as JSON of format 1."""

from collections.abc import Iterable
from math import degrees, isfinite
from typing import TYPE_CHECKING, Any

import numpy as np

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck
from reportgen.checks.outcome import Outcome
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import alone
from reportgen.engine.flotation import hull_states
from reportgen.engine.governing import Position
from reportgen.engine.solution import SENSES, Fields, Peaks
from reportgen.engine.sweep import UnitQuantities
from reportgen.engine.system import Envelope
from reportgen.model.design import Combination
from reportgen.model.message import Message

if TYPE_CHECKING:
    from reportgen.methods import Methods

Json = dict[str, Any]
_WORDS = {sense: word for word, sense in SENSES.items()}
_HEEL_KEYS = ["GM", "max_heel", "min_edge_freeboard", "min_edge_draught"]
_PONTOON_KEYS = ["max_draught", "min_draught", "min_freeboard", "min_clearance", *_HEEL_KEYS]
_SPAN_KEYS = [key for key in _PONTOON_KEYS if key not in ("min_clearance", "max_heel")]


def numbers(values: Floats) -> Any:
    finite = np.isfinite(values)
    return (values + 0.0).tolist() if finite.all() else np.where(finite, values.astype(object), np.array(None)).tolist()


def _number(value: float | None) -> float | None:
    return float(value) if value is not None and isfinite(value) else None


def unit_fields(table: UnitQuantities, order: int) -> Json:
    return {name: numbers(column[::order]) for name, column in vars(table).items()}


def _fields(fields: Fields) -> Json:
    return {effect: numbers(values) for effect, values in fields.items()}


def _peaks(peaks: Peaks) -> Json:
    found: Json = {}
    for (effect, sense), peak in peaks.items():
        found.setdefault(effect, {})[_WORDS[sense]] = {"value": peak.value, "x": peak.x}
    return found


def _envelope(envelope: Envelope) -> Json:
    bounds = {word: _fields(envelope.bounds[sense]) for word, sense in SENSES.items()}
    return bounds | {"extremes": _peaks(envelope.peaks)}


def _position(position: Position) -> Json:
    placement = position.placement
    return {
        "facing": "right" if placement.facing > 0 else "left",
        "impact": placement.alternative.impact,
        "factor": placement.alternative.factor,
        "axles": [dict(vars(axle)) for axle in placement.axles],
        "tracks": [dict(vars(strip)) for strip in placement.tracks],
        "lanes": [dict(vars(strip)) for strip in placement.lanes],
        "coincident": {effect: position.coincident(effect) for effect in ("M", "V", "R")}
        | {"support": position.support},
    }


def bridge_fields(outcome: Outcome) -> Json:
    system, plan = outcome.system, outcome.structure.plan
    traffic: Json = {name: _envelope(envelope) | {"positions": {}} for name, envelope in system.traffic.items()}
    for name, positions in system.positions.items():
        for (effect, sense), position in positions.items():
            traffic[name]["positions"].setdefault(effect, {})[_WORDS[sense]] = _position(position)
    cases = {name: _fields(case.fields) | {"extremes": _peaks(case.peaks)} for name, case in system.cases.items()}
    for name in outcome.structure.pushes:
        cases[name]["plan"] = _fields(plan.cases[name].fields) if plan else None
    combinations = {c.name: _combination(outcome, c) for c in outcome.structure.combinations}
    return {"cases": cases, "traffic": traffic, "combinations": combinations}


def _combination(outcome: Outcome, combination: Combination) -> Json:
    structure = outcome.structure
    found = _envelope(outcome.system.combinations[combination.name])
    found.update(pontoons={}, hulls={}, joints={})
    for hull, state in hull_states(structure, combination).items():
        own = {key: None if value is None else numbers(np.asarray(value)) for key, value in vars(state).items()}
        keys = _PONTOON_KEYS if hull.is_pontoon else _SPAN_KEYS
        keys = keys if structure.project.heel else [key for key in keys if key not in _HEEL_KEYS]
        found["pontoons" if hull.is_pontoon else "hulls"][str(hull.number)] = {key: own[key] for key in keys}
    if joints := [r for r, support in enumerate(structure.bridge.supports) if support.joint_flexibility]:
        kinks = structure.bounds(combination, alone("kink"))
        found["joints"] = {str(r): {f"{word}_kink": degrees(kinks[s][r]) for word, s in SENSES.items()} for r in joints}
    if outcome.design.setting.limits(combination).span_deflection is not None:
        sags = structure.bounds(combination, alone("sag"))
        found["span_deflection"] = {word: numbers(sags[sense]) for word, sense in SENSES.items()}
    if twist := structure.twist(combination):
        found["twist"] = None
        if twist.effects:
            heel, torque = (structure.bounds(combination, alone(effect)) for effect in ("heel", "T"))
            found["twist"] = {w: _fields({"heel": np.degrees(heel[s]), "T": torque[s]}) for w, s in SENSES.items()}
    if structure.project.has_plan:
        bounds = structure.plan.combinations[combination.name].bounds if structure.plan else None
        found["plan"] = bounds and {word: _fields(bounds[sense]) for word, sense in SENSES.items()}
    return found


def method_fields(methods: "Methods | None", asked: Iterable[str]) -> Json:
    """A method that was not asked for has no key, and one that does not apply is null."""
    if methods is None:
        return {}
    found: Json = dict.fromkeys(asked)
    if (ritter := methods.ritter) and not isinstance(ritter, Message):
        cases = {name: {"end_moments": numbers(case.end_moments)} for name, case in ritter.cases.items()}
        a, b = ritter.fixed_points.T
        found["ritter"] = {"a": numbers(a), "b": numbers(b), "cases": cases}
    if (manger := methods.manger) and not isinstance(manger, Message):
        cases = {name: {"X": numbers(case.X), "R": numbers(case.reactions)} for name, case in manger.cases.items()}
        found["manger"] = {"flexibility": manger.flexibility, "cases": cases}
    if (beyer := methods.beyer) and not isinstance(beyer, Message):
        cases = {name: {"end_moments": numbers(case.end_moments)} for name, case in beyer.cases.items()}
        found["beyer"] = {"cases": cases}
    return found


def check_fields(check: Check) -> Json:
    found: Json = {
        "name": check.name,
        "kind": check.kind,
        "value": _number(check.value),
        "limit": _number(check.limit),
        "passed": check.passed,
        "scenario": check.scenario,
        "remark": str(check.remark) if check.remark else None,
    }
    if isinstance(check, DesignCheck):
        found["topic"] = check.topic
        if check.utilisation is not None:
            found |= {"utilisation": _number(check.utilisation), "x": None, "support": None, "combination": None}
        if demand := check.demand:
            found |= {"x": demand.peak.x, "support": demand.peak.support, "combination": demand.combination.name}
    return found
