"""On a symmetric beam, traffic that runs both ways has symmetric envelopes, so only the left half is searched.

The second route takes no such short cut, and so verifies the right half too.
"""

from dataclasses import replace
from math import isfinite

import numpy as np

from reportgen.engine.arrays import Floats, Mask
from reportgen.engine.beam import Beam
from reportgen.engine.blends import Blend, Sections
from reportgen.engine.traffic.train import Train
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic, Vehicle

SIGNS: dict[Effect, int] = {"M": 1, "w": 1, "sag": 1, "V": -1, "slope": -1}  # of an effect in the mirror
CLOSE = 10  # tolerances of position; well beyond what the searches take as standing on a jump


def folded(beam: Beam, traffic: Traffic, sections: Sections) -> Sections:
    """The sections, with those right of the middle replaced by their mirror images wherever that changes no value."""
    limited = any(own.direction or isfinite(own.start) or isfinite(own.end) for own in traffic.alternatives)
    if limited or not beam.is_symmetric:
        return sections
    sign = np.array([_sign(blend) for blend in sections.blends])[sections.blend]
    length, x = beam.lengths[sections.span], beam.positions[sections.span] + sections.offset
    near = CLOSE * beam.bridge.tolerance
    moved = (sign != 0) & (x > beam.bridge.length / 2 + near)

    # The mirror turns a cut to its other side. Within a span, that matters only to a line that jumps at the cut, and
    # then only if one axle can stand on that jump while another stands on the jump at an end of the bridge.
    shear, slope = sections.weights(["V", "slope"]).T != 0
    sided = (sections.offset < near) | (sections.offset > length - near)
    jumps = (moved & (shear | (slope & beam.sheared[sections.span]))).nonzero()[0]
    for vehicle in (own.vehicle for own in traffic.alternatives if own.vehicle and own.vehicle.axles):
        sided[jumps] |= _spans(vehicle, np.array([x[jumps], beam.bridge.length - x[jumps]]), near).any(axis=0)
    return replace(
        sections,
        sense=np.where(moved, sign * sections.sense, sections.sense),
        span=np.where(moved, len(beam.lengths) - 1 - sections.span, sections.span),
        offset=np.where(moved, length - sections.offset, sections.offset),
        side=np.where(moved & sided, -sections.side, sections.side),
    )


def _sign(blend: Blend) -> int:
    """0 for a blend that is neither kept nor reversed by the mirror."""
    signs = {SIGNS.get(effect, 0) for effect, _ in blend}
    return signs.pop() if len(signs) == 1 else 0


def _spans(vehicle: Vehicle, distance: Floats, near: float) -> Mask:
    """Whether two axles may be held that far apart, with no spacing between them free to give."""
    if any(least < most for least, most in vehicle.spacings):
        return np.ones(distance.shape, dtype=bool)
    offsets = Train.of(vehicle, 1).offsets
    apart = (offsets[:, None] - offsets).ravel()
    if vehicle.convoy_gap is not None:
        pitch = vehicle.length + vehicle.convoy_gap
        distance, apart = distance % pitch, np.concatenate([apart, apart + pitch])
    apart.sort()
    return apart.searchsorted(distance + near) > apart.searchsorted(distance - near)
