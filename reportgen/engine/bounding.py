"""Envelopes at the stations, and their true peaks by subdividing only those intervals that can still hold one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine import concavity
from reportgen.engine.arrays import Floats, Indices, Mask, first_max, group_max, quotient
from reportgen.engine.effects import Effects, combine
from reportgen.engine.solution import ALONG, Fields, Peak, Peaks, reaction_peak
from reportgen.engine.traffic.sections import GRADIENT, MOMENT, REACTION, SHEAR, Sections
from reportgen.model.bridge import STATIONS, Section
from reportgen.model.design import Combination

EXACT, CHAINED = 1e-7, 1e-5
PARTS, FEW = 8, 16  # up to FEW open intervals are cut twice as finely: a round then costs more than its points
CROWD = 32  # more open intervals than this in one span are a plateau, of which the highest are followed
SENSES = np.array([1, -1])


@dataclass(frozen=True)
class Goal:
    combination: Combination
    with_slope: bool = False
    by_span: bool = False  # true peaks of M and V in every span, and not just the bridge's


@dataclass(frozen=True)
class Envelope:
    bounds: dict[int, Fields]  # by sense
    peaks: Peaks
    span_peaks: dict[tuple[str, int], list[Peak]]  # empty unless asked for


class PeakSearch:
    """A slot is one effect in one sense in one span; `_best` holds each goal's largest sense · effect in each."""

    def __init__(self, effects: Effects, goals: Sequence[Goal]) -> None:
        self._effects, self._goals, self._beam = effects, goals, effects.beam
        self._shape = (len(ALONG), 2, len(self._beam.lengths))
        slots = int(np.prod(self._shape))
        self._best, self._offset = np.full((len(goals), slots), -np.inf), np.zeros((len(goals), slots))
        self._side = np.ones((len(goals), slots), dtype=np.intp)
        case_bounds = {name: concavity.case_bounds(solution) for name, solution in effects.cases.items()}
        self._lifted = self._lifted_spans(case_bounds)
        points, reactions = self._first_points(), self._reaction_sections()
        named = effects.at(Sections.joined([points, reactions]))
        values = self._sums(named)
        self._grids = values[:, : slots * STATIONS].reshape(len(goals), *self._shape, STATIONS)
        self._reactions = values[:, len(points) :].reshape(len(goals), 2, -1)
        self._bending = self._bounds(case_bounds, named)
        self._refine(points, values[:, : len(points)])

    def envelope(self, index: int) -> Envelope:
        goal, bounds, peaks, span_peaks = self._goals[index], {}, {}, {}
        best = self._best[index].reshape(self._shape)
        for column, sense in enumerate(SENSES.tolist()):
            bounds[sense] = {effect: sense * self._grids[index, row, column] + 0.0 for row, effect in enumerate(ALONG)}
            bounds[sense]["R"] = sense * self._reactions[index, column] + 0.0
            for row, effect in enumerate(ALONG[: GRADIENT + goal.with_slope]):
                peaks[effect, sense] = self._peak(index, row, column, first_max(best[row, column]))
                if goal.by_span and row <= SHEAR:
                    span_peaks[str(effect), sense] = [self._peak(index, row, column, s) for s in range(self._shape[2])]
            peaks["R", sense] = reaction_peak(self._beam, bounds[sense]["R"], sense)
        return Envelope(bounds, peaks, span_peaks)

    def _peak(self, index: int, row: int, column: int, span: int) -> Peak:
        slot, sense = (row * 2 + column) * self._shape[2] + span, int(SENSES[column])
        section = Section(span, float(self._offset[index, slot]), int(self._side[index, slot]))
        value = sense * float(self._best[index, slot]) + 0.0
        return Peak(ALONG[row], sense, value, self._beam.bridge.x_of(section), section)

    def _sums(self, *named: dict[str, Floats]) -> Floats:
        return np.array([combine(goal.combination, *named) for goal in self._goals])

    def _lifted_spans(self, case_bounds: dict[str, tuple[Floats, Floats]]) -> Mask:
        """Where a goal may have an upward distributed load. Elsewhere V only falls, and peaks at an interval's end."""
        none = {traffic.name: np.zeros(self._shape[2]) for traffic in self._effects.traffic}
        ends = (none | {name: pair[end][MOMENT, 1] for name, pair in case_bounds.items()} for end in (0, 1))
        return self._sums(*ends) > 0

    def _bounds(self, case_bounds: dict[str, tuple[Floats, Floats]], named: dict[str, Floats]) -> Floats:
        envelopes, moving = self._effects.envelopes, {}
        if self._effects.traffic:
            lines = concavity.line_bounds(envelopes)
            for traffic in self._effects.traffic:
                stations = named[traffic.name][: self._best.shape[1] * STATIONS].reshape(*self._shape, STATIONS)
                moving[traffic.name] = concavity.traffic_bounds(envelopes, traffic, lines, stations)
        ends = (moving | {name: pair[end] for name, pair in case_bounds.items()} for end in (0, 1))
        bounds = np.maximum(self._sums(*ends), 0.0)
        bounds[:, SHEAR] *= self._lifted[:, None]
        bounds[[not goal.with_slope for goal in self._goals], GRADIENT] = 0.0
        return bounds.reshape(self._best.shape)

    def _first_points(self) -> Sections:
        """The stations, both sides of every change in a case's load, and the corners of the traffic's envelopes."""
        beam, effect, sense = self._beam, np.arange(len(ALONG))[:, None, None, None], SENSES[:, None, None]
        parts = [Sections.of(effect, sense, np.arange(self._shape[2])[:, None], beam.offsets, beam.station_sides)]
        changes = {change[:2] for solution in self._effects.cases.values() for change in solution.loading.changes}
        if changes:
            span, offset = (np.array(column)[:, None] for column in zip(*sorted(changes), strict=True))
            inside = ((offset > beam.bridge.tolerance) & (offset < beam.lengths[span] - beam.bridge.tolerance))[:, 0]
            parts.append(Sections.of(effect, sense, span[inside], offset[inside], SENSES))
        x = concavity.corner_sections(self._effects.envelopes, self._effects.traffic)
        span = np.searchsorted(beam.positions, x) - 1
        offset = x - beam.positions[span]
        inside = (offset > beam.bridge.tolerance) & (offset < beam.lengths[span] - beam.bridge.tolerance)
        parts.append(Sections.of(MOMENT, 1, span[inside], offset[inside], 1))
        inside &= self._lifted[:, span].any(axis=0)
        parts.append(Sections.of(SHEAR, sense, span[inside, None], offset[inside, None], SENSES))
        return Sections.joined(parts)

    def _reaction_sections(self) -> Sections:
        count = self._shape[2]
        last = np.arange(count + 1) == count
        span = np.arange(count + 1) - last
        return Sections.of(REACTION, SENSES[:, None], span, last * self._beam.lengths[-1], 1 - 2 * last)

    def _slots(self, points: Sections) -> Indices:
        return (points.effect * 2 + (points.sense < 0)) * self._shape[2] + points.span

    def _record(self, points: Sections, values: Floats) -> None:
        slots = self._slots(points)
        for index, row in enumerate(values):
            best, where = group_max(slots, row, self._best.shape[1])
            better = np.flatnonzero(best > self._best[index])
            self._best[index, better] = best[better]
            self._offset[index, better], self._side[index, better] = (
                points.offset[where[better]],
                points.side[where[better]],
            )

    def _refine(self, points: Sections, values: Floats) -> None:
        self._record(points, values)
        order = np.lexsort((points.side, points.offset, self._slots(points)))
        points, values = points[order], values[:, order]
        left = np.flatnonzero(np.diff(self._slots(points)) == 0)
        starts, widths = points[left], np.diff(points.offset)[left]
        ends = np.stack([values[:, left], values[:, left + 1]], axis=2)
        while (still_open := self._open(starts, widths, ends)).any():
            parts = PARTS if still_open.sum() > FEW else 2 * PARTS
            starts, widths, ends = starts[still_open], widths[still_open] / parts, ends[:, still_open]
            offsets = starts.offset[:, None] + widths[:, None] * np.arange(parts)
            starts = Sections.of(starts.effect[:, None], starts.sense[:, None], starts.span[:, None], offsets, 1)
            inner = starts[np.arange(len(starts)) % parts > 0]
            values = self._sums(self._effects.at(inner))
            self._record(inner, values)
            row = np.concatenate([ends[..., :1], values.reshape(len(ends), -1, parts - 1), ends[..., 1:]], axis=2)
            ends = np.stack([row[..., :-1], row[..., 1:]], axis=3).reshape(len(ends), -1, 2)
            widths = np.repeat(widths, parts)

    def _open(self, starts: Sections, widths: Floats, ends: Floats) -> Mask:
        """The intervals in which some goal's envelope may still exceed its best by more than the accuracy."""
        slots = self._slots(starts)
        bulge = self._bending[:, slots] * widths**2 / 2
        rise = quotient(np.maximum(bulge - np.abs(ends[..., 0] - ends[..., 1]), 0.0) ** 2, 4 * bulge)
        excess = ends.max(axis=2) + rise - self._thresholds()[:, slots]
        wanted = (excess > 0) & (widths > 4 * PARTS * self._beam.bridge.tolerance)
        for index, row in enumerate(wanted):
            for slot in np.flatnonzero(np.bincount(slots[row]) > CROWD):
                members = np.flatnonzero(row & (slots == slot))
                row[members[np.argsort(-excess[index, members])[CROWD:]]] = False
        return wanted.any(axis=0)  # type: ignore[no-any-return]

    def _thresholds(self) -> Floats:
        own = self._best.reshape(len(self._goals), *self._shape)
        best = np.repeat(own.max(axis=3, keepdims=True), self._shape[2], axis=3)
        by_span = [goal.by_span for goal in self._goals]
        best[by_span, : SHEAR + 1] = own[by_span, : SHEAR + 1]
        chained = {
            traffic.name
            for traffic in self._effects.traffic
            if any(choice.vehicle and not choice.vehicle.is_rigid for choice in traffic.alternatives)
        }
        names = ({term.name for group in goal.combination.groups for term in group} for goal in self._goals)
        accuracy = np.array([CHAINED if used & chained else EXACT for used in names])[:, None, None, None]
        size = np.maximum(np.abs(best), 1e-4 * np.abs(own).max(axis=(2, 3), keepdims=True))
        return (best + accuracy * size).reshape(self._best.shape)  # type: ignore[no-any-return]
