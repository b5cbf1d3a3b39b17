"""Beyer: the moments that the same bridge would have on rigid supports, found by his construction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.methods.beyer.construction import Equation, Point, construct
from reportgen.methods.beyer.equations import RigidBridge, Unknown
from reportgen.methods.limits import limit, limits, many_digits, out_of_reach
from reportgen.methods.simple_beams import SimpleBeams
from reportgen.model.bridge import Bridge
from reportgen.model.loads import Load, LoadCase, WaterLevel
from reportgen.model.message import Message


@dataclass(frozen=True)
class BeyerCase:
    """Arrays have a row for each unknown, but `end_moments` one for each span. Points are (x, y), or ∞."""

    equations: Floats  # δ_k(k−1), δ_kk, δ_k(k+1), δ_k0; a hinge makes them ∞
    weights: Floats  # the same, divided by the sum of the three coefficients, which leaves them finite
    centroids: Floats  # E′
    from_left: Floats  # F′ in the interval after each unknown
    from_right: Floats  # F′ in the interval before it
    reduced: Floats  # δ_kk once the unknowns to the left are gone
    X: Floats
    end_moments: Floats

    @property
    def residuals(self) -> Floats:
        """ΔT of (461)."""
        around = np.pad(self.X, 1)
        left, own, right, T = self.weights.T
        return np.asarray(T - (left * around[:-2] + own * self.X + right * around[2:]))


@dataclass(frozen=True)
class Beyer:
    unknowns: list[Unknown]
    cases: dict[str, BeyerCase]


def on_rigid_supports(bridge: Bridge) -> Bridge:
    return replace(bridge, supports=tuple(replace(s, flexibility=0.0) if s.holds else s for s in bridge.supports))


def without_water(case: LoadCase) -> list[Load]:
    """A rigid support follows a settlement, but it does not float."""
    return [load for load in case.loads if not isinstance(load, WaterLevel)]


def solve_beyer(bridge: Bridge, cases: Sequence[LoadCase]) -> Beyer | Message:
    for r, support in enumerate(bridge.supports):
        if support.restrains and not support.holds:
            return Message(
                "The method does not apply, because point {support} is restrained against rotation but not supported, "
                "which gives equations of more than three terms.",
                support=r,
            )
    if reason := out_of_reach(bridge, len(cases)):
        return reason
    with many_digits():
        rigid = RigidBridge(bridge)
        solved = {case.name: _solve_case(rigid, SimpleBeams(bridge, without_water(case))) for case in cases}
    return Beyer(rigid.unknowns, solved)


def _solve_case(rigid: RigidBridge, simple: SimpleBeams) -> BeyerCase:
    loads = simple.precise_terms()
    equations = rigid.equations(loads)
    drawn = construct(equations)
    return BeyerCase(
        limits(equation[1:] for equation in equations).reshape(-1, 4),
        np.array([_weights(equation) for equation in equations]).reshape(-1, 4),
        _points(drawn.centroids),
        _points(drawn.from_left),
        _points(drawn.from_right),
        np.array([limit(term) for term in drawn.reduced]),
        np.array([limit(X) for X in drawn.unknowns]),
        limits(rigid.end_moments(loads, drawn.unknowns)) + simple.steps,
    )


def _weights(equation: Equation) -> list[float]:
    """The terms as shares of their sum. It is never zero: a pier's negative side term is also in the main term."""
    mass = equation.left + equation.own + equation.right
    return [limit(term / mass) for term in equation[1:]]


def _points(points: Sequence[Point | None]) -> Floats:
    return np.array([(limit(p.x), limit(p.y)) if p else (inf, inf) for p in points]).reshape(-1, 2)
