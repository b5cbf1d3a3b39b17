"""The governing values and the checks, picked out of the results object for the summary and for comparisons."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.model.dimensions import FORCE, LENGTH, MOMENT, PLAIN, Dimension
from reportgen.model.units import METRES, NEWTONS, Units

Json = dict[str, Any]
DIMENSIONS = {"M": MOMENT, "V": FORCE, "w": LENGTH, "R": FORCE}
KINDS = {"cases": "Load case", "traffic": "Traffic", "combinations": "Combination"}
_CHECKED = {"Bending moment": MOMENT, "Shear force": FORCE, "Gradient": PLAIN}  # all others are lengths
_ROUNDING = 1e-10


@dataclass(frozen=True)
class Value:
    number: float
    dimension: Dimension
    x: float | None = None


@dataclass(frozen=True)
class Verdict:
    name: str
    is_design: bool
    passed: bool | None
    value: Value | None
    limit: Value | None
    utilisation: float | None
    combination: str
    remark: str

    @property
    def word(self) -> str:
        return {True: "passes", False: "FAILS", None: "not made"}[self.passed]


class Outline:
    """In the results' own units, unless others are asked for."""

    def __init__(self, results: Json, units: Units | None = None) -> None:
        self.results, self._own = results, Units(results["units"]["force"], results["units"]["length"])
        self.units = units or self._own
        self.governing = {subject: self._governing(found) for subject, found in self.subjects()}
        self.verdicts = [self._verdict(check) for check in results["checks"]]

    @property
    def passed(self) -> bool:
        return all(verdict.passed is not False for verdict in self.verdicts)

    def scale(self, dimension: Dimension) -> float:
        """From the results' units to those of the outline."""
        force = NEWTONS[self._own.force] / NEWTONS[self.units.force]
        length = METRES[self._own.length] / METRES[self.units.length]
        return force ** dimension[0] * length ** dimension[1]

    def subjects(self) -> Iterator[tuple[str, Json]]:
        scenarios = [(f", scenario “{name}”", own) for name, own in self.results["scenarios"].items()]
        for suffix, system in [("", self.results), *scenarios]:
            for key, kind in KINDS.items():
                yield from ((f"{kind} “{name}”{suffix}", found) for name, found in system[key].items())

    def _value(self, number: float | None, dimension: Dimension, x: float | None = None) -> Value | None:
        if number is None:
            return None
        return Value(number * self.scale(dimension), dimension, None if x is None else x * self.scale(LENGTH))

    def _governing(self, found: Json) -> dict[str, Value]:
        peaks, values = found["extremes"], {}
        sizes = {effect: max(abs(peak["value"]) for peak in peaks[effect].values()) for effect in DIMENSIONS}
        # A beam that sinks evenly does not bend, but what is computed for it is rounding and not 0.
        force, span = max(sizes["V"], sizes["R"]), self.results["stations"][0][-1]
        noise = {"M": max(sizes["M"], force * span), "V": force, "w": sizes["w"], "R": force}
        for effect, dimension in DIMENSIONS.items():
            for sense in ("max", "min"):
                peak = peaks[effect][sense]
                real = abs(peak["value"]) > _ROUNDING * noise[effect]
                value = self._value(peak["value"], dimension, peak["x"]) if real else Value(0.0, dimension)
                values[f"{sense} {effect}"] = value
        for key, worst in (("max_draught", max), ("min_draught", min), ("min_freeboard", min)):
            given = [(own[key], int(r)) for r, own in found.get("pontoons", {}).items() if own[key] is not None]
            if given:
                number, support = worst(given, key=lambda pair: pair[0])
                x = self.results["stations"][support - 1][-1] if support else 0.0
                values[key.replace("_", " ")] = self._value(number, LENGTH, x)
        return {name: value for name, value in values.items() if value}

    def _verdict(self, check: Json) -> Verdict:
        name, is_design = str(check["name"]), check["kind"] == "design"
        dimension = _CHECKED.get(name.split(",")[0], LENGTH) if is_design else PLAIN
        if check["passed"] not in (True, False, None):
            raise ValueError(f"the check “{name}” has no verdict")
        return Verdict(
            name,
            is_design,
            check["passed"],
            self._value(check["value"], dimension, check.get("x")),
            self._value(check["limit"], dimension),
            None if check.get("utilisation") is None else float(check["utilisation"]),
            str(check.get("combination") or ""),
            str(check.get("remark") or ""),
        )
