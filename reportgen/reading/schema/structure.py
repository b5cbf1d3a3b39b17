"""The keys of spans and supports."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.model.bridge import SupportKind
from reportgen.reading import quantities
from reportgen.reading.schema.values import (
    Area,
    BendingStiffness,
    Count,
    Entry,
    Flag,
    Inertia,
    Length,
    Modulus,
    OneOrPair,
    RotationalStiffness,
    Text,
    choice,
    one_or_pair,
    quantity,
)
from reportgen.reading.schema.variants import ByType

_BOTH_SIGNS = "[positive, negative] of magnitudes"


class BeamEntry(Entry):
    """Defaults for every span."""

    length: Length | None = Field(None, description="Length of the span.")
    E: Modulus | None = Field(None, description="Modulus of elasticity; goes with I.")
    I: Inertia | None = Field(None, description="Second moment of area; goes with E.")
    EI: BendingStiffness | None = Field(None, description="Bending stiffness, in place of E and I.")
    moment_resistance: Annotated[OneOrPair, one_or_pair(quantity(quantities.MOMENT), _BOTH_SIGNS)] | None = Field(
        None, description="Design resistance in bending: one magnitude, or [sagging, hogging]."
    )
    shear_resistance: Annotated[OneOrPair, one_or_pair(quantity(quantities.FORCE), _BOTH_SIGNS)] | None = Field(
        None, description="Design resistance in shear: one magnitude, or [positive, negative]."
    )


class SpanEntry(BeamEntry):
    """One span, or several alike."""

    count: Count = Field(1, description="How many such spans follow each other.")


class SupportEntry(Entry):
    """What every support takes."""

    type: SupportKind
    name: Text = Field("", description="A name to print beside the support's number.")
    count: Count = Field(1, description="How many such supports follow each other.")
    rotational_stiffness: RotationalStiffness | None = Field(
        None, description="Moment per radian with which the support restrains the beam."
    )
    hinge: Flag = Field(False, description="Whether the beam is hinged over the support.")
    joint_stiffness: RotationalStiffness | None = Field(
        None, description="Moment per radian of a flexible joint in the beam over the support."
    )


class PinnedEntry(SupportEntry):
    """A rigid support that lets the beam turn."""

    type: Annotated[Literal["pinned"], choice(["pinned"])] = Field(description="Rigid, and free to turn.")


class FixedEntry(SupportEntry):
    """A rigid support that clamps the beam."""

    type: Annotated[Literal["fixed"], choice(["fixed"])] = Field(description="Rigid, and clamped.")


class NoneEntry(SupportEntry):
    """A free end, a change of section, or a hinge between supports."""

    type: Annotated[Literal["none"], choice(["none"])] = Field(description="Nothing holds the beam here.")


class SpringEntry(SupportEntry):
    """A vertical spring."""

    type: Annotated[Literal["spring"], choice(["spring"])] = Field(description="A vertical spring.")
    stiffness: Annotated[float, quantity(quantities.LINE_LOAD)] | None = Field(
        None, description="Force per unit of deflection."
    )
    flexibility: Annotated[float, quantity(quantities.FLEXIBILITY)] | None = Field(
        None, description="Deflection per unit of force, in place of stiffness."
    )


class PontoonEntry(SupportEntry):
    """A floating hull with upright sides."""

    type: Annotated[Literal["pontoon"], choice(["pontoon"])] = Field(description="A floating hull.")
    area: Area | None = Field(None, description="Area at the waterline.")
    length: Length | None = Field(None, description="Length at the waterline; with width, in place of area.")
    width: Length | None = Field(None, description="Width at the waterline; goes with length.")
    weight: Annotated[float, quantity(quantities.FORCE, "not negative")] | None = Field(
        None, description="The hull's own weight."
    )
    depth: Length | None = Field(None, description="Depth of the hull from deck to bottom; needs weight.")


class ColumnEntry(SupportEntry):
    """A column that shortens under load and does not sway."""

    type: Annotated[Literal["column"], choice(["column"])] = Field(description="An elastic column.")
    E: Modulus = Field(description="Modulus of elasticity of the column.")
    area: Area = Field(description="Area of its cross-section.")
    height: Length = Field(description="Its height.")
    I: Inertia | None = Field(None, description="Its second moment of area, if it is built into the beam.")
    base: Annotated[Literal["fixed", "pinned"], choice(["fixed", "pinned"])] = Field(
        "fixed", description="How a built-in column is held at its foot."
    )


SUPPORT_TYPES = ByType(
    "support",
    {
        "pinned": PinnedEntry,
        "fixed": FixedEntry,
        "spring": SpringEntry,
        "pontoon": PontoonEntry,
        "column": ColumnEntry,
        "none": NoneEntry,
    },
)
AnySupport = Annotated[SupportEntry, SUPPORT_TYPES]
