"""True peaks along the beam, found by subdividing only those intervals that can still hold one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask, first_max, group_max, quotient
from reportgen.engine.blends import Blend, Sections, twists
from reportgen.engine.concavity import JUMPING, corner_sections
from reportgen.engine.effects import Effects, Named, combine, names_in
from reportgen.engine.solution import Peak
from reportgen.engine.traffic.envelope import felt_as
from reportgen.model.bridge import Section
from reportgen.model.design import FactoredAction
from reportgen.model.project import Effect

EXACT, CHAINED = 1e-7, 1e-5  # accuracy of a peak; the second under convoys and ranges of spacing
SMALL = 1e-4  # a peak below this share of the effect's largest is found to that share's accuracy
PARTS, FEW = 8, 16  # up to FEW open intervals are cut twice as finely: a round then costs more than its points
CROWD = 32  # more open intervals than this in one span are a plateau, of which the highest are followed
NARROW = 1 / 20  # of an element: a wider interval is never given up as part of a plateau
SIDES = np.array([1, -1])


@dataclass(frozen=True)
class Target:
    """sense · blend along the beam. `blends` has one for each span, and an empty one where nothing is sought.

    Spans compete by their rank, (sense · blend + level) · scale, so that a check is refined only where it may govern.
    No peak is sought whose rank is below `enough`. With `by_span`, every span's own peak is found.
    """

    blends: Sequence[Blend]
    sense: int
    level: Floats | float = 0.0
    scale: Floats | float = 1.0
    by_span: bool = False
    enough: float = -np.inf


class PeakSearch:
    """A slot is one target in one span; `_best` holds the largest sense · effect found in each.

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
        table: dict[Blend, int] = {(): 0}
        self._blend = np.array([[table.setdefault(blend, len(table)) for blend in t.blends] for t in targets]).ravel()
        self._blends, self._shape = tuple(table), (len(targets), len(self._beam.lengths))
        self._target, self._span = np.indices(self._shape).reshape(2, -1)
        self._sense = np.array([target.sense for target in targets])[self._target]
        self._level, self._scale = (
            np.array([np.broadcast_to(getattr(t, key), self._shape[1]) for t in targets]) for key in ("level", "scale")
        )
        self._best, self._offset = np.full(len(self._blend), -np.inf), np.zeros(len(self._blend))
        self._side = np.ones(len(self._blend), dtype=np.intp)
        self._traffic = [effects.traffic[name] for name in names_in(groups) if name in effects.traffic]
        vehicles = (choice.vehicle for entry in self._traffic for choice in entry.alternatives if choice.vehicle)
        self._accuracy = EXACT if all(vehicle.is_rigid for vehicle in vehicles) else CHAINED

        self._bending, rough, jumping = self._bounds()
        slots, offset, side = self._first_points(rough, jumping)
        values, needed = self._screened(slots, offset, side)
        points = slots[needed], offset[needed], side[needed]
        found = effects.total(groups, Sections.joined([self._sections(*points), *extra]))
        values[needed], self.extra = np.split(found, [len(needed)])
        self._record(*points, values[needed])
        self._refine(slots, offset, values)

    def is_enough(self, index: int) -> bool:
        """Whether a target stays below its `enough` all along, so that it has no peak."""
        return bool(self._below.reshape(self._shape)[index].all())

    def peak(self, index: int, span: int | None = None) -> Peak:
        """Of one target: the one of highest rank, or that in a span."""
        if span is None:
            span = first_max(self._ranks()[index])
        slot = index * self._shape[1] + span
        blend, sense = self._blends[self._blend[slot]], int(self._sense[slot])
        section = Section(span, float(self._offset[slot]), int(self._side[slot]))
        value = sense * float(self._best[slot]) + 0.0
        return Peak(blend[0][0], sense, value, self._beam.bridge.x_of(section), section, blend=blend)

    def _ranks(self) -> Floats:
        return (self._best.reshape(self._shape) + self._level) * self._scale  # type: ignore[no-any-return]

    def _sections(self, slots: Indices, offset: Floats, side: Indices | int) -> Sections:
        return Sections.of(self._blends, self._blend[slots], self._sense[slots], self._span[slots], offset, side)

    def _bounds(self) -> tuple[Floats, Mask, Mask]:
        """By slot: the most that the envelope bends down, and whether traffic can give it corners, or jumps."""
        effects, count, names = self._effects, len(self._blend), names_in(self._groups)
        dry = (self._beam.elements.by_span(self._beam.elements.k) == 0)[self._span]
        ends: list[list[Named]] = [[{name: np.zeros(count) for name in names} for _ in range(2)] for _ in range(2)]
        rough, jumping, level = np.zeros((3, count), dtype=bool)
        for effect, slots, weights in self._sections(np.arange(count), np.zeros(count), 1).by_effect():
            spans, (least, greatest) = self._span[slots], ends[effect == "M_plan"]
            for name in names:
                solution, known_as = effects.source(name, effect)
                if solution is not None:
                    both = np.array(solution.bending_range(known_as))[:, spans] * weights
                    least[name][slots] += both.min(axis=0)
                    greatest[name][slots] += both.max(axis=0)
            if effect == "V":
                level[slots] = (dry & ~self._lifted()[self._span])[slots]
            if effect != "M_plan":
                felt: Effect = "w" if effect == "sag" else felt_as(effect)
                # On a dry span, downward loads only ever bend the moment diagram one way.
                matters = ~(dry[slots] & (weights < 0)) if effect == "M" else ~level[slots]
                for entry in self._traffic:
                    bound = effects.bounds.of(entry, felt)[spans] * np.abs(weights) * matters
                    least[entry.name][slots] += bound
                    greatest[entry.name][slots] += bound
                cornered = slots[matters & effects.bounds.rough(felt)[spans]]
                rough[cornered] = True
                jumping[cornered] |= felt in JUMPING
        bending = np.maximum(sum(combine(self._groups, *pair) for pair in ends), 0.0)
        return bending * ~level, rough, jumping

    def _lifted(self) -> Mask:
        """By span: where a distributed load may act upward. Elsewhere V only falls, and peaks at an interval's end."""
        cases, none = self._effects.cases, (np.zeros(self._shape[1]),) * 2
        ranges = {name: cases[name].bending_range("M") if name in cases else none for name in names_in(self._groups)}
        return combine(self._groups, *({name: -pair[end] for name, pair in ranges.items()} for end in (0, 1))) > 0

    def _first_points(self, rough: Mask, jumping: Mask) -> tuple[Indices, Floats, Indices]:
        """The stations, both sides of every change in a case's load, and the corners of the traffic's envelopes."""
        beam, effects, sought = self._beam, self._effects, self._blend > 0
        slots = np.flatnonzero(sought)
        parts = [(slots[:, None], beam.offsets[self._span[slots]], beam.station_sides)]

        def add(span: Indices, offset: Floats, wanted: Mask, side: int) -> None:
            inside = (offset > beam.bridge.tolerance) & (offset < beam.lengths[span] - beam.bridge.tolerance)
            target, place = np.nonzero(wanted.reshape(self._shape)[:, span] & inside)
            parts.append((target * self._shape[1] + span[place], offset[place], np.array(side)))

        add(beam.elements.span, beam.elements.offset, sought, 1)
        solutions = (
            own.get(n) for n in names_in(self._groups) for own in (effects.cases, effects.twisted, effects.in_plan)
        )
        if changes := sorted({place for solution in solutions if solution for place in solution.changes}):
            spans, offsets = map(np.array, zip(*changes, strict=True))
            for side in SIDES:
                add(spans, offsets, sought, side)
        twisted = np.array([twists(blend) for blend in self._blends])[self._blend]
        for maker, own in zip(effects.envelopes.makers, (~twisted, twisted), strict=False):
            for entry in self._traffic if (rough & own).any() else ():
                x = corner_sections(maker, entry)
                span = np.searchsorted(beam.positions, x) - 1
                add(span, x - beam.positions[span], rough & own, 1)
                add(span, x - beam.positions[span], jumping & own, -1)
        columns = zip(*([column.ravel() for column in np.broadcast_arrays(*part)] for part in parts), strict=True)
        slots, offset, side = map(np.concatenate, columns)
        order = np.lexsort((side, offset, slots))
        return slots[order], offset[order], side[order]

    def _screened(self, slots: Indices, offset: Floats, side: Indices) -> tuple[Floats, Indices]:
        """A quick bound at each point, and the points beside which it does not rule out a rank of `enough`."""
        enough = np.array([[-np.inf if target.by_span else target.enough] for target in self._targets])
        values: Floats = np.zeros(len(slots))
        needed = np.ones(len(slots), dtype=bool)
        if self._traffic and np.isfinite(enough).any():
            values = self._effects.total(self._groups, self._sections(slots, offset, side), ceiling=True)
            left, ends = _intervals(slots, values)
            tops = self._tops(slots[left], np.diff(offset)[left], ends)
            left = left[~(tops < (enough / self._scale - self._level).ravel()[slots[left]])]
            needed[:] = False
            needed[left] = needed[left + 1] = True
        self._below = np.bincount(slots[needed], minlength=len(self._blend)) == 0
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
            values = self._effects.total(self._groups, self._sections(owners, inner, 1))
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
        wanted = (excess > 0) & (widths > 4 * PARTS * self._beam.bridge.tolerance)
        elements = self._beam.elements
        narrow = wanted & (widths < NARROW * elements.by_span(elements.length)[self._span[slots]])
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
        kinds = self._blend.reshape(self._shape).max(axis=1)
        largest = group_max(kinds, largest, len(self._blends))[0][kinds]
        return (best + self._accuracy * np.maximum(np.abs(best), SMALL * largest[:, None])).ravel()  # type: ignore[no-any-return]


def _intervals(slots: Indices, values: Floats) -> tuple[Indices, Floats]:
    """Between neighbouring points of one slot: the left point of each, and the values at both ends."""
    left = np.flatnonzero(slots[1:] == slots[:-1])
    return left, np.column_stack([values[left], values[left + 1]])
