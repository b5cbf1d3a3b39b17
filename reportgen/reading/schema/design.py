"""The keys of combinations, limits and scenarios."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.reading import quantities
from reportgen.reading.schema.structure import AnySupport
from reportgen.reading.schema.values import Entry, Length, Name, OneOrPair, Ratio, Text, choice, one_or_pair, quantity

_Factor = Annotated[OneOrPair, one_or_pair(quantity(quantities.RATIO, "any"), "[unfavourable, favourable]")]


class LimitsEntry(Entry):
    """What the service combinations are checked against."""

    freeboard: Annotated[float, quantity(quantities.LENGTH, "not negative")] | None = Field(
        None, description="Least freeboard of any pontoon."
    )
    gradient: Ratio | None = Field(None, description='Steepest slope of the deck, as 0.08 or "8 %".')
    deflection: Length | None = Field(None, description="Largest deflection, up or down.")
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


class ScenarioEntry(Entry):
    """The same bridge with some supports replaced."""

    name: Name = Field(description="A name that no other scenario has.")
    supports: dict[str, AnySupport] = Field({}, description="The new supports, by number.")
    combinations: list[Name] | None = Field(None, description="The combinations to take; by default, all.")
    limits: LimitsEntry | None = Field(None, description="Limits of this scenario alone.")
