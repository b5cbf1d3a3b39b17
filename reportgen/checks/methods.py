"""Ritter's, Manger's and Beyer's results against the engine's, and the controls that each method brings along."""

from collections.abc import Sequence

import numpy as np

from reportgen.checks.check import TOLERANCE, Check, case_subject, control, line_subject, ordinary_ordinate
from reportgen.engine.arrays import Floats, quotient
from reportgen.engine.beam import Beam
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.engine.sweep import Sweep
from reportgen.engine.system import System
from reportgen.methods import Methods
from reportgen.methods.beyer import Beyer, on_rigid_supports, without_water
from reportgen.methods.manger import Manger
from reportgen.methods.manger.lines import Conversion
from reportgen.methods.ritter import Ritter
from reportgen.methods.ritter.unit_loads import UnitLoad
from reportgen.methods.simple_beams import SimpleBeams
from reportgen.model.bridge import Span
from reportgen.model.loads import Load, LoadCase
from reportgen.model.message import Message

# Where a load leaves no moments, residuals are measured against this share of those that holding it would take.
MOMENT_FLOOR = 1e-4


def method_checks(methods: Methods, system: System, cases: Sequence[LoadCase]) -> list[Check]:
    checks = []
    if isinstance(methods.ritter, Ritter):
        checks += ritter_checks(methods.ritter, system, cases)
    if isinstance(methods.manger, Manger):
        checks += manger_checks(methods.manger, system, cases)
    if isinstance(methods.beyer, Beyer):
        checks += beyer_checks(methods.beyer, system, cases)
    return checks


def _largest(values: Floats) -> float:
    return float(np.abs(values).max(initial=0.0))


def _end_moments(solution: Solution) -> Floats:
    return solution.fields["M"][:, [0, -1]]


def _moment_scale(solution: Solution, loads: Sequence[Load]) -> float:
    bridge = solution.beam.bridge
    simple = SimpleBeams(bridge, loads)
    rotation = max(_largest(simple.terms[2:]), _largest(simple.settlements) / simple.lengths.min())
    held = _largest(simple.terms[:2]) * bridge.length + rotation * max(span.EI / span.length for span in bridge.spans)
    return float(_largest(solution.fields["M"]) + MOMENT_FLOOR * (held + _largest(simple.steps)))


def ritter_checks(ritter: Ritter, system: System, cases: Sequence[LoadCase]) -> list[Check]:
    beam, spans = system.beam, system.bridge.spans
    checks = [
        _measures_control(ritter.left, beam.from_left, spans, Message("sweep from the left")),
        _measures_control(ritter.right[::-1], beam.from_right, spans[::-1], Message("sweep from the right")),
    ]
    title = Message("Ritter's end moments against the recursion")
    for case in cases:
        solution = system.cases[case.name]
        difference = _largest(ritter.cases[case.name].end_moments - _end_moments(solution))
        checks.append(control(title, case_subject(case.name), difference, _moment_scale(solution, case.loads)))
    if ritter.worked is not None:
        for unit in ritter.unit_loads:
            checks += _unit_load_controls(ritter, ritter.worked, unit, beam)
    return checks


def _measures_control(measures: Floats, sweep: Sweep, spans: Sequence[Span], subject: Message) -> Check:
    """v₁₁ = δ/l + κ, v₁₂ = δ/l, ε₁₁ = μ + κ/l and ε₁₂ = κ/l, which also holds them to Maxwell's (12)."""
    table, (l, EI) = sweep.unit_quantities(), np.array([(span.length, span.EI) for span in spans]).T
    delta, kappa, mu = table.delta[:-1], table.kappa[:-1], table.mu[:-1]
    wanted = np.array([delta / l + kappa, delta / l, mu + kappa / l, kappa / l]).T
    # Of an abutment that sinks freely, nothing else has a value of its own.
    wanted = np.where(np.isinf(delta)[:, None] & [False, False, True, True], measures, wanted)
    with np.errstate(invalid="ignore"):
        bending = MOMENT_FLOOR * np.array([l * l, l * l, l, l]).T / EI[:, None]
        residuals = np.where(measures == wanted, 0.0, (measures - wanted) / (np.abs(wanted) + bending))
    return control(Message("Ritter's elasticity measures against δ, κ, μ"), subject, _largest(residuals), 1.0)


def _unit_load_controls(ritter: Ritter, span: int, unit: UnitLoad, beam: Beam) -> list[Check]:
    """The engine's moment lines must run through the fixed-point moments, and through zero at the inflection points."""
    if unit.offset is None:
        subject = Message("unit load along span {span}", span=span + 1)
    else:
        subject = Message("unit load in span {span}", span=span + 1)
    solution = Solution(Loading(beam, [unit.load]))
    moments, scale = _end_moments(solution), _moment_scale(solution, [unit.load])

    def misses(own: Floats, length: float, distance: float, ordinate: float) -> float:
        if np.isinf(distance):
            return 0.0
        share = distance / length
        return float(abs(own[0] + (own[1] - own[0]) * share - ordinate) / (1 + abs(share)))

    (a, b), (first, second), l = ritter.fixed_points[span], unit.fixed_point_moments, beam.lengths[span]
    residuals = [misses(moments[span], l, a, first), misses(moments[span, ::-1], l, b, second)]
    residuals.append(_largest(unit.end_moments - moments))
    checks = [control(Message("Ritter's closing line against the recursion"), subject, np.max(residuals), scale)]
    if unit.inflections:
        residuals = [
            misses(moments[point.span, :: 1 if point.span < span else -1], beam.lengths[point.span], point.distance, 0)
            for point in unit.inflections
        ]
        checks.append(control(Message("No moment at Ritter's inflection points"), subject, np.max(residuals), scale))
    return checks


def manger_checks(manger: Manger, system: System, cases: Sequence[LoadCase]) -> list[Check]:
    if manger.conversion is None:  # the basic system is the bridge itself, and there is nothing to compare
        return []
    beam, limit = system.beam, max(TOLERANCE, manger.accuracy)
    checks = manger_controls(manger, manger.conversion)
    title = Message("Manger's reactions and moments against the recursion")
    for case in cases:
        own, solution = manger.cases[case.name], system.cases[case.name]
        moment = _moment_scale(solution, case.loads) + _largest(own.basic_moments)
        force = _largest(solution.fields["R"]) + _largest(own.basic_reactions) + moment / beam.lengths.min()
        forces = _largest(own.reactions - solution.fields["R"])
        moments = _largest(own.moments - solution.fields["M"]) / beam.lengths.max()
        checks.append(control(title, case_subject(case.name), np.max([forces, moments]), force, limit))
    title = Message("Manger's converted line against the recursion")
    for line in manger.conversion.lines:
        request = line.request
        wanted = InfluenceLine(beam, request).ordinates
        ordinary = beam.bridge.length if request.effect == "M" else ordinary_ordinate(beam, "R", request.section.span)
        scale = max(_largest(wanted), ordinary)
        checks.append(control(title, line_subject(request.name), _largest(line.real - wanted), scale, limit))
    return checks


def manger_controls(manger: Manger, conversion: Conversion) -> list[Check]:
    """Manger's own four controls. With one differing support, there is no pair for Maxwell's theorem."""
    limit = max(TOLERANCE, manger.accuracy)
    c, factors, changes = manger.c, conversion.factors, conversion.changes
    among = c[manger.differing]
    checks = [control(Message("Manger's control Σc = 1"), None, _largest(c.sum(axis=0) - 1), _largest(c))]
    if len(among) > 1:
        checks.append(
            control(Message("Manger's control of the symmetry of c"), None, _largest(among - among.T), _largest(c))
        )
    return [
        *checks,
        control(Message("Manger's control Σλ = 0"), None, _largest(factors.sum(axis=0)), 1 + _largest(factors), limit),
        control(Message("Manger's control ΣΔc = 0"), None, _largest(changes.sum(axis=0)), 1 + _largest(changes), limit),
    ]


def beyer_checks(beyer: Beyer, system: System, cases: Sequence[LoadCase]) -> list[Check]:
    beam, checks = Beam(on_rigid_supports(system.bridge)), []
    for case in cases:
        own, loads, subject = beyer.cases[case.name], without_water(case), case_subject(case.name)
        solution = Solution(Loading(beam, loads))
        scale = _moment_scale(solution, loads)
        if beyer.unknowns:
            residuals = quotient(own.residuals, np.abs(own.weights[:, :3]).sum(axis=1))
            checks.append(control(Message("Beyer's residuals ΔT"), subject, _largest(residuals), scale))
        title = Message("Beyer's moments against the recursion on rigid supports")
        checks.append(control(title, subject, _largest(own.end_moments - _end_moments(solution)), scale))
    return checks
