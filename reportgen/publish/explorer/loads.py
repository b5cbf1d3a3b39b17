"""The explorer's loads, each with its governing positions at the listed sections."""

from math import ceil, isfinite, log10
from typing import Any

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.engine.blends import Sections, alone
from reportgen.engine.solution import SENSES, Peak
from reportgen.engine.system import System
from reportgen.engine.traffic.placement import Axle, Placement
from reportgen.model.bridge import Bridge, Section
from reportgen.model.project import Effect
from reportgen.model.traffic import Alternative, Traffic, Vehicle
from reportgen.publish.explorer import choice
from reportgen.publish.outline import Json
from reportgen.results import Results

UNIT_LOAD = Traffic("", (Alternative(Vehicle((1.0,))),))
_PLACE_DIGITS = 7  # of a position, counted from the shortest element
Listed = dict[Effect, list[Section]]


def load_data(results: Results, listed: Listed) -> list[Json]:
    """The unit load, then each traffic entry."""
    system, found = results.intact.system, []
    writer = _PlacementWriter(system.beam)
    for traffic, peaks in zip([UNIT_LOAD, *results.project.traffic], [{}, *choice.worst_peaks(results)], strict=True):
        placements = {effect: _placements(system, traffic, effect, sections) for effect, sections in listed.items()}
        governing = {
            effect: [writer.packed(traffic, placement, section) for section, placement in own]
            for effect, own in placements.items()
        }
        found.append(
            {
                "name": None if traffic is UNIT_LOAD else traffic.name,
                "alternatives": list(map(_alternative, traffic.alternatives)),
                "deflection": max(abs(placement.value) for _, placement in placements["w"]),
                "governing": governing,
                "worst": _worst(system.bridge, peaks, listed),
            }
        )
    return found


def _placements(
    system: System, traffic: Traffic, effect: Effect, sections: list[Section]
) -> list[tuple[Section, Placement]]:
    """Two for each section: the maximum, then the minimum. Those that the analysis found are taken from it."""
    known = {
        (position.peak.section, sense): position.placement
        for (own, sense), position in system.positions.get(traffic.name, {}).items()
        if own == effect and traffic is not UNIT_LOAD
    }
    wanted = [(section, sense) for section in sections for sense in SENSES.values()]
    if others := [key for key in wanted if key not in known]:
        rows = Sections.listed([(alone(effect), sense, section) for section, sense in others])
        known |= zip(others, system.effects.envelopes.placements(traffic, rows), strict=True)
    return [(section, known[section, sense]) for section, sense in wanted]


def _worst(bridge: Bridge, peaks: dict[Effect, Peak], listed: Listed) -> dict[Effect, tuple[int, int]]:
    """For each effect: the index of its governing section, and 0 for a maximum or 1 for a minimum."""
    found = {}
    for effect, peak in peaks.items():
        places = [choice.place(bridge, effect, section) for section in listed[effect]]
        if (place := choice.place(bridge, effect, peak.section)) in places:
            found[effect] = places.index(place), int(peak.sense < 0)
    return found


class _PlacementWriter:
    def __init__(self, beam: Beam) -> None:
        self._bridge = beam.bridge
        self._decimals = _PLACE_DIGITS - ceil(log10(beam.elements.length.min()))

    def packed(self, traffic: Traffic, placement: Placement, section: Section) -> list[Any] | int:
        """[alternative, facing, axles, tracks, lanes], or 0 where no position gives a value of that sign."""
        if not (placement.axles or placement.tracks or placement.lanes):
            return 0
        axles = [self._axle(axle, self._bridge.x_of(section)) for axle in placement.axles]
        tracks, lanes = (
            [self._x(end) for strip in strips for end in (strip.start, strip.end)]
            for strips in (placement.tracks, placement.lanes)
        )
        return [traffic.alternatives.index(placement.alternative), placement.facing, axles, tracks, lanes]

    def _axle(self, axle: Axle, section_x: float) -> list[float]:
        """[x, weight], with its side of the section and whether it counts added if they are not 0 and 1."""
        # Rounding must not carry an axle across the jump of a shear line.
        is_close = abs(axle.x - section_x) <= 10.0**-self._decimals + 2 * self._bridge.tolerance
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
        "start": alternative.start if isfinite(alternative.start) else None,
        "end": alternative.end if isfinite(alternative.end) else None,
        "direction": alternative.direction,
    }


def _short(value: float) -> float:
    """Without the digits of binary rounding, which would lengthen the page."""
    return int(value) if float(value).is_integer() else float(f"{value:.14g}")
