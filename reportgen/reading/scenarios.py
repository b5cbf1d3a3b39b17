"""Scenarios: the bridge with some supports replaced."""

import re
from dataclasses import replace

from reportgen.model.bridge import Bridge, Support
from reportgen.model.design import Scenario
from reportgen.model.loads import Couple
from reportgen.model.project import Project
from reportgen.reading.cases import joint_under
from reportgen.reading.combinations import build_limits
from reportgen.reading.names import unique_names
from reportgen.reading.positions import support_index
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.structure import SupportEntry
from reportgen.reading.supports import build_support, with_joint, without_joint
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import Refused, shown, unwanted


def check_scenario_names(file: ProjectFile, problems: Problems) -> None:
    unique_names(file, ("scenarios",), "scenario", problems)
    combinations = unique_names(file, ("combinations",), "combination", problems)
    for index, entry in enumerate(file.scenarios or ()):
        for number, name in enumerate(entry.combinations or () if entry else ()):
            combinations.check(name, ("scenarios", index, "combinations", number), problems)


def build_scenarios(file: ProjectFile, intact: Project, problems: Problems) -> tuple[Scenario, ...]:
    scenarios = []
    for index, entry in enumerate(file.scenarios or ()):
        if entry is None:
            continue
        path = ("scenarios", index, "supports")
        replaced: dict[int, Support] = {}
        for key, support in entry.supports.items():
            try:
                number = _support_number(key, intact.bridge)
                if number in replaced:
                    raise Refused(f"support {number} is replaced twice")
                replaced[number] = _replacement(support, number, intact)
            except Refused as refusal:
                problems.add_refusal((*path, key), refusal)
        supports = tuple(replaced.get(number, old) for number, old in enumerate(intact.bridge.supports))
        bridge = Bridge(intact.bridge.spans, supports)
        _refuse_moments_on_joints(bridge, intact, path, problems)
        taken = tuple(
            combination
            for combination in intact.combinations
            if entry.combinations is None or combination.name in entry.combinations
        )
        scenarios.append(Scenario(entry.name, bridge, tuple(sorted(replaced)), taken, build_limits(entry.limits)))
    return tuple(scenarios)


def _support_number(key: str, bridge: Bridge) -> int:
    if not re.fullmatch("[0-9]{1,9}", key.strip()):
        raise unwanted(key, f"the number of a support, from 0 to {len(bridge.spans)}")
    return support_index(bridge, int(key))


def _replacement(entry: SupportEntry, number: int, intact: Project) -> Support:
    if entry.count != 1:
        raise Refused("a scenario replaces supports one by one", "List each under its own number.", key="count")
    old = intact.bridge.supports[number]
    support = replace(build_support(entry, intact.water), name=entry.name or old.name)
    if not entry.model_fields_set & {"hinge", "joint_stiffness"}:
        try:
            support = with_joint(support, old.joint_flexibility)
        except Refused as refusal:
            raise Refused(refusal.text, "The beam keeps its joint here unless you write hinge = false.") from None
    return without_joint(support) if number in (0, len(intact.bridge.spans)) else support


def _refuse_moments_on_joints(bridge: Bridge, intact: Project, path: KeyPath, problems: Problems) -> None:
    for case in intact.cases:
        for load in case.loads:
            if isinstance(load, Couple) and (support := joint_under(load, bridge)) is not None:
                problems.add(
                    (*path, str(support)),
                    f"this puts a hinge or joint exactly under a moment of case {shown(case.name)}, which is ambiguous",
                    "Move that moment a little into the span that it acts on.",
                )
