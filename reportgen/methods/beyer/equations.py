"""The three-term equations of a bridge on rigid supports, with the support moments as unknowns."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple

from reportgen.methods.beyer.construction import Equation
from reportgen.methods.limits import ONE, ZERO, precise
from reportgen.methods.simple_beams import LoadTerms, bending
from reportgen.model.bridge import Bridge

LEFT, BOTH, RIGHT = -1, 0, 1


class Unknown(NamedTuple):
    """The moment over a support; a rotational restraint makes that two, one on each side."""

    support: int
    side: int


class Bay:
    """The simple beam between two supports that hold. Changes of section, joints and hinges may lie within it."""

    def __init__(self, bridge: Bridge, first: int, last: int) -> None:
        self.first, self.last = first, last
        spans = bridge.spans[first:last]
        self.x = list(accumulate((precise(span.length) for span in spans), initial=ZERO))
        self.bending = [bending(span) for span in spans]
        self.joints = [precise(support.joint_flexibility) for support in bridge.supports[first + 1 : last]]
        self.rising = [x / self.x[-1] for x in self.x]
        self.falling = [ONE - share for share in self.rising]
        unloaded = [LoadTerms(ZERO, ZERO, ZERO, ZERO)] * len(spans)
        self.at_first, self.across = self.rotations(self.falling, unloaded)
        self.at_last = self.rotations(self.rising, unloaded)[1]

    def simple_moments(self, loads: Sequence[LoadTerms]) -> list[Decimal]:
        """At its nodes, under the loads of its own spans."""
        forces = [before.B0 + after.A0 for before, after in pairwise(loads)]
        shear = sum((force * share for force, share in zip(forces, self.falling[1:], strict=False)), ZERO)
        moments = [ZERO]
        for force, (start, end) in zip(forces, pairwise(self.x), strict=False):
            moments.append(moments[-1] + shear * (end - start))
            shear -= force
        return [*moments, ZERO]

    def rotations(self, moments: Sequence[Decimal], loads: Sequence[LoadTerms]) -> tuple[Decimal, Decimal]:
        """Of its two ends, by virtual work on the kinks that its spans would leave at the nodes."""
        kinks = [ZERO, *(joint * moment for joint, moment in zip(self.joints, moments[1:], strict=False)), ZERO]
        for index, ((near, cross, far), load) in enumerate(zip(self.bending, loads, strict=True)):
            start, end = moments[index : index + 2]
            kinks[index] += load.alpha0 + near * start + cross * end
            kinks[index + 1] += load.beta0 + cross * start + far * end
        last = sum((kink * share for kink, share in zip(kinks, self.rising, strict=True)), ZERO)
        return sum(kinks, ZERO) - last, last


class RigidBridge:
    """The moments at an outer support with no restraint are known by statics, and are not among the `unknowns`."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        self.held = [r for r, support in enumerate(bridge.supports) if support.holds]
        self.bays = [Bay(bridge, first, last) for first, last in pairwise(self.held)]
        self.unknowns: list[Unknown] = []
        for r in self.held:
            sides = [side for side, outermost in ((LEFT, self.held[0]), (RIGHT, self.held[-1])) if r != outermost]
            if bridge.supports[r].restrains:
                self.unknowns += [Unknown(r, side) for side in sides]
            elif len(sides) == 2:
                self.unknowns.append(Unknown(r, BOTH))
        self._index = {
            (r, side): k for k, (r, own) in enumerate(self.unknowns) for side in ((own,) if own else (LEFT, RIGHT))
        }

    def equations(self, loads: Sequence[LoadTerms]) -> list[Equation]:
        left, right = self._overhangs(loads)
        known = {self.held[0]: left[-1], self.held[-1]: right[0]}
        rows = [[ZERO] * 4 for _ in self.unknowns]  # left, own, right, load

        def couple(k: int, other: tuple[int, int], factor: Decimal) -> None:
            if other in self._index:
                rows[k][1 + self._index[other] - k] += factor
            else:
                rows[k][3] -= factor * known[other[0]]

        for bay in self.bays:
            own = loads[bay.first : bay.last]
            alpha, beta = bay.rotations(bay.simple_moments(own), own)
            start, end = (bay.first, RIGHT), (bay.last, LEFT)
            for near, far, main, angle in (start, end, bay.at_first, alpha), (end, start, bay.at_last, beta):
                if (k := self._index.get(near)) is not None:
                    rows[k][1] += main
                    rows[k][3] -= angle
                    couple(k, far, bay.across)
        for k, (r, side) in enumerate(self.unknowns):
            support = self.bridge.supports[r]
            rows[k][1] += precise(support.rotational_flexibility if side else support.joint_flexibility)
            if side:  # the pier turns with the difference of its two moments: the negative side term
                couple(k, (r, -side), -precise(support.rotational_flexibility))
        places = (precise(self.bridge.positions[unknown.support]) for unknown in self.unknowns)
        return [Equation(x, *row) for x, row in zip(places, rows, strict=True)]

    def end_moments(self, loads: Sequence[LoadTerms], solved: Sequence[Decimal]) -> list[tuple[Decimal, Decimal]]:
        left, right = self._overhangs(loads)
        moments = list(pairwise(left))
        for bay in self.bays:
            first, last = self._index.get((bay.first, RIGHT)), self._index.get((bay.last, LEFT))
            start, end = left[-1] if first is None else solved[first], right[0] if last is None else solved[last]
            simple = bay.simple_moments(loads[bay.first : bay.last])
            moments += pairwise(M + start + (end - start) * share for M, share in zip(simple, bay.rising, strict=True))
        return moments + list(pairwise(right))

    def _overhangs(self, loads: Sequence[LoadTerms]) -> tuple[list[Decimal], list[Decimal]]:
        """The moments at the nodes up to the first support that holds, and from the last one on."""
        spans = self.bridge.spans
        left = [(spans[i].length, loads[i].A0, loads[i].B0) for i in range(self.held[0])]
        right = [(spans[i].length, loads[i].B0, loads[i].A0) for i in range(self.held[-1], len(spans))]
        return _cantilever(left), _cantilever(right[::-1])[::-1]


def _cantilever(spans: Sequence[tuple[float, Decimal, Decimal]]) -> list[Decimal]:
    """From the tip inward; each span is its length, and its simple-beam forces at the outer and the inner end."""
    moments, carried = [ZERO], ZERO
    for length, outer, inner in spans:
        moments.append(moments[-1] - (carried + outer) * precise(length))
        carried += outer + inner
    return moments
