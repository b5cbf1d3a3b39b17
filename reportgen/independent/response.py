"""A structure under loads that stay in place."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial import legendre

from reportgen.independent.arrays import Array, runs
from reportgen.independent.gauges import Gauges
from reportgen.independent.structure import Structure

NOISE = 1e-12  # what rounding leaves, as a share of the terms that cancel


@dataclass
class Actions:
    """Loads, each with the part of the state that it works on: w for a force, −M for a curvature, θ for a torque."""

    sinking: Array  # of each support's base
    points: list[tuple[float, float, int]] = field(default_factory=list)  # x, value, part
    strips: list[tuple[float, float, float, float, int]] = field(default_factory=list)  # from, to, two values, part


class Response:
    def __init__(self, structure: Structure, actions: Actions) -> None:
        self.structure, elements, half = structure, structure.elements, structure.half
        self._points = self._sorted_points(actions) if actions.points else None
        self._strips = self._cut_strips(actions) if actions.strips else None
        beyond = np.full(len(elements), np.inf)
        whole = self._work(np.arange(len(elements)), beyond, beyond)
        equivalent = np.einsum("eij,ei->ej", structure.starts, whole)
        self.states = np.einsum("eij,ej->ei", structure.starts, structure.displacements(equivalent, actions.sinking))
        self.states[:, half:] += equivalent[:, :half]
        self._whole = whole

    def read(self, gauges: Gauges) -> Array:
        return np.einsum("rtj,rtj->r", gauges.reading, self.states_behind(gauges))  # type: ignore[no-any-return]

    def states_behind(self, gauges: Gauges) -> Array:
        """For each term, its element's state at the start, with the loads left of the cut carried back to there."""
        behind = self.structure.turned(self._work(gauges.element.ravel(), gauges.x.ravel(), gauges.cut.ravel()))
        return self.states[gauges.element] + behind.reshape(*gauges.element.shape, -1)  # type: ignore[no-any-return]

    def error(self, gauges: Gauges) -> Array:
        """How far rounding may have moved each reading."""
        return np.abs(gauges.reading).sum(axis=1) @ self._state_error  # type: ignore[no-any-return]

    @cached_property
    def _state_error(self) -> Array:
        structure, half = self.structure, self.structure.half
        size = (np.abs(self.states) + np.abs(structure.turned(self._whole))).max(axis=0)
        stiffness = np.abs(structure.k[:, :half, :half]).max(axis=0)
        crossed = np.concatenate([structure.flexibility @ size[half:], stiffness @ size[:half]])
        return structure.tolerance * size + NOISE * crossed  # type: ignore[no-any-return]

    def _sorted_points(self, actions: Actions) -> tuple[Array, Array, Array]:
        """By rising x: the element, x and Φᵀ·load."""
        elements = self.structure.elements
        x, value, part = np.array(sorted(actions.points), dtype=float).T
        element = elements.containing(x)
        t = (x - elements.nodes[element]) / elements.length[element]
        rows = elements.transfer[element, :, part.astype(int)]
        return element, x, np.einsum("pk,pkj->pj", elements.powers(t) * value[:, None], rows)

    def _cut_strips(self, actions: Actions) -> tuple[Array, ...]:
        """The piece of each strip in each element, by rising element: that, from, to, value, gradient and Φ's row."""
        elements = self.structure.elements
        start, end, at_start, at_end, part = np.array(actions.strips, dtype=float).T
        first = elements.containing(start)
        strip, element = runs(first, np.searchsorted(elements.nodes[1:-1], end) - first + 1)
        order = np.argsort(element, kind="stable")
        strip, element = strip[order], element[order]
        low, high = (
            np.maximum(start[strip], elements.nodes[element]),
            np.minimum(end[strip], elements.nodes[element + 1]),
        )
        gradient = ((at_end - at_start) / (end - start))[strip]
        value = at_start[strip] + gradient * (low - start[strip])
        return element, low, high, value, gradient, elements.transfer[element, :, part.astype(int)[strip]]

    def _work(self, element: Array, section: Array, cut: Array) -> Array:
        """ΣΦᵀ·load over the loads that lie in each element, left of its cut."""
        elements = self.structure.elements
        total = np.zeros((len(element), 2 * self.structure.half))
        if self._points:
            within, x, work = self._points
            asked, load = _pairs(element, within)
            behind = (x[load] < cut[asked]).nonzero()[0]
            np.add.at(total, asked[behind], work[load[behind]])
        if self._strips:
            asked, piece = _pairs(element, self._strips[0])
            within, low, high, value, gradient, rows = (column[piece] for column in self._strips)
            covered = np.maximum(np.minimum(high, section[asked]) - low, 0.0)
            points, weights = _quadrature(rows.shape[1] // 2 + 1)
            along = covered[:, None] * points
            forces = (value[:, None] + gradient[:, None] * along) * covered[:, None] * weights
            t = ((low - elements.nodes[within])[:, None] + along) / elements.length[within, None]
            np.add.at(total, asked, (forces[:, None] @ elements.powers(t) @ rows)[:, 0])
        return total


def _pairs(asked: Array, loaded: Array) -> tuple[Array, Array]:
    """Every pair of indices at which the two name the same element. `loaded` is sorted."""
    first = loaded.searchsorted(asked)
    return runs(first, loaded.searchsorted(asked, side="right") - first)


@lru_cache(maxsize=4)
def _quadrature(count: int) -> tuple[Array, Array]:
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2
