"""Draughts, fitting and flooding, twist, stability and the current against the second route."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees

import numpy as np

from reportgen.checks.check import TOLERANCE, Check, case_subject, control
from reportgen.checks.comparison import Reading, SecondOpinion, inconclusive
from reportgen.checks.design import DesignChecks
from reportgen.checks.second_route.agreement import Agreement
from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.blends import alone
from reportgen.engine.hulls import Afloat, HullState
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.engine.structure import Structure
from reportgen.independent.effects import Effect
from reportgen.independent.hulls import Hulls
from reportgen.independent.route import BOTH_SENSES, PERMANENT, Route
from reportgen.model.bridge import STATIONS
from reportgen.model.design import Combination
from reportgen.model.message import Message

States = dict[Afloat, HullState]
STABILITY = Message("Independent test of stability")


def permanent_control(structure: Structure, route: Route, opinion: SecondOpinion) -> Iterator[Check]:
    """The engine's permanent state against the second route's own fitting and flooding."""
    loads, system = route.case(PERMANENT).loads, structure.elevation
    if loads or system.permanent:
        solution = system.permanent or Solution(Loading(system.beam))
        check = opinion.on_case(case_subject(PERMANENT), loads, solution, listed=False)
        yield replace(check, title=Message("Independent fitting and flooding"), subject=None)


def _column(states: States, hulls: Hulls, key: str) -> Floats:
    """One figure of the engine's, by support or by station; NaN where it has none."""
    found = np.full((len(hulls.k), STATIONS if hulls.along else 1), np.nan)
    for hull, state in states.items():
        if hull.is_pontoon != hulls.along and (value := getattr(state, key)) is not None:
            found[hull.index] = np.ravel(value)
    return found.ravel()


def _each_kind(route: Route) -> Iterator[tuple[Hulls, Floats, slice | Indices]]:
    """The pontoons and the floating spans, if any: the x of their places, and the hull at each."""
    for hulls in route.hulls:
        if hulls.present.any():
            places = route.beam.stations if hulls.along else route.beam.supports
            yield hulls, route.beam.x_of(places), places.span if hulls.along else slice(None)


def compare_draughts(agreement: Agreement, states: States, route: Route, combination: Combination) -> None:
    """On the centre line: the draughts, and the freeboard and clearance that follow."""
    for hulls, x, at in _each_kind(route):
        draughts = route.draughts(combination, hulls)
        engine = np.array([_column(states, hulls, key) for key in ("max_draught", "min_draught")])
        agreement.envelope("draught", engine, draughts, x)
        agreement.add(-_column(states, hulls, "min_freeboard"), _widened(draughts[:, 0] - hulls.depth[at]))
        if not np.isnan(room := hulls.water_depth - hulls.at_rest).all():
            sunk = route.total(combination, hulls.effects("w", at_edges=False)[0])[:, 0, : len(x)]
            agreement.add(-_column(states, hulls, "min_clearance"), _widened(sunk - room[at]))


def compare_twist(
    agreement: Agreement, structure: Structure, states: States, route: Route, combination: Combination
) -> None:
    """Heel and torque along the bridge, and each hull's heel and the draughts at its edges."""
    stations = route.beam.x_of(route.beam.stations)
    for quantity, unit in ("heel", degrees(1)), ("T", 1.0):
        bounds = structure.bounds(combination, alone("heel" if quantity == "heel" else "T"))
        bracket = route.total(combination, Effect(twisted=quantity))
        agreement.envelope(quantity, unit * np.array([bounds[1], bounds[-1]]), unit * bracket, stations)
    heel = degrees(1) * route.total(combination, Effect(twisted="heel"))[..., : len(stations)].max(axis=1)
    for hulls, x, at in _each_kind(route):
        own = heel if hulls.along else heel[:, [*range(0, len(stations), STATIONS), -1]]
        agreement.add(_column(states, hulls, "max_heel"), own + 0 * hulls.k[at])
        edges = np.max([route.total(combination, edge) for edge in hulls.effects("draught", at_edges=True)], axis=0)
        edges = _widened(edges[..., : len(x)] * hulls.per_unit[at] + BOTH_SENSES * hulls.unladen[at])
        deepest = hulls.depth[at] - _column(states, hulls, "min_edge_freeboard")
        agreement.envelope("edge draught", np.array([deepest, _column(states, hulls, "min_edge_draught")]), edges, x)


def _widened(bracket: Floats) -> Floats:
    """By the rounding of the sizes that were added to it."""
    return bracket + np.multiply.outer([-TOLERANCE, 0.0, TOLERANCE], np.abs(bracket[1]))  # type: ignore[no-any-return]


def metacentric_control(
    subject: Message, states: States, route: Route, combination: Combination, readings: list[Reading]
) -> Iterator[Check]:
    """GM from the second route's own righting stiffness, as a share of the hull's breadth and of itself."""
    assert route.project.heel is not None
    residuals = []
    for hulls, x, at in _each_kind(route):
        draught = route.greatest_draughts(combination)[hulls.along]
        second, engine = (
            hulls.metacentric_height(draught, route.project.heel.load_height)[at],
            _column(states, hulls, "GM"),
        )
        if (either := ~(np.isnan(second) & np.isnan(engine))).any():
            difference = np.abs(engine - second)[either]
            residuals.append(np.max(difference / (hulls.breadth[at] + np.abs(second))[either]))
            least = np.flatnonzero(either)[np.argmin(engine[either])]
            place, ours, theirs = (float(own[least]) for own in (x, engine, second))
            readings.append(Reading(subject, "GM", place, ours, theirs, float(difference.max())))
    if residuals:
        yield control(Message("Independent metacentric heights"), subject, np.max(residuals), 1.0)


def stability_control(design: DesignChecks, route: Route) -> Iterator[Check]:
    """The verdict on capsizing, in each combination and as reported, and on a mechanism in plan."""
    structure, project = design.structure, route.project
    pairs: list[tuple[bool, bool | None]] = []
    if project.has_plan:
        held = structure.plan_mechanism is None
        # A mechanism's matrix is singular, which cannot be told from one that is merely ill-conditioned.
        pairs.append((held, True if route.plan.conclusive else None if held else False))
    if project.heel:
        capsized = structure.capsized
        pairs += [
            (combination not in capsized, route.twist(combination).stable) for combination in structure.combinations
        ]
    if not pairs:
        return
    reported = not any(check.topic == "stability" and check.passed is False for check in design.checks)
    if any(second is None for _, second in pairs) and all(second in (None, engine) for engine, second in pairs):
        yield inconclusive(STABILITY, None)
        return
    agrees = all(engine == second for engine, second in pairs) and reported == all(second for _, second in pairs)
    yield control(STABILITY, None, float(not agrees), 1.0)
