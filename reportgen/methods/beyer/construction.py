"""Beyer's construction for three-term equations, whatever the signs of their side terms.

The unknowns are ordinates over points A_k of an axis. Each equation fixes the centroid E′ of its three coefficients,
taken as masses on those ordinates. A polygon ζ from either end through the points E′ cuts the verticals of the fixed
points, and the line ξ through an interval's two cuts runs through the tips of the unknowns.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from reportgen.engine.classical import Number
from reportgen.methods.limits import ZERO

APART = Decimal("1e-9")  # of the axis: two points closer than this give no line
MASSLESS = Decimal("1e-100")  # of the main term: masses that cancel put their centroid at infinity


class Equation(NamedTuple):
    """(449): left·X_{k−1} + own·X_k + right·X_{k+1} = load, with X_k drawn at x."""

    x: Decimal
    left: Decimal
    own: Decimal
    right: Decimal
    load: Decimal


class Point(NamedTuple):
    x: Decimal
    y: Decimal


class Cut(NamedTuple):
    """Where ζ meets a fixed point's vertical, and the equation with one unknown fewer that this point stands for."""

    point: Point | None
    own: Decimal
    load: Decimal


@dataclass(frozen=True)
class Construction:
    """All by equation; a point at infinity is None. A polygon's cut k lies in the interval that it enters at A_k."""

    centroids: list[Point | None]
    from_left: list[Point | None]
    from_right: list[Point | None]
    reduced: list[Decimal]  # the main terms once the unknowns to the left are gone
    readings: list[list[Decimal]]  # what the lines ξ on either side cut off on each ordinate
    unknowns: list[Decimal]


def eccentricity(left: Number, own: Number, right: Number, before: Number, after: Number) -> Number:
    """e of (450), for intervals `before` and `after`. With signs it is also (453) to (456)."""
    return (right * after - left * before) / (left + own + right)


def height(left: Number, own: Number, right: Number, load: Number) -> Number:
    """T of (450)."""
    return load / (left + own + right)


def reduced(own: Number, side: Number, before: Number) -> Number:
    """A main term once the unknown before it is gone; `side` is the product of the two terms that couple them."""
    return own - side / before


def fixed_point(own: Number, right: Number, after: Number) -> Number:
    """How far into the next interval it lies, from the reduced main term."""
    return after * right / (own + right)


def on_line(x1: Number, y1: Number, x2: Number, y2: Number, x: Number) -> Number:
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def construct(equations: Sequence[Equation]) -> Construction:
    """The first equation's `left` and the last one's `right` are zero."""
    count = len(equations)
    least = APART * (equations[-1].x - equations[0].x) if equations else ZERO
    centroids = [_centroid(equations, k) for k in range(count)]
    mirrored = [e._replace(left=e.right, right=e.left) for e in reversed(equations)]
    forward, backward = _polygon(equations, centroids, least), _polygon(mirrored, centroids[::-1], least)[::-1]

    readings: list[list[Decimal]] = [[] for _ in equations]
    for k in range(count - 1):
        one, other = forward[k].point, backward[k + 1].point
        if one and other and abs(one.x - other.x) > least:
            for end in k, k + 1:
                readings[end].append(on_line(*one, *other, equations[end].x))
    # Where no line ξ reaches an ordinate, as between two hinges, the two polygons' own equations give it.
    unknowns = [
        read[0] if read else (ahead.load + behind.load - equation.load) / (ahead.own + behind.own - equation.own)
        for read, ahead, behind, equation in zip(readings, forward, backward, equations, strict=True)
    ]
    from_left, from_right = [cut.point for cut in forward], [cut.point for cut in backward]
    return Construction(centroids, from_left, from_right, [cut.own for cut in forward], readings, unknowns)


def _centroid(equations: Sequence[Equation], k: int) -> Point | None:
    x, left, own, right, load = equations[k]
    if abs(left + own + right) <= MASSLESS * abs(own):
        return None
    before, after = x - equations[max(k - 1, 0)].x, equations[min(k + 1, len(equations) - 1)].x - x
    return Point(x + eccentricity(left, own, right, before, after), height(left, own, right, load))


def _polygon(equations: Sequence[Equation], centroids: Sequence[Point | None], least: Decimal) -> list[Cut]:
    cuts: list[Cut] = []
    for k, (equation, centroid) in enumerate(zip(equations, centroids, strict=True)):
        own, load, start = equation.own, equation.load, None
        if cuts:
            start, before, carried = cuts[-1]
            own = reduced(own, equation.left * equations[k - 1].right, before)
            load -= equation.left * carried / before
        mass = own + equation.right
        if abs(mass) <= MASSLESS * abs(own):
            cuts.append(Cut(None, own, load))
            continue
        x = equation.x + fixed_point(own, equation.right, equations[min(k + 1, len(equations) - 1)].x - equation.x)
        # Without two points to lay the rule on, the cut is found as the centroid that it also is.
        if start and centroid and abs(start.x - centroid.x) > least:
            load = mass * on_line(*start, *centroid, x)
        cuts.append(Cut(Point(x, load / mass), own, load))
    return cuts
