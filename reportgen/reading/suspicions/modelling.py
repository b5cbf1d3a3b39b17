"""Ways of describing a bridge that are valid, but known to give results on the unsafe side."""

from collections.abc import Iterator
from itertools import chain, islice

from reportgen.model.bridge import Bridge
from reportgen.model.loads import Couple, DistributedLoad, PointLoad, WaterLevel
from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.reading.schema.project import ProjectFile

# Below this share, a span is taken to be several compartments, of which one near an end can be far worse.
_WHOLE_COMPARTMENT = 0.8


def doubtful_modelling(file: ProjectFile, project: Project) -> Iterator[Message]:
    yield from _factored_water_levels(project)
    changed = (scenario.bridge for scenario in project.scenarios if scenario.replaced)
    yield from islice(chain.from_iterable(map(_long_pontoons, (project.bridge, *changed))), 1)
    yield from _unchecked_replacements(project)
    for scenario in file.scenarios or ():
        floodings = [*scenario.spans.values(), scenario.each_floating_span] if scenario else []
        if scenario and any(each.flooded < _WHOLE_COMPARTMENT for each in floodings if each):
            yield Message(
                "In {name}, the flooding is spread evenly over the span, but one compartment near an end can be far "
                "worse. Make each compartment a span of its own, flooded by about 0.95.",
                name=scenario.name,
            )
    for traffic in file.traffic or ():
        if traffic and traffic.distribution and traffic.distribution < 1 and project.bridge.floats:
            yield Message(
                "{name} has a distribution below 1, but the hulls carry the whole load. "
                "Check the hulls in a project without it.",
                name=traffic.name,
            )
    if project.dynamics:
        yield from _missing_mass(project, dict(project.dynamics.mass))


def _factored_water_levels(project: Project) -> Iterator[Message]:
    terms = (term for combination in project.combinations for group in combination.groups for term in group)
    factored = {term.name for term in terms if not set(term.factors) <= {0, 1}}
    for case in project.cases:
        has_forces = case.across or any(isinstance(load, DistributedLoad | PointLoad | Couple) for load in case.loads)
        if case.name in factored and has_forces and any(isinstance(load, WaterLevel) for load in case.loads):
            yield Message(
                "The factor on {name} multiplies its water level too. If that level stands for ballast, use "
                "level_under in [water] instead; otherwise give it a case of its own.",
                name=case.name,
            )


def _long_pontoons(bridge: Bridge) -> Iterator[Message]:
    for number, support in enumerate(bridge.supports):
        hull = support.hull
        along = hull and (hull.along or min(hull.length or 0.0, hull.width or 0.0))
        beside = bridge.spans[max(number - 1, 0) : number + 1]
        if along and along > min(span.length for span in beside) / 2 + bridge.tolerance:
            yield Message(
                "Pontoon {support} is more than half as long as a span beside it, but is taken as a point, so the "
                "freeboard at its ends is overrated. Enter such hulls as floating spans, with hull_width.",
                support=number,
            )
            return


def _unchecked_replacements(project: Project) -> Iterator[Message]:
    """A support that takes another's place is checked only against what it is given itself."""
    told = set[str]()
    for scenario, r in ((own, r) for own in project.scenarios for r in own.replaced):
        old, new, name = project.bridge.supports[r], scenario.bridge.supports[r], scenario.family or scenario.name
        lost = {
            "resistance": old.resistance and new.holds and not new.resistance,
            "holds_down": old.holds_down is False and new.holds and not new.hull and new.holds_down is None,
            "lateral_resistance": old.lateral_resistance
            and (new.lateral_stiffness or new.kind not in ("pontoon", "none"))
            and not new.lateral_resistance,
        }
        if any(lost.values()) and name not in told:
            told.add(name)
            yield Message(
                "In {name}, the new support {support} has no {keys}, so it is not checked as the old one is. "
                "Give it its own.",
                name=name,
                support=r,
                keys=", ".join(key for key, is_lost in lost.items() if is_lost),
            )


def _missing_mass(project: Project, factors: dict[str, float]) -> Iterator[Message]:
    bridge = project.bridge
    loads = (load for case in project.cases if factors.get(case.name) for load in case.loads)
    weighed = any(isinstance(load, DistributedLoad) and load.origin == "self_weight" for load in loads)
    if not weighed and any(span.weight for span in bridge.spans):
        yield Message(
            "The spans' weight is not in the mass. Add a load of type self_weight to a case named under mass."
        )
    hulls = [span.hull for span in bridge.spans] + [support.hull for support in bridge.supports]
    has_bands = project.dynamics and project.dynamics.avoid  # then the check of the bands gives its own warning
    if not has_bands and any(hull.weight is None for hull in hulls if hull):
        yield Message("A hull has no weight of its own, so its mass is left out. Give it its weight or hull_weight.")
