"""How far an envelope can rise between two sections at which it is known.

An envelope is the largest of many curves. If none of them bends down by more than C, it exceeds its chord by at most
C·h²/8. For M and V the curve that counts may be the one along which the vehicle travels with the section; that has a
corner wherever, with one axle on the section, another meets a hinge or an end. Those sections are tried outright.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats
from reportgen.engine.solution import ALONG, Solution
from reportgen.engine.traffic.envelope import Envelopes
from reportgen.engine.traffic.sections import DEFLECTION, GRADIENT, MOMENT, SHEAR
from reportgen.model.bridge import STATIONS
from reportgen.model.traffic import Traffic, Vehicle

# The bounds below have the shape (effects, senses, spans), with the maximum's first.


def case_bounds(solution: Solution) -> tuple[Floats, Floats]:
    """The least and the greatest of −sense · effect″."""
    least, greatest = np.zeros((2, len(ALONG), len(solution.beam.lengths)))
    for index, effect in enumerate(ALONG):
        bending = -polynomials.derivative(
            polynomials.derivative(np.vstack([solution.curves[effect], 0 * solution.length]))
        )
        least[index], greatest[index] = solution.span_range(bending)
    return np.stack([least, -greatest], axis=1), np.stack([greatest, -least], axis=1)


def line_bounds(envelopes: Envelopes) -> Floats:
    """Per span, for a unit load that travels with the section: the greatest and the integral of |M″|, |V″|, |V′|."""
    beam, found = envelopes.beam, []
    for block in envelopes.maker.blocks():
        lengths, own = beam.lengths[block.reached], beam.lengths[block.first : block.first + block.count, None]
        moment, shear = block.cubics[: block.count, :2].transpose(1, 2, 0, 3)
        ends = np.array([0.0, 1.0])[:, None, None] * lengths
        moment_bending, shear_bending = (2 * line[2] + 6 * line[3] * ends for line in (moment, shear))
        inner = shear[1] + shear[2] * lengths
        shear_slope = np.abs([shear[1], inner, inner + (shear[2] + 3 * shear[3] * lengths) * lengths]).max(axis=0)
        bending = np.abs([*moment_bending, *(moment_bending + own * shear_bending)]).max(axis=0) + 2 * shear_slope
        pieces = np.array([bending, np.abs(shear_bending).max(axis=0), shear_slope])
        found.append([pieces.max(axis=2), pieces @ lengths])
    return np.concatenate(found, axis=2)


def traffic_bounds(envelopes: Envelopes, traffic: Traffic, lines: Floats, stations: Floats) -> Floats:
    """`lines` is from `line_bounds`; `stations` is sense · effect, of shape (effects, senses, spans, stations)."""
    beam, (greatest, integral) = envelopes.beam, lines
    bounds = np.zeros((len(ALONG), 2, len(beam.lengths)))
    for alternative in traffic.alternatives:
        moment, shear = alternative.udl + 0 * greatest[2], alternative.udl * greatest[2]
        if vehicle := alternative.vehicle:
            felt = greatest
            if vehicle.convoy_gap is not None:
                felt = 2 * greatest + integral / (vehicle.length + vehicle.convoy_gap)
            weight = alternative.impact * vehicle.weight
            moment = moment + (weight / vehicle.length if vehicle.track else 2 * weight * felt[0])
            shear = shear + 2 * weight * (felt[1] + (felt[2] / vehicle.length if vehicle.track else 0))
        # Downward loads only ever bend the moment diagram one way, so the least moment needs no bound.
        bounds[MOMENT, 0] = np.maximum(bounds[MOMENT, 0], alternative.factor * moment)
        bounds[SHEAR] = np.maximum(bounds[SHEAR], alternative.factor * shear)
    between = bounds[MOMENT] * (beam.lengths / (STATIONS - 1)) ** 2 / 8
    bounds[DEFLECTION] = 1.25 * (stations[MOMENT].max(axis=2) + between) / beam.EI
    bounds[GRADIENT] = stations[SHEAR].max(axis=2) / beam.EI
    return bounds


def corner_sections(envelopes: Envelopes, traffic: Sequence[Traffic]) -> Floats:
    """Every x at which one axle can stand while another stands on a hinge, a joint or an end."""
    beam = envelopes.beam
    vehicles = [alternative.vehicle for entry in traffic for alternative in entry.alternatives if alternative.vehicle]
    distances = np.concatenate([[], *(_distances(vehicle, 3 * beam.lengths.max()) for vehicle in vehicles)])
    corners = np.concatenate([beam.positions[[0, -1]], beam.corners])
    x = (corners[:, None] + np.concatenate([distances, -distances])).ravel()
    tolerance = beam.bridge.tolerance
    x = np.sort(x[(x > tolerance) & (x < beam.bridge.length - tolerance)])
    return x[np.diff(x, prepend=-np.inf) > tolerance]


def _distances(vehicle: Vehicle, reach: float) -> Floats:
    """Between any two loads, with each range at either limit, and on to the next vehicles of a convoy."""
    spacings = [(vehicle.length,)] if vehicle.track else [tuple({*pair} - {np.inf}) for pair in vehicle.spacings]
    chain = spacings
    if vehicle.convoy_gap is not None:
        chain = [*spacings, (vehicle.convoy_gap,)] * (2 + int(reach / (vehicle.length + vehicle.convoy_gap)))
    found: set[float] = set()
    for first in range(len(spacings) + 1):
        sums = {0.0}
        for choices in chain[first:]:
            sums = {round(total + spacing, 12) for total, spacing in product(sorted(sums)[:64], choices)}
            found |= sums
    return np.array(sorted(found))
