"""Manger's formulas, on numbers for the method and on terms for the report."""

from reportgen.engine.classical import Number


def starred(c: Number, e: Number, own: Number) -> Number:
    """(20), for a support of flexibility `own`."""
    return c + own / (e - own)


def starred_if_missing(c: Number) -> Number:
    return c - 1


def determinant(first: Number, second: Number, cross: Number) -> Number:
    """v of (23)."""
    return first * second - cross**2


def force(C: Number, far_C: Number, far_v: Number, cross_v: Number) -> Number:
    """X of (25)."""
    return -C * far_v + far_C * cross_v


def line_factor(c: Number, far_c: Number, far_v: Number, cross_v: Number) -> Number:
    """λ of (29)."""
    return cross_v * far_c - far_v * c
