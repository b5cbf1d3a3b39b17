"""Everything that the explorer's script evaluates. It solves nothing and searches for nothing."""

from math import ceil, log10
from typing import Any

import numpy as np

from reportgen.engine.blends import Sections, alone
from reportgen.engine.solution import PEAKED
from reportgen.engine.traffic.placement import Axle, Placement
from reportgen.model.bridge import Section
from reportgen.model.project import Effect
from reportgen.model.traffic import Alternative, Traffic, Vehicle
from reportgen.publish.explorer import choice, cubics
from reportgen.publish.outline import Json
from reportgen.results import Results

UNIT_LOAD = Traffic("", (Alternative(Vehicle((1.0,))),))


def explorer_data(results: Results) -> Json:
    return Export(results).data()


class Export:
    def __init__(self, results: Results) -> None:
        self.results, self.bridge = results, results.project.bridge
        self.envelopes = results.intact.system.effects.envelopes
        self.loads = [UNIT_LOAD, *results.project.traffic]
        self.spans = choice.offered_spans(results)
        self.sections = {effect: choice.offered_sections(results, self.spans, effect) for effect in PEAKED}
        self._decimals = 7 - ceil(log10(min(span.length for span in self.bridge.spans)))

    def data(self) -> Json:
        bridge, maker = self.bridge, self.envelopes.makers[0]
        lines = {span: cubics.span_lines(maker, span) for span in self.spans}
        nodes = sorted({*self.spans, *(span + 1 for span in self.spans)})
        reactions = {r: cubics.reaction_line(maker, r) for r in nodes if bridge.supports[r].holds}
        packed = [*reactions.values(), *(line for own in lines.values() for line in own)]
        reached = {*self.spans, *(span for line in packed for span in cubics.reach(line))}
        return {
            "length": bridge.length,
            "tolerance": bridge.tolerance,
            "count": len(bridge.spans),
            "spans": {span: [bridge.positions[span], bridge.spans[span].length] for span in sorted(reached)},
            "lines": {span: {"EI": bridge.spans[span].EI, "start": own} for span, own in lines.items()},
            "reactions": reactions,
            "supports": {r: [bridge.supports[r].kind, bridge.supports[r].joint_flexibility > 0] for r in nodes},
            "sections": {effect: [self._section(effect, own) for own in self.sections[effect]] for effect in PEAKED},
            "loads": list(map(self._load, self.loads, [{}, *self._worst_sections()])),
        }

    def _section(self, effect: Effect, section: Section) -> Json:
        x = self.bridge.x_of(section)
        found = {"span": section.span, "offset": section.offset, "side": section.side, "x": x}
        if (support := self.bridge.support_at(x)) is not None:
            found |= {"support": support, "sided": choice.jumps(self.bridge, effect, x)}
        return found

    def _worst_sections(self) -> list[dict[Effect, tuple[int, int]]]:
        """For each traffic entry and effect: the index of its governing section, and 0 for a maximum or 1."""
        offered = {
            (effect, choice.place(self.bridge, effect, section)): index
            for effect, sections in self.sections.items()
            for index, section in enumerate(sections)
        }
        return [
            {
                effect: (offered[key], int(peak.sense < 0))
                for effect, peak in peaks.items()
                if (key := (effect, choice.place(self.bridge, effect, peak.section))) in offered
            }
            for peaks in choice.worst_peaks(self.results)
        ]

    def _load(self, traffic: Traffic, worst: dict[Effect, tuple[int, int]]) -> Json:
        placements = {effect: self._placements(traffic, effect) for effect in PEAKED}
        return {
            "alternatives": list(map(_alternative, traffic.alternatives)),
            "deflection": max(abs(placement.value) for placement in placements["w"]),
            "governing": {
                effect: [self._placement(traffic, own, self.sections[effect][n // 2]) for n, own in enumerate(found)]
                for effect, found in placements.items()
            },
            "worst": worst,
        }

    def _placements(self, traffic: Traffic, effect: Effect) -> list[Placement]:
        """Two for each section: the maximum, then the minimum."""
        if not self.sections[effect]:
            return []
        rows = [(section.span, section.offset, section.side) for section in self.sections[effect]]
        columns = (np.array(column)[:, None] for column in zip(*rows, strict=True))
        return self.envelopes.placements(traffic, Sections.of([alone(effect)], 0, np.array([1, -1]), *columns))

    def _placement(self, traffic: Traffic, placement: Placement, section: Section) -> list[Any] | int:
        """[alternative, facing, axles, tracks, lanes], or 0 where no position gives a value of that sign."""
        if not (placement.axles or placement.tracks or placement.lanes):
            return 0
        axles = [self._axle(axle, self.bridge.x_of(section)) for axle in placement.axles]
        tracks, lanes = (
            [self._x(end) for strip in strips for end in (strip.start, strip.end)]
            for strips in (placement.tracks, placement.lanes)
        )
        return [traffic.alternatives.index(placement.alternative), placement.facing, axles, tracks, lanes]

    def _axle(self, axle: Axle, section_x: float) -> list[float]:
        """[x, weight], with its side of the section and whether it counts added if they are not 0 and 1."""
        # Rounding must not carry an axle across the jump of a shear line.
        is_close = abs(axle.x - section_x) <= 10.0**-self._decimals + 2 * self.bridge.tolerance
        side = axle.side or is_close * (1 if axle.x > section_x else -1)
        found = [self._x(axle.x), _short(axle.weight)]
        return [*found, side, int(axle.counted)] if side or not axle.counted else found

    def _x(self, x: float) -> float:
        return _short(round(float(x), self._decimals))


def _alternative(alternative: Alternative) -> Json:
    """The vehicle from its front backward, with every spacing at its least."""
    vehicle = alternative.vehicle or Vehicle()
    behind = np.cumsum([0.0, *(least for least, _ in vehicle.spacings)]).tolist()
    return {
        "axles": list(zip(behind, vehicle.axles, strict=False)),
        "track": [vehicle.track.length, vehicle.track.weight / vehicle.track.length] if vehicle.track else None,
        "convoy": vehicle.convoy_gap is not None,
        "udl": alternative.udl,
        "impact": alternative.impact,
        "factor": alternative.factor,
    }


def _short(value: float) -> float:
    return int(value) if float(value).is_integer() else float(f"{value:.14g}")
