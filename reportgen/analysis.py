"""From a project to its results: the engine, then every check."""

from dataclasses import replace

from reportgen.checks import equilibrium, recursion
from reportgen.checks.check import Check, case_subject, line_subject
from reportgen.checks.comparison import SecondOpinion
from reportgen.checks.design import DesignCheck, DesignChecks
from reportgen.checks.plausibility import deflection_warnings
from reportgen.checks.positions import position_controls, sum_control
from reportgen.engine.influence import InfluenceLine, usual_lines
from reportgen.engine.solution import PEAKED, SENSES
from reportgen.engine.system import System
from reportgen.model.bridge import Bridge
from reportgen.model.design import Combination, Limits, Scenario
from reportgen.model.mechanism import find_mechanism
from reportgen.model.message import Message
from reportgen.model.project import Project
from reportgen.results import Outcome, Results


def analyse(project: Project) -> Results:
    """Analyse the bridge and its scenarios, and make every check."""
    intact = _analyse_bridge(project, project.bridge, project.combinations, Limits())
    checks = list(intact.checks)

    requests = project.report.influence_lines
    lines = [
        InfluenceLine(intact.system.beam, r) for r in (usual_lines(project.bridge) if requests is None else requests)
    ]
    ordinates = [recursion.second_ordinate(line, intact.from_left, intact.from_right) for line in lines]
    for line, ordinate in zip(lines, ordinates, strict=True):
        checks += equilibrium.line_controls(line)
        checks.append(recursion.ordinate_control(line.request.name, ordinate))
        checks.append(intact.opinion.on_line(line_subject(line.request.name), line))

    methods = None
    if project.report.methods:
        from reportgen.checks.methods import method_checks
        from reportgen.methods import solve_methods

        methods = solve_methods(project)
        checks += method_checks(methods, intact.system, project.cases)

    scenarios = []
    for scenario in project.scenarios:
        outcome, own = _analyse_scenario(project, scenario)
        scenarios.append((scenario, outcome))
        checks += [replace(check, scenario=scenario.name) for check in own]

    notices = [*project.warnings, *deflection_warnings(intact.system, project.cases, project.units)]
    return Results(project, intact, scenarios, lines, ordinates, checks, notices, methods)


def _analyse_scenario(project: Project, scenario: Scenario) -> tuple[Outcome | None, list[Check]]:
    if mechanism := find_mechanism(scenario.bridge):
        return None, [DesignCheck(Message("Stability"), None, None, None, False, mechanism.message, topic="stability")]
    outcome = _analyse_bridge(project, scenario.bridge, scenario.combinations, scenario.limits)
    return outcome, outcome.checks


def _analyse_bridge(project: Project, bridge: Bridge, combinations: tuple[Combination, ...], limits: Limits) -> Outcome:
    system, opinion = System(bridge, project.cases, project.traffic, combinations), SecondOpinion(bridge)
    left, right = system.beam.from_left, system.beam.from_right
    outcome = Outcome(system, opinion, left.unit_quantities(), right.unit_quantities())
    design = DesignChecks(system, combinations, project.limits, limits)
    outcome.demands, checks = design.demands, outcome.checks
    checks += design.checks
    checks += recursion.sweep_controls(left, outcome.from_left, Message("sweep from the left"))
    checks += recursion.sweep_controls(right, outcome.from_right, Message("sweep from the right"))
    for case in project.cases:
        checks += equilibrium.case_controls(case, system.cases[case.name])
        checks.append(opinion.on_case(case_subject(case.name), case.loads, system.cases[case.name]))
    for name, positions in system.positions.items():
        checks += position_controls(Message("traffic “{name}”", name=name), list(positions.values()), opinion)
    for combination in combinations:
        peaks = system.combinations[combination.name].peaks
        sums = system.sums(combination, [peaks[effect, sense] for effect in PEAKED for sense in SENSES.values()])
        outcome.sums[combination.name] = sums
        checked = [c.sum for c in design.checks if c.sum and c.demand and c.demand.combination is combination]
        subject = Message("combination “{name}”", name=combination.name)
        checks.append(sum_control(subject, sums + checked))
        checks += position_controls(subject, [p for total in sums + checked for p in total.positions], opinion)
    return outcome
