"""Kulka's formulas as his paper has them, with the load terms corrected.

Each is written once. The controls evaluate them on arrays, and the report on terms that remember how they were formed.
"""

from typing import Any

Number = Any  # a float, an array, or a term of the report


def sink(delta: Number, flexibility: Number, l: Number) -> Number:
    """d: what the yielding of a span's two supports adds to its end rotations."""
    return (delta + flexibility) / l**2


def denominator(S: Number, l: Number, d: Number, mu: Number, kappa: Number) -> Number:
    return 1 / (3 * S) + d + mu + 2 * kappa / l


def moment_by_moment(S: Number, l: Number, d: Number, kappa: Number, N: Number) -> Number:
    """(3)"""
    return -(1 / (6 * S) - d - kappa / l) / N


def moment_by_force(l: Number, flexibility: Number, N: Number) -> Number:
    """(6)"""
    return flexibility / (l * N)


def mu(S: Number, l: Number, d: Number, kappa: Number, MM: Number) -> Number:
    """(1)"""
    return (MM + 2) / (6 * S) + (1 - MM) * d - MM * kappa / l


def mu_after_pin(S: Number, d: Number) -> Number:
    """(1a) with 𝔐ᴹ = 0."""
    return 2 / (6 * S) + d


def kappa(l: Number, flexibility: Number, MM: Number) -> Number:
    """(2)"""
    return (1 - MM) * flexibility / l


def delta(l: Number, flexibility: Number, MA: Number) -> Number:
    """(4)"""
    return flexibility * (1 - MA / l)


def nu(S: Number, l: Number, d: Number, kappa: Number, flexibility: Number, MA: Number) -> Number:
    """(5)"""
    return flexibility / l - MA * (d + kappa / l) + MA / (6 * S)


def cantilevered(S: Number, l: Number, delta: Number, kappa: Number, mu: Number) -> tuple[Number, Number, Number]:
    """δ, κ, μ at the far end of a span that has no support there."""
    return delta + 2 * l * kappa + l**2 * mu + l**2 / (3 * S), kappa + l * mu + l / (2 * S), mu + 1 / S


def restrained(delta: Number, kappa: Number, mu: Number, rho: Number) -> tuple[Number, Number, Number]:
    """δ, κ, μ once a rotational restraint of flexibility ρ is added."""
    return delta - kappa**2 / (mu + rho), kappa * rho / (mu + rho), mu * rho / (mu + rho)


def phi_mm(S: Number, mu_left: Number, mu_right: Number) -> Number:
    return mu_left + mu_right + 1 / S


def delta_qq(S: Number, l: Number, delta_left: Number, delta: Number, kappa: Number, mu: Number) -> Number:
    return delta_left + delta + l**2 * mu + 2 * l * kappa + l**2 / (3 * S)


def delta_qm(S: Number, l: Number, kappa_left: Number, kappa: Number, mu: Number) -> Number:
    return -kappa_left + kappa + l * mu + l / (2 * S)


def decayed(moment: Number, force: Number, MM: Number, MA: Number) -> Number:
    """The next support moment outward. `force` is what the inner span presses on the outer part."""
    return moment * MM - force * MA


def midspan_bending(S: Number, l: Number, left: Number, right: Number) -> Number:
    """Z at ξ = ½."""
    return -(l * (left + right) / (16 * S))


def k_own(S: Number, l: Number, delta_i: Number, delta_k: Number, kappa: Number, mu: Number) -> Number:
    """K_ii or K_kk of (7), with that end's κ and μ."""
    return 1 / (3 * S) + (delta_i + delta_k) / l**2 + 2 * kappa / l + mu


def k_cross(S: Number, l: Number, delta_i: Number, delta_k: Number, kappa_i: Number, kappa_k: Number) -> Number:
    return 1 / (6 * S) - (delta_i + delta_k) / l**2 - (kappa_i + kappa_k) / l


def load_term(l: Number, angle: Number, force: Number, delta: Number, nu: Number, far: tuple[Number, Number]) -> Number:
    """Z_i or Z_k of (7); `far` is the other end's force and δ. The paper lacks the last term."""
    return -angle + (force * delta - far[0] * far[1]) / l + force * nu


def end_moment(Z: Number, Z_far: Number, K: Number, K_far: Number, K_cross: Number) -> Number:
    """(8)"""
    return (Z * K_far - Z_far * K_cross) / (K * K_far - K_cross**2)
