"""Values so far from the usual that a unit or a mark is probably wrong."""

import re
from collections.abc import Iterator

from reportgen.model.loads import Current, Temperature
from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.model.units import GRAVITY
from reportgen.reading.unit_names import IMPERIAL_FORCES

_MODULI_IN_GPA = (0.5, 700.0)  # from polyethylene to the stiffest carbon fibre
_DENSITIES = (950.0, 1300.0)  # from warm fresh water to brine, in kg/m³
_IMPACTS = (1.0, 3.0)
_EXPANSIONS = (1e-7, 5e-4)
_FACTORS = (-4.0, 4.0)
_GRADIENTS = (0.0, 0.5)
_SHEAR_MODULI_IN_GPA = (0.1, 300.0)
_STRENGTHS_IN_MPA = (1.0, 3000.0)
_DRAGS = (0.1, 4.0)
# Each key, its power of length, and its greatest ratio to that power of the free length. A deck is wide in plan.
_LARGEST_SECTIONS = (
    ("I", 4, 0.01),
    ("I_end", 4, 0.01),
    ("J", 4, 0.1),
    ("I_plan", 4, 1.0),
    ("W", 3, 0.1),
    ("shear_area", 2, 1.0),
)
_SPEEDS = (-10.0, 10.0)  # in m/s


def odd_sizes(project: Project) -> Iterator[Message]:
    yield from _odd_materials(project)
    yield from _odd_sections(project)
    yield from _odd_impacts(project)
    yield from _odd_ratios(project)
    kips = (each for each in project.source.conversions if re.search(r"[0-9.] ?[kK]$", each.given) and each.unit != "K")
    if project.units.force not in IMPERIAL_FORCES and (kip := next(kips, None)):
        yield Message("In {key}, “{given}” was read as kips. Check its unit.", key=kip.key, given=kip.given)


def _odd_materials(project: Project) -> Iterator[Message]:
    bridge, units = project.bridge, project.units
    moduli = [span.E for span in bridge.spans if span.E] + [each.column.E for each in bridge.supports if each.column]
    gigapascal = units.from_si(1e9, 1, -2)
    odd = [modulus for modulus in moduli if not _within(modulus / gigapascal, _MODULI_IN_GPA)]
    for modulus in dict.fromkeys((min(odd), max(odd)) if odd else ()):
        yield Message(
            "E = {value} {unit} is {gigapascals} GPa, far from any building material. Check its unit.",
            value=modulus,
            unit=units.label(1, -2),
            gigapascals=modulus / gigapascal,
        )
    for key, size, usual in (
        ("G", gigapascal, _SHEAR_MODULI_IN_GPA),
        ("strength", gigapascal / 1e3, _STRENGTHS_IN_MPA),
    ):
        values = (value for span in bridge.spans if (value := getattr(span, key)))
        if value := next((value for value in values if not _within(value / size, usual)), None):
            yield Message(
                "{key} = {value} {unit} is far from any building material. Check its unit.",
                key=key,
                value=value,
                unit=units.label(1, -2),
            )
    density = project.water.unit_weight / units.from_si(GRAVITY, 1, -3)
    if not _within(density, _DENSITIES):
        yield Message(
            "The water has a density of {density} kg/m³, far from that of fresh or sea water. Check its unit.",
            density=density,
        )


def _odd_sections(project: Project) -> Iterator[Message]:
    """A section about as deep as its span is long, as when cm⁴ or cm³ are read as m⁴ or m³."""
    bridge = project.bridge
    for key, power, share in _LARGEST_SECTIONS:
        for index, span in enumerate(bridge.spans):
            if (value := getattr(span, key)) and value > share * bridge.free_length(index) ** power:
                yield Message(
                    "In span {span}, {key} = {value} {unit} is far too large for its length. Check its unit.",
                    span=index + 1,
                    key=key,
                    value=value,
                    unit=project.units.label(length=power),
                )
                break


def _odd_impacts(project: Project) -> Iterator[Message]:
    """An allowance, as a ratio or in per cent, written in place of the factor."""
    for traffic in project.traffic:
        for impact in (each.impact for each in traffic.alternatives if not _within(each.impact, _IMPACTS)):
            percent = 100 * impact if impact < 1 else impact
            factor = f"{1 + percent / 100:.6g}"  # as it is typed, with a point in every language
            yield Message(
                "In {name}, impact = {value} is unusual. "
                "It is a factor: for an allowance of {percent} %, write {factor}.",
                name=traffic.name,
                value=impact,
                percent=percent,
                factor=factor,
            )


def _odd_ratios(project: Project) -> Iterator[Message]:
    """A percentage written as a ratio, or `[1,35]` for 1.35."""
    mass = project.dynamics.mass if project.dynamics else ()
    ratios = [("[dynamics]", "mass", factor, _FACTORS) for _, factor in mass]
    metre = project.units.from_si(1.0, length=1)
    for case in project.cases:
        for current in (load for load in case.across if isinstance(load, Current)):
            ratios += [(case.name, "drag", current.drag, _DRAGS), (case.name, "speed", current.speed / metre, _SPEEDS)]
        ratios += [
            (case.name, "expansion", load.expansion, _EXPANSIONS)
            for load in case.loads
            if isinstance(load, Temperature)
        ]
    for combination in project.combinations:
        factors = (factor for group in combination.groups for term in group for factor in term.factors)
        ratios += [(combination.name, "factors", factor, _FACTORS) for factor in factors]
    limits = [("[limits]", project.limits)]
    limits += [(each.name, each.limits) for each in project.combinations]
    limits += [(each.name, each.limits) for each in project.scenarios]
    ratios += [(name, "gradient", each.gradient, _GRADIENTS) for name, each in limits if each.gradient]
    for name, key, value, usual in ratios:
        if not _within(value, usual):
            yield Message("In {name}, {key} = {value} is unusual. Check it.", name=name, key=key, value=value)


def _within(value: float, usual: tuple[float, float]) -> bool:
    return usual[0] <= value <= usual[1]
