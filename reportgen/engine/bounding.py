"""True peaks along the beam, found by subdividing only those intervals that can still hold one."""

from collections.abc import Sequence

import numpy as np

from reportgen.engine.arrays import Floats, Indices, first_max, group_max, quotient
from reportgen.engine.blends import Sections
from reportgen.engine.effects import Effects
from reportgen.engine.slots import Slots, Target
from reportgen.engine.solution import Peak
from reportgen.model.bridge import Section
from reportgen.model.design import FactoredAction

__all__ = ["PeakSearch", "Target"]

EXACT, CHAINED = 1e-7, 1e-5  # accuracy of a peak; the second under convoys and ranges of spacing
SMALL = 1e-4  # a peak below this share of the effect's largest is found to that share's accuracy
PARTS, FEW = 8, 16  # up to FEW open intervals are cut twice as finely: a round then costs more than its points
CROWD = 32  # more open intervals than this in one span are a plateau, of which the highest are followed
NARROWEST = 4 * PARTS  # in tolerances of position: the parts of a narrower interval could not be told apart
NARROW = 1 / 20  # of an element: a wider interval is never given up as part of a plateau


class PeakSearch:
    """`_best` holds the largest sense · effect found so far in each slot, and `_offset` and `_side` its place.

    `extra` are sections to evaluate along with the first points, which costs less than asking for them afterwards.
    """

    def __init__(
        self,
        effects: Effects,
        groups: Sequence[Sequence[FactoredAction]],
        targets: Sequence[Target],
        extra: Sequence[Sections] = (),
    ) -> None:
        self._effects, self._groups, self._targets, self._beam = effects, groups, targets, effects.beam
        self._slots = Slots(effects, groups, targets)
        self._shape, count = self._slots.shape, len(self._slots.blend)
        self._level, self._scale = (
            np.array([np.broadcast_to(getattr(t, key), self._shape[1]) for t in targets]) for key in ("level", "scale")
        )
        self._best, self._offset = np.full(count, -np.inf), np.zeros(count)
        self._side = np.ones(count, dtype=np.intp)
        vehicles = (choice.vehicle for entry in self._slots.traffic for choice in entry.alternatives if choice.vehicle)
        self._accuracy = EXACT if all(vehicle.is_rigid for vehicle in vehicles) else CHAINED

        self._bending, rough, jumping = self._slots.bounds()
        slots, offset, side = self._slots.first_points(rough, jumping)
        values, needed = self._screened(slots, offset, side)
        points = slots[needed], offset[needed], side[needed]
        found = effects.total(groups, Sections.joined([self._slots.sections(*points), *extra]))
        values[needed], self.extra = np.split(found, [len(needed)])
        self._record(*points, values[needed])
        self._refine(slots, offset, values)

    def stays_below(self, index: int) -> bool:
        """Whether a target stays below its `enough` all along, so that it has no peak."""
        return bool(self._below.reshape(self._shape)[index].all())

    def peak(self, index: int, span: int | None = None) -> Peak:
        """Of one target: the one of highest rank, or that in a span."""
        if span is None:
            span = first_max(self._ranks()[index])
        slot = index * self._shape[1] + span
        blend, sense = self._slots.blends[self._slots.blend[slot]], int(self._slots.sense[slot])
        section = Section(span, float(self._offset[slot]), int(self._side[slot]))
        value = sense * float(self._best[slot]) + 0.0
        return Peak(blend[0][0], sense, value, self._beam.bridge.x_of(section), section, blend=blend)

    def _ranks(self) -> Floats:
        return (self._best.reshape(self._shape) + self._level) * self._scale  # type: ignore[no-any-return]

    def _screened(self, slots: Indices, offset: Floats, side: Indices) -> tuple[Floats, Indices]:
        """A quick bound at each point, and the points beside which it does not rule out a rank of `enough`."""
        enough = np.array([[-np.inf if target.by_span else target.enough] for target in self._targets])
        values: Floats = np.zeros(len(slots))
        needed = np.ones(len(slots), dtype=bool)
        if self._slots.traffic and np.isfinite(enough).any():
            values = self._effects.total(self._groups, self._slots.sections(slots, offset, side), ceiling=True)
            left, ends = _intervals(slots, values)
            tops = self._tops(slots[left], np.diff(offset)[left], ends)
            left = left[~(tops < (enough / self._scale - self._level).ravel()[slots[left]])]
            needed[:] = False
            needed[left] = needed[left + 1] = True
        self._below = np.bincount(slots[needed], minlength=len(self._slots.blend)) == 0
        return values, needed.nonzero()[0]

    def _record(self, slots: Indices, offset: Floats, side: Indices, values: Floats) -> None:
        best, where = group_max(slots, values, len(self._best))
        better = np.flatnonzero(best > self._best)
        self._best[better] = best[better]
        self._offset[better], self._side[better] = offset[where[better]], side[where[better]]

    def _refine(self, slots: Indices, offset: Floats, values: Floats) -> None:
        left, ends = _intervals(slots, values)
        slots, starts, widths = slots[left], offset[left], np.diff(offset)[left]
        while len(kept := self._open(slots, widths, ends)):
            parts = PARTS if len(kept) > FEW else 2 * PARTS
            slots, widths, ends = slots[kept], widths[kept] / parts, ends[kept]
            offsets = starts[kept, None] + widths[:, None] * np.arange(parts)
            owners, inner = np.repeat(slots, parts - 1), offsets[:, 1:].ravel()
            values = self._effects.total(self._groups, self._slots.sections(owners, inner, 1))
            self._record(owners, inner, np.ones_like(owners), values)
            row = np.column_stack([ends[:, 0], values.reshape(-1, parts - 1), ends[:, 1]])
            ends = np.column_stack([row[:, :-1].ravel(), row[:, 1:].ravel()])
            slots, starts, widths = np.repeat(slots, parts), offsets.ravel(), np.repeat(widths, parts)

    def _tops(self, slots: Indices, widths: Floats, ends: Floats) -> Floats:
        """The summit of the parabola through each interval's ends that bends as much as the envelope may."""
        bulge = self._bending[slots] * widths**2 / 2
        rise = quotient(np.maximum(bulge - np.abs(ends[:, 0] - ends[:, 1]), 0.0) ** 2, 4 * bulge)
        return np.maximum(ends[:, 0], ends[:, 1]) + rise

    def _open(self, slots: Indices, widths: Floats, ends: Floats) -> Indices:
        """The intervals in which the envelope may still exceed its best by more than the accuracy."""
        excess = self._tops(slots, widths, ends) - self._thresholds()[slots]
        wanted = (excess > 0) & (widths > NARROWEST * self._beam.bridge.tolerance)
        elements = self._beam.elements
        narrow = wanted & (widths < NARROW * elements.by_span(elements.length)[self._slots.span[slots]])
        for slot in np.flatnonzero(np.bincount(slots[narrow]) > CROWD):
            members = np.flatnonzero(narrow & (slots == slot))
            wanted[members[np.argsort(-excess[members])[CROWD:]]] = False
        return np.flatnonzero(wanted)

    def _thresholds(self) -> Floats:
        own = self._best.reshape(self._shape)
        enough = np.array([[target.enough] for target in self._targets])
        best = np.maximum(self._ranks().max(axis=1, keepdims=True), enough) / self._scale - self._level
        by_span = [target.by_span for target in self._targets]
        best[by_span] = np.where(np.isfinite(own), own, 0.0)[by_span]
        largest = np.abs(np.where(np.isfinite(own), own, 0.0)).max(axis=1)
        # An effect's two senses share their measure, so that a side which is all zero is not searched for its rounding.
        kinds = self._slots.blend.reshape(self._shape).max(axis=1)
        largest = group_max(kinds, largest, len(self._slots.blends))[0][kinds]
        return (best + self._accuracy * np.maximum(np.abs(best), SMALL * largest[:, None])).ravel()  # type: ignore[no-any-return]


def _intervals(slots: Indices, values: Floats) -> tuple[Indices, Floats]:
    """Between neighbouring points of one slot: the left point of each, and the values at both ends."""
    left = np.flatnonzero(slots[1:] == slots[:-1])
    return left, np.column_stack([values[left], values[left + 1]])
