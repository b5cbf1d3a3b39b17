"""Warnings about input that is valid but probably not what was meant."""

from collections.abc import Iterator

from reportgen.model.loads import Temperature, WaterLevel
from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.model.units import GRAVITY

_MODULI_IN_GPA = (0.5, 700.0)  # from polyethylene to the stiffest carbon fibre
_DENSITIES = (950.0, 1300.0)  # from warm fresh water to brine, in kg/m³
_IMPACTS = (1.0, 3.0)
_EXPANSIONS = (1e-7, 5e-4)
_FACTORS = (-4.0, 4.0)
_GRADIENTS = (0.0, 0.5)


def suspicions(project: Project) -> tuple[Message, ...]:
    messages = (*_odd_materials(project), *_odd_ratios(project), *_without_effect(project))
    return tuple({str(message): message for message in messages}.values())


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
    density = project.water.unit_weight / units.from_si(GRAVITY, 1, -3)
    if not _within(density, _DENSITIES):
        yield Message(
            "The water has a density of {density} kg/m³, far from that of fresh or sea water. Check its unit.",
            density=density,
        )


def _odd_ratios(project: Project) -> Iterator[Message]:
    """A percentage written as a ratio, an allowance written as a factor, or `[1,35]` for 1.35."""
    ratios = [
        (traffic.name, "impact", each.impact, _IMPACTS) for traffic in project.traffic for each in traffic.alternatives
    ]
    for case in project.cases:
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


def _without_effect(project: Project) -> Iterator[Message]:
    bridges = [project.bridge, *(scenario.bridge for scenario in project.scenarios)]
    if not any(bridge.floats for bridge in bridges):
        for case in project.cases:
            if any(isinstance(load, WaterLevel) for load in case.loads):
                yield Message("The water level in {name} has no effect: the bridge has no pontoon.", name=case.name)
    for number, support in enumerate(project.bridge.supports):
        if support.column and support.column.base == "pinned" and support.column.I is None:
            yield Message(
                "The column at support {support} has no I, so its base has no effect.",
                support=number,
            )
            break
    for traffic in project.traffic:
        if any(each.vehicle is None and each.impact != 1 for each in traffic.alternatives):
            yield Message("The impact factor of {name} has no effect: it does not apply to udl.", name=traffic.name)
    if project.combinations:
        used = {term.name for combination in project.combinations for group in combination.groups for term in group}
        for name in [case.name for case in project.cases] + [traffic.name for traffic in project.traffic]:
            if name not in used:
                yield Message("{name} is in no combination, so no design check covers it.", name=name)


def _within(value: float, usual: tuple[float, float]) -> bool:
    return usual[0] <= value <= usual[1]
