"""Kulka's formulas for a dry span with a haunch or shear, under the names that `engine.classical` gives them.

The simple beam's end rotations stand in for 1/(3S) and 1/(6S), so they take the place of the argument S.
"""

from typing import NamedTuple

from reportgen.report.terms import Term


class Rotations(NamedTuple):
    """α₁, α₂ and β₂: a simple beam's end rotations under unit end moments."""

    near: Term
    cross: Term
    far: Term

    def mirrored(self) -> "Rotations":
        return Rotations(self.far, self.cross, self.near)


def denominator(own: Rotations, l: Term, d: Term, mu: Term, kappa: Term) -> Term:
    return own.near + d + mu + 2 * kappa / l


def moment_by_moment(own: Rotations, l: Term, d: Term, kappa: Term, N: Term) -> Term:
    return -(own.cross - d - kappa / l) / N


def mu(own: Rotations, l: Term, d: Term, kappa: Term, MM: Term) -> Term:
    return own.far + MM * own.cross + (1 - MM) * d - MM * kappa / l


def mu_after_pin(own: Rotations, d: Term) -> Term:
    return own.far + d


def nu(own: Rotations, l: Term, d: Term, kappa: Term, flexibility: Term, MA: Term) -> Term:
    return flexibility / l - MA * (d + kappa / l) + MA * own.cross


def cantilevered(own: Rotations, l: Term, delta: Term, kappa: Term, mu: Term) -> tuple[Term, Term, Term]:
    return (
        delta + 2 * l * kappa + l**2 * (mu + own.near),
        kappa + l * (mu + own.near + own.cross),
        mu + own.near + 2 * own.cross + own.far,
    )


def phi_mm(own: Rotations, mu_left: Term, mu_right: Term) -> Term:
    return mu_left + mu_right + own.near + 2 * own.cross + own.far


def delta_qq(own: Rotations, l: Term, delta_left: Term, delta: Term, kappa: Term, mu: Term) -> Term:
    return delta_left + delta + l**2 * (mu + own.far) + 2 * l * kappa


def delta_qm(own: Rotations, l: Term, kappa_left: Term, kappa: Term, mu: Term) -> Term:
    return -kappa_left + kappa + l * (mu + own.far + own.cross)


def k_own(own: Rotations, l: Term, delta_i: Term, delta_k: Term, kappa: Term, mu: Term) -> Term:
    return own.near + (delta_i + delta_k) / l**2 + 2 * kappa / l + mu


def k_cross(own: Rotations, l: Term, delta_i: Term, delta_k: Term, kappa_i: Term, kappa_k: Term) -> Term:
    return own.cross - (delta_i + delta_k) / l**2 - (kappa_i + kappa_k) / l
