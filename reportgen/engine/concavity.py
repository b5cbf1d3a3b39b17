"""How far the envelope of traffic can rise between two sections at which it is known.

An envelope is the largest of many curves. If none of them bends down by more than C, it exceeds its chord by at most
C·h²/8. With η(x, a) the effect at x of a unit load at a, a load that stands still bends its curve by η_xx. Where η has
a corner or a jump under the load, as for M and V, the curve that counts may be the one along which the load travels
with the section, which bends by η_xx + 2·η_xa + η_aa. That curve has a corner wherever, with one axle on the section,
another meets a hinge or an end. Those sections are tried outright.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import isfinite

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Mask
from reportgen.engine.blends import OF_TWIST
from reportgen.engine.traffic.bundles import ElementBlock
from reportgen.engine.traffic.maker import LineMaker
from reportgen.model.project import Effect
from reportgen.model.traffic import Alternative, Traffic, Vehicle

STANDING_MARGIN, TRAVELLING_MARGIN = 1.25, 2.0  # for what lies between the sections at which the lines are sampled
CORNER_REACH = 3  # in longest spans: further off, a corner of the line is too faint to make one in the envelope
MOST_DISTANCES = 4096  # between loads; more come only from a dense convoy, which acts like a lane load
MOST_VEHICLES = 64  # of a convoy among those distances, for the same reason
MOST_SUMS = 64  # of ranges at their limits, the shortest first; six ranges in a row give no more
JUMPING: tuple[Effect, ...] = ("V", "slope", "T")  # where these are not smooth under a load, they jump; others kink


@dataclass(frozen=True)
class LineBounds:
    """By span, for a unit load: the greatest of each measure over the load's place, and its integral."""

    standing: Floats  # |η_xx|
    travelling: Floats  # |η_xx + 2·η_xa + η_aa|
    edge: Floats  # what the end of a spread load adds per unit of its intensity; 0 where η is smooth


class TrafficBounds:
    def __init__(self, maker: LineMaker, upright: "TrafficBounds | None" = None) -> None:
        """For twist, `upright` is the same for bending."""
        self._maker, self._upright = maker, upright

    def rough(self, effect: Effect) -> Mask:
        """By span: whether the effect has a corner or a jump right under a load."""
        sheared = self._maker.beam.sheared
        return sheared if effect in ("w", "slope") else np.ones_like(sheared)

    def of(self, traffic: Traffic, effect: Effect) -> Floats:
        """By span: C for the envelope of that effect, in either sense."""
        if self._upright and effect not in OF_TWIST:
            return self._upright.of(traffic, effect)
        own = self._lines[effect]
        return np.max([_bound(choice, own, self.rough(effect), effect) for choice in traffic.alternatives], axis=0)  # type: ignore[no-any-return]

    @cached_property
    def _lines(self) -> dict[Effect, LineBounds]:
        elements, effects = self._maker.beam.elements, self._maker.source.along
        greatest, integral, steps = elements.by_span(
            np.concatenate(list(map(_measures, self._maker.blocks())), axis=-1)
        )
        found = {}
        for index, effect in enumerate(effects):
            standing, travelling = (np.array([greatest[row, index], integral[row, index]]) for row in (0, 1))
            edge = 2 * greatest[2:, index].sum(axis=0) if effect in JUMPING else steps[0, index]
            found[effect] = LineBounds(standing, np.maximum(standing, travelling), edge * self.rough(effect))
        return found


def _measures(block: ElementBlock) -> Floats:
    """Shape (3, 4, effects, elements): the greatest and the integral of |η_xx|, of the travelling bend, of |η_a| and of
    |η_x|; then the step in η_x under the load."""
    source, bundle, count, size = block.source, block.states, block.count, block.parts
    elements, own = source.beam.elements, np.arange(block.first, block.first + block.count)
    lines = bundle.lines[: count * size].reshape(count, size, *bundle.lines.shape[1:])
    left_of_section = lines[np.arange(count), :, :, own - bundle.low] + block.local
    curves = np.concatenate([lines, left_of_section[..., None]], axis=3).transpose(2, 0, 1, 3)
    lengths = np.empty((count, 1, curves.shape[3]))
    lengths[:, 0, :-1], lengths[:, 0, -1] = elements.length[bundle.reached], elements.length[own]
    ordinates = []  # Bézier's, of the lines and of their first and second derivatives
    for _ in range(3):
        ordinates.append(polynomials.bezier(curves, lengths).transpose(1, 2, 0, 3).reshape(count, size, -1))
        curves = np.concatenate([curves[1:] * np.arange(1.0, len(curves))[:, None, None, None], 0 * curves[:1]])

    # On a plain element η_xx and the travelling bend of M and V are linear in x, so its ends suffice.
    shares = np.array([0.0, 1.0] if elements.all_plain else [0.0, 0.5, 1.0])
    element, u = np.repeat(own, len(shares)), np.outer(elements.length[own], shares).ravel()
    readings = source.readings(element)
    rows = [(readings @ source.transfer(element, u, order)).reshape(count, -1, size) for order in range(3)]
    standing = rows[2] @ ordinates[0]
    travelling = standing + 2 * rows[1] @ ordinates[1] + rows[0] @ ordinates[2]
    measures = np.abs([standing, travelling, rows[0] @ ordinates[1], rows[1] @ ordinates[0]])
    by_piece = measures.reshape(4, count, len(shares), size, len(curves), -1).max(axis=(2, 4))
    greatest, integral = by_piece.max(axis=3), (by_piece * lengths).sum(axis=3)
    steps = np.broadcast_to(np.abs(rows[1][:, :size] @ block.local[..., :1])[..., 0], greatest.shape)
    return np.array([greatest, integral, steps]).transpose(0, 1, 3, 2)


def _bound(alternative: Alternative, lines: LineBounds, rough: Mask, effect: Effect) -> Floats:
    lane, arm = alternative.udl, 1.0
    if effect in OF_TWIST:
        layouts = alternative.layouts
        lane = max((sum(own.intensity * abs(own.offset) for own in each.lanes) for each in layouts), default=0.0)
        arm = max((each.share * abs(each.offset) for each in layouts), default=0.0)
    bound = lane * (STANDING_MARGIN * lines.standing[1] + lines.edge)
    if vehicle := alternative.vehicle:
        travels = rough & (effect in JUMPING or not vehicle.track)
        greatest, integral = np.where(travels, TRAVELLING_MARGIN * lines.travelling, STANDING_MARGIN * lines.standing)
        if vehicle.convoy_gap is not None:
            greatest = 2 * greatest + integral / (vehicle.length + vehicle.convoy_gap)
        spread = lines.edge / vehicle.length if vehicle.track else 0.0
        bound = bound + arm * alternative.impact * vehicle.weight * (greatest + spread)
    return alternative.factor * bound  # type: ignore[no-any-return]


def corner_sections(maker: LineMaker, traffic: Traffic) -> Floats:
    """Every x at which one axle can stand while another stands on a corner of the lines, an end or a stop."""
    beam, found = maker.beam, [np.zeros(0)]
    for alternative in traffic.alternatives:
        stops = [x for x in (alternative.start, alternative.end) if isfinite(x)]
        reach = CORNER_REACH * beam.lengths.max()
        distances = _distances(alternative.vehicle, reach) if alternative.vehicle else np.zeros(0)
        corners = np.concatenate([beam.positions[[0, -1]], maker.corners, stops])
        found.append((corners[:, None] + np.concatenate([[0.0], distances, -distances])).ravel())
    x, tolerance = np.sort(np.concatenate(found)), beam.bridge.tolerance
    x = x[(x > tolerance) & (x < beam.bridge.length - tolerance)]
    return x[np.diff(x, prepend=-np.inf) > tolerance]


def _distances(vehicle: Vehicle, reach: float) -> Floats:
    """Between any two loads, with each range at either limit, and on to the next vehicles of a convoy."""
    spacings = [(vehicle.length,)] if vehicle.track else [tuple({*pair} - {np.inf}) for pair in vehicle.spacings]
    chain = spacings
    if vehicle.convoy_gap is not None:
        vehicles = 2 + int(reach / (vehicle.length + vehicle.convoy_gap))
        chain = [*spacings, (vehicle.convoy_gap,)] * min(vehicles, MOST_VEHICLES)
    found: set[float] = set()
    for first in range(len(spacings) + 1):
        sums = {0.0}
        for choices in chain[first:]:
            sums = {round(total + spacing, 12) for total, spacing in product(sorted(sums)[:MOST_SUMS], choices)}
            found |= sums
        if len(found) > 16 * MOST_DISTANCES:
            break
    return np.array(sorted(found)[:MOST_DISTANCES])
