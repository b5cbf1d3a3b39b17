"""Spans as elements: stretches short enough for their shape to be one polynomial.

Along any span, with f = 1/EI(x), g = 1/GA and the bedding k, the state (w, turn, V, M) obeys

    w′ = turn + g·V      turn′ = curvature − f·M      V′ = k·w − q      M′ = V

An element is the power series of these equations. A plain span is one element, and its series ends at the fifth power.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.economy import economised
from reportgen.engine.spans import Stretch, cut
from reportgen.model.bridge import Span

W, TURN, V, M, INTENSITY, GRADIENT, CURVATURE = range(7)  # the state, and then the load that an element carries
PLAIN_DEGREE = 5
SERIES_DEGREE = 17
PLAIN_LINE_DEGREE = 3
LINE_DEGREE = 9  # holds the influence line on any element to 10⁻¹⁰

# Betti's theorem: zᵀ·BETTI·z′ of any two unloaded states is the same all along. So T⁻¹ = −BETTI·Tᵀ·BETTI.
BETTI = np.array([[0.0, 0, 1, 0], [0, 0, 0, -1], [-1, 0, 0, 0], [0, 1, 0, 0]])


class Elements:
    """All elements of a bridge. `nodes` gives, for each support, the number of the element that starts there."""

    def __init__(self, spans: Sequence[Span], rates: Sequence[float] | None = None) -> None:
        kinds: dict[Stretch, int] = {}
        known: dict[tuple[int, float], list[int]] = {}
        by_span = []
        for span, rate in zip(spans, rates or [0.0] * len(spans), strict=True):
            if (id(span), rate) not in known:
                known[id(span), rate] = [kinds.setdefault(stretch, len(kinds)) for stretch in cut(span, rate)]
            by_span.append(known[id(span), rate])
        self._kinds = np.array([list(vars(stretch).values()) for stretch in kinds]).T
        self.kind = np.array([kind for own in by_span for kind in own])
        self.length, f, self.g, self.k, taper, flare = self._kinds[:, self.kind]
        counts = [len(own) for own in by_span]
        self.nodes = np.cumsum([0, *counts])
        self.span = np.repeat(np.arange(len(spans)), counts)
        self.offset = np.zeros(len(self.kind))
        for index in np.flatnonzero(np.diff(self.nodes) > 1):
            first, stop = self.nodes[index : index + 2]
            self.offset[first + 1 : stop] = np.cumsum(self.length[first : stop - 1])
        self._haunched = (taper != 0) | (flare != 0)
        self.plain = ~self._haunched & (self.g == 0) & (self.k == 0)
        self.all_plain = bool(self.plain.all())
        self.f = f
        self._series = _series(self._kinds, PLAIN_DEGREE if self.all_plain else SERIES_DEGREE)
        self.transfers = self.transfer(np.arange(len(self.kind)), self.length)

    def __len__(self) -> int:
        return len(self.kind)

    @cached_property
    def softness(self) -> Floats:
        """By span: l³/EI + l/GA with the least EI, a measure of how far a unit force deflects it."""
        l = np.add.reduceat(self.length, self.nodes[:-1])
        return l**3 * self.by_span(self.f) + l * self.by_span(self.g)  # type: ignore[no-any-return]

    @cached_property
    def is_symmetric(self) -> bool:
        """A haunched beam is never taken to be, since its elements would agree only to rounding."""
        counts = np.diff(self.nodes)
        return not self._haunched.any() and all((own == own[::-1]).all() for own in (self.kind, counts))

    def by_span(self, by_element: Floats) -> Floats:
        """The largest in each span, along the last axis."""
        return np.maximum.reduceat(by_element, self.nodes[:-1], axis=-1)

    def series(self, element: Indices, start: Floats) -> Floats:
        """Shape (places, powers, 4, 7): how the state and the load at a place in an element make the state beyond."""
        found: Floats = self._series[self.kind[element]]
        if (moved := (self._haunched[element] & (start > 0)).nonzero()[0]).size:
            length, f, g, k, taper, flare = self._kinds[:, self.kind[element[moved]]]
            depth, taper, flare = polynomials.shifted(np.array([np.ones_like(f), taper, flare]), start[moved])
            found[moved] = _series(np.array([length, f / depth**3, g, k, taper / depth, flare / depth]), SERIES_DEGREE)
        return found

    def transfer(self, element: Indices, u: Floats, order: int = 0) -> Floats:
        """Shape (places, 4, 4): from the state at an element's start to that at u, or to that state's derivative."""
        return at(self._unloaded[self.kind[element]], u, order)

    @cached_property
    def _unloaded(self) -> Floats:
        return np.ascontiguousarray(self._series[:, : PLAIN_LINE_DEGREE + 1 if self.all_plain else None, :, :4])

    @property
    def line_degree(self) -> int:
        return PLAIN_LINE_DEGREE if self.all_plain else LINE_DEGREE

    @cached_property
    def shapes(self) -> Floats:
        """Shape (elements, 4, powers): w along an unloaded element for each part of the state at its start."""
        shapes = economised(self._unloaded[:, :, W].transpose(0, 2, 1), self._kinds[0], self.line_degree)
        return shapes[self.kind]  # type: ignore[no-any-return]

    def readings(self, element: Indices) -> Floats:
        """Shape (places, 4, 4): the rows that read M, V, w and slope off the state. The slope is turn + g·V."""
        rows = np.zeros((len(element), 4, 4))
        rows[:, [0, 1, 2, 3], [M, V, W, TURN]] = 1.0
        rows[:, 3, V] = self.g[element]
        return rows


def at(series: Floats, u: Floats, order: int = 0) -> Floats:
    """Series of shape (places, powers, rows, columns), or their derivatives of that order, each at its own u."""
    count, terms, *shape = series.shape
    powers = np.zeros((terms, count))
    powers[order] = 1.0
    for power in range(order + 1, terms):
        np.multiply(powers[power - 1], u, out=powers[power])
    for done in range(order):
        powers *= np.arange(-done, terms - done)[:, None]
    return (powers.T.copy()[:, None] @ series.reshape(count, terms, shape[0] * shape[1])).reshape(count, *shape)


def _series(stretches: Floats, degree: int) -> Floats:
    _, f, g, k, taper, flare = stretches[..., None]
    flexibility = [f]
    if taper.any() or flare.any():
        # The series of f/d³ follows term by term from d·(f/d³)′ = −3·d′·(f/d³).
        for n in range(1, degree):
            before = flexibility[n - 2] if n > 1 else 0.0
            flexibility.append(-((n + 2) * taper * flexibility[n - 1] + (n + 4) * flare * before) / n)
    state = np.zeros((degree + 1, 4, len(f), 7))
    state[0, :, :, :4] = np.eye(4)[:, None]
    for n in range(degree):
        (w, turn, shear, _), following = state[n], state[n + 1]
        following[W], following[V], following[M] = turn + g * shear, k * w, shear
        following[TURN] = -sum(term * state[n - j, M] for j, term in enumerate(flexibility[: n + 1]))
        if n == 0:
            following[TURN, :, CURVATURE] += 1.0
        if n < 2:
            following[V, :, INTENSITY + n] -= 1.0
        following /= n + 1
    return np.ascontiguousarray(state.transpose(2, 0, 1, 3))
