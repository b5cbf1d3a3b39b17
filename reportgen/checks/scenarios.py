"""Every scenario analysed and checked like the intact bridge."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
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
from reportgen.model.project import Project

PARALLEL_FROM = 150  # scenarios times spans, fivefold under traffic: less is done before the workers have started
Checked = tuple[Scenario, Outcome | None, list[Check]]  # None for a mechanism; the checks bear the scenario's name


@contextmanager
def begin_scenarios(project: Project) -> Iterator[Callable[[Outcome], Iterator[Checked]]]:
    """Start on those that owe nothing to the intact bridge. Given its outcome, the function yields all, unsorted."""
    moored, damaged = list[Scenario](), list[Scenario]()
    for scenario in project.scenarios:
        (moored if _same_in_elevation(scenario, project.bridge) else damaged).append(scenario)
    shared: list[object] = [project, *project.cases, *project.traffic, *project.combinations, *project.scenarios]
    shared += [project.bridge, *project.bridge.spans, *project.bridge.supports, *TOPICS.values()]
    shared += [scenario.bridge for scenario in project.scenarios]

    def worthwhile(scenarios: list[Scenario]) -> bool:
        return len(scenarios) * len(project.bridge.spans) * (1 + 4 * len(project.traffic)) > PARALLEL_FROM

    def finish(intact: Outcome) -> Iterator[Checked]:
        known = [*shared, *_in_elevation(intact)]
        yield from parallel.each(partial(_check, project, intact), moored, known, worthwhile(moored))
        yield from under_way

    with parallel.begun(partial(_check, project, None), damaged, shared, worthwhile(damaged)) as under_way:
        yield finish


def _in_elevation(intact: Outcome) -> list[object]:
    """What a scenario that loses only moorings has in common with the intact bridge."""
    structure, system, design = intact.structure, intact.system, intact.design
    found: list[object] = [system, system.beam, system.effects, structure.twists_by_draughts, structure.known_bounds]
    found += filter(None, map(structure.twist, structure.combinations))
    found += [intact.sums, *design.demands.values(), *design.worst.values()]
    return found + [check.sum for check in design.checks if check.sum]


def _check(project: Project, intact: Outcome | None, scenario: Scenario) -> Checked:
    """`intact` is given if the scenario is the same in elevation."""
    outcome = None
    if mechanism := find_mechanism(scenario.bridge):
        checks = [mechanism_check(mechanism), mechanism_control(scenario.bridge)]
    else:
        structure = Structure(project, scenario, intact.structure if intact else None)
        same_checks = scenario.combinations == project.combinations and scenario.limits == Limits()
        outcome = check_in_plan(structure, intact) if intact and same_checks else check_bridge(structure)
        checks = outcome.checks
    return scenario, outcome, [replace(check, scenario=scenario.name) for check in checks]


def _same_in_elevation(scenario: Scenario, intact: Bridge) -> bool:
    """Whether the scenario loses nothing but moorings."""
    moored = tuple(replace(support, mooring_lost=False) for support in scenario.bridge.supports)
    return not scenario.replaced and Bridge(scenario.bridge.spans, moored) == intact
