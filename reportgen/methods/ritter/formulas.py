"""Ritter's formulas, with his misprints put right, each for a span's left end; mirrored, they serve the right one.

The method evaluates them on decimals, and the report on terms that remember how they were formed. His β₁ is α₂, by
Maxwell's theorem. Only (13) to (16) need a constant section.
"""

from typing import NamedTuple

from reportgen.engine.classical import Number


class Measures(NamedTuple):
    """How an abutment sinks (v) and turns (ε) under M₁ = −1 (index 11) and under M₂ = 1 (index 12)."""

    v11: Number
    v12: Number
    e11: Number
    e12: Number


class Bar(NamedTuple):
    """A span as a simple beam: its left end turns by α₁ under M₁ = 1 and α₂ under M₂ = 1, its right end by β₂."""

    l: Number
    alpha1: Number
    alpha2: Number
    beta2: Number

    def mirrored(self) -> "Bar":
        return self._replace(alpha1=self.beta2, beta2=self.alpha1)


def _restraint(bar: Bar, held: Measures, k: Number) -> Number:
    return bar.alpha1 + held.e11 + held.v11 / bar.l + k / bar.l**2


def _carry_over(bar: Bar, held: Measures, k: Number) -> Number:
    return bar.alpha2 - k / bar.l**2 - held.v11 / bar.l


def far_moment_11(bar: Bar, held: Measures, k: Number, l: Number) -> Number:
    """(20). Here and below `bar` is the span before, `held` its own abutment, and k the support between the two."""
    return (bar.alpha2 - held.v11 / bar.l - k / bar.l * (1 / bar.l + 1 / l)) / _restraint(bar, held, k)


def v11(bar: Bar, k: Number, l: Number, M: Number) -> Number:
    """(19)"""
    return k * (M / bar.l + 1 / bar.l + 1 / l)


def e11(bar: Bar, held: Measures, k: Number, l: Number, M: Number) -> Number:
    """(21)"""
    return bar.beta2 + k / bar.l * (1 / bar.l + 1 / l) + held.v12 / bar.l - M * _carry_over(bar, held, k)


def far_moment_12(bar: Bar, held: Measures, k: Number, l: Number) -> Number:
    """(24)"""
    return -(k / (bar.l * l)) / _restraint(bar, held, k)


def v12(bar: Bar, k: Number, l: Number, M: Number) -> Number:
    """(22)"""
    return k * (M / bar.l + 1 / l)


def e12(bar: Bar, held: Measures, k: Number, l: Number, M: Number) -> Number:
    """(23)"""
    return k / (bar.l * l) - M * _carry_over(bar, held, k)


def restrained(free: Measures, rho: Number) -> Measures:
    """Not in the paper: a rotational restraint of flexibility ρ takes the moment ε/ρ off the abutment."""
    both, lever = rho + free.e11 - free.e12, free.v11 - free.v12
    return Measures(
        free.v11 - lever * free.e11 / both,
        free.v12 - lever * free.e12 / both,
        free.e11 * rho / both,
        free.e12 * rho / both,
    )


def psi(l: Number, own: Measures, far: Measures) -> Number:
    """ψ₁ of (4)."""
    return (own.v11 + far.v12) / l


def cross_term(bar: Bar, own: Measures, psi_far: Number) -> Number:
    """The factor of M₂ in the first of (5)."""
    return bar.alpha2 - psi_far - own.e12


def both_terms(bar: Bar, own: Measures, psi_own: Number, psi_far: Number) -> Number:
    """The factors of M₁ and M₂ together."""
    return bar.alpha1 + bar.alpha2 + psi_own - psi_far + own.e11 - own.e12


def fixed_point(l: Number, cross: Number, both: Number) -> Number:
    """(8)"""
    return l * cross / both


def load_angle(angle: Number, force: Number, far_force: Number, own: Measures, far: Measures) -> Number:
    """α₀ + ψ₀ − ε₁₀."""
    return angle + far.v12 * far_force - own.v11 * force


def fixed_point_moment(angle: Number, both: Number) -> Number:
    """(9) with (8) put in, which spares it the 0/0 at a pinned end."""
    return -angle / both


def end_moment(l: Number, a: Number, b: Number, own: Number, far: Number) -> Number:
    """(7), from the two fixed-point moments."""
    return (own * (l - b) - far * a) / (l - a - b)


def end_moment_directly(angle: Number, far_angle: Number, both: Number, far_both: Number, cross: Number) -> Number:
    """(5) solved as it stands, for a fixed point at infinity."""
    return (far_angle * cross - angle * (far_both - cross)) / ((both - cross) * (far_both - cross) - cross**2)


def imagined_udl(g: Number, bar: Bar, own: Measures, far: Measures) -> Number:
    """g₁ of (13) and (15)."""
    return g * (bar.alpha2 * bar.l + 2 * (far.v12 - own.v11)) / (bar.alpha2 * bar.l - (own.v11 + far.v11))


def udl_moment(imagined: Number, l: Number, a: Number) -> Number:
    """(15)"""
    return -(imagined * a * l) / 4


def imagined_force(P: Number, x: Number, rest: Number, bar: Bar, own: Measures, far: Measures) -> Number:
    """P₁ of (14) and (16); `rest` is x′."""
    l = bar.l
    yielding = l**2 / (l + rest) * (far.v12 / rest - own.v11 / x)
    return P * (bar.alpha2 * l + yielding) / (bar.alpha2 * l - (own.v11 + far.v11))


def force_moment(imagined: Number, x: Number, rest: Number, l: Number, a: Number) -> Number:
    """(16)"""
    return -(imagined * a * x * rest * (l + rest)) / l**3


def inflection_term(bar: Bar, held: Measures, M2: Number, v2: Number) -> Number:
    """The lowest denominator of (18), times M₂."""
    return M2 * (bar.alpha2 - held.v11 / bar.l) + v2 / bar.l


def inflection(bar: Bar, held: Measures, M2: Number, term: Number) -> Number:
    """(18), multiplied out so that M₂ may be zero."""
    return bar.l * term / (term + M2 * (bar.alpha1 + held.e11 + held.v11 / bar.l))
