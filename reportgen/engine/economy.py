"""A power series replaced by a polynomial of lower degree that agrees with it at Chebyshev's points."""

from functools import cache

import numpy as np

from reportgen.engine.arrays import Floats


def economised(series: Floats, length: Floats, degree: int) -> Floats:
    """`series` has the shape (elements, curves, powers), and holds for 0 ≤ u ≤ length. Both ends keep their values."""
    terms = series.shape[-1]
    if terms <= degree + 1:
        return np.concatenate([series, np.zeros((*series.shape[:-1], degree + 1 - terms))], axis=-1)
    powers = (length[:, None] ** np.arange(terms))[:, None]
    folded = (series * powers)[..., degree + 1 :] @ _remainders(terms, degree)
    return series[..., : degree + 1] + folded / powers[..., : degree + 1]


@cache
def _remainders(terms: int, degree: int) -> Floats:
    """Each higher power of t, less the multiple of a polynomial that vanishes at the points."""
    polynomial = np.polynomial.polynomial
    vanishing = polynomial.polyfromroots((1 - np.cos(np.pi * np.arange(degree + 1) / degree)) / 2)
    return np.array([polynomial.polydiv(power, vanishing)[1] for power in np.eye(terms)[degree + 1 :]])
