"""Does it hold, and does it float? Each check is reported where, and in the combination in which, it is worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import ClassVar

from reportgen.checks.check import Check
from reportgen.engine.solution import Peak
from reportgen.engine.system import Sum, System
from reportgen.model.design import Combination, Limits
from reportgen.model.message import Message
from reportgen.model.project import Effect

TITLES = {
    "moment": Message("Bending moment"),
    "shear": Message("Shear force"),
    "deflection": Message("Deflection"),
    "gradient": Message("Gradient"),
    "freeboard": Message("Freeboard"),
    "submergence": Message("Submergence"),
    "lift-out": Message("Lift-out"),
}
RESISTED: dict[str, Effect] = {"moment": "M", "shear": "V"}
ROUNDING = 1e-12


@dataclass(frozen=True)
class Demand:
    """One value against its limit. The utilisation is at most 1 if, and only if, it passes."""

    combination: Combination
    peak: Peak
    value: float
    limit: float
    utilisation: float


@dataclass(frozen=True)
class DesignCheck(Check):
    kind: ClassVar[str] = "design"
    topic: str = ""
    demand: Demand | None = None
    sum: Sum | None = None


class DesignChecks:
    """`demands` holds, by topic, every value that was set against a limit; `checks` the worst of each."""

    def __init__(self, system: System, combinations: Sequence[Combination], limits: Limits, overriding: Limits) -> None:
        self._system, self._combinations = system, combinations
        self._ultimate = [c for c in combinations if c.limit_state == "ultimate"]
        self._service = [
            (c, limits.overridden_by(c.limits).overridden_by(overriding))
            for c in combinations
            if c.limit_state == "service"
        ]
        self._hulls = {r: support.hull for r, support in enumerate(system.bridge.supports) if support.hull}
        self.demands = {
            "moment": list(self._resistance("moment")),
            "shear": list(self._resistance("shear")),
            "deflection": list(self._magnitude("deflection", "w")),
            "gradient": list(self._magnitude("gradient", "slope")),
        }
        asked = any(own.freeboard is not None for own in (limits, overriding, *(own for _, own in self._service)))
        if self._hulls or asked:
            self.demands["freeboard"] = list(self._freeboard())
        if self._hulls:
            self.demands |= {"submergence": list(self._submergence()), "lift-out": list(self._lift_out())}
        self.checks = [check for topic in self.demands for check in self._checks(topic)]

    def _checks(self, topic: str) -> Iterator[DesignCheck]:
        demands = self.demands[topic]
        if demands:
            highest = max(demand.utilisation for demand in demands)
            worst = next(d for d in demands if d.utilisation == highest or d.utilisation >= highest - ROUNDING)
            total = self._system.sums(worst.combination, [worst.peak])[0]
            passed = highest <= 1 + ROUNDING
            yield DesignCheck(
                TITLES[topic], None, worst.value, worst.limit, passed, topic=topic, demand=worst, sum=total
            )
        if reason := self._lacking(topic):
            subject = Message("the rest") if demands else None
            yield DesignCheck(TITLES[topic], subject, None, None, None, reason, topic=topic)

    def _lacking(self, topic: str) -> Message | None:
        if topic in RESISTED:
            bare = [r + 1 for r in range(len(self._system.bridge.spans)) if self._resistances(topic, r) is None]
            if not self._ultimate:
                return Message("no ultimate combination")
            if bare and not self.demands[topic]:
                return Message("no resistance given")
            return Message("no resistance given for span {spans}", spans=_listed(bare)) if bare else None
        if topic in ("deflection", "gradient", "freeboard"):
            if not self._service:
                return Message("no service combination")
            if all(getattr(limits, topic) is None for _, limits in self._service):
                return Message("no limit given")
            if topic != "freeboard":
                return None
        if not self._hulls:
            return Message("no pontoon")
        if not self._combinations:
            return Message("no combination")
        if topic == "lift-out":
            bare = [r for r, hull in self._hulls.items() if hull.weight is None]
            return Message("no weight given for pontoon {supports}", supports=_listed(bare)) if bare else None
        bare = [r for r, hull in self._hulls.items() if hull.depth is None]
        return Message("no depth given for pontoon {supports}", supports=_listed(bare)) if bare else None

    def _resistances(self, topic: str, index: int) -> tuple[float, float] | None:
        span = self._system.bridge.spans[index]
        return span.moment_resistance if topic == "moment" else span.shear_resistance

    def _resistance(self, topic: str) -> Iterator[Demand]:
        for combination in self._ultimate:
            envelope = self._system.combinations[combination.name]
            for column, sense in enumerate((1, -1)):
                for index, peak in enumerate(envelope.span_peaks.get((RESISTED[topic], sense), [])):
                    if resistances := self._resistances(topic, index):
                        limit = resistances[column]
                        yield Demand(combination, peak, peak.value, sense * limit, _ratio(sense * peak.value, limit))

    def _magnitude(self, topic: str, effect: Effect) -> Iterator[Demand]:
        for combination, limits in self._service:
            if (limit := getattr(limits, topic)) is not None:
                peaks = self._system.combinations[combination.name].peaks
                peak = max(peaks[effect, 1], peaks[effect, -1], key=lambda peak: abs(peak.value))
                yield Demand(combination, peak, abs(peak.value), limit, _ratio(abs(peak.value), limit))

    def _reaction(self, combination: Combination, support: int, sense: int) -> Peak:
        bridge = self._system.bridge
        value = float(self._system.combinations[combination.name].bounds[sense]["R"][support])
        return Peak("R", sense, value, bridge.positions[support], bridge.beside(support), support)

    def _deepest(self, combination: Combination) -> Iterator[tuple[Peak, float, float]]:
        for r, draught in self._system.draughts(combination.name).items():
            if draught.greatest is not None and (depth := self._hulls[r].depth) is not None:
                yield self._reaction(combination, r, 1), draught.greatest, depth

    def _freeboard(self) -> Iterator[Demand]:
        for combination, limits in self._service:
            if (least := limits.freeboard) is not None:
                for peak, draught, depth in self._deepest(combination):
                    yield Demand(combination, peak, depth - draught, least, _ratio(draught, depth - least))

    def _submergence(self) -> Iterator[Demand]:
        for combination in self._combinations:
            for peak, draught, depth in self._deepest(combination):
                yield Demand(combination, peak, draught, depth, _ratio(draught, depth))

    def _lift_out(self) -> Iterator[Demand]:
        for combination in self._combinations:
            for r, draught in self._system.draughts(combination.name).items():
                if draught.least is not None and (weight := self._hulls[r].weight) is not None:
                    peak = self._reaction(combination, r, -1)
                    yield Demand(combination, peak, draught.least, 0.0, _ratio(-peak.value, weight))


def _ratio(demand: float, capacity: float) -> float:
    """Negative where the demand acts the other way, so that the nearest to failing is still the largest."""
    if capacity > 0:
        return demand / capacity
    return inf if demand > capacity else 0.0


def _listed(numbers: list[int]) -> str:
    """1, 2, 3, 5 as `1–3, 5`."""
    present = set(numbers)
    firsts, lasts = ([n for n in numbers if n + step not in present] for step in (-1, 1))
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True))
