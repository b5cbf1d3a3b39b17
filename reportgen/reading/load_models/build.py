"""A load model's figures, made into alternatives in the project's units."""

from dataclasses import dataclass, replace
from math import floor
from typing import Any

from reportgen.model.message import Message
from reportgen.model.traffic import Alternative, ModelFigure, Track, Traffic, Vehicle
from reportgen.model.units import METRES, NEWTONS, Units
from reportgen.reading.load_models.catalogue import Family, family_of
from reportgen.reading.load_models.layouts import against_the_kerb
from reportgen.reading.schema.traffic import TrafficEntry
from reportgen.reading.size_limits import LANE_LIMIT, past_limit
from reportgen.reading.wording import Refused

_Parts = tuple[list[Alternative], list[ModelFigure]]
# A carriageway of 9 m, given in feet, must still have three lanes.
_ROUNDING = 1 + 1e-9


@dataclass(frozen=True)
class _Scale:
    """The standard's units of force and length, measured in the project's."""

    force: float
    length: float
    units: Units

    def figure(self, label: Message, value: float, force: int = 0, length: int = 0) -> ModelFigure:
        """From a value in the standard's units."""
        return ModelFigure(label, value * self.force**force * self.length**length, self.units.label(force, length))

    def vehicle(self, axles: list[float], spacings: list[Any]) -> Vehicle:
        ranges = (spacing if isinstance(spacing, list) else (spacing, spacing) for spacing in spacings)
        return Vehicle(
            tuple(axle * self.force for axle in axles),
            tuple((least * self.length, greatest * self.length) for least, greatest in ranges),
        )


def build_model(entry: TrafficEntry, model: str, units: Units) -> Traffic:
    family = family_of(model)
    own = family["units"]
    scale = _Scale(units.from_si(NEWTONS[own["force"]], force=1), units.from_si(METRES[own["length"]], length=1), units)
    build = {"LM1": _lm1, "LM2": _lm2, "footway": _footway, "HL-93": _hl93}.get(model, _mlc)
    alternatives, figures = build(entry, family, scale)
    return Traffic(entry.name, tuple(alternatives), model, family["standard"], tuple(figures))


def _lm1(entry: TrafficEntry, family: Family, scale: _Scale) -> _Parts:
    if entry.carriageway is None:
        raise Refused("the model LM1 needs the width of the carriageway", "Add carriageway.", key="carriageway")
    width = entry.carriageway / scale.length
    lanes, lane_width = _notional_lanes(width, family)
    figures = [
        scale.figure(Message("Carriageway width"), width, length=1),
        ModelFigure(Message("Number of lanes"), lanes),
        scale.figure(Message("Lane width"), lane_width, length=1),
    ]
    axles, udls, widths = [], [], [lane_width] * lanes
    for lane in range(1, lanes + 1):
        if lane <= len(family["axles"]):
            load, alpha = family["axles"][lane - 1], _for_lane(entry.alpha_Q, lane)
            axles.append(alpha * load)
            figures.append(scale.figure(Message("Axle load in lane {lane}", lane=lane), load, force=1))
            figures.append(ModelFigure(Message("Factor {symbol} in lane {lane}", symbol="αQ", lane=lane), alpha))
        pressure, alpha = (
            family["first_lane_pressure" if lane == 1 else "other_pressure"],
            _for_lane(entry.alpha_q, lane),
        )
        udls.append(alpha * pressure * lane_width)
        figures.append(scale.figure(Message("Distributed load in lane {lane}", lane=lane), pressure, 1, -2))
        figures.append(ModelFigure(Message("Factor {symbol} in lane {lane}", symbol="αq", lane=lane), alpha))
    if width > lanes * lane_width * _ROUNDING:
        remaining = width - lanes * lane_width
        alpha = entry.alpha_q[-1] if isinstance(entry.alpha_q, tuple) else entry.alpha_q
        udls.append(alpha * family["other_pressure"] * remaining)
        widths.append(remaining)
        figures += [
            scale.figure(Message("Width of the remaining area"), remaining, length=1),
            scale.figure(Message("Distributed load on the remaining area"), family["other_pressure"], 1, -2),
            ModelFigure(Message("Factor {symbol} on the remaining area", symbol="αq"), alpha),
        ]
    axle, udl = sum(axles), sum(udls)
    if not axle and not udl:
        raise Refused("with these factors the traffic has no load", key="alpha_Q")
    tandems = scale.vehicle([axle, axle], [family["spacing"]]) if axle else None
    layouts = against_the_kerb(
        [each * scale.length for each in widths], [each * scale.force / scale.length for each in udls], axles
    )
    return [Alternative(tandems, udl * scale.force / scale.length, layouts=layouts)], figures


def _notional_lanes(width: float, family: Family) -> tuple[int, float]:
    lanes = floor(width * _ROUNDING / family["lane_width"])
    if lanes > LANE_LIMIT:
        raise Refused(past_limit(lanes, LANE_LIMIT, "lanes"), "Check the unit of the width.", key="carriageway")
    if lanes >= 2:
        return lanes, family["lane_width"]
    return (2, width / 2) if width * _ROUNDING >= family["two_lanes_from"] else (1, family["lane_width"])


def _for_lane(values: float | tuple[float, ...], lane: int) -> float:
    """The last value serves for all further lanes."""
    return values[min(lane, len(values)) - 1] if isinstance(values, tuple) else values


def _lm2(entry: TrafficEntry, family: Family, scale: _Scale) -> _Parts:
    figures = [
        scale.figure(Message("Axle load"), family["axle"], force=1),
        ModelFigure(Message("Factor {symbol}", symbol="βQ"), entry.beta_Q),
    ]
    return [Alternative(scale.vehicle([entry.beta_Q * family["axle"]], []))], figures


def _footway(entry: TrafficEntry, family: Family, scale: _Scale) -> _Parts:
    if entry.width is None:
        raise Refused("the model footway needs the loaded width", "Add width.", key="width")
    pressure = scale.figure(Message("Distributed load"), family["pressure"], 1, -2)
    width = ModelFigure(Message("Loaded width"), entry.width, scale.units.label(length=1))
    return [Alternative(udl=pressure.value * entry.width)], [pressure, width]


def _hl93(entry: TrafficEntry, family: Family, scale: _Scale) -> _Parts:
    if entry.lanes > LANE_LIMIT:
        raise Refused(past_limit(entry.lanes, LANE_LIMIT, "lanes"), key="lanes")
    if entry.distribution and (others := sorted(entry.model_fields_set & {"lanes", "multiple_presence"})):
        text = f"this beam's share is given two ways: by distribution, and by {others[0]}"
        raise Refused(text, "Keep one. A distribution factor has the multiple presence in it.", key=others[0])
    presence = tuple(family["multiple_presence"]) if entry.multiple_presence and not entry.distribution else 1.0
    loaded = max(range(1, entry.lanes + 1), key=lambda count: count * _for_lane(presence, count))
    common = Alternative(
        udl=family["lane_load"] * scale.force / scale.length,
        impact=entry.impact or family["impact"],
        factor=loaded * _for_lane(presence, loaded),
        relieving_axles=False,
    )
    alternatives = [
        replace(common, vehicle=scale.vehicle(**family["truck"]), label=Message("Design truck")),
        replace(common, vehicle=scale.vehicle(**family["tandem"]), label=Message("Design tandem")),
        replace(
            common,
            vehicle=scale.vehicle(**family["two_trucks"]),
            factor=family["two_trucks_share"] * common.factor,
            hogging_only=True,
            label=Message("Two design trucks"),
        ),
    ]
    figures = [
        ModelFigure(Message("Number of lanes"), entry.lanes),
        ModelFigure(Message("Loaded lanes that govern"), loaded),
        ModelFigure(Message("Multiple presence factor"), _for_lane(presence, loaded)),
    ]
    share = ModelFigure(Message("Factor on two design trucks"), family["two_trucks_share"])
    return alternatives, [share] if entry.distribution else [*figures, share]


def _mlc(entry: TrafficEntry, family: Family, scale: _Scale) -> _Parts:
    _, number, kind = str(entry.model).split()
    vehicles = family["classes"][number]
    gap = family["convoy_gap"] * scale.length if entry.convoy_gap is None else entry.convoy_gap or None
    impact = entry.impact or 1.0
    figures = [ModelFigure(Message("Military load class"), int(number))]
    if kind == "tracked":
        track = Track(vehicles["tracked"]["weight"] * scale.force, vehicles["tracked"]["length"] * scale.length)
        return [Alternative(Vehicle(track=track, convoy_gap=gap), impact=impact)], figures
    wheeled = replace(scale.vehicle(**vehicles["wheeled"]), convoy_gap=gap)
    return [
        Alternative(wheeled, impact=impact, label=Message("Wheeled vehicle")),
        Alternative(scale.vehicle([vehicles["single_axle"]], []), impact=impact, label=Message("Single axle")),
    ], figures
