"""The number of natural frequencies below a given one: the negative pivots of K − ω²·M (Sylvester's law of inertia).

The elimination runs in decimal arithmetic of many digits. A rigid support can then be a very stiff spring, and no
ratio of stiffnesses that a bridge may have loses the count.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from itertools import pairwise
from math import inf, pi

import numpy as np

from reportgen.independent.vibrating_elements import Element
from reportgen.independent.vibrating_mass import gather_masses
from reportgen.model.bridge import Support
from reportgen.model.project import Project

DIGITS = 114
RIGID = Decimal("1e60")  # far above any real stiffness in any units, and it leaves 54 digits for the rest
TINY = Decimal("1e-200")  # stands in for a pivot that is exactly zero
_UPPER = np.triu_indices(4)


class FrequencyCount:
    def __init__(self, project: Project) -> None:
        self._bridge = bridge = project.bridge
        masses, at_supports = gather_masses(project)
        self._chain: list[Element | tuple[Support | None, float]] = [(bridge.supports[0], at_supports[0])]
        for r, (span, mass) in enumerate(zip(bridge.spans, masses, strict=True), start=1):
            cuts = [0.0]
            for offset in sorted(mass.breaks()):
                if cuts[-1] + bridge.tolerance < offset < span.length - bridge.tolerance:
                    cuts.append(offset)
            points = [0.0] * len(cuts)
            for offset, value in mass.points:
                points[int(np.argmin(np.abs(np.subtract(cuts, offset))))] += value
            for point, (start, end) in zip(points, pairwise([*cuts, span.length]), strict=True):
                self._chain += [(None, point)] * (point > 0)
                self._chain.append(Element(span, start, end, *mass.between(start, end)))
            self._chain.append((bridge.supports[r], at_supports[r]))

    @property
    def total(self) -> float:
        """How many modes the bridge has: one for each point mass that can move, unless some mass is spread."""
        count = 0
        for link in self._chain:
            if not isinstance(link, Element):
                support, mass = link
                count += mass > 0 and (support is None or support.flexibility > 0)
            elif link.start_mass + link.end_mass > 0:
                return inf
        return count

    def below(self, frequencies: Sequence[float]) -> list[int]:
        """The count below each of these, in Hz."""
        squares = (2 * pi * np.array(frequencies, dtype=float)) ** 2
        with localcontext(prec=DIGITS):
            fronts = [_Front(Decimal(square)) for square in squares.tolist()]
            for link in self._links(float(squares.max(initial=0.0))):
                if isinstance(link, Element):
                    matrices = link.dynamic_stiffness(squares)[:, _UPPER[0], _UPPER[1]].tolist()
                    for front, matrix in zip(fronts, matrices, strict=True):
                        front.cross(Decimal(link.length), matrix)
                else:
                    for front in fronts:
                        front.pass_node(*link)
            return [front.close() for front in fronts]

    def _links(self, top: float) -> Iterator[Element | tuple[Support | None, float]]:
        for link in self._chain:
            yield from link.divided(top) if isinstance(link, Element) else [link]


class _Front:
    """The stiffness [a b; b c] of all that is left of a cut, for its deflection and turn, at one ω²."""

    def __init__(self, square: Decimal) -> None:
        self.square, self.negative = square, 0
        self.a = self.b = self.c = Decimal(0)

    def pass_node(self, support: Support | None, mass: float) -> None:
        self.a -= self.square * Decimal(mass)
        if support is None:
            return
        self.a += _stiffness(support.flexibility)
        self.c += _stiffness(support.rotational_flexibility)
        if support.joint_flexibility:
            joint = _stiffness(support.joint_flexibility)
            pivot = self._pivot(self.c + joint)
            self.a, self.b, self.c = self.a - self.b * self.b / pivot, self.b * joint / pivot, self.c * joint / pivot

    def cross(self, length: Decimal, matrix: list[float]) -> None:
        """Add an element, given by its upper triangle, and eliminate its left end.

        With its unknowns (w, t, u, v), the left end deflects by w − length·t + u and turns by t + v.
        """
        ww, wt, wu, wv, tt, tu, tv, uu, uv, vv = map(Decimal, matrix)
        a, b, c = self.a, self.b, self.c
        force, moment = b - length * a, c - length * b
        ww, wt, wu, wv = ww + a, wt + force, wu + a, wv + b
        tt, tu, tv = tt + moment - length * force, tu + force, tv + moment
        uu, uv, vv = self._pivot(uu + a), uv + b, vv + c
        by_w, by_t, by_v = wu / uu, tu / uu, uv / uu
        wv, tv, vv = wv - by_w * uv, tv - by_t * uv, self._pivot(vv - by_v * uv)
        self.a = ww - by_w * wu - wv * wv / vv
        self.b = wt - by_w * tu - wv * tv / vv
        self.c = tt - by_t * tu - tv * tv / vv

    def close(self) -> int:
        """Eliminate the right end of the bridge, and give the count."""
        self._pivot(self.c - self.b * self.b / self._pivot(self.a))
        return self.negative

    def _pivot(self, value: Decimal) -> Decimal:
        self.negative += value < 0
        return value or TINY


def _stiffness(flexibility: float) -> Decimal:
    return Decimal(1 / flexibility) if flexibility else RIGID
