"""End rotations of a haunched simple beam, by virtual work: ∫M·M̄/EI dx with Gauss's rule."""

from collections.abc import Callable, Iterable
from math import ceil, log2

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Span

# No panel is longer than its distance from a pole of 1/EI, so twelve points give a double's full precision.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(12)


def depth_ratio(span: Span) -> float:
    """The cube root of the greater EI over the lesser."""
    return float(span.haunch_ratio ** (1 / 3))


def rotations_under(span: Span, moment: Callable[[Floats], Floats], kinks: Iterable[float] = ()) -> tuple[float, float]:
    """The left and right end rotation under a sagging moment M(x), which is smooth between `kinks`."""
    l, ratio = span.length, depth_ratio(span)
    graded = np.append(0.5 ** np.arange(ceil(log2(ratio)) + 3), 0.0)
    edges = np.unique([*(l * (graded if span.weak_on_the_left else 1 - graded)), *kinks])
    half = np.diff(edges)[:, None] / 2
    x = edges[:-1, None] + half * (1 + _POINTS)
    from_weak_end = x / l if span.weak_on_the_left else 1 - x / l
    depth = 1 + (ratio - 1) * from_weak_end ** (2 if span.haunch == "parabolic" else 1)
    turns = half * _WEIGHTS * moment(x) / (span.least_EI * depth**3)
    return float((turns * (1 - x / l)).sum()), float((turns * x / l).sum())


def unit_rotations(span: Span) -> tuple[float, float, float]:
    """α₁ and α₂, the left end's rotation under a unit moment at the left and at the right end, and the right's β₂."""
    near, cross = rotations_under(span, lambda x: 1 - x / span.length)
    return near, cross, rotations_under(span, lambda x: x / span.length)[1]
