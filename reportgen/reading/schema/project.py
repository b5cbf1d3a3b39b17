"""The tables of the project file."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from reportgen.model.units import METRES, NEWTONS
from reportgen.reading import quantities
from reportgen.reading.schema.design import CombinationEntry, LimitsEntry, ScenarioEntry
from reportgen.reading.schema.loads import CaseEntry
from reportgen.reading.schema.spans import BeamEntry, SpanEntry
from reportgen.reading.schema.structure import AnySupport
from reportgen.reading.schema.traffic import RatingEntry, TrafficEntry
from reportgen.reading.schema.values import (
    BendingStiffness,
    Count,
    Date,
    Entry,
    Length,
    Name,
    SignedLength,
    Text,
    choice,
    pair,
    quantity,
)
from reportgen.reading.unit_names import symbol
from reportgen.resources import languages

# Editors are not given the list, so that a new language needs no new JSON schema.
_LANGUAGE = replace(choice(languages()), json={"type": "string"})


class SignedEntry(Entry):
    """What the document and each of its revisions state."""

    revision: Text = Field("", description="The revision's letter or number.")
    date: Date = Field(None, description="The date of issue.")
    author: Text = Field("", description="Who prepared it.")
    checker: Text = Field("", description="Who checked it.")
    approver: Text = Field("", description="Who approved it.")


class DocumentEntry(SignedEntry):
    """The cover and the title block."""

    title: Text = Field("", description="By default, the folder's name.")
    number: Text = Field("", description="The document's number.")
    client: Text = Field("", description="Whom the calculation is for.")
    company: Text = Field("", description="The office that issues it.")
    logo: Text = Field("", description="A picture in the project folder.")
    font: Text = Field("", description="A TTF or OTF file in the project folder.")
    language: Annotated[str, _LANGUAGE] = Field("en", description="The language of the report, such as en or de.")
    paper: Annotated[Literal["A4", "Letter"], choice(["A4", "Letter"])] = Field("A4", description="The page size.")


class RevisionEntry(SignedEntry):
    """One row of the revision table."""

    description: Text = Field("", description="What changed.")


class UnitsEntry(Entry):
    """The units of bare numbers and of all results."""

    force: Annotated[str, choice(NEWTONS, symbol)] = Field("kN", description="The unit of force; t is 9.80665 kN.")
    length: Annotated[str, choice(METRES, symbol)] = Field("m", description="The unit of length.")


class WaterEntry(Entry):
    """The water that the hulls float in."""

    density: Annotated[float, quantity(quantities.DENSITY)] = Field(1000.0, description="A bare number is in kg/m³.")
    unit_weight: Annotated[float, quantity(quantities.UNIT_WEIGHT)] | None = Field(
        None, description="Force per volume, in place of density."
    )
    depth: Length | None = Field(None, description="From the mean water level to the bed.")
    level_under: list[Name] = Field([], description="The cases under which the beam stands level over the pontoons.")


class HeelEntry(Entry):
    """Switches on heel, twist and stability."""

    load_height: SignedLength = Field(description="Centre of gravity of all that the hulls carry, above deck level.")


_Band = Annotated[tuple[float, float], pair(quantity(quantities.FREQUENCY, "not negative"), "[lowest, highest]")]


class DynamicsEntry(Entry):
    """Switches on natural frequencies."""

    mass: dict[str, Annotated[float, quantity(quantities.RATIO, "not negative")]] = Field(
        {}, description="By name of case: the factor with which its downward forces count as weight."
    )
    modes: Count = Field(6, description="How many modes to find.")
    avoid: list[_Band] = Field([], description="Bands [lowest, highest] in Hz that no natural frequency may lie in.")


class TablesEntry(Entry):
    """Lists that are kept in CSV, TSV or XLSX files in the project folder."""

    spans: Name | None = Field(None, description="The file that stands in for [[spans]].")
    supports: Name | None = Field(None, description="The file that stands in for [[supports]].")


class ReportEntry(Entry):
    """What the report shows."""

    influence_lines: list[Name] | None = Field(None, description="Names such as M1, V2L, R0 or w@18.5.")
    span: Count | None = Field(None, description="The span that is worked in full, counted from 1.")
    methods: list[Annotated[str, choice(["ritter", "manger", "beyer"])]] = Field(
        [], description="Other methods to compare with."
    )
    reference_stiffness: BendingStiffness | None = Field(
        None, description="EI_c, by which the printed unit quantities are multiplied."
    )


# TOML has no null. None stands for a table or an entry that was refused, so that the others can still be checked.
class ProjectFile(Entry):
    """A bridge, its loads, and the document that reports on them."""

    format: Count | None = Field(1, description="The version of this format.")
    document: DocumentEntry | None = Field(
        default_factory=DocumentEntry.model_construct, description="The cover and title block."
    )
    revisions: list[RevisionEntry | None] | None = Field([], description="The revision table.")
    units: UnitsEntry | None = Field(
        default_factory=UnitsEntry.model_construct, description="The units of bare numbers and of results."
    )
    water: WaterEntry | None = Field(
        default_factory=WaterEntry.model_construct, description="The water under the hulls."
    )
    beam: BeamEntry | None = Field(default_factory=BeamEntry.model_construct, description="Defaults for every span.")
    spans: list[SpanEntry | None] | None = Field([], description="The spans, left to right.")
    supports: list[AnySupport | None] | None = Field(
        [], description="The supports, left to right; one more than spans."
    )
    tables: TablesEntry | None = Field(None, description="Files that stand in for the spans or the supports.")
    cases: list[CaseEntry | None] | None = Field([], description="The load cases.")
    traffic: list[TrafficEntry | None] | None = Field([], description="The moving loads.")
    combinations: list[CombinationEntry | None] | None = Field([], description="The combinations to check.")
    limits: LimitsEntry | None = Field(None, description="The limits for service combinations.")
    scenarios: list[ScenarioEntry | None] | None = Field([], description="The bridge damaged or altered.")
    heel: HeelEntry | None = Field(None, description="Switches on heel, twist and stability.")
    dynamics: DynamicsEntry | None = Field(None, description="Switches on natural frequencies.")
    rating: RatingEntry | None = Field(None, description="The traffic to rate.")
    report: ReportEntry | None = Field(
        default_factory=ReportEntry.model_construct, description="What the report shows."
    )
