"""The bridge on equal supports, and the equations for the forces X that make some of them differ."""

from dataclasses import replace
from itertools import groupby
from math import inf, isclose

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.methods.manger import formulas
from reportgen.model.bridge import Bridge
from reportgen.model.loads import PointLoad

ALIKE = 1e-12  # two ways of giving one flexibility differ by their rounding


def commonest_flexibility(bridge: Bridge) -> float | None:
    """Of the elastic supports; the leftmost on a tie."""
    elastic = sorted((s.flexibility, r) for r, s in enumerate(bridge.supports) if 0 < s.flexibility < inf)
    groups: list[list[int]] = []
    previous = 0.0
    for flexibility, members in groupby(elastic, key=lambda entry: entry[0]):
        if not isclose(flexibility, previous, rel_tol=ALIKE):
            groups.append([])
            previous = flexibility
        groups[-1] += [r for _, r in members]
    if not groups:
        return None
    return bridge.supports[min(max(groups, key=lambda group: (len(group), -min(group))))].flexibility


def differing_supports(bridge: Bridge, e: float) -> list[int]:
    return [r for r, support in enumerate(bridge.supports) if not isclose(support.flexibility, e, rel_tol=ALIKE)]


class BasicSystem:
    """Hinges, joints and rotational restraints stay as they are, and a pontoon still follows the water.

    Arrays have a column for each differing support a, and hold what a unit load over it gives at every support z.
    """

    def __init__(self, bridge: Bridge, e: float, differing: list[int]) -> None:
        self.e, self.differing = e, differing
        self.beam = Beam(replace(bridge, supports=tuple(replace(s, flexibility=e) for s in bridge.supports)))
        self.c, self.clamping = np.zeros((2, len(bridge.supports), len(differing)))
        restrained = np.array([support.restrains for support in bridge.supports])
        for column, a in enumerate(differing):
            fields = self.under_forces({a: 1.0}).fields
            self.c[:, column] = fields["R"]
            self.clamping[:, column] = restrained * (np.append(fields["M"][:, 0], 0) - np.append(0, fields["M"][:, -1]))

        self.starred = self.c[differing]  # the matrix of (21)
        for column, a in enumerate(differing):
            own, c = bridge.supports[a].flexibility, self.c[a, column]
            self.starred[column, column] = formulas.starred_if_missing(c) if own == inf else formulas.starred(c, e, own)

    def under_forces(self, forces: dict[int, float]) -> Solution:
        positions = self.beam.bridge.positions
        return Solution(Loading(self.beam, [PointLoad(positions[r], value) for r, value in forces.items()]))

    def inverse(self) -> Floats:
        """Of the matrix of (21); with two supports, Manger's v_b, −v′ and v_a. Not finite if there is none."""
        if len(self.differing) == 2:
            (first, cross), (_, second) = self.starred
            with np.errstate(all="ignore"):
                return np.asarray([[second, -cross], [-cross, first]] / formulas.determinant(first, second, cross))
        try:
            return np.linalg.inv(self.starred)
        except np.linalg.LinAlgError:
            return np.full_like(self.starred, inf)
