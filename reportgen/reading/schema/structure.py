"""The keys of supports."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.model.bridge import SupportKind
from reportgen.reading import quantities
from reportgen.reading.schema.ratios import Share
from reportgen.reading.schema.values import (
    Angle,
    Area,
    Count,
    Entry,
    Flag,
    Force,
    Inertia,
    Length,
    LengthOrZero,
    Modulus,
    MomentResistance,
    RotationalStiffness,
    ShearResistance,
    Text,
    Weight,
    choice,
    quantity,
)
from reportgen.reading.schema.variants import ByType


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
    joint_moment_resistance: MomentResistance | None = Field(
        None, description="Design resistance of the joint in bending: one magnitude, or [sagging, hogging]."
    )
    joint_shear_resistance: ShearResistance | None = Field(
        None, description="Design resistance of the hinge or joint in shear: one magnitude, or [positive, negative]."
    )
    rotation_limit: Angle | None = Field(None, description="Greatest kink of the hinge or joint, in degrees.")
    holds_down: Flag | None = Field(None, description="Whether it can pull the beam down; false checks uplift.")
    resistance: Force | None = Field(None, description="Greatest reaction in ultimate combinations.")
    roll_stiffness: Annotated[float, quantity(quantities.ROTATIONAL_STIFFNESS, "not negative")] | None = Field(
        None, description="For [heel]: moment per radian with which it holds the deck against twist."
    )
    bearing_spacing: Length | None = Field(None, description="For [heel]: distance between its two bearings.")
    lateral_stiffness: Annotated[float, quantity(quantities.LINE_LOAD)] | None = Field(
        None, description="Force per unit of movement across the bridge, of a mooring, pile or bearing."
    )
    lateral_resistance: Force | None = Field(None, description="Greatest force across in ultimate combinations.")
    plan_hinge: Flag = Field(False, description="Whether the beam is hinged in plan over the support.")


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
    along: Length | None = Field(None, description="Side along the bridge; with across, in place of area.")
    across: Length | None = Field(None, description="Side across the bridge; goes with along.")
    weight: Weight | None = Field(None, description="The hull's own weight.")
    depth: Length | None = Field(None, description="Depth of the hull from deck to bottom; needs weight.")
    centre_height: LengthOrZero | None = Field(
        None, description="The hull's centre of gravity above its keel; by default, half its depth."
    )
    deck_height: Length | None = Field(None, description="Deck level above the keel; by default, the depth.")
    water_depth: Length | None = Field(None, description="Depth of the water here, in place of that of [water].")
    added_weight: Weight | None = Field(None, description="For [dynamics]: weight of the water that moves with it.")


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


class DamageEntry(Entry):
    """What befalls a support that stays in place."""

    flooded: Share | None = Field(None, description="The share of a pontoon's length that is open to the water.")
    mooring_lost: Flag = Field(False, description="Whether it loses its lateral_stiffness.")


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
SupportChange = Annotated[SupportEntry | DamageEntry, ByType("support", SUPPORT_TYPES.classes, untyped=DamageEntry)]
