"""Each span between its two abutments: its fixed points, and its end moments under any load."""

from collections.abc import Sequence
from decimal import Decimal
from math import inf, nan

from reportgen.methods.limits import ZERO, limit, precise
from reportgen.methods.ritter import formulas
from reportgen.methods.ritter.abutments import Abutment, Pair, abutments, decay
from reportgen.methods.ritter.formulas import Bar, Measures
from reportgen.methods.simple_beams import LoadTerms, bending
from reportgen.model.bridge import Bridge

FARTHEST = 10**12  # in span lengths: farther off, the rounding of the input decides where a fixed point lies
_RIGID = Measures(ZERO, ZERO, ZERO, ZERO)


class End:
    """One end of a span, and the equation (5) that belongs to it. `distance` is None for a fixed point at infinity."""

    def __init__(self, own: Abutment, far: Measures) -> None:
        bar = own.bar
        psi_own, psi_far = formulas.psi(bar.l, own.measures, far), formulas.psi(bar.l, far, own.measures)
        self.abutment = own
        self.cross: Decimal = formulas.cross_term(bar, own.measures, psi_far)
        self.both: Decimal = formulas.both_terms(bar, own.measures, psi_own, psi_far)
        finite = abs(self.cross) < FARTHEST * abs(self.both)
        self.distance: Decimal | None = formulas.fixed_point(bar.l, self.cross, self.both) if finite else None


class HeldSpan:
    def __init__(self, left: Abutment, right: Abutment) -> None:
        self.bar = left.bar
        self.left, self.right = End(left, right.measures), End(right, left.measures)

    @property
    def fixed_points(self) -> tuple[float, float]:
        """a and b; ∞ at infinity, and NaN where statics alone decides the span's moments."""
        left, right = self.left.abutment, self.right.abutment
        return _fixed_point(self.left, right), _fixed_point(self.right, left)

    @property
    def supported(self) -> bool:
        """Both ends resist sinking, so that every one of Ritter's formulas has finite terms."""
        return not (self.left.abutment.sinks_freely or self.right.abutment.sinks_freely)

    def load_angles(self, load: LoadTerms) -> Pair:
        left, right = self.left.abutment.measures, self.right.abutment.measures
        return (
            formulas.load_angle(load.alpha0, load.A0, load.B0, left, right),
            formulas.load_angle(load.beta0, load.B0, load.A0, right, left),
        )

    def end_moments(self, load: LoadTerms) -> Pair:
        left, right, (alpha, beta) = self.left, self.right, self.load_angles(load)
        if left.distance is None or right.distance is None:
            return (
                formulas.end_moment_directly(alpha, beta, left.both, right.both, left.cross),
                formulas.end_moment_directly(beta, alpha, right.both, left.both, right.cross),
            )
        return self.closing_line(
            formulas.fixed_point_moment(alpha, left.both), formulas.fixed_point_moment(beta, right.both)
        )

    def closing_line(self, first: Decimal, second: Decimal) -> Pair:
        """(7): the end moments from the fixed-point moments."""
        l, a, b = self.bar.l, self.left.distance, self.right.distance
        return formulas.end_moment(l, a, b, first, second), formulas.end_moment(l, b, a, second, first)


def _fixed_point(end: End, far: Abutment) -> float:
    if end.abutment.absent or far.absent:
        return nan
    # An abutment that gives way dictates where the moment vanishes, whatever holds the other end.
    distance = End(end.abutment, _RIGID).distance if end.abutment.gives_way else end.distance
    return inf if distance is None else limit(distance)


class HeldSpans:
    """The whole bridge. `from_right` is in the order of its own sweep."""

    def __init__(self, bridge: Bridge) -> None:
        bars = [Bar(precise(span.length), *bending(span)) for span in bridge.spans]
        self.from_left = abutments(bars, bridge.supports)
        self.from_right = abutments([bar.mirrored() for bar in bars[::-1]], bridge.supports[::-1])
        self.spans = [HeldSpan(*ends) for ends in zip(self.from_left, self.from_right[::-1], strict=True)]

    def own_moments(self, loads: Sequence[LoadTerms]) -> list[Pair]:
        """Of each span under its own load alone."""
        return [
            span.end_moments(load) if any(load) else (ZERO, ZERO) for span, load in zip(self.spans, loads, strict=True)
        ]

    def pressing(self, loads: Sequence[LoadTerms], own: Sequence[Pair]) -> tuple[list[Pair], list[Pair]]:
        """What each loaded span puts on its left and on its right abutment, by (2), in the order of each sweep."""
        left, right = [], []
        for span, load, (first, second) in zip(self.spans, loads, own, strict=True):
            shear = (second - first) / span.bar.l
            left.append((first, load.A0 + shear))
            right.append((second, load.B0 - shear))
        return left, right[::-1]

    def all_moments(self, loads: Sequence[LoadTerms], own: Sequence[Pair]) -> list[Pair]:
        """Each span's own end moments, with those that the loads to its right and to its left leave in it."""
        left, right = self.pressing(loads, own)
        parts = zip(own, decay(self.from_left, left), decay(self.from_right, right)[::-1], strict=True)
        return [(mine[0] + ahead[0] + behind[1], mine[1] + ahead[1] + behind[0]) for mine, ahead, behind in parts]
