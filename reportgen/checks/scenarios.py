"""Every scenario analysed and checked like the intact bridge."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from reportgen.checks import parallel
from reportgen.checks.check import Check
from reportgen.checks.design import TOPICS
from reportgen.checks.design.verdicts import mechanism_check
from reportgen.checks.outcome import Outcome, check_bridge, check_in_plan
from reportgen.checks.second_route import mechanism_control
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Bridge
from reportgen.model.design import Limits, Scenario
from reportgen.model.mechanism import find_mechanism

PARALLEL_FROM = 150  # scenarios times spans, fivefold under traffic: less is done before the workers have started


def check_scenarios(outcome: Outcome) -> Iterator[tuple[Outcome | None, list[Check]]]:
    """For each scenario its outcome, which is None for a mechanism, and its checks under its name."""
    intact = outcome.structure
    project, bridge, system = intact.project, intact.bridge, intact.elevation
    shared: list[object] = [project, *project.cases, *project.traffic, *project.combinations, *project.scenarios]
    shared += [bridge, *bridge.spans, *bridge.supports, *(scenario.bridge for scenario in project.scenarios)]
    shared += [system, system.beam, system.effects, *filter(None, map(intact.twist, project.combinations))]
    shared += [
        intact.twists_by_draughts,
        outcome.sums,
        *outcome.design.demands.values(),
        *outcome.design.worst.values(),
    ]
    shared += [check.sum for check in outcome.design.checks if check.sum]
    work = len(project.scenarios) * len(bridge.spans) * (1 + 4 * len(project.traffic))
    return parallel.each(partial(_check, outcome), project.scenarios, [*shared, *TOPICS.values()], work > PARALLEL_FROM)


def _check(intact: Outcome, scenario: Scenario) -> tuple[Outcome | None, list[Check]]:
    outcome, project = None, intact.structure.project
    if mechanism := find_mechanism(scenario.bridge):
        checks = [mechanism_check(mechanism), mechanism_control(scenario.bridge)]
    else:
        like = intact.structure if _same_in_elevation(scenario, project.bridge) else None
        structure = Structure(project, scenario, like)
        same_checks = scenario.combinations == project.combinations and scenario.limits == Limits()
        outcome = check_in_plan(structure, intact) if like and same_checks else check_bridge(structure)
        checks = outcome.checks
    return outcome, [replace(check, scenario=scenario.name) for check in checks]


def _same_in_elevation(scenario: Scenario, intact: Bridge) -> bool:
    """Whether the scenario loses nothing but moorings."""
    moored = tuple(replace(support, mooring_lost=False) for support in scenario.bridge.supports)
    return not scenario.replaced and Bridge(scenario.bridge.spans, moored) == intact
