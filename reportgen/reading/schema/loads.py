"""The keys of load cases and traffic."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.reading import quantities
from reportgen.reading.load_models.catalogue import MODEL_NAMES, MODEL_SUMMARY
from reportgen.reading.schema.values import (
    Count,
    Entry,
    Flag,
    Force,
    Length,
    Name,
    OneOrPair,
    Ratio,
    SignedLength,
    SupportNumber,
    choice,
    one_or_more,
    one_or_pair,
    or_false,
    quantity,
)
from reportgen.reading.schema.variants import ByType


class UdlEntry(Entry):
    """A distributed load."""

    type: Annotated[str, choice(["udl"])] = Field(description="A distributed load.")
    value: Annotated[OneOrPair, one_or_pair(quantity(quantities.LINE_LOAD, "any"), "[at the start, at the end]")] = (
        Field(description="Force per length, downward; a pair varies linearly from start to end.")
    )
    span: Count | None = Field(None, description="The span that it lies in, counted from 1.")
    start: SignedLength | None = Field(None, alias="from", description="Where it starts; by default, at the left end.")
    end: SignedLength | None = Field(None, alias="to", description="Where it ends; by default, at the right end.")


class PlacedEntry(Entry):
    """A load at one place."""

    span: Count | None = Field(None, description="The span from whose start x counts, counted from 1.")
    x: SignedLength | None = Field(None, description="Distance from support 0, or from the start of the span.")
    support: SupportNumber | None = Field(None, description="The support that it stands over, in place of x.")


class PointEntry(PlacedEntry):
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

    type: Annotated[str, choice(["water_level"])] = Field(description="The water rises under every pontoon.")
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
    },
)
LoadEntry = UdlEntry | PointEntry | MomentEntry | SettlementEntry | WaterLevelEntry | TemperatureEntry


class CaseEntry(Entry):
    """Loads that act together."""

    name: Name = Field(description="A name that no other case or traffic has.")
    loads: list[Annotated[LoadEntry, LOAD_TYPES] | None] = Field(description="The loads of this case.")


class TrackEntry(Entry):
    """A tracked vehicle."""

    weight: Force = Field(description="Its whole weight.")
    length: Length = Field(description="The length over which it bears on the deck.")


_Adjustment = Annotated[float | tuple[float, ...], one_or_more(quantity(quantities.RATIO, "not negative"))]


class TrafficEntry(Entry):
    """A moving load: a vehicle, a lane load, both, or a load model."""

    name: Name = Field(description="A name that no other traffic or case has.")
    axles: list[Force] | None = Field(None, description="Axle loads, front to rear.")
    spacings: list[Annotated[OneOrPair, one_or_pair(quantity(quantities.LENGTH), "[least, greatest]")]] | None = Field(
        None, description="Distances between the axles; of a pair [least, greatest] the worst counts."
    )
    track: TrackEntry | None = Field(None, description="A tracked vehicle, in place of axles.")
    convoy_gap: Annotated[float | Literal[False], or_false(quantity(quantities.LENGTH))] | None = Field(
        None, description="Least clear distance between the vehicles of a convoy; false for one vehicle."
    )
    impact: Ratio | None = Field(None, description="Factor on the vehicle, not on udl.")
    udl: Annotated[float, quantity(quantities.LINE_LOAD, "not negative")] = Field(
        0.0, description="Force per length, placed only where it is adverse."
    )
    relieving_axles: Flag = Field(True, description="Whether axles that lessen an effect are counted.")
    model: Annotated[str, choice(MODEL_NAMES, summary=MODEL_SUMMARY)] | None = Field(
        None, description="A standard's load model, in place of a vehicle and udl."
    )
    carriageway: Length | None = Field(None, description="LM1: width of the carriageway.")
    alpha_Q: _Adjustment = Field(1.0, description="LM1: factor on the tandems; one value, or one per lane.")
    alpha_q: _Adjustment = Field(1.0, description="LM1: factor on the distributed load; one value, or one per lane.")
    beta_Q: Ratio = Field(1.0, description="LM2: factor on the axle.")
    width: Length | None = Field(None, description="footway: its loaded width.")
    lanes: Count = Field(1, description="HL-93: the most lanes that can be loaded.")
    multiple_presence: Flag = Field(True, description="HL-93: whether the multiple presence factors apply.")
