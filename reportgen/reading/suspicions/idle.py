"""Loads, limits and resistances that are given but can have no effect."""

from collections.abc import Iterator

from reportgen.model.design import Limits
from reportgen.model.loads import WaterLevel
from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.reading.entries import limits_entries, load_entries, span_entries, support_entries
from reportgen.reading.schema.loads import SelfWeightEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.structure import PontoonEntry, SupportEntry

_NO_HEEL = Message("there is no [heel]")
_NO_PLAN = Message("no load acts across the bridge")
_NO_HULL = Message("the bridge has no hull")


def idle_input(file: ProjectFile, project: Project) -> Iterator[Message]:
    yield from _without_effect(project)
    supports = [entry for _, entry in support_entries(file) if isinstance(entry, SupportEntry)]
    entries = [*(entry for _, entry in span_entries(file)), *supports, *limits_entries(file)]
    given = {key for entry in entries for key in entry.model_fields_set}
    floats = "hull_width" in given or any(isinstance(entry, PontoonEntry) for entry in supports)
    for key, reason in _reasons(project, given, floats):
        if key in given:
            yield Message("{key} has no effect: {reason}. Add what it needs, or leave it out.", key=key, reason=reason)
    yield from _idle_resistances(project)
    yield from _lacking_limit_state(project, given)
    weighs = any(span.weight for span in project.bridge.spans)
    if weighs and not project.dynamics and not any(isinstance(load, SelfWeightEntry) for _, load in load_entries(file)):
        yield Message("The spans' weight acts in no case. Add a load of type self_weight to one.")


def _reasons(project: Project, given: set[str], floats: bool) -> Iterator[tuple[str, Message]]:
    """The keys that would be idle in this project, each with the reason."""
    if not project.heel:
        for key in (
            "heel",
            "metacentric_height",
            "torsion_resistance",
            "centre_height",
            "deck_height",
            "hull_centre_height",
        ):
            yield key, _NO_HEEL
    elif not floats:
        yield from (("heel", _NO_HULL), ("metacentric_height", _NO_HULL))
    if not project.has_plan:
        for key in ("drift", "moment_resistance_plan", "lateral_resistance"):
            yield key, _NO_PLAN
    elif not given & {"moment_resistance", "W"}:
        yield "moment_resistance_plan", Message("no span has a moment_resistance")
    if not floats:
        yield from (("freeboard", _NO_HULL), ("keel_clearance", _NO_HULL))
    elif not project.water.depth and "water_depth" not in given:
        yield "keel_clearance", Message("the water's depth is not given")
    if all(span.k for span in project.bridge.spans):
        yield "span_deflection", Message("every span floats or lies on a foundation")


def _idle_resistances(project: Project) -> Iterator[Message]:
    supports = list(enumerate(project.bridge.supports))
    unloaded = {
        "resistance": [number for number, each in supports if each.resistance and not each.holds],
        "lateral_resistance": [
            number
            for number, each in supports
            if project.has_plan
            and each.lateral_resistance
            and each.kind in ("pontoon", "none")
            and not each.lateral_stiffness
        ],
    }
    for key, numbers in unloaded.items():
        if numbers:
            yield Message(
                "{key} has no effect at support {support}, which takes no such force. Check that support.",
                key=key,
                support=numbers[0],
            )


def _lacking_limit_state(project: Project, given: set[str]) -> Iterator[Message]:
    states = {combination.limit_state for combination in project.combinations}
    if states == {"service"} and any(key.endswith(("resistance", "resistance_plan")) or key == "W" for key in given):
        yield Message(
            "No combination is ultimate, so the resistances are not checked. "
            'Add limit_state = "ultimate" to those that carry the design loads.'
        )
    if states == {"ultimate"} and (project.limits != Limits(source=project.limits.source) or "rotation_limit" in given):
        yield Message("No combination is a service one, so the limits are not checked. Add one without a limit_state.")
    for scenario in project.scenarios:
        has_limits = scenario.limits != Limits(source=scenario.limits.source)
        if has_limits and {each.limit_state for each in scenario.combinations} == {"ultimate"}:
            yield Message(
                "The limits of {name} are not checked. Add a service combination to it.",
                name=scenario.family or scenario.name,
            )


def _without_effect(project: Project) -> Iterator[Message]:
    bridges = [project.bridge, *(scenario.bridge for scenario in project.scenarios)]
    if not any(bridge.floats for bridge in bridges):
        for case in project.cases:
            if any(isinstance(load, WaterLevel) for load in case.loads):
                yield Message("The water level in {name} has no effect: the bridge has no hull.", name=case.name)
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
