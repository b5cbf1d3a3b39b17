"""The influence lines of some gauges, to be sampled wherever a load may stand.

A reading is linear in the displacements, so by Betti's theorem one solution, with the reading as its load, gives the
whole line. In each element that is a blend of the first row of Φ, with one more blend left of the gauge's own cut.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.elements import QUARTERS
from reportgen.independent.gauges import Gauges
from reportgen.independent.structure import Structure

RUN_ORDINATES = 20_000  # in one product of matrices; its positions then touch few elements
SHORTEST_RUN, LONGEST_RUN = 24, 128  # in positions
DIED_AWAY = 1e-5  # of the largest ordinate; beyond that a line is taken as 0
NOISE = 1e-11  # what rounding leaves, as a share of the terms that cancel


class Lines:
    """`nodes` are those of the elements that the lines reach. Rows cut in the same element should be together."""

    def __init__(self, structure: Structure, gauges: Gauges) -> None:
        self.elements, self.count = structure.elements, len(gauges.element)
        self._own, self.x, self.cut = gauges.element[:, 0], gauges.x[:, 0], gauges.cut[:, 0]
        self._solve(structure, gauges)
        self.nodes = self.elements.nodes[self.first : self.first + len(self._blends) + 1]

    def _solve(self, structure: Structure, gauges: Gauges) -> None:
        half, rows = structure.half, np.arange(self.count)[:, None]
        starts = structure.starts[gauges.element]
        touched = structure.dofs[gauges.element]
        dofs = np.flatnonzero(np.bincount(touched.ravel() - touched.min())) + touched.min()
        slots = np.searchsorted(dofs, touched) * self.count + rows[..., None]
        pushed = np.einsum("rti,rtij->rtj", gauges.reading, starts)
        forces = np.bincount(slots.ravel(), pushed.ravel(), len(dofs) * self.count).reshape(len(dofs), -1)
        self.first, responses = structure.unit_responses(dofs)
        self._blends = (responses.reshape(-1, len(dofs)) @ forces).reshape(len(responses), 2 * half, -1)

        behind = -structure.turned(gauges.reading)
        local = np.einsum("rtij,rtj->rti", starts[..., :half], gauges.reading[..., half:])
        local += behind * (gauges.cut == np.inf)[..., None]
        for term in range(local.shape[1]):
            self._blends[gauges.element[:, term] - self.first, :, rows[:, 0]] += local[:, term]
        self._left = behind[:, 0] * np.isfinite(self.cut)[:, None]
        self._left_curves = (self.elements.transfer[self._own, :, 0] @ self._left[..., None])[..., 0].T.copy()
        self._terms = responses, forces, local[:, 0]

    @cached_property
    def _curves(self) -> Array:
        """(element, power of t, line)."""
        return self.elements.transfer[self.first : self.first + len(self._blends), :, 0] @ self._blends  # type: ignore[no-any-return]

    @cached_property
    def _cuts(self) -> list[tuple[int, slice, Array]]:
        """Each run of rows that are cut in one element: that element, the rows, and what is added left of the cut."""
        edges = [0, *(np.flatnonzero(self._own[1:] != self._own[:-1]) + 1).tolist(), self.count]
        runs = (slice(a, b) for a, b in pairwise(edges) if self._left[a:b].any())
        return [(int(self._own[rows.start]), rows, self._left_curves[:, rows]) for rows in runs]

    def under_axles(self, positions: Array, axles: Sequence[tuple[float, float]], stops: Array | None = None) -> Array:
        """(position, line): the effect of axles, each a weight and its rising distance from the rising positions.

        `stops` are further positions, given line by line. Their rows come last.
        """
        weights, offsets = np.array(axles).T[..., None]
        x, element, powers = self._loaded(positions + offsets, weights)
        found = self._blended(powers, element, 0 if stops is None else len(stops))
        for own, rows, curves in self._cuts:
            within = slice(element[-1].searchsorted(own), element[0].searchsorted(own + 1))
            # With the positions along the last axis, each of these steps runs over long rows.
            added = curves.T @ (powers[..., within] * (element[:, within] == own)).swapaxes(0, 1)
            added *= x[:, None, within] < self.cut[rows, None]
            found[within, rows] += added.sum(axis=0).T
        if stops is not None:
            found[len(positions) :] = self._line_by_line(stops + offsets[..., None], weights[..., None])
        return found

    def _line_by_line(self, x: Array, weights: Array) -> Array:
        """(position, line) from loads at x, which is (axle, position, line)."""
        x, element, powers = self._loaded(x, weights)
        slots = (element - self.first) * self._left_curves.size + np.arange(self.count)
        left, found = (element == self._own) & (x < self.cut), np.zeros(x.shape)
        for power, (own, added) in enumerate(zip(powers, self._left_curves, strict=True)):
            found += own * (self._curves.ravel()[power * self.count :].take(slots) + added * left)
        return found.sum(axis=0)  # type: ignore[no-any-return]

    def areas(self, x: Array) -> Array:
        """(x, line): the exact area under each line up to x, for rising x."""
        x, element, t = self._located(x)
        powers, every = self._integrals(element, t), np.arange(len(self._blends))
        found = self._blended(powers[:, None], element[None])
        whole = np.einsum("ke,ekr->er", self._integrals(every + self.first, np.ones(len(every))), self._curves)
        at_cut = np.clip((self.x - self.elements.nodes[self._own]) / self.elements.length[self._own], 0.0, 1.0)
        up_to_cut = self._integrals(self._own, at_cut)
        for own, rows, curves in self._cuts:
            within = slice(*element.searchsorted((own, own + 1)))
            to_cut = (up_to_cut[:, rows] * curves).sum(axis=0)
            whole[own - self.first, rows] += to_cut
            found[within, rows] += np.where(x[within, None] < self.x[rows], powers[:, within].T @ curves, to_cut)
        found += (np.cumsum(whole, axis=0) - whole).take(element - self.first, axis=0)
        return found

    def _loaded(self, x: Array, weights: Array) -> tuple[Array, Array, Array]:
        """Where each load stands, its element, and its powers of t times its weight; 0 if it is off the lines."""
        on_lines = (x >= self.nodes[0] - self.elements.tolerance) & (x <= self.nodes[-1] + self.elements.tolerance)
        x, element, t = self._located(x)
        return x, element, self._powers(t, weights * on_lines)

    def _located(self, x: Array) -> tuple[Array, Array, Array]:
        x = np.minimum(np.maximum(x, self.nodes[0]), self.nodes[-1])
        element = np.searchsorted(self.nodes[1:-1], x, side="right") + self.first
        return x, element, (x - self.elements.nodes[element]) / self.elements.length[element]

    def _powers(self, t: Array, times: Array) -> Array:
        """`times` · (1, t, t², …) along a new first axis."""
        found = np.empty((self.elements.transfer.shape[1], *t.shape))
        found[0] = times
        for lower, higher in pairwise(found):
            np.multiply(lower, t, out=higher)
        return found

    def _integrals(self, element: Array, t: Array) -> Array:
        powers = self._powers(t, t * self.elements.length[element])
        return powers / np.arange(1, len(powers) + 1)[:, None]

    def _blended(self, powers: Array, element: Array, spare: int = 0) -> Array:
        """(position, line) from powers (power, axle, position), with `spare` rows left empty at the end."""
        terms, _, count = powers.shape
        run = min(max(RUN_ORDINATES // self.count, SHORTEST_RUN), LONGEST_RUN)
        starts = np.arange(0, count, run)
        first = element[0, starts] - self.first
        widths = element[-1, np.minimum(starts + run, count) - 1] - self.first - first + 1
        slots = (element - (self.first + first).repeat(run)[:count]) * (terms * count) + np.arange(count)
        slots = slots + count * np.arange(terms)[:, None, None]
        loads = np.bincount(slots.ravel(), powers.ravel(), count * terms * widths.max()).reshape(-1, count).T
        curves, found = self._curves.reshape(-1, self.count), np.empty((count + spare, self.count))
        for start, low, width in zip(starts.tolist(), (terms * first).tolist(), (terms * widths).tolist(), strict=True):
            rows = slice(start, min(start + run, count))
            np.matmul(loads[rows, :width], curves[low : low + width], out=found[rows])
        return found


class MeasuredLines(Lines):
    """Lines cut off where they have died away, with the sizes that set the steps.

    Lines of one `kind` are measured against the largest among them: `peak` and `area` hold that by line, as `noise`
    holds the rounding. `slope` and `curvature` are the greatest by (element, line).
    """

    def __init__(self, structure: Structure, gauges: Gauges, kind: Array) -> None:
        super().__init__(structure, gauges)
        responses, forces, local = self._terms
        shapes = self.elements.outline[self.first : self.first + len(responses), : len(QUARTERS)]
        cancelling = np.abs(shapes @ responses).max(axis=(0, 1)) @ np.abs(forces)
        self.noise = NOISE * (cancelling + (np.abs(local) * np.abs(shapes[self._own - self.first, -1])).sum(1))
        self._measure(kind)
        self.corners = structure.corners[self.first : self.first + len(self.nodes)]

    def _measure(self, kind: Array) -> None:
        elements, own, rows = self.elements, self._own, np.arange(self.count)
        reached = slice(self.first, self.first + len(self._blends))
        outline = elements.outline[reached] @ self._blends
        left = elements.nodes[own, None] + elements.length[own, None] * QUARTERS < self.cut[:, None]
        outline[own - self.first, :, rows] += (elements.outline[own] @ self._left[..., None])[..., 0] * np.tile(left, 3)
        outline = np.abs(outline, out=outline).reshape(len(outline), 3, len(QUARTERS), -1)
        size, slope, curvature = outline.max(axis=2).transpose(1, 0, 2)
        self.peak = _largest_of_kind(size.max(axis=0) + self.noise, kind)
        self.area = _largest_of_kind(elements.length[reached] @ (size / 2 + self.noise), kind)

        alive = np.flatnonzero((size > DIED_AWAY * self.peak).any(axis=1)) + self.first
        first, stop = alive.min(initial=own.min()), alive.max(initial=own.max()) + 1
        kept = slice(first - self.first, stop - self.first)
        self.first, self._blends, self.slope, self.curvature = first, self._blends[kept], slope[kept], curvature[kept]
        self.nodes = elements.nodes[first : stop + 1]


def _largest_of_kind(values: Array, kind: Array) -> Array:
    largest = np.full(kind.max() + 1, np.finfo(float).tiny ** 0.5)
    np.maximum.at(largest, kind, values)
    return largest[kind]
