"""The keys of combinations, limits and scenarios."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.reading import quantities
from reportgen.reading.schema.ratios import Gradient, Share, SpanRatio
from reportgen.reading.schema.structure import SupportChange
from reportgen.reading.schema.values import (
    Angle,
    Entry,
    Length,
    LengthOrZero,
    Name,
    OneOrPair,
    Text,
    choice,
    one_or_pair,
    quantity,
)

_Factor = Annotated[OneOrPair, one_or_pair(quantity(quantities.RATIO, "any"), "[unfavourable, favourable]")]


class LimitsEntry(Entry):
    """What the service combinations are checked against."""

    freeboard: LengthOrZero | None = Field(None, description="Least freeboard of any hull.")
    gradient: Gradient | None = Field(None, description='Steepest slope of the deck, as 0.08, "8 %" or "1:12".')
    deflection: Length | None = Field(None, description="Largest movement, up or down.")
    span_deflection: SpanRatio | None = Field(None, description='Largest deflection from the chord, as "l/400" or 400.')
    keel_clearance: LengthOrZero | None = Field(None, description="Least water under any keel.")
    heel: Angle | None = Field(None, description="Greatest heel of any hull, in degrees.")
    metacentric_height: LengthOrZero | None = Field(None, description="Least metacentric height GM of any hull.")
    drift: Length | None = Field(None, description="Largest movement across the bridge.")
    source: Text | None = Field(None, description="The document that sets these limits.")


class CombinationEntry(Entry):
    """A factored sum of cases and traffic."""

    name: Name = Field(description="A name that no other combination has.")
    limit_state: Annotated[Literal["service", "ultimate"], choice(["service", "ultimate"])] = Field(
        "service", description="Service is checked against the limits, ultimate against the resistances."
    )
    factors: dict[str, _Factor] = Field(
        description="By name of case or traffic: a factor, or two of which the worse counts."
    )
    one_of: list[list[Name]] = Field([], description="Groups of names; of each group only the worst acts.")
    limits: LimitsEntry | None = Field(None, description="Limits of this service combination alone.")


class FloodingEntry(Entry):
    """A floating span that takes in water."""

    flooded: Share = Field(description="The share of the hull that is open to the water.")


class ScenarioEntry(Entry):
    """The same bridge with supports replaced, hulls flooded or moorings lost."""

    name: Name = Field(description="A name that no other scenario has.")
    supports: dict[str, SupportChange] = Field(
        {}, description="By number: a new support, or the damage to the old one."
    )
    spans: dict[str, FloodingEntry] = Field({}, description="The floating spans that are flooded, by number.")
    each_pontoon: SupportChange | None = Field(None, description="One scenario for each pontoon, changed like this.")
    each_floating_span: FloodingEntry | None = Field(None, description="One scenario for each floating span, flooded.")
    combinations: list[Name] | None = Field(None, description="The combinations to take; by default, all.")
    limits: LimitsEntry | None = Field(None, description="Limits of this scenario alone.")
