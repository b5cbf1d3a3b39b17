"""Results as the JSON object of format 1."""

from hashlib import sha256
from math import isfinite
from typing import Any

import numpy as np

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck
from reportgen.engine.arrays import Floats
from reportgen.engine.bounding import Envelope
from reportgen.engine.governing import Position
from reportgen.engine.solution import SENSES, Fields, Peaks
from reportgen.engine.sweep import UnitQuantities
from reportgen.engine.system import System
from reportgen.model.message import Message
from reportgen.model.project import FORMAT
from reportgen.results import Results
from reportgen.version import __version__

Json = dict[str, Any]
_WORDS = {sense: word for word, sense in SENSES.items()}


def to_dict(results: Results) -> Json:
    project, intact = results.project, results.intact
    return {
        "format": FORMAT,
        "program": f"reportgen {__version__}",
        "title": project.document.title,
        "units": {"force": project.units.force, "length": project.units.length},
        "input": project.source.data,
        "files": {name: sha256(data).hexdigest() for name, data in project.source.files.items()},
        "stations": _numbers(intact.system.beam.stations),
        "unit_quantities": {"from_left": _table(intact.from_left, 1), "from_right": _table(intact.from_right, -1)},
        "influence_lines": {line.request.name: _numbers(line.ordinates) for line in results.lines},
        **_system(intact.system),
        "scenarios": {
            scenario.name: _system(outcome.system) if outcome else {"cases": {}, "traffic": {}, "combinations": {}}
            for scenario, outcome in results.scenarios
        },
        "methods": _methods(results),
        "checks": [_check(check) for check in results.checks],
        "warnings": results.warnings,
        "passed": results.passed,
    }


def _numbers(values: Floats) -> Any:
    finite = np.isfinite(values)
    return (values + 0.0).tolist() if finite.all() else np.where(finite, values.astype(object), np.array(None)).tolist()


def _number(value: float | None) -> float | None:
    return float(value) if value is not None and isfinite(value) else None


def _table(table: UnitQuantities, order: int) -> Json:
    return {name: _numbers(column[::order]) for name, column in vars(table).items()}


def _fields(fields: Fields) -> Json:
    return {effect: _numbers(values) for effect, values in fields.items()}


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


def _system(system: System) -> Json:
    traffic: Json = {name: _envelope(envelope) | {"positions": {}} for name, envelope in system.traffic.items()}
    for name, positions in system.positions.items():
        for (effect, sense), position in positions.items():
            traffic[name]["positions"].setdefault(effect, {})[_WORDS[sense]] = _position(position)
    combinations = {name: _envelope(envelope) for name, envelope in system.combinations.items()}
    for name, combination in combinations.items():
        combination["pontoons"] = {
            str(r): {"max_draught": draught.greatest, "min_draught": draught.least, "min_freeboard": draught.freeboard}
            for r, draught in system.draughts(name).items()
        }
    cases = {name: _fields(case.fields) | {"extremes": _peaks(case.peaks)} for name, case in system.cases.items()}
    return {"cases": cases, "traffic": traffic, "combinations": combinations}


def _methods(results: Results) -> Json:
    """A method that was not asked for has no key, and one that does not apply is null."""
    if (methods := results.methods) is None:
        return {}
    found: Json = dict.fromkeys(results.project.report.methods)
    if (ritter := methods.ritter) and not isinstance(ritter, Message):
        cases = {name: {"end_moments": _numbers(case.end_moments)} for name, case in ritter.cases.items()}
        a, b = ritter.fixed_points.T
        found["ritter"] = {"a": _numbers(a), "b": _numbers(b), "cases": cases}
    if (manger := methods.manger) and not isinstance(manger, Message):
        cases = {name: {"X": _numbers(case.X), "R": _numbers(case.reactions)} for name, case in manger.cases.items()}
        found["manger"] = {"flexibility": manger.flexibility, "cases": cases}
    if (beyer := methods.beyer) and not isinstance(beyer, Message):
        cases = {name: {"end_moments": _numbers(case.end_moments)} for name, case in beyer.cases.items()}
        found["beyer"] = {"cases": cases}
    return found


def _check(check: Check) -> Json:
    found: Json = {
        "name": check.name,
        "kind": check.kind,
        "value": _number(check.value),
        "limit": _number(check.limit),
        "passed": check.passed,
        "scenario": check.scenario,
        "remark": str(check.remark) if check.remark else None,
    }
    if isinstance(check, DesignCheck) and (demand := check.demand):
        found["utilisation"] = _number(max(demand.utilisation, 0.0))
        found |= {"x": demand.peak.x, "support": demand.peak.support, "combination": demand.combination.name}
    return found
