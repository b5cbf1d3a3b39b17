"""Elements for bending and for twist, each known by its transfer matrix Φ from its start to any point in it.

A state is the displacements, then the forces that work on them: (w, φ, V, −M) in bending, with φ the section's turn,
and (θ, T) in twist. Along an unloaded element, state′ = A·state. That is solved in closed form for a dry prismatic
span, and by Gauss collocation on short pieces for every other.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import asinh, ceil, log, sqrt

import numpy as np
from numpy.polynomial import legendre

from reportgen.independent.arrays import Array, divided
from reportgen.model.bridge import Bridge, Span

POINTS = 12  # of collocation; with the next two limits, Φ is right to about 10⁻¹¹
MOST_GROWTH = 2.0  # over one element, no solution grows by more than e to this power
MOST_TAPER = 0.33  # an element's length, as a share of its distance from the nearest pole of 1/EI

Pieces = tuple[Array, Array]  # a span's element edges from its start, and Φ as (element, power of t, row, column)


class Elements:
    """All the elements of a bridge, from left to right. Φ is a polynomial in t, which runs from 0 to 1 in each."""

    def __init__(self, bridge: Bridge, spans: Sequence[Pieces]) -> None:
        counts = [len(transfer) for _, transfer in spans]
        self.first = np.cumsum([0, *counts])  # by support: the element that starts there
        self.span = np.repeat(np.arange(len(spans)), counts)
        self.offset = np.concatenate([edges[:-1] for edges, _ in spans])
        self.length = np.concatenate([edges[1:] for edges, _ in spans]) - self.offset
        self.supports = np.array(bridge.positions)
        self.nodes = np.append(self.supports[self.span] + self.offset, bridge.length)
        self.tolerance = bridge.tolerance
        terms = max(transfer.shape[1] for _, transfer in spans)
        self.transfer = np.concatenate([_padded(transfer, terms) for _, transfer in spans])
        self._rows = np.ascontiguousarray(self.transfer.transpose(2, 1, 0, 3))

    def __len__(self) -> int:
        return len(self.length)

    def containing(self, x: Array) -> Array:
        """A node belongs to the element on its right."""
        return self.nodes[1:-1].searchsorted(x, side="right")

    def powers(self, t: Array) -> Array:
        """1, t, t², … along a new last axis."""
        found = np.ones((*t.shape, self.transfer.shape[1]))
        for power in range(1, found.shape[-1]):
            np.multiply(found[..., power - 1], t, out=found[..., power])
        return found

    def row(self, element: Array, t: Array, row: int) -> Array:
        """One row of Φ at each of these points."""
        table = self._rows[row]
        found, t = table[-1].take(element, axis=0), t[..., None].repeat(table.shape[-1], axis=-1)
        for term in table[-2::-1]:
            found *= t
            found += term.take(element, axis=0)
        return found  # type: ignore[no-any-return]

    @cached_property
    def outline(self) -> Array:
        """Φ's first row, its slope and its curvature at the quarter points: (element, 3 · 5, column)."""
        power = np.arange(self.transfer.shape[1])
        values = self.powers(QUARTERS)
        slopes = np.roll(values, 1, axis=1) * power
        found = np.concatenate([values, slopes, np.roll(slopes, 1, axis=1) * power]) @ self.transfer[:, :, 0]
        return found / self.length[:, None, None] ** np.repeat(np.arange(3), len(QUARTERS))[:, None]  # type: ignore[no-any-return]


QUARTERS = np.linspace(0.0, 1.0, 5)


def bending_elements(bridge: Bridge) -> Elements:
    pieces = [_bending(s.length, s.EI, s.EI_end or s.EI, s.haunch == "parabolic", s.k, s.GA) for s in bridge.spans]
    return Elements(bridge, pieces)


def twist_elements(bridge: Bridge, righting: Array) -> Elements:
    """`righting` is each span's righting stiffness per length."""
    return Elements(bridge, [_twist(span, c) for span, c in zip(bridge.spans, righting.tolist(), strict=True)])


def _padded(transfer: Array, terms: int) -> Array:
    missing = terms - transfer.shape[1]
    return np.pad(transfer, ((0, 0), (0, missing), (0, 0), (0, 0))) if missing else transfer


@lru_cache(maxsize=256)
def _bending(l: float, EI: float, EI_end: float, parabolic: bool, k: float, GA: float) -> Pieces:
    if not k and EI_end == EI:
        transfer = np.zeros((1, 4, 4, 4))
        transfer[0, 0] = np.eye(4)
        transfer[0, 1, (0, 0, 1, 3), (1, 2, 3, 2)] = l, l / GA, l / EI, -l
        transfer[0, 2, (0, 1), (3, 2)] = l * l / (2 * EI), -l * l / (2 * EI)
        transfer[0, 3, 0, 2] = -(l**3) / (6 * EI)
        return np.array([0.0, l]), transfer

    def rigidity(x: Array) -> Array:
        from_weak_end = x / l if EI_end > EI else 1 - x / l
        return min(EI, EI_end) * (1 + deepening * from_weak_end ** (1 + parabolic)) ** 3  # type: ignore[no-any-return]

    deepening = (max(EI, EI_end) / min(EI, EI_end)) ** (1 / 3) - 1
    shares = _graded(deepening, parabolic)
    edges = l * (shares if EI_end > EI else 1 - shares[::-1])
    weakest = np.minimum(rigidity(edges[:-1]), rigidity(edges[1:]))
    growth = np.maximum((k / weakest) ** 0.25, sqrt(k / GA)) * np.diff(edges)
    edges = divided(edges, np.maximum(np.ceil(growth / MOST_GROWTH), 1).astype(int))

    h = np.diff(edges)[: None if deepening else 1, None]
    along = rigidity(edges[: len(h), None] + h * _gauss()[0])
    system = np.zeros((*along.shape, 4, 4))
    system[..., (0, 0, 2, 3), (1, 2, 0, 2)] = 1.0, 1 / GA, k, -1.0
    system[..., 1, 3] = 1 / along
    units = np.hstack([np.ones_like(h), 1 / h, along[:, :1] / h**3, along[:, :1] / h**2])
    transfer = _collocated(system * h[..., None, None], units)
    return edges, np.broadcast_to(transfer, (len(edges) - 1, *transfer.shape[1:]))


def _graded(deepening: float, parabolic: bool) -> Array:
    """Element edges as shares of a haunch's length from its weak end, where they are closest."""
    if deepening < MOST_TAPER**2:
        return np.array([0.0, 1.0])
    reach = asinh(sqrt(deepening)) if parabolic else log(1 + deepening)
    even = np.linspace(0.0, reach, ceil(reach / MOST_TAPER) + 1)
    edges = np.sinh(even) if parabolic else np.expm1(even)
    return edges / edges[-1]  # type: ignore[no-any-return]


def _twist(span: Span, c: float) -> Pieces:
    l, GJ = span.length, span.GJ
    assert GJ is not None
    if not c:
        return np.array([0.0, l]), np.array([[np.eye(2), [[0.0, l / GJ], [0.0, 0.0]]]])
    # MOST_GROWTH is below π, so no element can capsize between its own ends.
    count = ceil(l * sqrt(abs(c) / GJ) / MOST_GROWTH)
    h = l / count
    system = np.broadcast_to([[0.0, h / GJ], [h * c, 0.0]], (1, POINTS, 2, 2))
    return np.linspace(0.0, l, count + 1), np.repeat(_collocated(system, np.array([[1.0, GJ / h]])), count, axis=0)


@lru_cache(maxsize=1)
def _gauss() -> tuple[Array, Array]:
    """The Gauss points on 0…1, and the matrix that integrates from 0 to each what is given at all of them."""
    points = legendre.leggauss(POINTS)[0]
    integrals = legendre.legval(points, legendre.legint(np.eye(POINTS), lbnd=-1)).T / 2
    return (points + 1) / 2, integrals @ np.linalg.inv(legendre.legvander(points, POINTS - 1))


def _collocated(system: Array, units: Array) -> Array:
    """Φ, from dΦ/dt = system·Φ at the Gauss points. `units` make the state's parts alike in size."""
    points, integrate = _gauss()
    count, size = units.shape
    ratios = (units[:, :, None] / units[:, None, :])[:, None]
    system = system / ratios
    coupling = np.einsum("eiab,ij->eiajb", system, integrate).reshape(count, POINTS * size, -1)
    rates = np.linalg.solve(np.eye(POINTS * size) - coupling, system.reshape(count, -1, size))
    terms = np.linalg.solve(np.vander(points, increasing=True), rates.reshape(count, POINTS, -1))
    terms = (terms / np.arange(1, POINTS + 1)[:, None]).reshape(count, POINTS, size, size)
    return np.concatenate([np.broadcast_to(np.eye(size), (count, 1, size, size)), terms], axis=1) * ratios  # type: ignore[no-any-return]
