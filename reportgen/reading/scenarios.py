"""Scenarios: the bridge with supports replaced, hulls flooded or moorings lost."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.model.bridge import Bridge, Support
from reportgen.model.design import Scenario
from reportgen.model.loads import Couple
from reportgen.model.project import Project
from reportgen.reading.combinations import build_limits
from reportgen.reading.damage import damaged, flooded, replacement
from reportgen.reading.names import unique_names
from reportgen.reading.positions import support_index
from reportgen.reading.problems import Problems
from reportgen.reading.schema.design import ScenarioEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.structure import DamageEntry, SupportEntry
from reportgen.reading.size_limits import FAMILY_LIMIT, past_limit
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import Refused, shown, unwanted


def check_scenario_names(file: ProjectFile, problems: Problems) -> None:
    unique_names(file, ("scenarios",), "scenario", problems)
    combinations = unique_names(file, ("combinations",), "combination", problems)
    for index, entry in enumerate(file.scenarios or ()):
        for number, name in enumerate(entry.combinations or () if entry else ()):
            combinations.check(name, ("scenarios", index, "combinations", number), problems)


def build_scenarios(file: ProjectFile, intact: Project, problems: Problems) -> tuple[Scenario, ...]:
    """With each family expanded to one scenario for every hull."""
    scenarios: list[Scenario] = []
    names = {entry.name for entry in file.scenarios or () if entry}
    for index, entry in enumerate(file.scenarios or ()):
        if entry is None:
            continue
        path = ("scenarios", index)
        scenario = _scenario(entry, intact, path, problems)
        if entry.each_pontoon is None and entry.each_floating_span is None:
            scenarios.append(scenario)
            continue
        key = "each_floating_span" if entry.each_floating_span else "each_pontoon"
        try:
            members = list(_family(entry, scenario, intact))
        except Refused as refusal:
            problems.add_refusal((*path, key), refusal)
            continue
        if clash := next((member.name for member in members if member.name in names), None):
            text = f"one of these scenarios is named {shown(clash)}, and so is another scenario"
            problems.add((*path, "name"), text, "Rename one of them.")
        scenarios += members
    return tuple(scenarios)


def _scenario(entry: ScenarioEntry, intact: Project, path: KeyPath, problems: Problems) -> Scenario:
    """With the changes that are listed by number."""
    taken = tuple(each for each in intact.combinations if entry.combinations is None or each.name in entry.combinations)
    scenario = Scenario(entry.name, intact.bridge, (), taken, build_limits(entry.limits))
    spans, supports, replaced = list(intact.bridge.spans), list(intact.bridge.supports), []
    for key, change in entry.supports.items():
        try:
            number = _support_number(key, intact.bridge)
            if supports[number] is not intact.bridge.supports[number]:
                raise Refused(f"support {number} is replaced twice")
            supports[number] = _changed(change, number, intact)
            replaced += [number] * isinstance(change, SupportEntry)
        except Refused as refusal:
            problems.add_refusal((*path, "supports", key), refusal)
    for key, flooding in entry.spans.items():
        try:
            number = _span_number(key, intact.bridge)
            if spans[number - 1] is not intact.bridge.spans[number - 1]:
                raise Refused(f"span {number} is flooded twice")
            spans[number - 1] = flooded(spans[number - 1], number, flooding.flooded)
        except Refused as refusal:
            problems.add_refusal((*path, "spans", key), refusal)
    bridge = Bridge(tuple(spans) if entry.spans else intact.bridge.spans, tuple(supports))
    return replace(scenario, bridge=bridge, replaced=tuple(sorted(replaced)))


def _family(entry: ScenarioEntry, common: Scenario, intact: Project) -> Iterator[Scenario]:
    """Each member has the changes of `common`, and that to its own hull."""
    spans, supports = common.bridge.spans, common.bridge.supports
    for number in _members(entry, intact.bridge):
        member = replace(common, name=f"{entry.name} {number}", family=entry.name, member=number)
        if entry.each_floating_span:
            if spans[number - 1] is not intact.bridge.spans[number - 1]:
                raise Refused(f"span {number} is flooded two ways: here, and under spans", "Keep one.")
            span = flooded(spans[number - 1], number, entry.each_floating_span.flooded)
            yield replace(member, bridge=Bridge((*spans[: number - 1], span, *spans[number:]), supports))
        elif change := entry.each_pontoon:
            if supports[number] is not intact.bridge.supports[number]:
                raise Refused(f"pontoon {number} is changed two ways: here, and under supports", "Keep one.")
            if isinstance(change, SupportEntry):
                member = replace(member, replaced=tuple(sorted((*common.replaced, number))))
            elif supports[number].lateral_stiffness is None:
                change = change.model_copy(update={"mooring_lost": False})
            support = _changed(change, number, intact)
            yield replace(member, bridge=Bridge(spans, (*supports[:number], support, *supports[number + 1 :])))


def _members(entry: ScenarioEntry, bridge: Bridge) -> list[int]:
    """The hulls of a family, by the numbers that the user knows."""
    change = entry.each_pontoon
    if change and entry.each_floating_span:
        raise Refused("a scenario takes each_pontoon or each_floating_span, not both", "Write two scenarios.")
    if change is None:
        noun, numbers = "floating span", [number for number, span in enumerate(bridge.spans, 1) if span.hull]
    else:
        noun, numbers = "pontoon", [number for number, support in enumerate(bridge.supports) if support.hull]
    if isinstance(change, DamageEntry) and change.mooring_lost and numbers:
        moored = [number for number in numbers if bridge.supports[number].lateral_stiffness]
        if not moored:
            text = "no pontoon has a mooring to lose"
            raise Refused(text, "A mooring is a support's lateral_stiffness.", key="mooring_lost")
        numbers = numbers if change.flooded else moored
    if not numbers:
        raise Refused(f"the bridge has no {noun}", "Leave this scenario out, or list its changes by number.")
    if len(numbers) > FAMILY_LIMIT:
        raise Refused(past_limit(len(numbers), FAMILY_LIMIT, f"{noun}s in turn"), "List those that govern by number.")
    return numbers


def _changed(change: SupportEntry | DamageEntry, number: int, intact: Project) -> Support:
    if isinstance(change, DamageEntry):
        return damaged(change, number, intact.bridge.supports[number])
    support = replacement(change, number, intact)
    if support.joint_flexibility and not intact.bridge.supports[number].joint_flexibility:
        _refuse_moment_at(number, intact)
    return support


def _support_number(key: str, bridge: Bridge) -> int:
    if not re.fullmatch("[0-9]{1,9}", key.strip()):
        raise unwanted(key, f"the number of a support, from 0 to {len(bridge.spans)}")
    return support_index(bridge, int(key))


def _span_number(key: str, bridge: Bridge) -> int:
    if not re.fullmatch("[0-9]{1,9}", key.strip()) or not 1 <= int(key) <= len(bridge.spans):
        raise unwanted(key, f"the number of a span, from 1 to {len(bridge.spans)}")
    return int(key)


def _refuse_moment_at(joint: int, intact: Project) -> None:
    for case in intact.cases:
        if any(isinstance(load, Couple) and intact.bridge.support_at(load.x) == joint for load in case.loads):
            raise Refused(
                f"this puts a hinge or joint exactly under a moment of case {shown(case.name)}, which is ambiguous",
                "Move that moment a little into the span that it acts on.",
            )
