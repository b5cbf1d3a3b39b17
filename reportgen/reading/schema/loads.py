"""The keys of load cases."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.reading import quantities
from reportgen.reading.schema.values import (
    Count,
    Entry,
    Length,
    Name,
    OneOrPair,
    Ratio,
    SignedLength,
    SupportNumber,
    choice,
    one_or_pair,
    quantity,
)
from reportgen.reading.schema.variants import ByType

_Pressure = Annotated[float, quantity(quantities.PRESSURE, "any")]


class StretchEntry(Entry):
    """A load over some length of the bridge."""

    span: Count | None = Field(None, description="The span that it lies in, counted from 1.")
    start: SignedLength | None = Field(None, alias="from", description="Where it starts; by default, at the left end.")
    end: SignedLength | None = Field(None, alias="to", description="Where it ends; by default, at the right end.")


class ForceEntry(Entry):
    """A load that acts downward or across."""

    offset: SignedLength | None = Field(None, description="For [heel]: its y, from the centre line.")
    direction: Annotated[Literal["down", "across"], choice(["down", "across"])] = Field(
        "down", description="Across, it acts towards positive y."
    )
    height: SignedLength | None = Field(None, description="How far above deck level a load across acts.")


class UdlEntry(ForceEntry, StretchEntry):
    """A distributed load."""

    type: Annotated[str, choice(["udl"])] = Field(description="A distributed load.")
    value: (
        Annotated[OneOrPair, one_or_pair(quantity(quantities.LINE_LOAD, "any"), "[at the start, at the end]")] | None
    ) = Field(None, description="Force per length, downward; a pair varies linearly from start to end.")
    pressure: _Pressure | None = Field(None, description="Force per area; with width, in place of value.")
    width: Length | None = Field(None, description="The width that the pressure acts on.")


class SelfWeightEntry(Entry):
    """The spans' own weight."""

    type: Annotated[str, choice(["self_weight"])] = Field(description="The weight of every span that has one.")


class WindEntry(StretchEntry):
    """Wind across the bridge."""

    type: Annotated[str, choice(["wind"])] = Field(description="Wind towards positive y.")
    pressure: _Pressure = Field(description="Force per area, with the force coefficient in it.")
    exposed: Length = Field(description="The height of the side that the wind meets.")
    height: SignedLength = Field(0.0, description="How far above deck level it acts.")


class CurrentEntry(Entry):
    """A current across the bridge."""

    type: Annotated[str, choice(["current"])] = Field(description="A current towards positive y, on every hull.")
    speed: Annotated[float, quantity(quantities.SPEED, "any")] = Field(description="A bare number is in m/s.")
    drag: Ratio = Field(description="The hulls' drag coefficient.")
    draught: Length | None = Field(None, description="By default, each hull's greatest in the service combinations.")


class PlacedEntry(Entry):
    """A load at one place."""

    span: Count | None = Field(None, description="The span from whose start x counts, counted from 1.")
    x: SignedLength | None = Field(None, description="Distance from support 0, or from the start of the span.")
    support: SupportNumber | None = Field(None, description="The support that it stands over, in place of x.")


class PointEntry(ForceEntry, PlacedEntry):
    """A point load."""

    type: Annotated[str, choice(["point"])] = Field(description="A point load.")
    value: Annotated[float, quantity(quantities.FORCE, "any")] = Field(description="Force, downward.")


class MomentEntry(PlacedEntry):
    """An applied moment."""

    type: Annotated[str, choice(["moment"])] = Field(description="An applied moment.")
    value: Annotated[float, quantity(quantities.MOMENT, "any")] = Field(description="Moment, clockwise.")


class SettlementEntry(Entry):
    """The sinking of a support's base."""

    type: Annotated[str, choice(["settlement"])] = Field(description="The base of one support sinks.")
    value: SignedLength = Field(description="How far it sinks.")
    support: SupportNumber = Field(description="The support's number, counted from 0.")


class WaterLevelEntry(Entry):
    """A change of the water level."""

    type: Annotated[str, choice(["water_level"])] = Field(description="The water rises under every hull.")
    value: SignedLength = Field(description="How far it rises.")


class TemperatureEntry(Entry):
    """A difference of temperature over the depth of the beam."""

    type: Annotated[str, choice(["temperature"])] = Field(description="The top is warmer than the bottom.")
    value: Annotated[float, quantity(quantities.TEMPERATURE, "any")] = Field(description="Top less bottom, in K.")
    depth: Length = Field(description="Depth of the beam.")
    expansion: Annotated[float, quantity(quantities.EXPANSION)] = Field(description="Thermal strain per K.")
    span: Count | None = Field(None, description="The span that is warmed; by default, all.")


LOAD_TYPES = ByType(
    "load",
    {
        "udl": UdlEntry,
        "point": PointEntry,
        "moment": MomentEntry,
        "settlement": SettlementEntry,
        "water_level": WaterLevelEntry,
        "temperature": TemperatureEntry,
        "self_weight": SelfWeightEntry,
        "wind": WindEntry,
        "current": CurrentEntry,
    },
)
VerticalEntry = UdlEntry | PointEntry | MomentEntry | SettlementEntry | WaterLevelEntry | TemperatureEntry
LoadEntry = VerticalEntry | SelfWeightEntry | WindEntry | CurrentEntry


class CaseEntry(Entry):
    """Loads that act together."""

    name: Name = Field(description="A name that no other case or traffic has.")
    loads: list[Annotated[LoadEntry, LOAD_TYPES] | None] = Field(description="The loads of this case.")
