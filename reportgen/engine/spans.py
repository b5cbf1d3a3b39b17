"""Spans cut into elements. This is the only file of the engine that knows how EI varies along a span."""

from dataclasses import dataclass
from math import ceil, hypot, log, sqrt

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Span

LONGEST = 1.5  # in decay lengths; the first term left out is then 1.5¹⁸/18! = 2·10⁻¹³
HAUNCH_STEP = 0.16  # of the distance to the pole of 1/EI; the first term left out is then 0.16¹⁶ = 2·10⁻¹³


@dataclass(frozen=True)
class Stretch:
    """One element. Its EI at a distance u from its start is (1 + taper·u + flare·u²)³/f."""

    length: float
    f: float
    g: float
    k: float
    taper: float = 0.0
    flare: float = 0.0


def cut(span: Span, rate: float = 0.0) -> list[Stretch]:
    """The span's elements, from left to right. `rate` asks for them to be at most LONGEST/rate long."""
    g = 1 / span.GA
    if span.haunched:
        return _cut_haunch(span, max(rate, sqrt(span.k * g)))
    count = max(ceil(span.length * max(rate, sqrt(span.k * g), (span.k / span.EI) ** 0.25) / LONGEST), 1)
    return [Stretch(span.length / count, 1 / span.EI, g, span.k)] * count


def _cut_haunch(span: Span, rate: float) -> list[Stretch]:
    """With s from the weaker end, the cube root of EI is weak + rise·(s/l), or weak + rise·(s/l)² on a parabola."""
    assert span.EI_end is not None
    l, parabolic, grows = span.length, span.haunch == "parabolic", span.EI_end > span.EI
    weak = min(span.EI, span.EI_end) ** (1 / 3)
    rise = max(span.EI, span.EI_end) ** (1 / 3) - weak
    depth = np.polynomial.Polynomial([weak, 0.0, rise / l**2] if parabolic else [weak, rise / l, 0.0])
    pole = l * (weak / max(rise, 1e-16 * weak)) ** (0.5 if parabolic else 1.0)
    edges = [0.0]
    while (s := edges[-1]) < l:
        decay = max(rate, (span.k / depth(s) ** 3) ** 0.25)
        # The series of the bedding and that of the haunch multiply, so their demands on the length add up.
        per_length = decay / LONGEST + 1 / (HAUNCH_STEP * (hypot(s, pole) if parabolic else s + pole))
        edges.append(s + min(1 / per_length, l))
    places = np.array(edges if grows else edges[::-1]) * (l / edges[-1])
    d, slope = depth(places[:-1]), depth.deriv()(places[:-1]) * (1 if grows else -1)
    columns = np.abs(np.diff(places)), d**-3.0, slope / d, depth.coef[2] / d
    return [Stretch(h, f, 1 / span.GA, span.k, taper, flare) for h, f, taper, flare in np.array(columns).T.tolist()]


def rigidity(span: Span, shares: Floats) -> Floats:
    """EI at these shares of the span's length."""
    from_weak_end = shares if span.weak_on_the_left else 1 - shares
    depth: Floats = 1 + (np.cbrt(span.haunch_ratio) - 1) * from_weak_end ** (2 if span.haunch == "parabolic" else 1)
    return span.least_EI * depth**3


def haunch_cuts(span: Span, most: float) -> Floats:
    """The shares of a haunch's length between which its depth grows by equal factors, of at most `most`."""
    ratio = span.haunch_ratio ** (1 / 3)
    depths = np.geomspace(1, ratio, ceil(log(ratio) / log(most)) + 1)[1:-1]
    from_weak_end: Floats = ((depths - 1) / (ratio - 1)) ** (0.5 if span.haunch == "parabolic" else 1)
    return from_weak_end if span.weak_on_the_left else 1 - from_weak_end
