"""Where traffic stands, in words."""

from markupsafe import Markup

from reportgen.engine.governing import Position
from reportgen.model.dimensions import LENGTH
from reportgen.report.naming import x_decimals
from reportgen.report.page import Page


def whereabouts(page: Page, position: Position) -> Markup:
    """In a few words: the front of each vehicle that matters, and which way they face."""
    _, placement, decimals = page.words, position.placement, x_decimals(position.beam.bridge)
    least = 1e-3 * abs(placement.vehicle_sum)
    places: dict[int, list[float]] = {}
    shares: dict[int, float] = {}
    for axle in placement.axles:
        places.setdefault(axle.vehicle, []).append(axle.x)
        shares[axle.vehicle] = shares.get(axle.vehicle, 0.0) + abs(axle.weight * axle.ordinate)
    for track in placement.tracks:
        places.setdefault(track.vehicle, []).extend([track.start, track.end])
        shares[track.vehicle] = shares.get(track.vehicle, 0.0) + abs(track.intensity * track.area)
    if not places:
        return _("lane load")
    ranges = [sorted({min(own), max(own)}) for vehicle, own in places.items() if shares[vehicle] >= least]
    x = _.listed("\u00a0…\u00a0".join(_.fixed(end, decimals) for end in ends) for ends in ranges)
    values = {"x": x, "unit": page.unit(LENGTH)}
    if placement.tracks:
        return _("at {x} {unit}", **values)
    return (
        _("at {x} {unit}, facing right", **values)
        if placement.facing > 0
        else _("at {x} {unit}, facing left", **values)
    )
