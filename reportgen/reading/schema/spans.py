"""The keys of spans."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.reading import quantities
from reportgen.reading.schema.values import (
    Area,
    BendingStiffness,
    Count,
    Entry,
    Force,
    Inertia,
    Length,
    LengthOrZero,
    Modulus,
    Moment,
    MomentResistance,
    ShearResistance,
    SignedLength,
    WeightPerLength,
    choice,
    quantity,
)


class BeamEntry(Entry):
    """Defaults for every span."""

    length: Length | None = Field(None, description="Length of the span.")
    E: Modulus | None = Field(None, description="Modulus of elasticity; goes with I.")
    I: Inertia | None = Field(None, description="Second moment of area; goes with E.")
    EI: BendingStiffness | None = Field(None, description="Bending stiffness, in place of E and I.")
    I_end: Inertia | None = Field(None, description="I at the right end of a haunched span.")
    EI_end: BendingStiffness | None = Field(None, description="EI at the right end of a haunched span.")
    haunch: Annotated[Literal["straight", "parabolic"], choice(["straight", "parabolic"])] = Field(
        "straight", description="How the depth varies; a parabola has its vertex at the weaker end."
    )
    G: Modulus | None = Field(None, description="Shear modulus; goes with shear_area or J.")
    shear_area: Area | None = Field(None, description="Area that carries the shear; goes with G.")
    GA: Force | None = Field(None, description="Shear stiffness, in place of G and shear_area.")
    weight: WeightPerLength | None = Field(None, description="Weight per length, which the load self_weight applies.")
    drop: SignedLength = Field(0.0, description="How far the right end is built below the left.")
    moment_resistance: MomentResistance | None = Field(
        None, description="Design resistance in bending: one magnitude, or [sagging, hogging]."
    )
    W: Annotated[float, quantity(quantities.SECTION_MODULUS)] | None = Field(
        None, description="Section modulus; with strength, in place of moment_resistance."
    )
    strength: Annotated[float, quantity(quantities.STRESS)] | None = Field(
        None, description="Design stress; goes with W."
    )
    shear_resistance: ShearResistance | None = Field(
        None, description="Design resistance in shear: one magnitude, or [positive, negative]."
    )
    foundation: Annotated[float, quantity(quantities.PRESSURE, "not negative")] = Field(
        0.0, description="Stiffness of the ground: force per length, per unit of deflection."
    )
    hull_width: Length | None = Field(None, description="Width at the waterline of a span that floats.")
    hull_depth: Length | None = Field(None, description="Depth of that hull from deck to keel; needs hull_weight.")
    hull_weight: WeightPerLength | None = Field(None, description="That hull's own weight per length.")
    hull_centre_height: LengthOrZero | None = Field(
        None, description="That hull's centre of gravity above its keel; by default, half its depth."
    )
    hull_added_weight: WeightPerLength | None = Field(
        None, description="For [dynamics]: weight per length of the water that moves with that hull."
    )
    water_depth: Length | None = Field(
        None, description="Depth of the water at that hull, in place of that of [water]."
    )
    J: Inertia | None = Field(None, description="For [heel]: torsion constant; goes with G.")
    GJ: BendingStiffness | None = Field(None, description="For [heel]: torsional stiffness, in place of G and J.")
    torsion_resistance: Moment | None = Field(None, description="Design resistance in torsion.")
    I_plan: Inertia | None = Field(None, description="Second moment of area for bending in plan; goes with E.")
    EI_plan: BendingStiffness | None = Field(None, description="Bending stiffness in plan, in place of I_plan.")
    moment_resistance_plan: Moment | None = Field(None, description="Design resistance for bending in plan.")


class SpanEntry(BeamEntry):
    """One span, or several alike."""

    count: Count = Field(1, description="How many such spans follow each other.")
