"""The envelopes of traffic for many effects at once, each found once and kept."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.effects import Effect, Request
from reportgen.independent.gauges import Gauges, Places
from reportgen.independent.lines import MeasuredLines
from reportgen.independent.positions import Row, stops_by_line
from reportgen.independent.stepping import DISTANCE, EXCESS, Stepper
from reportgen.independent.stiffness import StiffnessModel
from reportgen.independent.twist import TwistModel
from reportgen.model.traffic import Traffic

STOPS_AT_ONCE = 250  # in one batch, where each line is also sampled at the stops of all the others
LEAST_SECTIONS = 8  # with fewer, a batch costs more than its samples
ELEMENTS_AT_ONCE = 64  # so that a batch's lines reach over little more than one line does


class Envelopes:
    """`twist` is that of the combination in hand, or None if no effect is twisted."""

    def __init__(self, beam: StiffnessModel, fineness: float) -> None:
        self._beam, self._fineness = beam, fineness
        self._found: dict[tuple[object, ...], Array] = {}
        self._peaks: dict[tuple[object, ...], float] = {}

    def step(self, traffic: Sequence[Traffic], requests: Iterable[Request], twist: TwistModel | None) -> None:
        """Move the traffic for all these effects together, which is faster than one by one."""
        batches: dict[tuple[bool, bool], dict[object, Request]] = {}
        for effect, places in requests:
            key = _key(effect, twist), places
            if not effect.in_plan and any((entry.name, *key) not in self._found for entry in traffic):
                batches.setdefault((bool(effect.upright), bool(effect.twisted)), {})[key] = effect, places
        for (_, twisted), batch in batches.items():
            found = _stepped(self._beam, twist if twisted else None, traffic, list(batch.values()), self._fineness)
            for entry, by_request in zip(traffic, found, strict=True):
                for (effect, places), values in zip(batch.values(), by_request, strict=True):
                    own = entry.name, _key(effect, twist)
                    self._found[*own, places] = values
                    self._peaks[own] = max(self._peaks.get(own, 0.0), values[:2].max())

    def bracket(self, entry: Traffic, effect: Effect, places: Places, twist: TwistModel | None) -> Array:
        """(bound, sense, place). Its width is a share of the effect's peak over all the places stepped so far."""
        if effect.in_plan:
            return np.zeros((3, 2, len(places)))
        self.step([entry], [(effect, places)], twist)
        own = entry.name, _key(effect, twist)
        found, peak = self._found[*own, places], self._peaks[own]
        error = found[2] + peak * max(self._beam.tolerance, twist.tolerance if twist else 0.0)
        return np.array([found[:2] - EXCESS * peak - error, found[:2], found[:2] + DISTANCE * peak + error])


def _key(effect: Effect, twist: TwistModel | None) -> tuple[object, ...]:
    return *effect.under_traffic, twist if effect.twisted else None


def _stepped(
    beam: StiffnessModel,
    twist: TwistModel | None,
    traffic: Sequence[Traffic],
    requests: Sequence[Request],
    fineness: float,
) -> list[list[Array]]:
    """By entry and request, three rows: the largest effect, the largest of its negative, and the rounding in them.

    Either all the effects have an upright part or none, and likewise a twisted one.
    """
    counts = [len(places) for _, places in requests]
    kind = np.repeat(np.arange(len(requests)), counts)
    x = np.concatenate([beam.x_of(places) for _, places in requests])
    hogging = np.hstack([_hogging(effect, places, len(beam.l)) for effect, places in requests])
    upright = twisted = None
    if requests[0][0].upright:
        upright = Gauges.stacked([beam.gauges(effect.upright, places) for effect, places in requests])
    if twist:
        twisted = Gauges.stacked([twist.gauges(e.twisted, places).times(e.levers(places)) for e, places in requests])
    leading = upright or twisted
    assert leading is not None

    found = np.zeros((len(traffic), 3, len(x)))
    for rows in _batches(x, leading.element[:, 0], _stops(traffic, beam.elements.length.max())):
        stepper = Stepper(
            MeasuredLines(beam, upright[rows], kind[rows]) if upright else None,
            MeasuredLines(twist, twisted[rows], kind[rows]) if twist and twisted else None,
            fineness,
        )
        for own, entry in zip(found, traffic, strict=True):
            own[:2, rows], own[2, rows] = stepper.worst(entry, hogging[:, rows]), stepper.noise(entry)
    return [np.split(own, np.cumsum(counts[:-1]), axis=1) for own in found]


def _hogging(effect: Effect, places: Places, spans: int) -> Array:
    """By sense: hogging moments, and the reactions of inner supports."""
    found = np.zeros((2, len(places)), dtype=bool)
    if effect.upright == "M":
        found[1] = True
    elif effect.upright == "R":
        found[:] = (places.support > 0) & (places.support < spans)
    return found


def _stops(traffic: Sequence[Traffic], longest: float) -> float:
    """About how many positions each section adds. A convoy repeats them at every headway."""
    found = [1.0]
    for vehicle in (choice.vehicle for entry in traffic for choice in entry.alternatives if choice.vehicle):
        if stops_by_line(vehicle):
            continue
        repeats = 1.0 if vehicle.convoy_gap is None else max(2.0, 4 * longest / (vehicle.length + vehicle.convoy_gap))
        found.append(max(len(vehicle.axles), 1) * (2 * len(Row.of(vehicle, 1).shifts(1)) - 1) * repeats)
    return max(found)


def _batches(x: Array, element: Array, stops: float) -> Iterator[Array]:
    """Rows that lie near each other, sorted by element."""
    sections, rank = np.unique(x, return_inverse=True)
    count = max(round(len(sections) / max(STOPS_AT_ONCE / stops, LEAST_SECTIONS)), 1)
    batch = rank * count // len(sections) + count * (element // ELEMENTS_AT_ONCE)
    order = np.lexsort((element, batch))
    yield from np.split(order, np.flatnonzero(np.diff(batch[order])) + 1)
