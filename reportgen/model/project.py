"""Everything that one project folder says."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from reportgen.model.bridge import Bridge, Section
from reportgen.model.design import Combination, Limits, Scenario
from reportgen.model.loads import LoadCase
from reportgen.model.message import Message
from reportgen.model.traffic import Traffic
from reportgen.model.units import Units

FORMAT = 1
# `p` is the push of water or ground, `immersion` w plus the water's rise under a floating span, `sag` the span
# deflection, `torque` that on a support. `kink` and `heel` are in radians.
Effect = Literal["M", "V", "w", "slope", "R", "p", "immersion", "sag", "kink", "heel", "T", "torque", "M_plan"]


@dataclass(frozen=True)
class Revision:
    revision: str = ""
    date: datetime.date | None = None
    description: str = ""
    author: str = ""
    checker: str = ""
    approver: str = ""


@dataclass(frozen=True)
class Document:
    title: str = ""
    number: str = ""
    revision: str = ""
    date: datetime.date | None = None
    client: str = ""
    company: str = ""
    logo: str = ""  # this and `font` are keys of Source.files
    font: str = ""
    author: str = ""
    checker: str = ""
    approver: str = ""
    language: str = "en"
    paper: Literal["A4", "Letter"] = "A4"
    revisions: tuple[Revision, ...] = ()


@dataclass(frozen=True)
class Water:
    unit_weight: float
    density: float | None = None  # in kg/m³, unless the unit weight was given
    level_under: tuple[str, ...] = ()  # names of cases
    depth: float | None = None


@dataclass(frozen=True)
class Heel:
    load_height: float  # above deck level


@dataclass(frozen=True)
class Dynamics:
    mass: tuple[tuple[str, float], ...] = ()  # names of cases, with their factors
    modes: int = 6
    avoid: tuple[tuple[float, float], ...] = ()  # bands in Hz


@dataclass(frozen=True)
class LineRequest:
    """An influence line. `support` is set for every reaction, and wherever the section is beside one."""

    name: str
    effect: Effect
    section: Section
    support: int | None = None


@dataclass(frozen=True)
class ReportOptions:
    influence_lines: tuple[LineRequest, ...] | None = None  # None leaves the choice to the program
    span: int | None = None  # counted from 0
    methods: tuple[str, ...] = ()
    reference_stiffness: float | None = None


@dataclass(frozen=True)
class Conversion:
    """A value that was given with a unit of its own."""

    key: str  # as the user would find it: `beam.E`, `spans[2].length`, `spans.csv, row 4, length`
    given: str
    value: float
    unit: str


@dataclass(frozen=True)
class Source:
    """The input as it was read."""

    folder: Path = Path()
    file_name: str = "project.toml"
    text: str = ""
    notes: str = ""
    files: dict[str, bytes] = field(default_factory=dict)  # every file read, by its POSIX path in the folder
    tables: dict[str, tuple[tuple[str, ...], ...]] = field(default_factory=dict)  # by file: the head, then the rows
    data: dict[str, Any] = field(default_factory=dict)  # the keys given, as JSON, in the project's units
    conversions: tuple[Conversion, ...] = ()


@dataclass(frozen=True)
class Project:
    bridge: Bridge
    units: Units = field(default_factory=Units)
    water: Water = Water(9.80665, 1000.0)
    cases: tuple[LoadCase, ...] = ()
    traffic: tuple[Traffic, ...] = ()
    combinations: tuple[Combination, ...] = ()
    limits: Limits = field(default_factory=Limits)
    scenarios: tuple[Scenario, ...] = ()
    document: Document = Document()
    report: ReportOptions = ReportOptions()
    source: Source = Source()
    warnings: tuple[Message, ...] = ()
    heel: Heel | None = None
    dynamics: Dynamics | None = None
    rated: tuple[str, ...] = ()  # names of traffic

    def __repr__(self) -> str:
        return f"<Project {self.document.title!r}; spans: {len(self.bridge.spans)}>"

    @property
    def has_plan(self) -> bool:
        """A load across the bridge switches the plan on."""
        return any(case.across for case in self.cases)
