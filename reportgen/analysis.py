"""From a project to its results: the engine, then every check."""

from collections.abc import Callable
from functools import partial

from reportgen.checks import equilibrium, recursion
from reportgen.checks.outcome import Outcome, check_bridge
from reportgen.checks.plausibility import deflection_warnings
from reportgen.checks.rating import rate
from reportgen.checks.scenarios import begin_scenarios
from reportgen.checks.scope import not_covered
from reportgen.engine.influence import InfluenceLine, usual_lines
from reportgen.engine.structure import Structure
from reportgen.model.design import Scenario
from reportgen.model.message import Message
from reportgen.model.project import LineRequest, Project
from reportgen.results import Results

Progress = Callable[[str, int, int], None]  # what is being worked through, how many are done, and of how many


def analyse(project: Project, *, progress: Progress | None = None) -> Results:
    """Analyse the bridge and its scenarios, and make every check."""
    report = progress or (lambda what, done, total: None)
    report("the intact bridge", 0, 1)
    with begin_scenarios(project) as finish_scenarios:
        results, done = _intact(project), {}
        if project.scenarios:
            report("scenarios", 0, len(project.scenarios))
        for scenario, outcome, checks in finish_scenarios(results.intact):
            done[scenario.name] = outcome, checks
            report("scenarios", len(done), len(project.scenarios))
    for scenario in project.scenarios:
        outcome, checks = done[scenario.name]
        results.scenarios.append((scenario, outcome))
        results.checks += checks

    results.notices += _cautions(results.intact, results.scenarios)
    results.notices += results.vibration.warnings if results.vibration else []
    outcomes = [results.intact, *(outcome for _, outcome in results.scenarios if outcome)]
    for entry in project.traffic:
        if entry.name in project.rated:
            results.ratings.append(rate(entry, outcomes, results.design_checks, partial(report, "classes")))
            results.checks += results.ratings[-1].controls
    return results


def _intact(project: Project) -> Results:
    """Without scenarios and ratings."""
    intact = check_bridge(Structure(project))
    checks, vibration = list(intact.checks), None
    if project.dynamics:
        from reportgen.checks.vibration import analyse_vibration  # it loads scipy

        vibration = analyse_vibration(project)
        checks += vibration.checks

    requests, governing = _line_requests(project, intact)
    lines = [InfluenceLine(intact.system.beam, request) for request in requests]
    ordinates = [recursion.second_ordinate(line, intact.from_left, intact.from_right) for line in lines]
    for line, ordinate, compared in zip(lines, ordinates, intact.opinion.on_lines(lines), strict=True):
        checks += equilibrium.line_controls(line)
        checks.append(recursion.ordinate_control(line.request.name, ordinate))
        checks.append(compared)

    methods = None
    if project.report.methods:
        from reportgen.checks.methods import method_checks
        from reportgen.methods import solve_methods

        methods = solve_methods(project)
        checks += method_checks(methods, intact.system, project.cases)

    notices = [*project.warnings, *deflection_warnings(intact.system, project.cases, project.units)]
    results = Results(project, intact, [], lines, ordinates, checks, notices, methods, not_covered(project))
    results.governing_line, results.vibration = governing, vibration
    return results


def _line_requests(project: Project, intact: Outcome) -> tuple[tuple[LineRequest, ...], int | None]:
    """Those of the project, or else the usual ones and that of the governing moment, with the index of the last."""
    if project.report.influence_lines is not None:
        return project.report.influence_lines, None
    requests, bridge = usual_lines(project.bridge), project.bridge
    if (demand := intact.design.worst.get("moment")) is None:
        return requests, None
    section, support = demand.peak.section, bridge.support_at(demand.peak.x)
    if support is None:
        x = f"{demand.peak.x:.4g}" if demand.peak.x < 100 else f"{demand.peak.x:.2f}"
        governing = LineRequest(f"M@{x}", "M", section)
    elif section.side < 0 and bridge.supports[support].restrains and support < len(bridge.spans):
        governing = LineRequest(f"M{support}L", "M", section, support)
    else:
        governing = LineRequest(f"M{support}", "M", bridge.beside(support), support)
    names = [request.name for request in requests]
    if governing.name in names:
        return requests, names.index(governing.name)
    return (*requests, governing), len(requests)


def _cautions(intact: Outcome, scenarios: list[tuple[Scenario, Outcome | None]]) -> list[Message]:
    """Each kind once: for the intact bridge, or else for the first scenario that has it."""
    found = dict(intact.cautions)
    for scenario, outcome in scenarios:
        for kind, caution in outcome.cautions.items() if outcome else ():
            found.setdefault(kind, Message("In scenario “{name}”: {caution}", name=scenario.name, caution=caution))
    return list(found.values())
