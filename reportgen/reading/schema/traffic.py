"""The keys of traffic and of its rating."""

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
    choice,
    one_or_more,
    one_or_pair,
    or_false,
    quantity,
)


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
    width: Length | None = Field(None, description="The loaded width of a crowd or a footway.")
    lanes: Count = Field(1, description="HL-93: the most lanes that can be loaded.")
    multiple_presence: Flag = Field(True, description="HL-93: whether the multiple presence factors apply.")
    pressure: Annotated[float, quantity(quantities.PRESSURE)] | None = Field(
        None, description="A crowd's force per area; with width, in place of udl."
    )
    offset: SignedLength | None = Field(None, description="For [heel]: distance from the centre line, on either side.")
    start: SignedLength | None = Field(None, alias="from", description="The least x that it may reach.")
    end: SignedLength | None = Field(None, alias="to", description="The greatest x that it may reach.")
    direction: Annotated[Literal["both", "right", "left"], choice(["both", "right", "left"])] = Field(
        "both", description="The way that it travels; right is towards greater x."
    )
    distribution: Ratio | None = Field(None, description="This beam's share of the whole entry.")


class RatingEntry(Entry):
    """Asks how much traffic the bridge can carry."""

    traffic: list[Name] = Field(description="The names of the traffic to rate.")
